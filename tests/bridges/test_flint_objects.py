"""FLINT's matrices, against FLINT's own methods."""

import pytest
from flint import fmpq, fmpq_mat, fmpz_mat, nmod_mat

import cyclofield as cf

ROWS = [[1, 2, 0], [3, 4, -(7**50)], [0, 5, 6]]
SQUARE = [fmpz_mat(ROWS), fmpq_mat(ROWS) / 6, fmpz_mat([[2]]), fmpq_mat([[fmpq(1, 2)]])]


def same(ours, theirs):
    return type(ours) is type(theirs) and ours == theirs


def test_matrices_keep_their_shape():
    assert cf.Matrix(fmpz_mat(ROWS)) == cf.Matrix(ROWS) == 6 * cf.Matrix(SQUARE[1])
    assert cf.Matrix(cf.CyclotomicField(5), fmpz_mat(ROWS)).base_ring().degree() == 4
    for kind in fmpz_mat, fmpq_mat:
        for shape in (0, 0), (0, 3), (2, 0), (1, 3), (3, 1):
            assert cf.Matrix(kind(*shape)).dimensions() == shape
            assert cf.echelon_form(kind(*shape)) == fmpq_mat(*shape)


@pytest.mark.parametrize("A", SQUARE)
def test_answers_are_flints(A):
    b = type(A)(A.nrows(), 1, range(1, A.nrows() + 1))
    assert same(cf.det(A), A.det())
    assert same(cf.inverse(A), A.inv())
    assert same(cf.charpoly(A), A.charpoly())
    assert same(cf.solve_right(A, b), A.solve(b))
    assert same(cf.solve_right(A, b.entries()), A.solve(b))
    assert cf.rank(A) == A.rank()


def test_echelon_form_and_kernel():
    A = fmpz_mat(ROWS[:2])
    assert same(cf.echelon_form(A), fmpq_mat(A).rref()[0])
    kernel = cf.right_kernel_matrix(A)
    assert kernel.rank() == 1 and A * kernel.transpose() == fmpq_mat(2, 1)


def test_an_irrational_answer_stays_ours():
    assert cf.solve_right(fmpz_mat([[2]]), [cf.E(3)]) == cf.vector([cf.E(3) / 2])


def test_residues_are_refused():
    with pytest.raises(TypeError):
        cf.Matrix(nmod_mat([[1, 2], [3, 4]], 5))
