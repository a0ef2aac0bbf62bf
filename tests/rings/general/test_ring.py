"""The primes, sizes, inverses and maps of Z[x]/(f)."""

import random
from itertools import islice
from math import log2, prod

import numpy as np
import pytest
from flint import fmpq_poly, fmpz, fmpz_poly, nmod_poly

from cyclofield import engine
from cyclofield.integers.arrays import Integers
from cyclofield.integers.primes import descending_primes
from cyclofield.rings import Homomorphism, cyclotomic_ring
from cyclofield.rings.general import prime_search
from tests import oracle
from tests.engine.cases import NUMBER_RINGS, SYMMETRIC, planes, ring_of, rows_of


def test_the_sieve_finds_what_tests_find():
    for below in 30000, 2**30:
        tested = (p for p in range(below - 1, 2, -2) if fmpz(p).is_prime())
        assert [*islice(descending_primes(1, below), 9000)] == [*islice(tested, 9000)]


@pytest.mark.parametrize(
    "f", [[1, 0, 1], [-2, 0, 0, 1], [3**70, 5, 0, 0, 1], fmpz_poly.cyclotomic(67)]
)
def test_the_search_finds_just_the_primes_that_split(f):
    f = fmpz_poly(f)
    candidates = [*descending_primes(1, 1000), *islice(descending_primes(1), 150)]
    expected = [p for p in candidates if len(nmod_poly(f, p).roots()) == f.degree()]
    found = prime_search.split(f, iter(candidates), len(candidates), 1.0)
    assert found.primes.tolist() == expected != []
    assert not found.evaluate(Integers.from_list(map(int, f.coeffs()), (f.length(), 1, 1))).any()


def test_a_polynomial_that_splits_only_at_the_first_primes_is_not_searched():
    first = prod(islice(descending_primes(1), 12))
    f = prod(fmpz_poly([-root, 1]) for root in range(12)) + first
    assert prime_search.primes_per_split(f) is None


@pytest.mark.parametrize("prime", [3, 7, 23, 101])
def test_roots_modulo(prime):
    for f in map(fmpz_poly, ([-1, -1, 0, 1], [1, 0, 1], [0, -1, 0, 0, 0, 0, 0, 1])):
        assert prime_search.roots_modulo(f, prime) == [r for r in range(prime) if f(r) % prime == 0]


def test_a_place_of_degree_one_where_nothing_splits():
    ring = ring_of(SYMMETRIC)
    assert not ring.splits
    for point in ring.primes().take_one_root(), ring.primes(rooted=True).take(1):
        assert ring.modulus(int(point.points[0, 0])) % int(point.primes[0]) == 0


@pytest.mark.parametrize("f", [(-1, -1, 1), (-2, 0, 0, 1), (9, -40, 3, 0, 1), SYMMETRIC])
def test_coefficient_growth_is_the_norm_of_the_inverse_vandermonde_matrix(f):
    inverse = np.linalg.inv(np.vander(np.roots(f[::-1]), increasing=True))
    truth = max(log2(np.abs(inverse).sum(axis=1).max()), 0)
    assert truth <= ring_of(f).coefficient_growth < truth + 0.02


@pytest.mark.parametrize(("root_bits", "bits"), [(0, 3), (1, 70), (20, 3), (150, 3), (700, 900)])
def test_sizes_are_attained_by_positive_coefficients(root_bits, bits):
    """Every root of x^4 - 2^(4 r + 1) has the modulus of the positive one."""
    ring, rng = ring_of((-(2 ** (4 * root_bits + 1)), 0, 0, 0, 1)), random.Random(bits)
    for exponents in [0], [3], [0, 1, 2, 3]:
        coefficients = [rng.getrandbits(bits) + 1 if t in exponents else 0 for t in range(4)]
        terms = [log2(c) + t * (root_bits + 1 / 4) for t, c in enumerate(coefficients) if c]
        truth = max(terms) + log2(sum(2 ** (x - max(terms)) for x in terms))
        norms = ring.norms(Integers.from_columns([coefficients] * 16, (4, 1, 16)))
        for bound in ring.element_bound(fmpz_poly(coefficients)), norms.column, norms.row - 2:
            assert truth < bound < truth + 1e-3


@pytest.mark.parametrize("bits", [2, 500])
@pytest.mark.parametrize("f", NUMBER_RINGS.values(), ids=NUMBER_RINGS)
def test_rational_multiple(f, bits):
    g = 6 * oracle.random_matrix(random.Random(0), f, 1, 1, bits)[0][0].numer()
    multiple, cofactor = ring_of(f).rational_multiple(g)
    assert fmpq_poly(cofactor, multiple) == oracle.invert(fmpq_poly(g), f)


def test_a_homomorphism_with_denominators_and_its_preimages():
    golden, five = (-1, -1, 1), (-45, 0, 1)
    image = fmpq_poly([3, 1], 6)
    a = oracle.random_matrix(random.Random(0), golden, 2, 3, 70, 4)
    into = Homomorphism(ring_of(five), image)
    moved = engine.apply(into, planes(a, golden))
    assert moved == planes([[f(image) % oracle.phi(five) for f in row] for row in a], five)
    assert rows_of(engine.preimage(into, ring_of(golden), moved)) == a
    into = Homomorphism(cyclotomic_ring(5), fmpq_poly([0, 0, -1, -1]))
    assert engine.preimage(into, ring_of(golden), planes([[fmpq_poly([0, 1])]], 5)) is None
