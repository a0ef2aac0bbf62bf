"""Spaces of matrices and of vectors, and spans."""

import pytest

from cyclofield import (
    CyclotomicField,
    E,
    Matrix,
    MatrixSpace,
    NumberField,
    VectorSpace,
    span,
    vector,
)

FIELDS = [CyclotomicField(5), NumberField("2*x^3 - 3", "a")]


@pytest.mark.parametrize("K", FIELDS, ids=str)
def test_a_matrix_space_makes_its_matrices(K):
    MS, a = MatrixSpace(K, 2, 3), K.gen()
    A = MS([1, a, 0, 2, a**2, 3])
    assert A == Matrix(K, [[1, a, 0], [2, a**2, 3]]) == MS(A.rows()) and A.parent() is MS
    assert sum(c * unit for c, unit in zip(A.list(), MS.basis())) == A
    assert MS(0) == MS.zero() == 0 and MS.zero().is_immutable() and MS(0).is_mutable()
    assert A[0].parent() is MS.row_space() and A.column(0).parent() is MS.column_space()
    assert A in MS and Matrix(2, 3) in MS and 0 in MS
    assert A.T not in MS and 1 not in MS and Matrix(2, 3, [E(7)] * 6) not in MS
    for refused in MS.one, lambda: MS(1), lambda: MS.diagonal_matrix([1]):
        with pytest.raises(TypeError, match="square"):
            refused()
    with pytest.raises(ValueError, match="6 entries"):
        MS([1, 2])
    with pytest.raises(IndexError, match="6 generators"):
        MS.gen(6)


@pytest.mark.parametrize("K", FIELDS, ids=str)
def test_the_whole_space_is_a_subspace(K):
    V, a = VectorSpace(K, 3), K.gen()
    whole, U = Matrix(K, 3, 3, a).image(), V.span([[1, a, 0], [a, a**2, 0], [0, 0, 2]])
    assert V == whole == V and hash(V) == hash(whole) and V != U != V
    assert U < V and U + V == V and U & V == U == V & U and U.ambient_vector_space() is V
    assert V.gens() == whole.gens() and V.gen(2) == whole.gen(2)
    assert V.coordinates([1, a, 2]) == [1, a, 2] and [1, a] not in V
    assert (U.codimension(), U.is_full(), V.is_full()) == (1, False, True)
    assert U.complement() == V.span([[-a, 1, 0]]) and V.complement() == V.span([])


@pytest.mark.parametrize("K", FIELDS, ids=str)
def test_a_subspace_makes_only_its_own_vectors(K):
    a = K.gen()
    U = span([[1, a, 0], [0, 0, 1]])
    assert U([2, 2 * a, 5]) == U.linear_combination_of_basis([2, 5]) == vector([2, 2 * a, 5])
    assert U(0) == U.zero() == vector(K, 3) and U.random_element() in U
    assert U.subspace([[1, a, 1]]) < U
    for refused in [1, 0, 0], 1:
        with pytest.raises(TypeError, match="vector"):
            U(refused)
    with pytest.raises(ArithmeticError, match="lies in the space"):
        U.subspace([[1, 0, 0]])
    with pytest.raises(ValueError, match="3 entries"):
        U.span([[1, 0]])


def test_a_long_vector_has_a_parent_without_a_basis():
    V = vector(FIELDS[0], 10**6).parent()
    assert V.dimension() == 10**6 and V.gen(7) in V and V(V.gen(7)).support() == [7]


def test_the_ways_to_ask_for_a_span():
    K, rows = FIELDS[0], [[1, 2], [2, 4]]
    expected = Matrix(K, rows).row_space()
    for found in span(rows, K), span(K, rows), span(iter(rows), K), span(Matrix(K, rows)):
        assert found == expected and found.base_ring() is K
    with pytest.raises(TypeError, match="list of vectors"):
        span([1, 2])
    with pytest.raises(TypeError, match="unexpected keyword"):
        span(rows, lattice=True)
