import copy
import pickle
from fractions import Fraction

import numpy as np
import pytest
import sympy
from flint import fmpq_poly, fmpz, fmpz_mod_poly, fmpz_mod_poly_ctx, fmpz_poly, nmod, nmod_poly

from cyclofield import E, LimitError, PolynomialMatrix, vector
from cyclofield.runtime import tuning
from tests.polymatrix.systems import MODULI, random_system, reduced, times

t, u = sympy.symbols("t u")


@pytest.mark.parametrize(
    "entry",
    [
        (1, 0, -2, 0),
        [fmpz(1), Fraction(0), np.int8(-2)],
        np.array([1, 0, -2]),
        vector([1, 0, -2]),
        fmpz_poly([1, 0, -2]),
        fmpq_poly([1, 0, -2]),
        1 - 2 * t**2,
        (1 - t) * (1 + t) - t**2,
        sympy.Poly(1 - 2 * t**2, t),
        1 - 2 * sympy.ring("t", sympy.ZZ)[1] ** 2,
    ],
    ids=str,
)
@pytest.mark.parametrize("p", [None, 7])
def test_kinds_of_entries(entry, p):
    assert PolynomialMatrix([[entry]], p) == PolynomialMatrix([[[1, 0, -2]]], p)


def test_entries_with_a_modulus():
    entries = nmod_poly([3], 7), fmpz_mod_poly_ctx(7)([3]), sympy.Poly(3, t, modulus=7), nmod(3, 7)
    for entry in (*entries, entries[1][0]):
        assert PolynomialMatrix([[entry]], 7) == 3
        for p in None, 5:
            with pytest.raises(ValueError, match="not one modulo 7"):
                PolynomialMatrix([[entry]], p)


def test_whole_matrices_of_other_libraries():
    a = PolynomialMatrix([[[0, 1], 1], [2, 3]])
    assert PolynomialMatrix(sympy.Matrix([[t, 1], [2, 3]])) == PolynomialMatrix(a) == a
    assert PolynomialMatrix(np.array([[[0, 1], [1, 0]], [[2, 0], [3, 0]]])) == a
    assert a.solve_right(sympy.Matrix([t, 2])) == ([1, 0], 1)


@pytest.mark.parametrize(
    ("p", "kind"), [(None, fmpz_poly), (2**64 - 59, nmod_poly), (2**64 + 13, fmpz_mod_poly)]
)
def test_the_types_of_results(p, kind):
    a = PolynomialMatrix([[[1, 1]]], p)
    (y,), d = a.solve_right([1])
    assert {type(f) for f in (a[0, 0], a.det(), y, d)} == {kind}


@pytest.mark.parametrize(
    ("rows", "modulus", "error", "message"),
    [
        ([[1, 2]], None, ValueError, "square"),
        ([[1, 2], [3]], None, ValueError, "row 1 has length 1"),
        ([1], None, TypeError, "row 0 must be a list"),
        (5, None, TypeError, "rows must be a list"),
        ([[1]], 91, ValueError, "91 is composite"),
        ([[1]], 0, ValueError, "must be a prime"),
        ([[1]], 7.0, TypeError, "must be an integer"),
        ([[1, 2], [0.5, 4]], None, TypeError, r"entry \(1, 0\).*float"),
        ([[[1, Fraction(1, 2)]]], None, TypeError, "Fraction"),
        ([[E(3)]], None, TypeError, "must be an integer"),
        ([[E(1) / 2]], None, TypeError, "must be an integer"),
        ([["1"]], None, TypeError, "str"),
        ([[{1: 2}]], None, TypeError, "dict"),
        ([[1 / t]], None, TypeError, "polynomial with integer coefficients"),
        ([[t / 2]], None, TypeError, "polynomial with integer coefficients"),
        ([[2.0 * t]], None, TypeError, "polynomial with integer coefficients"),
        ([[sympy.sin(t)]], None, TypeError, "polynomial with integer coefficients"),
        ([[t, 1], [1, u]], None, ValueError, "one variable"),
        ([[t**10**15]], None, LimitError, "max_memory"),
    ],
)
def test_bad_matrices(rows, modulus, error, message):
    with pytest.raises(error, match=message):
        PolynomialMatrix(rows, modulus)


def test_a_right_hand_side_has_the_variable_of_the_matrix():
    with pytest.raises(ValueError, match="one variable"):
        PolynomialMatrix([[t]]).solve_right([u])


def test_printing():
    assert repr(PolynomialMatrix([[[-1, 0, -3], 0], [[0, -1], 5]])) == (
        "[-3*z^2 - 1          0]\n[        -z          5]"
    )
    assert repr(PolynomialMatrix([])) == "[]"
    assert repr(PolynomialMatrix([[10**5000]])) == f"[1{'0' * 5000}]"
    large = PolynomialMatrix(np.eye(20, dtype=int), 7)
    assert repr(large) == "20 x 20 dense matrix over F_7[z]"
    assert len(str(large).splitlines()) == 20


def test_indexing():
    a = PolynomialMatrix([[1, 2, [0, 2**70]], [4, 5, 6], [7, 8, 9]])
    assert (a[-1, 0], a[1], a[1][2]) == (7, (4, 5, 6), 6)
    assert a[1:, :2] == PolynomialMatrix([[4, 5], [7, 8]])
    assert a[[2, 0], ::-2].list() == [9, 7, fmpz_poly([0, 2**70]), 1]
    assert (a[:1] * a[:, :1]).list() == [fmpz_poly([9, 7 * 2**70])]
    assert a[:, :0] * a[:0] == 0
    for key in 3, (0, -4), (0, 0, 0):
        with pytest.raises(IndexError):
            a[key]
    with pytest.raises(ValueError, match="square, not 2 x 3"):
        a[1:].det()


def test_assignment_changes_one_matrix_or_nothing():
    a = PolynomialMatrix([[[0, 0, 2**70], 2], [3, 4]])
    before = copy.copy(a)
    a[0, 0][0] = 99
    with pytest.raises(TypeError):
        a[1] = [5, 0.5]
    assert a == before
    a[0, 0], a[1] = 1, [[0, -(3**50)], 6]
    assert a == PolynomialMatrix([[1, 2], [[0, -(3**50)], 6]]) != before


@pytest.mark.parametrize("p", MODULI)
@pytest.mark.parametrize("entry_cost", [0, 1], ids=["by entries", "by points"])
def test_arithmetic_agrees_with_flint(p, entry_cost, primes, monkeypatch):
    monkeypatch.setattr(tuning, "POLYNOMIAL_PRODUCT", entry_cost)
    (left, v), (right, _) = (
        random_system(0, "uneven", 3, 2, 62),
        random_system(1, "sparse", 3, 3, 9),
    )
    a, b, (f,) = PolynomialMatrix(left, p), PolynomialMatrix(right, p), reduced(v[:1], p)
    columns = list(zip(*right))
    assert a * b == a @ b == PolynomialMatrix([times(columns, row) for row in left], p)
    assert a * v == reduced(times(left, v), p)
    assert v * b == v @ b == reduced(times(columns, v), p)
    assert (f * a).list() == (a * f).list() == [f * g for g in a.list()]
    assert (a - b).list() == (-b + a).list() == [g - h for g, h in zip(a.list(), b.list())]
    assert (f - a)[1] == (-a[1, 0], f - a[1, 1], -a[1, 2])
    assert (b**0, b**3) == (1, b * b * b)


def test_operands_that_do_not_fit():
    a = PolynomialMatrix([[1]])
    for other in PolynomialMatrix([[1]], 5), PolynomialMatrix([[1, 0], [0, 1]]), 0.5, "z":
        assert a != other
        with pytest.raises(TypeError):
            a + other
        with pytest.raises(TypeError):
            a * other
    assert t * a == a * t == np.int64(1) * a * t == PolynomialMatrix([[[0, 1]]])


@pytest.mark.parametrize("p", [None, 7, 2**127 - 1])
def test_pickles_and_copies(p):
    a = PolynomialMatrix([[[1, 2], 0], [3, -(2**200)]], p)
    for matrix in a, a[:1], a[:0]:
        assert pickle.loads(pickle.dumps(matrix)) == copy.deepcopy(matrix) == matrix
