"""Determinants by a divisor, against plain elimination and FLINT."""

import random
from itertools import accumulate
from math import inf, log2
from operator import mul

import numpy as np
import pytest
from flint import fmpz_mat, fmpz_poly

from cyclofield import engine, options
from cyclofield.engine import Planes, bounds
from cyclofield.engine.elimination import divisors
from cyclofield.engine.elimination.singular import is_surely_singular
from cyclofield.rings import INTEGERS
from cyclofield.runtime import tuning
from tests import oracle
from tests.engine.cases import CASES, NUMBER_RINGS, SQUARE, matrix, planes, rows_of


def by_divisor(a):
    return divisors.determinant(a.numerators, a.ring, inf)


@pytest.mark.parametrize("name", [name for name in SQUARE if "105" not in name])
def test_the_table_of_cases(name, primes, monkeypatch):
    monkeypatch.setattr(tuning, "DIVISOR_TRIAL", 1)
    order, rows, _ = CASES[name]
    a = planes(rows, order)
    expected = oracle.determinant(rows_of(a.scaled(a.denominator)), order)
    first = int(a.ring.primes().take(1).primes[0])
    looks_singular = expected.numer().content() % first == 0 or f"divisors modulo {first}" in name
    assert by_divisor(a) in ([None, expected.numer()] if looks_singular else [expected.numer()])


@pytest.mark.parametrize("order", [1, 3, 5, 8, NUMBER_RINGS["golden"], NUMBER_RINGS["symmetric"]])
@pytest.mark.parametrize("copies", [1, 2])
def test_generic_matrices_have_a_divisor(order, copies):
    """With two copies of a block, the divisor is only the root of the determinant."""
    rows = oracle.random_matrix(random.Random(0), order, 3, 3, 90)
    a = planes(rows, order)
    expected = oracle.determinant(rows, order) ** copies % oracle.phi(order)
    assert by_divisor(engine.tensor_product(Planes.identity(a.ring, copies), a)) == expected.numer()


RINGS = [1, 3, 5, NUMBER_RINGS["golden"], NUMBER_RINGS["symmetric"]]


@pytest.mark.parametrize("order", RINGS)
@pytest.mark.parametrize("rank", [0, 1, 3, 4])
def test_singular_matrices_need_no_more_primes(order, rank):
    rng = random.Random(rank)
    left, right = (planes(oracle.random_matrix(rng, order, 5, 5, 40), order) for _ in range(2))
    product = engine.multiply(
        left.take(slice(None), range(rank)), right.take(range(rank), slice(None))
    )
    assert by_divisor(product) == fmpz_poly()


@pytest.mark.parametrize("order", RINGS)
@pytest.mark.parametrize("exponent", [1, 2, 7])
def test_a_power_of_the_first_prime_is_not_zero(order, exponent, primes):
    """Here the determinant is Hadamard's bound, so only the very last digit tells it from zero."""
    ring = planes(matrix([[1]]), order).ring
    power = int(ring.primes().take_one_root().primes[0]) ** exponent
    a = planes(matrix([[0, 1], [power, 0]]), order)
    assert not is_surely_singular(a.numerators, ring)


@pytest.mark.parametrize("order", RINGS)
@pytest.mark.parametrize("seed", range(3))
def test_many_invariant_factors(order, seed, primes, monkeypatch):
    """The factors form a chain, and hold the first primes. Some of the matrices are singular."""
    monkeypatch.setattr(tuning, "DIVISOR_TRIAL", 1)
    rng, n = random.Random(seed), 5
    left, right = (planes(oracle.random_matrix(rng, order, n, n, 2), order) for _ in range(2))
    first = left.ring.primes().take(3).primes.tolist()
    chain = accumulate(rng.choices([0, 2, 6, 3**40, *first[1:], *first], k=n - 1), mul, initial=1)
    diagonal = planes(
        matrix([[x * (i == j) for j in range(n)] for i, x in enumerate(chain)]), order
    )
    a = engine.multiply(engine.multiply(left, diagonal), right)
    expected = oracle.determinant(rows_of(a), order).numer()
    if (found := by_divisor(a)) is not None:
        assert found == expected
    else:
        assert expected.content() % first[0] == 0


def test_a_short_divisor_is_given_up():
    assert by_divisor(Planes.identity(INTEGERS, 40).scaled(3**100)) is None


def test_a_wrong_fraction_is_not_believed(monkeypatch):
    """Every residue is the fraction of itself over 1, but not a short one."""
    monkeypatch.setattr(tuning, "DIVISOR_TRIAL", 1)
    monkeypatch.setattr(divisors, "short_fraction", lambda value, *_: (value, fmpz_poly([1])))
    assert by_divisor(planes(oracle.random_matrix(random.Random(0), 1, 4, 4, 30), 1)) is None


def test_the_bound_is_attained():
    # A = (7), b = (-7), c = (3): u det A - v c adj(A) b = 5 * 7 + 2 * 3 * 7.
    assert bounds.fraction_bound(*map(log2, (5, 2, 7, 3))) == pytest.approx(log2(77))


def test_a_large_determinant_takes_this_route(caplog):
    array = np.random.default_rng(0).integers(-256, 256, (1, 330, 330))
    with caplog.at_level("INFO", "cyclofield"), options(threads=1):
        found = engine.determinant(Planes.from_array(INTEGERS, array))
    assert "by a divisor" in caplog.text
    assert found == fmpz_mat(array[0].tolist()).det()
