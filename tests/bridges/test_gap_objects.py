"""The objects of libgap, against GAP's own functions."""

from fractions import Fraction

import pytest

import cyclofield as cf
from cyclofield import E, Matrix, vector
from tests.bridges.sage_names import sage_or_skip

sage = sage_or_skip()
libgap = pytest.importorskip("sage.libs.gap.libgap").libgap
gap = libgap.eval

TEXT = "[[E(5), 1/2, 0], [3^70, E(3)/7, 0], [0, -1, E(5)]]"
OURS = Matrix([[E(5), Fraction(1, 2), 0], [3**70, E(3) / 7, 0], [0, -1, E(5)]])


def same(ours, theirs):
    return type(ours) is type(theirs) and ours == theirs


def test_numbers_vectors_and_matrices():
    K, A = cf.CyclotomicField(45), gap(TEXT)
    assert [K(gap(a)) for a in ("-2", "2/3", "E(9)")] == [-2, Fraction(2, 3), E(9)]
    assert Matrix(A) == Matrix(K, A) == Matrix(list(A)) == Matrix([*map(list, A)]) == OURS
    assert Matrix(libgap.Matrix(A)) == OURS
    assert vector(A[0]) == vector(libgap.Vector(A[0])) == OURS[0]
    assert vector(gap("[1 .. 3]")) == vector([1, 2, 3])
    assert Matrix(2, 2, gap("[1 .. 4]")) == Matrix(gap("[[1 .. 2], [3 .. 4]]"))
    assert Matrix(2, 2, gap("E(3)")) == E(3)
    assert OURS * OURS.solve_right(A[0]) == OURS[0]


def test_empty_shapes():
    shapes = {"[]": (0, 0), "[[], []]": (2, 0), "ZeroMatrix(Rationals, 0, 3)": (0, 3)}
    for text, shape in shapes.items():
        assert Matrix(gap(text)).dimensions() == shape
    assert cf.echelon_form(gap("[[], []]")) == gap("[[], []]")
    assert cf.right_kernel_matrix(gap("[[1]]")) == gap("[]")
    assert cf.right_kernel_matrix(gap("Matrix(Rationals, [[1]])")).NrCols() == 1


@pytest.mark.parametrize("text", [TEXT, "[[2]]", "[[E(4)]]", "[[1, 2], [3, 4]]"])
def test_answers_are_gaps(text):
    A = gap(text)
    b = A[0] + 1
    assert same(cf.det(A), A.DeterminantMat())
    assert same(cf.inverse(A), A.Inverse())
    assert same(cf.charpoly(A), A.CharacteristicPolynomial())
    assert same(cf.solve_right(A, b), A.TransposedMat().SolutionMat(b))
    assert same(cf.solve_right(A, A), A**0)
    assert cf.rank(A) == A.RankMat()


def test_echelon_form_and_kernel():
    A = gap("[[E(5), 1, 2], [E(5)^2, E(5), 2 * E(5)]]")
    assert same(cf.echelon_form(A), A.TriangulizedMat())
    assert same(cf.right_kernel_matrix(A), A.TransposedMat().TriangulizedNullspaceMat())


def test_wrapped_matrices_give_wrapped_answers():
    A = gap(f"Matrix(CF(60), {TEXT})")
    assert cf.inverse(A) == A.Inverse() and cf.inverse(A).BaseDomain() == A.BaseDomain()
    x = cf.solve_right(gap("Matrix(Integers, [[2]])"), [1])
    assert x == gap("Vector(Rationals, [1/2])")


def test_the_variable_of_the_characteristic_polynomial():
    t = gap("Indeterminate(Rationals, 7)")
    assert cf.charpoly(gap("[[E(3)]]"), t) == t - gap("E(3)")
    assert cf.charpoly(gap("[[2]]"), "named") == gap('Indeterminate(Rationals, "named") - 2')


def test_beside_sages_objects():
    assert cf.solve_right(sage.matrix([[2]]), gap("[1]")) == sage.vector([sage.QQ(1) / 2])


@pytest.mark.parametrize(
    "text", ["[[Z(2)]]", "[[1.5]]", "[[infinity]]", "[1,, 2]", '"ab"', "[[[1]]]", "Rationals^2"]
)
def test_other_values_are_refused(text):
    with pytest.raises(TypeError):
        Matrix(gap(text))


def test_ragged_rows_are_refused():
    with pytest.raises(ValueError, match="one length"):
        Matrix(gap("[[1], [2, 3, 4]]"))
