"""Groups over general number fields."""

import pickle
import random

import pytest

from cyclofield import Matrix, MatrixGroup, NumberField, QuadraticField, diagonal_matrix, polygens
from tests.disguises import disguised
from tests.groups.examples import closure, icosian, symmetric, wreath
from tests.number_fields import FIELDS


@pytest.fixture(autouse=True)
def seeded():
    random.seed(14)


@pytest.mark.parametrize("K", FIELDS, ids=str)
def test_a_rational_group_in_a_basis_over_any_field(K):
    flip = diagonal_matrix([-1, 1, 1])
    generators = disguised([g.change_ring(K) for g in (*symmetric(3), flip)])
    G, (a, b, _) = MatrixGroup(generators), generators
    assert G.order() == len({*G}) == 48 and G.molien_series(7) == [1, 0, 1, 0, 2, 0, 3]
    assert a * b in G and a + b not in G and len(G.orbit([1, 2, 7])) == 48
    [f], v = G.invariants_of_degree(2), a.row(0)
    assert f(a * v) == f(b * v) == f(v) and G.reynolds_operator(K.gen() * f) == K.gen() * f
    assert not MatrixGroup([a, Matrix(K, [[1, K.gen(), 0], [0, -1, 0], [0, 0, 1]])]).is_finite()


def test_integers_outside_the_order_of_the_generator():
    golden = (1 + QuadraticField(5).gen()) / 2
    assert MatrixGroup(icosian(4, golden)).order() == 14400
    assert MatrixGroup(disguised(icosian(4, golden))).order() == 14400
    assert not MatrixGroup(icosian(5, golden)).is_finite()
    assert not MatrixGroup([[[golden]]]).is_finite()


def test_roots_of_unity_that_the_polynomial_hides():
    K = NumberField("x^6 + 108", "a")
    root = (1 + K.gen() ** 3 / 6) / 2
    generators = disguised([g.change_ring(K) for g in symmetric(2)] + [diagonal_matrix([root, 1])])
    G, (x, y) = MatrixGroup(generators), polygens(K, "x, y")
    assert {*G} == closure(generators) and G.order() == 72
    assert G.molien_series() == MatrixGroup(wreath(6, symmetric(2))).molien_series()
    assert G.reynolds_operator(x**5 * y**2) == 0


def test_a_unit_of_modulus_one_has_infinite_order():
    K = NumberField("x^4 - x^3 - x^2 - x + 1", "a", embedding=1j)  # Salem's number is a conjugate
    assert not MatrixGroup([[[K.gen()]]]).is_finite()


@pytest.mark.parametrize("K", FIELDS[3:12:4], ids=str)
def test_groups_and_invariants_are_stored_with_their_field(K):
    G = MatrixGroup([Matrix(K, [[0, K.gen()], [1 / K.gen(), 0]])])
    values = [G, *G.invariants_of_degree(2)]
    copy, *forms = pickle.loads(pickle.dumps(values))
    assert copy.gens() == G.gens() and copy.base_ring() is K and forms == values[1:]
    assert Matrix([[0, NumberField("x^2 - 11", "u").gen()], [1, 0]]) not in G
