"""Changes of field, against substitution in polynomials."""

import random

import pytest
from flint import fmpq_poly

from cyclofield import engine
from tests import oracle
from tests.engine.cases import planes, rows_of


def substituted(a, image, order):
    return [[f(image) % oracle.phi(order) for f in row] for row in a]


def power(exponent):
    return fmpq_poly([0] * exponent + [1])


@pytest.mark.parametrize("bits", [3, 100])
@pytest.mark.parametrize(
    ("order", "multiple"), [(1, 2), (1, 12), (2, 4), (3, 6), (3, 9), (4, 20), (5, 30), (15, 105)]
)
def test_embed_and_descend(order, multiple, bits):
    a = oracle.random_matrix(random.Random(order), order, 2, 3, bits, denominator=6)
    large = engine.embed(planes(a, order), multiple)
    assert rows_of(large) == substituted(a, power(multiple // order), multiple)
    assert engine.descend(large, order) == planes(a, order)
    assert engine.descend(large, 11 * order) == engine.embed(planes(a, order), 11 * order)


def test_twice_an_odd_order_is_the_same_field():
    assert engine.embed(planes([[power(1)]], 10), 5) == planes([[-power(3)]], 5)


@pytest.mark.parametrize(("order", "smaller"), [(3, 1), (9, 3), (15, 5), (12, 6), (8, 4), (7, 5)])
def test_zeta_does_not_descend(order, smaller):
    assert engine.descend(planes([[power(0), power(1)]], order), smaller) is None


@pytest.mark.parametrize(("order", "exponent"), [(1, 1), (2, -1), (7, 3), (12, 5), (105, -1)])
def test_galois(order, exponent):
    a = oracle.random_matrix(random.Random(order), order, 2, 2, 70, denominator=6)
    expected = substituted(a, power(exponent % order), order)
    assert rows_of(engine.galois(planes(a, order), exponent)) == expected
