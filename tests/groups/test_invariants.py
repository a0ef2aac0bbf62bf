"""Molien's series, invariants and means, against sums over the elements and known degrees."""

import random
from collections import Counter
from math import prod

import pytest

from cyclofield import (
    CyclotomicField,
    E,
    LimitError,
    Matrix,
    MatrixGroup,
    Polynomial,
    RationalFunction,
    diagonal_matrix,
    polygen,
    polygens,
)
from tests.disguises import disguised
from tests.groups.examples import SMALL, clifford, closure, icosian, symmetric, weyl_e, wreath

Q = CyclotomicField(1)
t = polygen(Q, "t")


@pytest.fixture(autouse=True)
def seeded():
    random.seed(14)


def substituted(f, g):
    variables = polygens(Q, f.variable_names())
    return f([sum(c * x for c, x in zip(row, variables)) for row in g])


@pytest.mark.parametrize("name", SMALL)
def test_the_series_is_the_mean_over_the_elements(name):
    elements = closure(SMALL[name][0])
    reversed_charpolys = [
        Polynomial(g.base_ring(), g.charpoly().list()[::-1], "t") for g in elements
    ]
    counts = Counter(reversed_charpolys)
    mean = sum(RationalFunction(count, f) for f, count in counts.items()) / len(elements)
    G = MatrixGroup(disguised(SMALL[name][0]))
    assert G.molien_series() == mean and G.molien_series(130) == mean.series(130)
    assert G.molien_series(prec=30) == mean.series(30) and G.molien_series(0) == []


@pytest.mark.parametrize(
    ("generators", "degrees"),
    [
        (icosian(4), [2, 12, 20, 30]),
        (weyl_e(6), [2, 5, 6, 8, 9, 12]),
        (wreath(5, symmetric(4)), [5, 10, 15, 20]),
        (symmetric(9), range(1, 10)),
    ],
)
def test_reflection_groups_have_their_degrees(generators, degrees):
    assert MatrixGroup(generators).molien_series() * prod(1 - t**d for d in degrees) == 1


@pytest.mark.parametrize("name", SMALL)
def test_invariants_are_a_basis(name):
    for generators in SMALL[name][0], disguised(SMALL[name][0]):
        G = MatrixGroup(generators)
        for degree, dimension in enumerate(G.molien_series(9 if G.degree() < 3 else 5)):
            basis = G.invariants_of_degree(degree)
            assert len({max(f.exponents()) for f in basis}) == len(basis) == dimension
            assert all(f.is_homogeneous() and f.degree() == degree for f in basis)
            assert all(substituted(f, g) == f for f in basis for g in generators)


def test_the_clifford_group_of_two_qubits():
    G = MatrixGroup(clifford(2))
    assert G.molien_series(41)[::8] == [1, 1, 1, 3, 4, 5]
    [f] = G.invariants_of_degree(8)
    assert sorted(f.coefficients()) == [1] * 4 + [14] * 6 + [168]  # of Hamming's code, in genus 2


def test_invariants_of_infinite_groups():
    x, y = polygens(Q, "x", 2)
    assert MatrixGroup([Matrix([[1, 1], [0, 1]])]).invariants_of_degree(3) == [y**3]
    assert MatrixGroup([diagonal_matrix([4, Q(1) / 2])]).invariants_of_degree(3) == [x * y**2]
    assert MatrixGroup([Matrix([[2, 1], [1, 1]])]).invariants_of_degree(2) == [x**2 - x * y - y**2]


@pytest.mark.parametrize("name", ["trivial", "degree one", "quaternion", "S4", "3 wr 3"])
def test_the_reynolds_operator_is_the_mean(name):
    generators = disguised(SMALL[name][0])
    G, elements = MatrixGroup(generators), closure(generators)
    x = polygens(Q, "u", G.degree())
    f = x[0] ** 4 * E(7) + 3 * x[0] ** 2 * x[-1] - x[-1] + 2
    assert G.reynolds_operator(f) == sum(substituted(f, g) for g in elements) / len(elements)
    assert G.reynolds_operator(0 * f) == 0


def test_refusals():
    G, x = MatrixGroup(weyl_e(8)), polygens(Q, "x", 2)
    for call, error, message in [
        (lambda: G.invariants_of_degree(1000), LimitError, "max_memory"),
        (lambda: G.invariants_of_degree(-1), ValueError, "nonnegative"),
        (lambda: G.invariants_of_degree(2, "x, y"), ValueError, "8 distinct names"),
        (lambda: G.molien_series(2.5), TypeError, "prec must be an integer"),
        (lambda: G.reynolds_operator(x[0]), ValueError, "8 variables, not 2"),
        (lambda: G.reynolds_operator("x"), TypeError, "a polynomial in 8 variables"),
        (lambda: MatrixGroup([[[2, 0], [0, 1]]]).reynolds_operator(x[0]), ValueError, "infinite"),
    ]:
        with pytest.raises(error, match=message):
            call()
