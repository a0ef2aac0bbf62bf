"""Changes of field, against substitution in polynomials."""

import random

import pytest
from flint import fmpq_poly

from cyclofield import engine
from cyclofield.engine.products.least_ring import in_least_ring
from cyclofield.integers.primes import descending_primes
from cyclofield.rings import cyclotomic_ring
from cyclofield.runtime import tuning
from tests import oracle
from tests.engine.cases import planes, rows_of


def substituted(a, image, order):
    return [[f(image) % oracle.phi(order) for f in row] for row in a]


def embed(a, order):
    return engine.embed(a, cyclotomic_ring(order))


def descend(a, order):
    return engine.descend(a, cyclotomic_ring(order))


def power(exponent):
    return fmpq_poly([0] * exponent + [1])


@pytest.mark.parametrize("bits", [3, 100])
@pytest.mark.parametrize(
    ("order", "multiple"), [(1, 2), (1, 12), (2, 4), (3, 6), (3, 9), (4, 20), (5, 30), (15, 105)]
)
def test_embed_and_descend(order, multiple, bits):
    a = oracle.random_matrix(random.Random(order), order, 2, 3, bits, denominator=6)
    large = embed(planes(a, order), multiple)
    assert rows_of(large) == substituted(a, power(multiple // order), multiple)
    assert descend(large, order) == planes(a, order)
    assert descend(large, 11 * order) == embed(planes(a, order), 11 * order)


def test_twice_an_odd_order_is_the_same_field():
    assert embed(planes([[power(1)]], 10), 5) == planes([[-power(3)]], 5)


@pytest.mark.parametrize(("order", "smaller"), [(3, 1), (9, 3), (15, 5), (12, 6), (8, 4), (7, 5)])
def test_zeta_does_not_descend(order, smaller):
    assert descend(planes([[power(0), power(1)]], order), smaller) is None


@pytest.mark.parametrize(("order", "exponent"), [(1, 1), (2, -1), (7, 3), (12, 5), (105, -1)])
def test_galois(order, exponent):
    a = oracle.random_matrix(random.Random(order), order, 2, 2, 70, denominator=6)
    expected = substituted(a, power(exponent % order), order)
    assert (
        rows_of(engine.apply(cyclotomic_ring(order).automorphism(exponent), planes(a, order)))
        == expected
    )


@pytest.mark.parametrize(
    ("order", "multiple"), [(1, 35), (3, 12), (5, 15), (7, 105), (4, 64), (15, 315), (35, 35)]
)
def test_the_search_finds_the_subfield(order, multiple, monkeypatch):
    monkeypatch.setattr(tuning, "SUBRING_SEARCH", 0)
    a = planes(oracle.random_matrix(random.Random(order), order, 3, 3, 70), order)
    large = embed(a, multiple)
    small, _ = in_least_ring(large, large)
    assert small.ring.order in (order, 2 * order)
    assert embed(small, order) == a
    assert engine.multiply(large, large) == embed(engine.multiply(a, a), multiple)
    assert engine.inverse(large) == embed(engine.inverse(a), multiple)


def test_an_entry_that_only_looks_as_if_it_lay_in_a_subfield(monkeypatch):
    monkeypatch.setattr(tuning, "SUBRING_SEARCH", 0)
    a = planes([[power(1) * next(descending_primes(15))]], 15)
    assert in_least_ring(a) == (a,)


@pytest.mark.parametrize("ncols", [9, 11])
def test_a_rational_matrix_with_a_cyclotomic_right_hand_side(ncols):
    rng = random.Random(ncols)
    a, b = oracle.random_matrix(rng, 1, 9, ncols, 70, 5), oracle.random_matrix(rng, 5, 9, 2, 70, 5)
    assert rows_of(engine.solve(planes(a, 5), planes(b, 5))) == oracle.solve(a, b, 5)
