"""Lifting ends in time, also where the digits of a fraction look like those of an integer."""

import numpy as np
import pytest

from cyclofield.engine import Planes
from cyclofield.engine.square import padic
from cyclofield.engine.square.system import System
from cyclofield.rings import cyclotomic_ring


@pytest.mark.parametrize("order", [1, 4])
@pytest.mark.parametrize(("power", "offset"), [(1, -1), (1, 1), (2, -1), (5, 1)])
def test_a_denominator_next_to_a_power_of_the_prime(order, power, offset, monkeypatch):
    denominator = int(cyclotomic_ring(order).primes().take(1).primes[0]) ** power + offset
    one, lift = Planes.identity(cyclotomic_ring(order), 2), padic.Lifting.lift

    def bounded_lift(self):
        assert len(self.digits) < 1000
        lift(self)

    monkeypatch.setattr(padic.Lifting, "lift", bounded_lift)
    a = one.numerators * denominator
    x = padic.solve(System(a, one.numerators, cyclotomic_ring(order))).divide(
        cyclotomic_ring(order)
    )
    assert x.denominator == denominator
    assert np.array_equal(x.numerators.words, one.numerators.words)
