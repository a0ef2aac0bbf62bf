import random
from math import prod

import pytest

from cyclofield import CyclotomicField, E, Polynomial, polygen
from cyclofield.field.cyclotomic.factoring import orbit_product
from cyclofield.field.polynomials import factoring, knapsack, trager


def eisenstein(K, degree, bound):
    """Irreducible, by Eisenstein's criterion at any prime above 11, which must not ramify."""
    middle = [11 * K.random_element(bound, 3) for _ in range(degree - 1)]
    return Polynomial(K, [11 + 121 * K.random_element(bound, 3), *middle, 1])


@pytest.mark.parametrize("k", [1, 2, 3, 6, 8, 15, 21])
@pytest.mark.parametrize("degrees", [(1, 1), (2, 2), (7,), (1, 2, 3, 5), (4, 4, 4, 4, 4)])
def test_known_factors_are_found(k, degrees):
    random.seed(k)
    K = CyclotomicField(k)
    factors = [eisenstein(K, degree, 1000) for degree in degrees]
    f = (2 + K.gen()) * prod(factors) * factors[0] ** 2
    factorization = f.factor()
    assert dict(factorization) == dict.fromkeys(factors, 1) | {factors[0]: 3}
    assert factorization.value() == f == f.squarefree_decomposition().value()
    assert set(f.roots(multiplicities=False)) == {-g[0] for g in factors if g.degree() == 1}
    assert factors[0].is_irreducible()
    assert not f.is_irreducible()


@pytest.mark.parametrize("k", [3, 12, 13])
@pytest.mark.parametrize("bound", [2, 10**30])
def test_lifting_and_trager_each_find_all_factors(k, bound):
    random.seed(k)
    factors = [eisenstein(CyclotomicField(k), degree, bound) for degree in (1, 3, 4)]
    f, ring = prod(factors)._coefficients, CyclotomicField(k)._ring
    expected = [g._coefficients for g in factors]
    assert sorted(knapsack.split(f, *factoring.local_factors(f, ring, 1)), key=len) == expected
    assert (
        sorted(trager.irreducible_factors(f, ring, lambda g: orbit_product(g, k)), key=len)
        == expected
    )


@pytest.mark.parametrize("k", [1, 3, 4, 6, 10, 12, 15])
@pytest.mark.parametrize("n", [8, 18, 60])
def test_roots_of_unity_fall_into_galois_orbits(k, n):
    x = polygen(CyclotomicField(k))
    group = [e for e in range(1, k * n, k) if all(e % p for p in (2, 3, 5) if n % p == 0)]
    orbits = {frozenset(j * e % n for e in group) for j in range(n)}
    expected = {prod(x - E(n) ** j for j in orbit): 1 for orbit in orbits}
    assert dict((x**n - 1).factor()) == expected


def test_a_polynomial_that_is_reducible_modulo_every_prime():
    x = polygen(CyclotomicField(13))
    f = (x**8 - 40 * x**6 + 352 * x**4 - 960 * x**2 + 576)(x + E(13))  # sqrt 2 + sqrt 3 + sqrt 5
    assert f.is_irreducible()
    assert dict((f * f(x + 1)).factor()) == {f: 1, f(x + 1): 1}


def test_factors_over_a_subfield_split_further():
    x = polygen(CyclotomicField(24))
    f = (x**2 - 2) * (x**2 - 3 * E(3)) * (x**3 - 2) * (x - E(24)) ** 4 * x
    assert [(g.degree(), m) for g, m in f.factor()] == [(1, 1)] * 5 + [(1, 4), (3, 1)]
    assert f.factor().value() == f


def test_zero_is_ordered_among_the_rationals():
    x = polygen(CyclotomicField(7))
    assert (x * (x**2 - 1) * (x - E(7))).roots(multiplicities=False) == [1, 0, -1, E(7)]


def test_roots_in_another_field():
    x = polygen(CyclotomicField(3))
    f = (x**2 + 1) * (x - E(3))
    assert f.roots() == [(E(3), 1)]
    assert f.roots(CyclotomicField(4)) == [(E(4), 1), (-E(4), 1)]


@pytest.mark.parametrize(
    ("k", "text"),
    [
        (3, "(x - 1) * (x - z - 1) * (x + z) * (x - z) * (x + z + 1) * (x + 1)"),
        (9, "(x - 1) * (x + 1) * (x - z^3 - 1) * (x - z^3) * (x + z^3) * (x + z^3 + 1)"),
    ],
)
def test_factors_come_in_the_order_of_sage(k, text):
    assert repr((polygen(CyclotomicField(k, "z")) ** 6 - 1).factor()) == text
