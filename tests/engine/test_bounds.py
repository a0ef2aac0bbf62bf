"""Each bound holds on inputs that come within a few percent of it, and answers there are right."""

import cmath
import random
from math import comb, inf, log2

import numpy as np
import pytest
from flint import fmpz_poly

from cyclofield import engine
from cyclofield.engine import Planes, bounds, costs, padic, zero_test
from cyclofield.engine.bounds import Norms
from cyclofield.engine.system import System
from cyclofield.modular import ring
from cyclofield.modular.primes import PrimeStream
from cyclofield.modular.remainders import product_of

HADAMARD = np.kron([[1, 1], [1, -1]], [[1, 1], [1, -1]])


@pytest.fixture(autouse=True)
def always_by_primes(monkeypatch):
    monkeypatch.setattr(costs, "LARGEST_BY_ENTRIES", 0)
    monkeypatch.setattr(zero_test, "cost_by_entries", lambda a, b: inf)


def rational(rows):
    return Planes.from_array(1, np.array(rows, object)[None])


def norms(rows):
    return Norms(rational(rows).numerators)


def assert_sharp(bound, value, slack=0.01):
    assert 0 < bound - log2(value) < slack


def test_product_bound():
    assert_sharp(bounds.product_bound(norms([[3, 4]]), norms([[6], [8]])), 50)


def test_determinant_bound():
    assert_sharp(bounds.determinant_bound(norms(42 * HADAMARD)), 49787136)
    skewed = HADAMARD * [1, 1, 1, 1000]
    for rows in skewed, skewed.T:
        assert_sharp(bounds.determinant_bound(norms(rows)), 16000)


def test_cramer_bound():
    assert_sharp(bounds.cramer_bound(norms(HADAMARD), norms(99 * HADAMARD[:, :1])), 99 * 16)
    assert_sharp(bounds.cramer_bound(norms(99 * HADAMARD), norms(HADAMARD[:, :1])), 99**4 * 16)
    # Only the bound by rows is sharp for one long row, and a zero row must not make it vanish.
    assert_sharp(bounds.cramer_bound(norms([[10**6, 0], [0, 0]]), norms([[0], [7]])), 7 * 10**6)
    assert_sharp(
        bounds.cramer_bound(norms([[999, 999], [1, -1]]), norms([[0], [70]])), 70 * 999, 0.51
    )


def test_characteristic_bound():
    assert_sharp(bounds.characteristic_bound(norms(1000 * HADAMARD)), 2000**4)
    assert_sharp(bounds.characteristic_bound(norms(np.eye(6, dtype=int))), comb(6, 3), 1.7)


def test_zero_test_bound():
    bound = bounds.zero_test_bound(norms([[3, 4]]), norms([[6], [8]]), log2(5), norms([[-10]]))
    assert_sharp(bound, 100)


@pytest.mark.parametrize("count", [1, 2, 5])
def test_the_zero_test_sees_a_difference_that_is_the_whole_modulus(count):
    modulus = product_of(PrimeStream(1).take(count).primes)
    one, half = rational([[1]]).numerators, modulus // 2
    x = rational([[half]]).numerators, fmpz_poly([1])
    assert not zero_test.solves(one, *x, rational([[half - modulus]]).numerators, PrimeStream(1))
    assert zero_test.solves(one, *x, x[0], PrimeStream(1))


def test_residual_bound():
    """A solution -1 / 2 has the largest centred digits, which are half of what the bound allows."""
    a = 2 * 10**6 * np.ones((4, 4), int) + 2 * np.eye(4, dtype=int)
    system = System(rational(a).numerators, rational(-a.sum(1, keepdims=True) // 2).numerators, 1)
    lifting = padic.Lifting(system)
    for _ in range(3):
        lifting.lift()
    bound = bounds.residual_bound(system.norms[0], norms([[1]] * 4), 1)
    assert_sharp(bound, max(map(abs, lifting.residual.tolist())), 1.01)
    assert_sharp(bounds.residual_bound(norms([[1]]), norms([[10**9]]), 1), 10**9)


@pytest.mark.parametrize(
    ("order", "slack"),
    [(1, 0.01), (2, 0.01), (4, 0.01), (64, 0.01), (3, 0.6), (6, 0.6), (7, 1.9), (105, 5), (385, 7)],
)
def test_coefficient_growth(order, slack):
    """The true growth is the largest row sum of the inverse of the complex Vandermonde matrix."""
    roots = [cmath.exp(2j * cmath.pi * e / order) for e in ring.units(order)]
    inverse = np.linalg.inv(np.vander(roots, increasing=True))
    assert_sharp(bounds.coefficient_growth(order), np.abs(inverse).sum(axis=1).max(), slack)


@pytest.mark.parametrize("count", [1, 2, 3])
def test_answers_on_both_sides_of_half_the_modulus(count):
    modulus = product_of(PrimeStream(1).take(count).primes)
    rng = random.Random(count)
    for value in (modulus // 2 + offset for offset in (-1, 0, 1, 2, rng.randrange(modulus // 4))):
        for a in rational([[value]]), rational([[-value]]):
            (entry,) = a.polynomials()
            assert engine.characteristic_polynomial(a) == [-entry, 1]
            assert engine.adjugate_times(rational([[1]]), a) == (a, 1)
            assert engine.solve(rational([[1]]), a, "cramer") == a
