"""Jordan forms of disguised matrices whose blocks are known."""

import pytest

from cyclofield import (
    CyclotomicField,
    E,
    Matrix,
    NumberField,
    block_diagonal_matrix,
    diagonal_matrix,
)
from tests.tiny_primes import tiny_primes_first


def form(field, blocks):
    return block_diagonal_matrix(
        [Matrix(field, n, n, lambda i, j, e=e: e * (i == j) + (j == i + 1)) for e, n in blocks]
    )


@pytest.mark.parametrize("field", [CyclotomicField(1), NumberField("2*x^3 - 3", "a")])
@pytest.mark.parametrize(
    "sizes",
    [[1], [4], [1, 1, 1], [3, 1], [2, 2], [3, 3, 1], [4, 2, 2, 1], [3, 2, 1], [5, 4], [3, 3, 3]],
)
def test_the_blocks_are_found(field, sizes, disguised):
    z = field.gen()
    expected = form(field, [(z, n) for n in sizes] + [(-2, 2), (-2, 1)])
    a = disguised(expected)
    with tiny_primes_first(6):
        j, p = a.jordan_form(transformation=True, eigenvalues=[(z, sum(sizes)), (-2, 3)])
    assert j == expected and a * p == p * j and p.is_invertible()
    j, p = a.jordan_form(transformation=True)
    assert a * p == p * j and p.is_invertible() and j == a.jordan_form()
    assert j.diagonal() == a.eigenvalues()


def test_the_field_grows_only_on_request():
    a = Matrix([[0, 2, 1, 0], [-2, 0, 0, 1], [0, 0, 0, 2], [0, 0, -2, 0]])
    with pytest.raises(RuntimeError, match="Some eigenvalue does not exist"):
        a.jordan_form()
    field = CyclotomicField(4)
    assert a.jordan_form(field) == form(field, [(2 * E(4), 2), (-2 * E(4), 2)])


def test_diagonalization(disguised):
    a = disguised(diagonal_matrix([E(3), 2, E(3)]))
    d, p = a.diagonalization()
    assert d == diagonal_matrix([2, E(3), E(3)]) and ~p * a * p == d
    assert Matrix(0, 0).diagonalization() == Matrix(0, 0).jordan_form(transformation=True)
    with pytest.raises(ValueError, match="not diagonalizable over"):
        Matrix([[0, 2], [1, 0]]).diagonalization()
    with pytest.raises(ValueError, match=r"not diagonalizable$"):
        Matrix([[3, 1], [0, 3]]).diagonalization()
    with pytest.raises(TypeError, match="not a square"):
        Matrix(2, 3).diagonalization()


@pytest.mark.parametrize(
    "given", [[(1, 1)], [(1, 1), (1, 1)], [(2, 2)], [(1, 2), (5, 0)], [(1, 10**9)]]
)
def test_wrong_eigenvalues_are_refused(given):
    with pytest.raises(ValueError, match="not correct"):
        Matrix([[1, 1], [0, 1]]).jordan_form(eigenvalues=given, check_input=False)
