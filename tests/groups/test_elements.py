"""Listing, membership, random elements and actions, against plain closure."""

import random
import signal
from collections import Counter

import pytest

from cyclofield import (
    E,
    LimitError,
    Matrix,
    MatrixGroup,
    diagonal_matrix,
    identity_matrix,
    options,
    random_vector,
    vector,
)
from cyclofield.runtime import jobs, tuning
from tests.disguises import disguised
from tests.groups.examples import QUATERNION, SMALL, clifford, closure, symmetric, weyl_e, wreath

SHEAR = MatrixGroup([Matrix([[1, 1], [0, 1]]), -identity_matrix(2)])


@pytest.fixture(autouse=True)
def seeded():
    random.seed(14)


@pytest.mark.parametrize("block", [1, tuning.ELEMENT_BLOCK])
@pytest.mark.parametrize("name", SMALL)
def test_elements_and_orbits(name, block, monkeypatch):
    monkeypatch.setattr(tuning, "ELEMENT_BLOCK", block)
    monkeypatch.setattr(tuning, "ORBIT_BLOCK", block)
    generators = disguised(SMALL[name][0])
    G, elements = MatrixGroup(generators), closure(generators)
    listed = list(G)
    assert len(listed) == len(G) == len(elements) and set(listed) == elements and listed[0] == 1
    assert all(g in G for g in listed[::7]) and G.random_element() in elements
    v = random_vector(E(3).parent(), G.degree())
    for side, images in ("right", [v * g for g in elements]), ("left", [g * v for g in elements]):
        orbit = G.orbit(v, side)
        assert orbit[0] == v and len(orbit) == len({*orbit})
        assert {tuple(w) for w in orbit} == {tuple(w) for w in images}
    P = G.as_permutation_group()
    assert P.order() == len(elements)
    assert [s.order() for s in P.generators] == [g.multiplicative_order() for g in generators]


def test_membership_in_subgroups():
    whole = list(MatrixGroup(clifford(1)))
    for _ in range(8):
        generators = random.sample(whole, 2)
        generators[0] **= 4
        G, elements = MatrixGroup(generators), closure(generators)
        assert [g in G for g in whole] == [g in elements for g in whole]


def test_a_matrix_that_only_reduces_into_the_group_is_outside():
    G = MatrixGroup(symmetric(3))
    g, p = G.gens()[0] ** 2, G._if_finite.reduction.p
    assert g in G and g.change_ring(E(7).parent()) in G and [[*row] for row in g] in G
    outside = g * (p + 1), g + p, g / p, 0 * g, -g, E(3) * g, identity_matrix(2), 1, "g", None
    assert not any(h in G for h in outside)


def test_random_elements_are_uniform():
    G = MatrixGroup(QUATERNION)
    counts = Counter(G.random_element() for _ in range(400))
    assert len(counts) == 8 and min(counts.values()) > 30


def test_equality():
    a, b = QUATERNION
    assert MatrixGroup([a, b]) == MatrixGroup([a * b, b]) != MatrixGroup([a])
    assert MatrixGroup([a]) != MatrixGroup([b]) != SHEAR == MatrixGroup(SHEAR)
    assert len({MatrixGroup([a]), MatrixGroup([a**3])}) == 1


def test_what_an_infinite_group_offers():
    assert SHEAR.orbit([0, 1]) == [vector([0, 1]), vector([0, -1])]
    assert SHEAR.orbit([0, 0]) == [vector([0, 0])]
    assert SHEAR.random_element()[1, 0] == 0 and SHEAR.gens()[0] in SHEAR and SHEAR
    for call in (
        lambda: SHEAR.orbit([1, 0]),
        lambda: iter(SHEAR),
        lambda: Matrix([[1, 2], [0, 1]]) in SHEAR,
        SHEAR.as_permutation_group,
        SHEAR.molien_series,
    ):
        with pytest.raises(ValueError, match="infinite"):
            call()


def test_limits():
    G = MatrixGroup(weyl_e(8))
    with pytest.raises(LimitError, match="696729600 elements, above the limit max_elements"):
        iter(G)
    with pytest.raises(LimitError, match="max_orbit"):
        G.orbit([10**i for i in range(8)])
    with options(max_elements=1000), pytest.raises(LimitError, match="max_elements=1000"):
        G.molien_series()
    with options(max_orbit=239), pytest.raises(LimitError, match="240 vectors"):
        G.orbit([1, 0, 0, 0, 0, 0, 0, 0])
    with pytest.raises(ValueError, match="8 entries, not 2"):
        G.orbit([1, 2])
    assert len(MatrixGroup(symmetric(7)).orbit(range(7))) == 5040


@pytest.mark.parametrize("unit", ["lines", "levels", "Schreier generators", "elements"])
def test_ctrl_c_at_each_stage_leaves_the_group_usable(unit, monkeypatch):
    G, report = MatrixGroup([*wreath(2, symmetric(3)), diagonal_matrix([-1, -1, 1])]), jobs.report

    def interrupting(reported, *position):
        report(reported, *position)
        if jobs.running().position[0] == unit:
            signal.raise_signal(signal.SIGINT)

    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr(jobs, "report", interrupting)
        G.molien_series(7)
    assert (G.order(), G.molien_series(7)) == (48, [1, 0, 1, 0, 2, 0, 3])
