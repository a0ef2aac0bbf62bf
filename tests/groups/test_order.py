"""Finiteness and orders."""

import random
from fractions import Fraction
from itertools import islice
from math import factorial, prod

import numpy as np
import pytest
from sympy.combinatorics import Permutation, PermutationGroup

from cyclofield import (
    CyclotomicField,
    E,
    Infinity,
    LimitError,
    Matrix,
    MatrixGroup,
    block_diagonal_matrix,
    diagonal_matrix,
    identity_matrix,
    options,
)
from cyclofield.field.polynomials.places import places
from cyclofield.groups.stabilizer_chain import StabilizerChain
from cyclofield.runtime import tuning
from tests.disguises import disguised
from tests.groups.examples import (
    SMALL,
    clifford,
    closure,
    coxeter,
    cycle,
    icosian,
    symmetric,
    weyl_e,
    wreath,
)
from tests.tiny_primes import tiny_primes_first

# The product of the first primes that a rational group is reduced by.
MISLEADING = prod(place.prime for place in islice(places(CyclotomicField(1)._ring), 9))

LARGE = {
    "Clifford 2": (clifford(2), 92160),
    "Clifford 3": (clifford(3), 743178240),
    "E8": (weyl_e(8), 696729600),
    "H4": (icosian(4), 14400),
    "S20": (symmetric(20), factorial(20)),
    "3 wr S9": (wreath(3, symmetric(9)), 3**9 * factorial(9)),
    "2 wr 24": (wreath(2, [cycle(24)]), 2**24 * 24),
}
INFINITE = {
    "a number": [Matrix([[2]])],
    "of modulus 1": [Matrix([[(3 + 4 * E(4)) / 5]])],
    "a unit": [Matrix([[1 + E(5)]])],
    "unipotent": [Matrix([[1, 1], [0, 1]])],
    "a root of unity times a unipotent": [Matrix([[E(7), 1], [0, E(7)]])],
    "two reflections": [Matrix([[-1, 0], [0, 1]]), Matrix([[-1, 0], [1, 1]])],
    "modular": [Matrix([[0, -1], [1, 0]]), Matrix([[0, -1], [1, -1]])],
    "monomial": [Matrix([[0, 1], [1, 0]]), Matrix([[0, 2], [Fraction(1, 2), 0]])],
    "Clifford and T": [*clifford(2), diagonal_matrix([1, E(8), 1, E(8)])],
    "affine E8": weyl_e(9),
    "hyperbolic": coxeter(3, {(0, 1): 1, (1, 2): E(14) + E(14) ** -1}),
    "two rotations of the plane": [Matrix([[E(97), 0], [t, 1]]) for t in (0, 1)],
    "one small infinite block": [
        block_diagonal_matrix(g, Matrix([[-1, 0], [i == 3, 1]])) for i, g in enumerate(weyl_e(6))
    ],
    "trivial modulo the first primes": [Matrix([[1, MISLEADING], [0, 1]])],
    "finite modulo the first primes": [Matrix([[-1 + MISLEADING]])],
    "singular modulo the first primes": [Matrix([[MISLEADING]])],
}


@pytest.fixture(autouse=True)
def seeded():
    random.seed(14)


@pytest.mark.parametrize("name", SMALL)
def test_small_groups(name):
    generators, order = SMALL[name]
    assert len(closure(generators)) == order
    for given in generators, disguised(generators):
        assert MatrixGroup(given).is_finite() is True
        assert MatrixGroup(given).order() == order
        with tiny_primes_first(8):
            assert MatrixGroup(given).order() == order


@pytest.mark.parametrize("name", LARGE)
def test_large_groups(name):
    generators, order = LARGE[name]
    assert MatrixGroup(generators).order() == order
    assert MatrixGroup(disguised(generators)).order() == order


@pytest.mark.parametrize("name", INFINITE)
def test_infinite_groups(name):
    for generators in INFINITE[name], disguised(INFINITE[name]):
        G = MatrixGroup(generators)
        assert G.is_finite() is False
        assert G.order() is Infinity


def test_a_finite_group_with_the_first_primes_in_its_entries():
    for P in (
        diagonal_matrix([1, MISLEADING, 1]),
        Matrix([[1, 1, 1], [1, 1 + MISLEADING, 1], [0, 1, 2]]),
    ):
        assert MatrixGroup([P * g / P for g in wreath(2, symmetric(3))]).order() == 48


def short_cycle():
    return Permutation([random.sample(range(12), random.choice([2, 2, 3]))], size=12)


def test_bad_guesses_at_a_chain_are_found_out(monkeypatch):
    monkeypatch.setattr(tuning, "CHAIN_WIDTH", 1)
    monkeypatch.setattr(tuning, "MIXING_STEPS", 0)
    guesses, guess = [], StabilizerChain._guess
    monkeypatch.setattr(StabilizerChain, "_guess", lambda *a: guesses.append(1) or guess(*a))
    for _ in range(60):
        # Products of short cycles give groups of many shapes.
        generators = [short_cycle() * short_cycle() for _ in range(random.randint(1, 4))]
        chain = StabilizerChain(np.array([g.array_form for g in generators]), np.arange(12), 1)
        assert chain.order() == PermutationGroup(generators).order()
    assert len(guesses) > 70


def test_a_proof_beyond_the_limit_is_refused_and_can_be_had_later():
    G = MatrixGroup(icosian(3))
    with options(max_orbit=5), pytest.raises(LimitError, match="max_orbit=5"):
        G.order()
    assert G.order() == 120


@pytest.mark.parametrize(
    ("generators", "error", "message"),
    [
        (
            [identity_matrix(2), Matrix([[1, 2], [2, 4]])],
            ValueError,
            r"generators\[1\] is singular",
        ),
        ([], ValueError, "at least one matrix"),
        ([Matrix(0, 0)], ValueError, "at least one row"),
        ([Matrix([[1, 2]])], ValueError, "must be square"),
        ([identity_matrix(2), identity_matrix(3)], ValueError, "like the first"),
        ([[1, 0], [0, 1]], TypeError, "a matrix is needed"),
        ([2], TypeError, "a matrix is needed"),
        ("ab", TypeError, "list of matrices"),
    ],
)
def test_bad_generators(generators, error, message):
    with pytest.raises(error, match=message):
        MatrixGroup(generators)


def test_the_generators_are_copied():
    g = Matrix([[0, 1], [1, 0]])
    G = MatrixGroup(g, -g)
    g[0, 0] = 5
    assert G.order() == 4
    assert G.gens()[0] == Matrix([[0, 1], [1, 0]]) and G.gens()[0].is_immutable()
