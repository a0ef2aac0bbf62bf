from math import prod

import pytest
from flint import fmpz_poly

from cyclofield import LimitError, PolynomialMatrix, kernel
from cyclofield.polymatrix import images
from cyclofield.polymatrix.system import System
from cyclofield.rings.polynomials import polynomial
from cyclofield.rings.prime_fields import PrimeField
from cyclofield.runtime import tuning
from tests.polymatrix.systems import KINDS, MODULI, random_system, reduced, sympy_adjugate, times

z = fmpz_poly([0, 1])


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize(("n", "degree", "bits"), [(1, 3, 9), (2, 0, 3), (3, 2, 70), (4, 1, 1)])
def test_determinants_and_adjugates_agree_with_sympy(kind, n, degree, bits, primes, guessing):
    rows, b = random_system(0, kind, n, degree, bits)
    adjugate, determinant = sympy_adjugate(rows, None)
    for p in MODULI:
        a, (d,) = PolynomialMatrix(rows, p), reduced([determinant], p)
        assert a.det() == d
        assert a.adjugate() == PolynomialMatrix(adjugate, p)
        assert a.solve_fraction_free(b) == (reduced(times(adjugate, b), p), d)


@pytest.mark.parametrize("p", MODULI)
def test_singular_images_of_a_regular_matrix(p, guessing):
    first, second = (z - images.FIRST_POINT - i for i in range(2))
    rows = [[first * second, first, z * first], [second, z * second, second], [first, 0 * z, first]]
    adjugate, determinant = sympy_adjugate(rows, p)
    a = PolynomialMatrix(rows, p)
    assert (a.adjugate(), a.det()) == (PolynomialMatrix(adjugate, p), determinant)


@pytest.mark.parametrize("p", [None, 45233])
def test_example_3_28_gives_the_true_determinant(p, guessing):
    """At the points 0 to 14 this determinant is z, where Theorem 3.1 would stop."""
    for start in (0, images.FIRST_POINT):
        t = z - start
        low, high = prod(t - i for i in range(8)), prod(t - i for i in range(8, 15))
        rows = [[low, t], [-(z**0), (t - 14) * high]]
        x = [3 * (t - 8) * (t - 9), (t - 16) * (t - 17)]
        determinant = t + (t - 14) * low * high
        a, b = PolynomialMatrix(rows, p), times(rows, x)
        *y, d = reduced([determinant * x[0], determinant * x[1], determinant], p)
        assert d.degree() == 16
        assert a.det() == d
        assert a.solve_fraction_free(b) == (y, d)
        for algorithm in ("modular", "series"):
            assert a.solve_right(b, algorithm) == (reduced(x, p), 1)


def test_the_coefficient_bound_is_attained():
    rows = [[1]]
    for _ in range(4):
        rows = [row + row for row in rows] + [row + [-x for x in row] for row in rows]
    for scale in range(2**14, 2**14 + 20000, 997):
        a = PolynomialMatrix([[[0, scale * x] for x in row] for row in rows])
        assert a.det() == 16**8 * scale**16 * z**16


def test_the_degree_bounds_are_attained_by_rows_and_by_columns():
    rows, b = random_system(0, "dense", 3, 1, 9)
    heavy_row = [[f * z**5 for f in rows[0]], *rows[1:]]
    for a in PolynomialMatrix(heavy_row), PolynomialMatrix(heavy_row).transpose():
        y, d = a.solve_fraction_free(b)
        degrees = max(f.degree() for f in y), d.degree()
        assert System(a._planes, a._column(b, 3), None).degrees == degrees == (8, 8)


@pytest.mark.parametrize("p", [None, 45233])
def test_many_points_in_pieces_and_with_fast_interpolation(p, monkeypatch):
    monkeypatch.setattr(tuning, "BATCH_BYTES", 1)
    monkeypatch.setattr(tuning, "MANY_POINTS", 1)
    monkeypatch.setattr(tuning, "QUADRATIC_LENGTH", 1)
    ((a, b), (c, d)), _ = rows, _ = random_system(0, "dense", 2, 30, 40)
    assert PolynomialMatrix(rows, p).det() == reduced([a * d - b * c], p)[0]


@pytest.mark.parametrize("batch_bytes", [1, 1 << 23])
@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize(("n", "degree", "bits"), [(1, 0, 3), (1, 7, 9), (2, 8, 70), (3, 5, 1)])
def test_at_roots_of_unity(kind, n, degree, bits, batch_bytes, monkeypatch):
    monkeypatch.setattr(tuning, "FOURIER_POINTS", 1)
    monkeypatch.setattr(tuning, "BATCH_BYTES", batch_bytes)
    monkeypatch.setattr(tuning, "MULTIPLY_ADD", 1)
    monkeypatch.setattr(tuning, "POLYNOMIAL_PRODUCT", 1e9)
    rows, b = random_system(0, kind, n, degree, bits)
    adjugate, determinant = sympy_adjugate(rows, None)
    for p in None, 3, 45233, 2**61 - 1:
        a, (d,) = PolynomialMatrix(rows, p), reduced([determinant], p)
        assert a.solve_fraction_free(b) == (reduced(times(adjugate, b), p), d)
        scalar = [[determinant * (i == j) for j in range(n)] for i in range(n)]
        assert a * PolynomialMatrix(adjugate, p) == PolynomialMatrix(scalar, p)


@pytest.mark.parametrize("p", [None, 2**29 - 3])
def test_a_high_degree_takes_roots_of_unity(p, monkeypatch):
    monkeypatch.delattr(kernel, "interpolate")
    monkeypatch.delattr(PrimeField, "interpolate")
    ((a, b), (c, d)), _ = rows, _ = random_system(0, "dense", 2, 6000, 20)
    assert PolynomialMatrix(rows, p).det() == reduced([a * d - b * c], p)[0]


@pytest.mark.parametrize("p", [None, 2, 2**127 - 1])
def test_empty_and_zero_matrices(p):
    one, zero = polynomial([1], p), polynomial([], p)
    empty = PolynomialMatrix([], p)
    assert empty.det() == one
    assert empty.adjugate() == empty
    assert empty.solve_fraction_free([]) == empty.solve_right([]) == ([], one)
    assert empty.solve_series([], 3) == []
    assert PolynomialMatrix([[0]], p).solve_fraction_free([1]) == ([one], zero)
    assert PolynomialMatrix([[0, []], [0, 0]], p).solve_fraction_free([1, 1]) == ([zero] * 2, zero)


def test_an_answer_that_cannot_fit_is_refused():
    entry = [1] * 3000 + [1 << 10**8]
    with pytest.raises(LimitError, match="max_memory"):
        PolynomialMatrix([[entry, 1], [1, entry]]).adjugate()
