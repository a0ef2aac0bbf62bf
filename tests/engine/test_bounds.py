"""Each bound holds on inputs that come within a few percent of it, and answers there are right."""

import cmath
import random
from math import comb, inf, log2

import numpy as np
import pytest
from flint import fmpz_poly

from cyclofield import engine
from cyclofield.engine import Planes, bounds, costs
from cyclofield.engine.products import over_ring as product
from cyclofield.engine.products import zero_test
from cyclofield.engine.solving import kept_factors as solver
from cyclofield.engine.square import padic
from cyclofield.engine.square.quotient import Quotient
from cyclofield.engine.square.system import System
from cyclofield.integers.remainders import product_of
from cyclofield.rings import INTEGERS, Norms, cyclotomic_ring
from cyclofield.rings.cyclotomic import arithmetic as ring
from cyclofield.runtime import tuning

HADAMARD = np.kron([[1, 1], [1, -1]], [[1, 1], [1, -1]])


@pytest.fixture(autouse=True)
def always_by_primes(monkeypatch):
    monkeypatch.setattr(tuning, "LARGEST_BY_ENTRIES", 0)
    monkeypatch.setattr(zero_test, "cost_by_entries", lambda a, b: inf)
    monkeypatch.setattr(product, "cost_by_entries", lambda a, b: inf)
    monkeypatch.setattr(product, "_word_budget", lambda *shape: 0.0)


def rational(rows):
    return Planes.from_array(INTEGERS, np.array(rows, object)[None])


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
    modulus = product_of(INTEGERS.primes().take(count).primes)
    one, half = rational([[1]]).numerators, modulus // 2
    x = rational([[half]]).numerators, fmpz_poly([1])
    assert not zero_test.solves(one, *x, rational([[half - modulus]]).numerators, INTEGERS.primes())
    assert zero_test.solves(one, *x, x[0], INTEGERS.primes())


@pytest.mark.parametrize(("order", "n", "slack"), [(1, 16, 1.6), (16, 1, 2.25)])
def test_residual_bound(order, n, slack):
    """The centred digits of -1 / 3 are a third of what the bound allows."""
    d = ring.degree(order)
    a = np.zeros((d, n, n), int)
    a[0] = 3 * 10**6 + 3 * np.eye(n, dtype=int)
    b = np.tile(-a[0].sum(1, keepdims=True) // 3, (d, 1, 1))
    system = System(
        *(Planes.from_array(cyclotomic_ring(order), x).numerators for x in (a, b)),
        cyclotomic_ring(order),
    )
    lifting = padic.Lifting(system)
    for _ in range(3):
        lifting.lift()
    value = np.polyval(lifting.residual.words[::-1, 0, 0], cmath.exp(2j * cmath.pi / order))
    bound = bounds.residual_bound(system.norms[0], norms([[1]] * n), cyclotomic_ring(order))
    assert_sharp(bound, abs(value), slack)
    assert_sharp(bounds.residual_bound(norms([[1]]), norms([[10**9]]), INTEGERS), 10**9)


@pytest.mark.parametrize(
    ("order", "slack"),
    [(1, 0.01), (2, 0.01), (4, 0.01), (64, 0.01), (3, 0.6), (6, 0.6), (7, 1.9), (105, 5), (385, 7)],
)
def test_coefficient_growth(order, slack):
    """The true growth is the largest row sum of the inverse of the complex Vandermonde matrix."""
    roots = [cmath.exp(2j * cmath.pi * e / order) for e in ring.units(order)]
    inverse = np.linalg.inv(np.vander(roots, increasing=True))
    assert_sharp(
        cyclotomic_ring(order).coefficient_growth, np.abs(inverse).sum(axis=1).max(), slack
    )


@pytest.mark.parametrize("order", [3, 7, 15, 105])
def test_coefficient_growth_covers_the_denominators_of_lagrange(order):
    phi = np.array([int(c) for c in ring.minimal_polynomial(order).coeffs()])
    roots = np.exp(2j * np.pi * np.array(ring.units(order)) / order)
    total = (1 / np.abs(np.polyval(np.polyder(phi[::-1]), roots))).sum()
    assert_sharp(cyclotomic_ring(order).coefficient_growth, total * np.abs(phi).sum() / 2, 0.6)


def test_a_coefficient_larger_than_every_conjugate():
    """For the order 105, the power z^48 has a coefficient 2."""
    scale = int(cyclotomic_ring(105).primes().take(1).primes[0]) // 3
    a = np.zeros((48, 2, 2), int)
    a[47, 0, 0], a[1, 1, 1] = scale, 1
    expected = fmpz_poly([scale]).left_shift(48) % fmpz_poly.cyclotomic(105)
    assert engine.determinant(Planes.from_array(cyclotomic_ring(105), a)) == expected


@pytest.mark.parametrize("count", [1, 2, 3])
def test_answers_on_both_sides_of_half_the_modulus(count):
    modulus = product_of(INTEGERS.primes().take(count).primes)
    rng = random.Random(count)
    for value in (modulus // 2 + offset for offset in (-1, 0, 1, 2, rng.randrange(modulus // 4))):
        for a in rational([[value]]), rational([[-value]]):
            (entry,) = a.polynomials()
            assert engine.characteristic_polynomial(a) == [-entry, 1]
            assert engine.determinant(a) == entry
            assert engine.multiply(rational([[1]]), a) == a
            assert engine.adjugate_times(rational([[1]]), a) == (a, 1)
            assert engine.solve(rational([[1]]), a, "cramer") == a


@pytest.mark.parametrize("count", [1, 2, 3])
def test_a_residual_just_above_half_the_modulus(count):
    """In 2 c x = -c, every residual is c or -c."""
    c = product_of(INTEGERS.primes().take(1 + count).primes[1:]) // 2 + 2
    system = System(rational([[2 * c]]).numerators, rational([[-c]]).numerators, INTEGERS)
    lifting = padic.Lifting(system)
    lifting.method = padic.ResidualFromImages(system, lifting.prime, system.b)
    for _ in range(3):
        lifting.lift()
        assert lifting.residual.tolist() in ([c], [-c])


@pytest.mark.parametrize("kind", ["plain", "kept images", "kept factors"])
@pytest.mark.parametrize(("count", "spent"), [(1, 0), (1, 1), (2, 1), (2, 2), (3, 1), (3, 2)])
def test_a_guess_that_is_wrong_by_the_first_primes_is_refuted(kind, count, spent):
    one = rational([[1]])
    b = rational([[1 + product_of(INTEGERS.primes().take(count).primes)]]).numerators
    for y, is_right in (one.numerators, False), (b, True):
        system = System(one.numerators, b, INTEGERS)
        if kind == "kept factors":
            system = solver._FactoredSystem(solver.Solver(one), b)
            system.is_small = False
        known = system.stream.take(spent).bits()
        if kind == "kept images":
            system.keep_images(0)
        assert system.is_solved_by(Quotient(y, fmpz_poly([1])), known) == is_right


@pytest.mark.parametrize("count", [1, 2, 3, 4])
def test_solvers_claim_no_more_than_their_modulus(count, monkeypatch):
    monkeypatch.setattr(costs, "steps_before_probe", lambda *_: 1)
    primes = INTEGERS.primes().take(count).primes
    for algorithm, modulus in (
        ("multimodular", product_of(primes)),
        ("padic", int(primes[0]) ** count),
    ):
        b = rational([[1 + modulus]])
        assert engine.solve(rational([[1]]), b, algorithm) == b
