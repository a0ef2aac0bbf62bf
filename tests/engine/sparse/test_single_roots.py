"""Recovering an element from one root modulo each prime."""

from itertools import islice
from math import prod

import pytest
from flint import fmpz_mat, fmpz_poly

from cyclofield.engine.planes import integer_planes
from cyclofield.engine.sparse import plans, single_roots
from cyclofield.runtime import tuning
from tests.engine.cases import SYMMETRIC, ring_of


@pytest.mark.parametrize("order", [1, 4, SYMMETRIC])
def test_a_short_element_that_vanishes_at_the_first_roots_is_not_zero(order, monkeypatch):
    """Its norm is about the product of those primes, so the bound needs its factor d."""
    monkeypatch.setattr(tuning, "SINGLE_ROOTS", 1)
    ring = ring_of(order)
    places = [(int(r.primes[0]), int(r.points[0, 0])) for r in islice(plans.roots(ring), 12)]
    d, modulus = ring.degree, prod(p for p, _ in places)
    root = sum(r * (modulus // p) * pow(modulus // p, -1, p) for p, r in places)
    ideal = [[int(s == t) for s in range(d)] for t in range(d)]
    for t, row in enumerate(ideal):
        row[0] = -pow(root, t, modulus) if t else modulus
    x = fmpz_poly(fmpz_mat(ideal).lll().tolist()[0])
    assert x and all(x(r) % p == 0 for p, r in places)

    def values_at(points):
        return points, points.evaluate(integer_planes([x], ring, 1, 1))[:, :, 0, 0]

    assert single_roots.recover(ring, ring.element_bound(x), values_at) == x
