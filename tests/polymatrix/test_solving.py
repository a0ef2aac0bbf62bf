import logging
from math import prod

import pytest
from flint import fmpq_poly, fmpz_poly

from cyclofield import LimitError, PolynomialMatrix
from cyclofield.polymatrix import expansions, images, series
from cyclofield.rings import INTEGERS
from cyclofield.rings.polynomials import polynomial
from tests.polymatrix.systems import KINDS, MODULI, assert_solves, random_system, reduced, times

z = fmpz_poly([0, 1])
one = z**0

algorithms = pytest.mark.parametrize("algorithm", ["modular", "series"])


@algorithms
@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize(("n", "degree", "bits"), [(1, 2, 9), (2, 0, 3), (3, 2, 40), (7, 2, 1)])
def test_lowest_terms_or_a_singular_matrix(algorithm, kind, n, degree, bits, primes, guessing):
    rows, b = random_system(0, kind, n, degree, bits)
    for p in MODULI:
        a = PolynomialMatrix(rows, p)
        if a.det() == 0:
            with pytest.raises(ValueError, match="singular"):
                a.solve_right(b, algorithm)
        else:
            assert_solves(rows, b, p, a.solve_right(b, algorithm))
            assert a.solve_right([0] * n, algorithm) == ([0] * n, 1)


@pytest.mark.parametrize("p", [None, 3, 45233, 2**61 - 1])
def test_a_larger_system(p):
    rows, b = random_system(0, "dense", 30, 4, 6)
    a = PolynomialMatrix(rows, p)
    assert_solves(rows, b, p, answer := a.solve_right(b))
    assert a.solve_right(b, "modular") == a.solve_right(b, "series") == answer


@algorithms
@pytest.mark.parametrize("position", [0, 1, 2])
def test_the_bad_primes_of_section_6_4(algorithm, position, guessing):
    q = int(INTEGERS.primes().take(3).primes[position])
    mixing, _ = random_system(0, "dense", 2, 12, 3)
    long = 3**100
    for diagonal, b in [
        ([q * (z + long), z + 2], [one, one]),  # singular modulo q
        ([z + q, z + long], [one, one]),  # singular at 0 modulo q
        ([z + long, one], [z + long + q, one]),  # a factor cancels
        ([q * z + long, one], [one, one]),  # the denominator loses degree
        ([z + long, one], [q * z**3 + 1, one]),  # the numerators lose degree
    ]:
        rows = [[f * g for f, g in zip(row, diagonal)] for row in mixing]
        b = times(mixing, b)
        assert_solves(rows, b, None, PolynomialMatrix(rows).solve_right(b, algorithm))


@algorithms
def test_an_answer_that_looks_small_modulo_the_first_primes(algorithm, guessing):
    hidden = prod(INTEGERS.primes().take(4).primes.tolist())
    rows, _ = random_system(0, "dense", 4, 3, 200)
    x = [one + hidden * z**k for k in range(4)]
    assert PolynomialMatrix(rows).solve_right(times(rows, x), algorithm) == (x, 1)


@algorithms
@pytest.mark.parametrize("p", [None, 45233, 2**61 - 1])
def test_an_answer_that_looks_small_at_the_first_points(algorithm, p, guessing):
    hidden = prod(z - images.FIRST_POINT - i for i in range(12)) * z**12
    rows, _ = random_system(0, "dense", 4, 2, 5)
    x = [one + hidden, z, one, one]
    assert PolynomialMatrix(rows, p).solve_right(times(rows, x), algorithm) == (reduced(x, p), 1)


@algorithms
@pytest.mark.parametrize("p", [None, 2, 45233])
def test_a_combination_that_misses_the_denominator(algorithm, p, guessing, monkeypatch):
    weights = expansions._weights
    monkeypatch.setattr(expansions, "_weights", lambda n: 0 * weights(n))
    mixing = [[one, z**9, z**8], [0 * z, one, z**9], [0 * z, 0 * z, one]]
    diagonal = [z**2 + z + 1, z + 1, z**3 + z + 1]
    rows, b = [[f * g for f, g in zip(row, diagonal)] for row in mixing], times(mixing, [one] * 3)
    y, d = PolynomialMatrix(rows, p).solve_right(b, algorithm)
    assert [d] == reduced([prod(diagonal)], p)
    assert_solves(rows, b, p, (y, d))


@algorithms
@pytest.mark.parametrize("p", [None, 2, 11, 13, 45233])
def test_singular_at_the_small_points_or_at_all(algorithm, p, guessing):
    rows = [[prod(z - i for i in range(11)), z], [0 * z, z + 1]]
    assert_solves(rows, [one, z], p, PolynomialMatrix(rows, p).solve_right([1, z], algorithm))


@algorithms
@pytest.mark.parametrize("p", [None, 45233])
def test_a_small_answer_takes_few_images(algorithm, p, monkeypatch):
    counts = []
    values, extend = images.adjugate_values, series.Series.extend
    monkeypatch.setattr(
        images, "adjugate_values", lambda s, at: counts.append(at.points.size) or values(s, at)
    )
    monkeypatch.setattr(series.Series, "extend", lambda s, n: counts.append(n) or extend(s, n))
    rows, b = random_system(0, "small answer", 60, 3, 16)
    assert_solves(rows, b, p, PolynomialMatrix(rows, p).solve_right(b, algorithm))
    # The bound is 241 points, and over Z that for each of 45 primes.
    assert 0 < sum(counts) < 80


@pytest.mark.parametrize("p", [None, 45233])
def test_a_wrong_guess_takes_few_points_whatever_the_degree(p, monkeypatch):
    counts, values = [], images.adjugate_values_in
    monkeypatch.setattr(
        images, "adjugate_values_in", lambda f, s, at: counts.append(len(at)) or values(f, s, at)
    )
    rows, b = random_system(0, "dense", 2, 4000, 14)
    assert_solves(rows, b, p, PolynomialMatrix(rows, p).solve_right(b))
    assert 0 < sum(counts) < 1000


def test_short_coefficients_take_few_primes(monkeypatch):
    counts, values = [], images.adjugate_values
    monkeypatch.setattr(
        images, "adjugate_values", lambda s, at: counts.append(len(at)) or values(s, at)
    )
    small, b = random_system(0, "dense", 20, 3, 2)
    mixing = PolynomialMatrix(random_system(0, "dense", 20, 0, 300)[0])
    answer = (mixing * PolynomialMatrix(small)).solve_right(mixing * b, "modular")
    assert_solves(small, b, None, answer)
    assert sum(counts) < 60  # Hadamard's bound asks for over 200


def test_the_default_changes_with_the_size(caplog):
    caplog.set_level(logging.INFO, "cyclofield")
    for n in 5, 150:
        rows, b = random_system(0, "dense", n, 1, 15)
        PolynomialMatrix(rows, 45233).solve_right(b)
    assert [message.split()[-1] for message in caplog.messages] == ["modular", "series"]


@pytest.mark.parametrize("p", MODULI)
@pytest.mark.parametrize(("kind", "degree"), [("dense", 0), ("dense", 3), ("uneven", 1)])
@pytest.mark.parametrize("point", [0, 1, -5])
def test_series_solve_the_system_to_their_precision(p, kind, degree, point):
    rows, b = random_system(1, kind, 3, degree, 5)
    a = PolynomialMatrix(rows, p)
    if a.det()(point) == 0:
        with pytest.raises(ValueError, match=f"singular at z = {point}"):
            a.solve_series(b, 4, point)
        return
    for precision in 0, 1, 2, 11:
        x = a.solve_series(b, precision, point)
        modulus = polynomial([-point, 1], p) ** precision
        assert all(f.degree() < precision and isinstance(f, fmpq_poly) == (not p) for f in x)
        assert all((f - g) % modulus == 0 for f, g in zip(times(a.rows(), x), reduced(b, p)))


def test_bad_requests():
    a = PolynomialMatrix([[z + 2]])
    with pytest.raises(ValueError, match="'modular', 'series'"):
        a.solve_right([1], "padic")
    with pytest.raises(ValueError, match="length 1 is needed, not one of length 2"):
        a.solve_right([1, 2])
    with pytest.raises(ValueError, match="precision must be nonnegative"):
        a.solve_series([1], -1)
    with pytest.raises(TypeError, match="integer"):
        a.solve_series([1], 3, 0.5)
    for precision in 10**7, 10**30:
        with pytest.raises(LimitError):
            a.solve_series([1], precision)
    with pytest.raises(LimitError):
        PolynomialMatrix([[1]], 5).solve_series([1], 10**30)
