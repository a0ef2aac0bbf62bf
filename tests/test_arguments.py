"""What stands for a list of rows, entries, coefficients or indices, and what only iterates."""

import array
import itertools
from collections import deque

import flint
import numpy as np
import pytest

from cyclofield import (
    CyclotomicField,
    Matrix,
    Polynomial,
    PolynomialMatrix,
    intertwiners,
    polygen,
    vector,
)
from tests.bridges.sage_names import sage_or_skip

K = CyclotomicField(5)
M = Matrix(K, [[1, 2], [3, 4]])


class Pair:
    def __iter__(self):
        return iter([1, 2])

    def __len__(self):
        return 2


class Naturals:
    def __iter__(self):
        return itertools.count()

    def __contains__(self, n):
        return n >= 0


class Frame:
    """As pandas' table, it iterates over the labels of its columns."""

    ndim = 2

    def __iter__(self):
        return iter([0, 1])

    def __array__(self, dtype=None, copy=None):
        return np.array([[1, 2], [3, 4]])


def check_taken(make):
    assert vector(make()).list() == Matrix(K, 1, 2, make()).list() == [1, 2]
    assert Matrix([make(), [3, 4]]) == Matrix([[3, 4], make()])[::-1] == M
    assert M.solve_right(make()) == M.solve_right([1, 2])
    assert Polynomial(K, make()).list() == [1, 2]
    assert Matrix([[7, 8, 9]])[:, make()].list() == [8, 9]


def check_refused(value):
    for call in (
        lambda: Matrix(value),
        lambda: Matrix([value, value]),
        lambda: Matrix([[1, 2], value]),
        lambda: vector(K, value),
        lambda: M.solve_right(value),
        lambda: M.stack(value),
        lambda: M[value, :],
        lambda: Matrix(M).set_row(0, value),
        lambda: PolynomialMatrix(value),
        lambda: PolynomialMatrix([[1, 0], [0, 1]]).solve_right(value),
        lambda: intertwiners(value, value),
    ):
        with pytest.raises(TypeError):
            call()


@pytest.mark.parametrize(
    "make",
    [
        lambda: (1, 2),
        lambda: range(1, 3),
        lambda: (n for n in (1, 2)),
        lambda: map(int, "12"),
        lambda: deque([1, 2]),
        lambda: array.array("i", [1, 2]),
        lambda: {"a": 1, "b": 2}.values(),
        lambda: np.array([1, 2]),
        Pair,
    ],
)
def test_sequences_are_taken(make):
    check_taken(make)


@pytest.mark.parametrize(
    "value",
    [2 * polygen(K) + 1, flint.fmpz_poly([1, 2]), np.poly1d([1, 2]), Naturals()],
    ids=lambda value: type(value).__name__,
)
def test_being_iterable_is_not_enough(value):
    check_refused(value)


def test_a_polynomial_is_the_number_that_the_field_makes_of_it():
    x, z = polygen(K), K.gen()
    assert Matrix(K, 2, 2, x**3).list() == [z**3, 0, 0, z**3]
    filled = Matrix(K, 2, 2)
    filled[:, :] = x**3
    assert filled.list() == [z**3] * 4
    with pytest.raises(TypeError, match="cannot make a matrix"):
        Matrix(K, 2, 2, flint.fmpz_poly([0, 0, 0, 1]))


def test_a_table_gives_its_entries_and_not_its_labels():
    assert Matrix(Frame()) == M


def test_sympys_iterables():
    sympy = pytest.importorskip("sympy")
    for value in sympy.Tuple(1, 2), sympy.Range(1, 3), sympy.Array([1, 2]):
        check_taken(lambda value=value: value)
    for value in sympy.S.Naturals, sympy.FiniteSet(1, 2):
        check_refused(value)
    _, x, y = sympy.ring("x, y", sympy.ZZ)
    with pytest.raises(TypeError, match="cannot make a matrix"):
        Matrix(x * y + 2)


def test_sages_iterables():
    sage = sage_or_skip()
    from sage.sets.family import Family
    from sage.sets.integer_range import IntegerRange

    x, (a, b) = sage.ZZ["x"].gen(), sage.QQ["a, b"].gens()
    exponents = (a * b**2).exponents()[0]
    for value in (
        sage.vector([1, 2]),
        exponents,
        Family([1, 2]),
        IntegerRange(*map(sage.ZZ, (1, 3))),
    ):
        check_taken(lambda value=value: value)
    spaces = sage.QQ**2, sage.ZZ**2, sage.GF(2) ** 2, sage.matrix(sage.QQ, 2).parent()
    for value in *spaces, 2 * x + 1, a + b, sage.ZZ(12).factor():
        check_refused(value)
    with pytest.raises(TypeError, match="cannot make a matrix"):
        Matrix(K, 2, 2, x**3)
    with pytest.raises(TypeError):
        Polynomial(K, spaces[0])
    assert K["x"](2 * x + 1).list() == [1, 2]
    assert PolynomialMatrix([[2 * x + 1]]) == PolynomialMatrix([[[1, 2]]])
