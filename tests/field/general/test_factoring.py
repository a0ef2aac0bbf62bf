"""Greatest common divisors and factors over number fields."""

from math import prod

import pytest
from flint import fmpq_poly

from cyclofield import NumberField, Polynomial, polygen
from cyclofield.field.polynomials import factoring, knapsack
from cyclofield.field.polynomials.places import places
from tests.number_fields import ABSOLUTE, FIELDS, samples
from tests.tiny_primes import tiny_primes_first


def polynomials(K, degrees, bound=9):
    numbers = iter(samples(K, sum(degrees), bound))
    return [Polynomial(K, [*(next(numbers) for _ in range(n)), 1]) for n in degrees]


@pytest.mark.parametrize("K", FIELDS, ids=str)
@pytest.mark.parametrize("tiny", [0, 40])
def test_gcd_and_factors(K, tiny):
    f, g, h = polynomials(K, [3, 2, 1])
    with tiny_primes_first(tiny):
        assert (7 * f * g * g).gcd(g * h * K.gen()) == g and f.gcd(g * h) == 1
        assert (f * g).gcd(f) == f == f.gcd(f)
        factors = (3 * f * g * g * h).factor()
    assert factors.value() == 3 * f * g * g * h
    assert {p for p, _ in factors} == {p for q in (f, g, h) for p, _ in q.factor()}


@pytest.mark.parametrize("f", ABSOLUTE)
def test_against_pari(f):
    pari, K = pytest.importorskip("cypari2").Pari(), NumberField(f, "y")
    modulus, x = pari(f.replace("x", "y")), polygen(K)
    for g in K.polynomial().change_ring(K), x**12 - 1, x**4 - 4, prod(polynomials(K, [1, 4, 5])):
        monic, y = pari.polredbest(modulus, 1)
        theirs = pari.nffactor(monic, pari(str(g)).subst("y", y))[0]
        ours = [pari(str(h)).subst("y", y) for h, _ in g.factor()]
        assert len(ours) == len(theirs)
        assert all(any(h == t / t.pollead() for t in theirs) for h in ours)


@pytest.mark.parametrize("f", ABSOLUTE)
def test_lifting_alone_finds_the_factors(f):
    K = NumberField(f, "a")
    factors = polynomials(K, [1, 3, 8], 10**6)
    whole, ring = prod(factors)._coefficients, K._ring
    multiplier = fmpq_poly(ring.modulus.derivative())
    found = knapsack.split(whole, *factoring.local_factors(whole, ring, 1), multiplier)
    assert sorted(found, key=len) == [g._coefficients for g in factors]


def test_lifting_finds_factors_outside_the_ring():
    K = NumberField("x^2 - 5*7^8", "a")
    whole = (polygen(K) ** 2 - polygen(K) - 1)._coefficients
    local = factoring.local_factors(whole, K._ring, 1)
    assert len(knapsack.split(whole, *local, fmpq_poly([0, 2]))) == 2


def test_places_prove_irreducibility_over_a_stem_field():
    K = NumberField("x^5 - x - 1", "a")
    rest = K.polynomial() // (polygen(K) - K.gen())
    assert factoring.local_factors(rest._coefficients, K._ring, 40) is None


def test_a_prime_that_makes_coprime_polynomials_meet():
    K = NumberField(ABSOLUTE[-1], "a")
    x, p = polygen(K), next(places(K._ring)).prime
    g = x * x + K.gen()
    assert ((x - K.gen()) * g).gcd((x - K.gen() - p) * g) == g
