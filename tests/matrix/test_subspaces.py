"""The lattice of subspaces, coordinates and restriction."""

from itertools import product

import pytest

from cyclofield import CyclotomicField, E, Matrix, random_matrix, vector

K = CyclotomicField(3)


@pytest.mark.parametrize(("shared", "first", "second"), list(product([0, 1, 2], repeat=3)))
def test_sum_and_intersection(shared, first, second):
    common = random_matrix(K, shared, 5, density=0.6)
    U = common.stack(random_matrix(K, first, 5, density=0.5)).row_space()
    V = random_matrix(CyclotomicField(4), second, 5, density=0.5).stack(common).row_space()
    meet, join = U.intersection(V), U + V
    assert meet.dimension() + join.dimension() == U.dimension() + V.dimension()
    assert common.row_space() <= meet <= U <= join and meet <= V <= join
    assert meet.basis_matrix().rref() == meet.basis_matrix()
    assert meet == V.intersection(U) and hash(meet) == hash(V.intersection(U))
    assert (join > U) == (join > U) == (not V <= U)
    assert sum([U, V]) == join


def test_membership_and_coordinates():
    M = random_matrix(K, 2, 4)
    M[:, 0] = 0
    V = M.row_space()
    for v in *M, M[0] - E(3) * M[1], 0 * M[0]:
        assert v in V and v.list() in V and v.change_ring(CyclotomicField(12)) in V
        assert vector(V.coordinates(v)) * V.basis_matrix() == v
    assert 0 in V and 1 not in V
    assert [1, 0, 0, 0] not in V and [0, 0] not in V and E(4) * M[0] not in V
    with pytest.raises(ArithmeticError, match="not in"):
        V.coordinates([1, 0, 0, 0])
    with pytest.raises(TypeError, match="degree 4"):
        V.coordinates([1])


def test_spaces_of_empty_matrices():
    M = Matrix(K, 0, 3)
    spaces = M.kernel(), M.right_kernel(), M.image(), M.column_space()
    assert [(V.degree(), V.dimension()) for V in spaces] == [(0, 0), (3, 3), (3, 0), (0, 0)]
    assert M.image().coordinates([0, 0, 0]) == [] and [] in M.kernel()


def test_a_space_does_not_follow_its_matrix():
    M = Matrix(K, [[1, 2]])
    V = M.row_space()
    M[0, 0] = 0
    V.basis().clear()
    assert V.basis() == [vector([1, 2])]
    with pytest.raises(ValueError, match="immutable"):
        V.basis_matrix()[0, 0] = 5


def test_restriction():
    P, T = random_matrix(K, 4), random_matrix(K, 4)
    T[:2, 2:] = 0
    M, V = ~P * T * P, P[:2].row_space()
    R = M.restrict(V)
    assert R * V.basis_matrix() == V.basis_matrix() * M
    assert (R.trace(), R.det()) == (T[:2, :2].trace(), T[:2, :2].det())
    assert M.restrict(Matrix(K, 0, 4).image()).dimensions() == (0, 0)
    with pytest.raises(ArithmeticError, match="invariant"):
        M.restrict(P[2:].row_space())
    with pytest.raises(IndexError):
        R.restrict(V)


def test_degrees_must_agree():
    U, V = Matrix([[1, 0]]).image(), Matrix([[1]]).image()
    assert U != V and not V <= U
    for operation in U.__add__, U.intersection:
        with pytest.raises(ArithmeticError, match="same degree"):
            operation(V)
