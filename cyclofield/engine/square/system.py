"""A square system A X = B over the ring: what the three solvers share."""

from __future__ import annotations

import numpy as np

from cyclofield.engine import bounds, costs, prime_loop
from cyclofield.engine.planes import integer_planes
from cyclofield.engine.products import zero_test
from cyclofield.engine.square.quotient import Quotient
from cyclofield.integers.arrays import Integers
from cyclofield.integers.primes import Residues
from cyclofield.rings import Norms, Points, Ring
from cyclofield.runtime import tuning
from cyclofield.runtime.lazy import cached_property
from cyclofield.runtime.limits import check_memory


class LooksSingular(Exception):
    """A is singular at every root modulo the first prime, and is not known to be regular."""


class System:
    """A X = B, for n x n and n x m planes with n, m > 0, and the primes not yet spent on it."""

    def __init__(self, a: Integers, b: Integers, ring: Ring, regular: bool = False) -> None:
        self.a, self.b, self.ring = a, b, ring
        self.d, self.n, self.m = b.shape
        self.regular = regular
        self.stream = ring.primes()
        self.kept: tuple[Points, Residues] | None = None
        self.evaluation_cost = costs.evaluation(a) + costs.evaluation(b)
        self.prime_cost = self.evaluation_cost + costs.elimination(self.d, self.n, self.m)

    @cached_property
    def norms(self) -> tuple[Norms, Norms]:
        return self.ring.norms(self.a), self.ring.norms(self.b)

    @cached_property
    def cramer_bits(self) -> float:
        """The modulus that recovers det A and adj(A) B."""
        return bounds.modulus_for(bounds.cramer_bound(*self.norms), self.ring)

    @cached_property
    def prime_seconds(self) -> float:
        """The wall time for one prime in a batch of several."""
        return costs.on_threads(8 * self.prime_cost) / 8

    @cached_property
    def residual_bits(self) -> float:
        """The modulus that recovers every residual of p-adic lifting."""
        return bounds.modulus_for(bounds.residual_bound(*self.norms, self.ring), self.ring)

    def next_round(self, done: int) -> int:
        """How many more primes to take before the next attempt at reconstruction."""
        count = costs.steps_before_probe(done, self.prime_seconds, self.d, tuning.ROUND)
        count = max(count, min(done // 2, tuning.IMAGES_AT_ONCE // self.d))
        return prime_loop.full_round(done, count, self.prime_cost)

    def cramer_images(self, points: Points) -> Residues:
        """At each root, det A and then adj(A) B; zeros where A is singular."""
        return prime_loop.images(cramer_images, (self.a, self.b), points, self.prime_cost)

    def is_solved_by(self, x: Quotient, known_bits: float) -> bool:
        """Whether A X = B, given that it is so modulo a number above 2^known_bits.

        That number must be made of primes that the stream has handed out, other than the kept ones.
        """
        y, needed = x.numerators, self.bits_needed(x)
        if self.kept is not None and known_bits <= needed:
            points, a = self.kept
            denominator = points.evaluate(integer_planes([x.denominator], self.ring, 1, 1))
            images = a, points.evaluate(y), denominator, points.evaluate(self.b)
            if zero_test.difference(points, *images).any():
                return False
            known_bits += points.bits()
        return zero_test.solves(self.a, y, x.denominator, self.b, self.stream, known_bits, needed)

    def bits_needed(self, x: Quotient) -> float:
        """The modulus at which the zero test proves that A X = B."""
        return zero_test.bits_needed(
            self.ring, self.norms[0], x.numerators, x.denominator, self.norms[1]
        )

    def keep_images(self, bits: float) -> tuple[Points, Residues]:
        """Images of A modulo more than 2^bits. The zero test may count these primes too."""
        points = self.stream.take_bits(bits)
        self.kept = points, points.ready(points.evaluate(self.a))
        return self.kept

    def lucky(self, points: Points, determinants: Residues) -> list[bool]:
        """Modulo which primes det A is a unit. One nonzero image proves that A is regular.

        The unlucky primes then divide the norm of det A, so there are finitely many.
        """
        self.regular = self.regular or bool(np.count_nonzero(determinants))
        if not self.regular:
            raise LooksSingular
        lucky: list[bool] = points.are_units(determinants).tolist()
        return lucky


def cramer_images(points: Points, a: Residues, b: Residues) -> Residues:
    return points.cramer(a, b)


class Images:
    """det A and adj(A) B at every root, modulo a growing set of lucky primes."""

    def __init__(self, system: System) -> None:
        self.system = system
        self.points = system.stream.take(0)
        self.values: Residues = np.empty((0, system.d, 1 + system.n * system.m), np.int32)
        self.bits = 0.0

    def extend(self, count: int) -> None:
        """Try this many more primes."""
        size = self.values.shape[1] * self.values.shape[2] * (len(self.points) + count)
        check_memory(16 * size, "the solution")
        points = self.system.stream.take(count)
        values = self.system.cramer_images(points)
        if not all(lucky := self.system.lucky(points, values[:, :, 0])):
            points, values = points[np.array(lucky)], values[np.array(lucky)]
        self.bits += points.bits()
        if len(self.points):
            points, values = (
                Points.join([self.points, points]),
                np.concatenate([self.values, values]),
            )
        self.points, self.values = points, values
