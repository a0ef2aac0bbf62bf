"""The public names of cyclofield.modular, apart from the heights."""

from fractions import Fraction
from itertools import islice, product
from math import gcd, prod
from random import Random

import numpy as np
import pytest
import sympy
from flint import fmpq_poly, fmpz_mat, fmpz_poly, nmod_poly

from cyclofield import LimitError, modular
from cyclofield.modular import ReconstructionError
from cyclofield.rings import prime_fields
from cyclofield.rings.polynomials import polynomial
from cyclofield.runtime import tuning

PRIMES = [2, 3, 45233, 2**30 - 35, 2**31 - 1, 2**61 - 1, 2**64 - 59, 2**64 + 13, 2**521 - 1]


def random_polynomial(random, length, p):
    return polynomial([random.randrange(p) for _ in range(length)], p)


def test_the_public_names():
    assert all(callable(getattr(modular, name)) for name in modular.__all__)
    with pytest.raises(AttributeError):
        modular.permanent  # noqa: B018


@pytest.mark.parametrize("k", [1, 2, 3, 12, 105])
@pytest.mark.parametrize("start", [-5, 13, 2**30, 2**70])
def test_split_primes_and_their_roots(k, start):
    primes = list(islice(modular.split_primes(k, start), 3))
    assert primes == [
        p for p in range(start, primes[-1] + 1) if (p - 1) % k == 0 and sympy.isprime(p)
    ]
    for p in primes:
        roots = modular.cyclotomic_roots(k, p)
        assert roots == sorted(set(roots))
        phi = polynomial(fmpz_poly.cyclotomic(k).coeffs(), p)
        assert prod(polynomial([-w, 1], p) for w in roots) == phi


@pytest.mark.parametrize("p", PRIMES)
@pytest.mark.parametrize("quadratic_length", [0, 4000])
def test_evaluation_and_interpolation(p, quadratic_length, monkeypatch):
    monkeypatch.setattr(tuning, "QUADRATIC_LENGTH", quadratic_length)
    random = Random(p)
    for count in 0, 1, 2, 3, 37:
        points = [x - 5 * p for x in {random.randrange(p) for _ in range(count)}]
        for length in 0, 1, len(points), 50:
            f = random_polynomial(random, length, p)
            values = modular.evaluate(f, points)
            assert values == [int(f(x % p)) for x in points]
            vanishing = prod((polynomial([-x, 1], p) for x in points), start=polynomial([1], p))
            assert modular.interpolate(points, values, p) == f % vanishing


@pytest.mark.parametrize("p", [2, 45233, 2**61 - 1])
@pytest.mark.parametrize(("degree", "length"), [(0, 1), (5, 3), (5, 200), (150, 250), (1600, 1700)])
def test_products_of_series(p, degree, length):
    random, field = Random(p), prime_fields.prime_field(p)
    f, *series = (random_polynomial(random, n, p) for n in (degree + 1, length, length, length))
    products = field.polynomials(field.convolve(f, field.columns(series, length)))
    assert products == [(f * g).truncate(length) for g in series]


def test_crt_of_integers():
    moduli = [1, 4, 9, 35, 2**89 - 1, 11**3000]
    for count in range(len(moduli) + 1):
        x = Random(count).randrange(prod(moduli[:count]))
        assert modular.crt([x % m - m for m in moduli[:count]], moduli[:count]) == x
    assert modular.crt(np.array([1, 2]), iter([2, 3])) == 5


@pytest.mark.parametrize("p", PRIMES)
def test_crt_of_polynomials(p):
    z = polynomial([0, 1], p)
    moduli = [z**3, -((z + 1) ** 2), z**2 + z + 1, z**0]
    f = random_polynomial(Random(p), 7, p)
    assert modular.crt([f % m + m for m in moduli], moduli) == f
    with pytest.raises(ValueError, match="positions 1 and 4 are not coprime"):
        modular.crt([0] * 5, [*moduli, 5 * z + 5])


def test_rational_reconstruction_agrees_with_a_search():
    for m, (top, bottom) in product(range(25, 61), [(3, 4), (12, 1), (1, 12), (0, 5)]):
        fractions = {
            r * pow(s, -1, m) % m: Fraction(r, s)
            for r, s in product(range(-top, top + 1), range(1, bottom + 1))
            if gcd(s, m) == 1
        }
        for a in range(m):
            if a in fractions:
                assert modular.rational_reconstruction(a, m, top, bottom) == fractions[a]
            else:
                with pytest.raises(ReconstructionError, match="does not exist"):
                    modular.rational_reconstruction(a, m, top, bottom)


@pytest.mark.parametrize(("top", "bottom"), [(9000, 9000), (17000, 100), (100, 17000), (300, 300)])
def test_rational_reconstruction_of_long_fractions(top, bottom):
    random = Random(top)
    x = Fraction(-random.getrandbits(top), random.getrandbits(bottom))
    r, s = x.as_integer_ratio()
    m = next(m for m in range(2 * -r * s + 1, 4 * -r * s) if gcd(m, s) == 1)
    assert modular.rational_reconstruction(r * pow(s, -1, m), m, numerator_bound=-r) == x
    assert modular.rational_reconstruction(r * pow(s, -1, m), m, denominator_bound=s) == x


def test_pade_agrees_with_a_search():
    p, z = 3, nmod_poly([0, 1], 3)
    for m, n in (0, 3), (1, 2), (2, 1), (3, 0):
        denominators = [nmod_poly([1, *c], p) for c in product(range(p), repeat=n)]
        for f in (nmod_poly(list(c), p) for c in product(range(p), repeat=4)):
            if found := [s for s in denominators if (s * f % z**4).degree() <= m]:
                s = min(found, key=nmod_poly.degree)
                assert modular.pade(f, m, n) == (s * f % z**4, s)
            else:
                with pytest.raises(ReconstructionError, match="does not exist"):
                    modular.pade(f, m, n)


def test_pade_over_long_primes_and_over_the_rationals():
    p = 2**127 - 1
    r, s = polynomial([5, -1, 7], p), polynomial([1, 2, 3, 4], p)
    assert modular.pade(r * s.inverse_series_trunc(30), 4, 3) == (r, s)
    exponential = [Fraction(1, prod(range(1, k + 1))) for k in range(9)]
    assert modular.pade(exponential, 2, 2) == (
        fmpq_poly([12, 6, 1], 12),
        fmpq_poly([12, -6, 1], 12),
    )


@pytest.mark.parametrize(("n", "bits"), [(1, 5), (2, 20000), (7, 100), (40, 1)])
def test_integer_determinants(n, bits):
    random = Random(n)
    rows = [[random.randint(-(2**bits), 2**bits) for _ in range(n)] for _ in range(n)]
    assert modular.determinant(rows) == fmpz_mat(rows).det()
    assert modular.determinant([*rows[1:], [0] * n]) == 0


def test_kinds_of_integer_matrices():
    rows = [[1, 2], [3, 4]]
    assert [modular.determinant(kind(rows)) for kind in (np.array, sympy.Matrix, fmpz_mat)] == [
        -2
    ] * 3
    assert modular.determinant([]) == 1


@pytest.mark.parametrize(
    ("name", "arguments", "error", "message"),
    [
        ("split_primes", (0,), ValueError, "at least 1"),
        ("split_primes", (2.0,), TypeError, "must be an integer"),
        ("cyclotomic_roots", (5, 21), ValueError, "21 is composite"),
        ("cyclotomic_roots", (5, 13), ValueError, "13 is 3 mod 5"),
        ("cyclotomic_roots", (2**521 - 2, 2**521 - 1), LimitError, "max_memory"),
        ("evaluate", ([1], [1], 561), ValueError, "561 is composite"),
        ("evaluate", ([1], [1], 1), ValueError, "must be a prime"),
        ("evaluate", ([1], [1]), TypeError, "prime p is needed"),
        ("evaluate", ([1], 1, 5), TypeError, "must be a list"),
        ("evaluate", (nmod_poly([1], 6), [1]), ValueError, "6 is composite"),
        ("evaluate", (nmod_poly([1], 7), [1], 5), ValueError, "modulo 7"),
        ("interpolate", ([1, 2, 8], [0, 0, 0], 7), ValueError, "repeated, at positions 0 and 2"),
        ("interpolate", ([1], [1, 2], 7), ValueError, "1 points, but 2 values"),
        ("interpolate", ([1], [1], 2**64 + 1), ValueError, "composite"),
        ("crt", ([1, 1, 1], [4, 9, 6]), ValueError, "not coprime"),
        ("crt", ([1], [0]), ValueError, "at least 1"),
        ("crt", ([1], [[0]], 5), ValueError, "zero polynomial"),
        ("crt", ([1], [[0, 1]]), TypeError, "without a prime"),
        ("crt", ([1], [2, 3]), ValueError, "1 residues, but 2 moduli"),
        ("rational_reconstruction", (5, 0), ValueError, "at least 1"),
        ("rational_reconstruction", (5, 100, 10, 5), ValueError, "not unique"),
        ("rational_reconstruction", (8, 101), ArithmeticError, "does not exist"),
        ("pade", ([1], -1, 1, 5), ValueError, "at least 0"),
        ("pade", ([1], 1, 1, 9), ValueError, "composite"),
        ("pade", ([0.5], 1, 1), TypeError, "float"),
        ("pade", ([1], 10**20, 1, 5), LimitError, "max_memory"),
        ("determinant", ([[1, 2]],), ValueError, "square"),
        ("determinant", ([[Fraction(1, 2)]],), TypeError, "Fraction"),
    ],
)
def test_errors_say_what_is_wrong(name, arguments, error, message):
    with pytest.raises(error, match=message):
        getattr(modular, name)(*arguments)
