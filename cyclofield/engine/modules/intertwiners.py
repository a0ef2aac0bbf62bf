"""The X with A X = X B for all pairs (A, B), by Chinese remaindering and rational reconstruction.

The equations are linear over the ring, so reduction can only add solutions: any image bounds their
dimension from above. That many independent matrices which pass an exact check are a basis.
"""

from __future__ import annotations

import logging
from collections.abc import Sequence
from contextlib import suppress
from math import lcm

import numpy as np

from cyclofield.engine import costs
from cyclofield.engine.modules.lockstep import FirstImageLost, Lockstep
from cyclofield.engine.modules.seed_images import WORKSPACE, EchelonImages, homomorphisms
from cyclofield.engine.planes import Planes
from cyclofield.engine.products.change_of_ring import embed
from cyclofield.engine.products.least_ring import in_least_ring
from cyclofield.engine.products.over_ring import integer_product
from cyclofield.integers.arrays import Integers
from cyclofield.integers.primes import Residues
from cyclofield.integers.reconstruction import Reconstruction
from cyclofield.integers.remainders import product_of
from cyclofield.rings import Points
from cyclofield.runtime import jobs, tuning
from cyclofield.runtime.limits import check_memory
from cyclofield.runtime.settings import current

logger = logging.getLogger("cyclofield")


@jobs.job("intertwiners")
def intertwiners(a: Sequence[Planes], b: Sequence[Planes]) -> Planes:
    """The solutions, flat, as the rows of a reduced echelon form. There is at least one pair."""
    ring, m, n = a[0].ring, a[0].nrows, b[0].nrows
    if not m * n:
        return Planes.zero(ring, 0, 0)
    small = in_least_ring(*a, *b)
    return embed(_Search(small[: len(a)], small[len(a) :]).run(), ring)


class _Search:
    """The images with the least defect so far, and the attempts to reconstruct from them."""

    def __init__(self, a: Sequence[Planes], b: Sequence[Planes]) -> None:
        self.pairs = len(a)
        self.ring, self.m, self.n = a[0].ring, a[0].nrows, b[0].nrows
        self.d = self.ring.degree
        common = [lcm(x.denominator, y.denominator) for x, y in zip(a, b)]
        self.operands = [x.numerators * (c // x.denominator) for x, c in zip([*a, *b], 2 * common)]
        self.denominator = lcm(*common)
        self.stream, self.rng = self.ring.primes(rooted=True), np.random.default_rng(0)
        self.pivots: list[int] | None = None
        self.points: list[Points] = []
        self.values: list[Residues] = []
        self.reconstruction = Reconstruction()

    def run(self) -> Planes:
        m, n, d = self.m, self.n, self.d
        cost = sum(map(costs.evaluation, self.operands)) + costs.multiplication(d, m * n, n, n)
        while True:
            remaining = costs.steps_before_probe(sum(map(len, self.points)), cost, d)
            while remaining:
                jobs.report("primes", self.stream.used)
                count = min(remaining, max(self._images_in_a_batch() // d, 1))
                with suppress(FirstImageLost):
                    self._extend(self.stream.take(count))
                remaining -= count
                if self.pivots == []:
                    return Planes.zero(self.ring, 0, m * n)
            if self.points and (basis := self._guess()) and self._is_right(basis):
                logger.info("intertwiners, %d x %d: %d primes", m, n, self.stream.used)
                return basis

    def _images_in_a_batch(self) -> int:
        """One, until the dimension is known, and with it the memory that an image takes."""
        if self.pivots is None:
            return 1
        entries = self.m * self.n * (self.n + len(self.pivots)) * WORKSPACE
        entries += self.pairs * (3 * self.m**2 + self.n**2)
        return max(
            min(tuning.INTERTWINER_BATCH_BYTES, current().max_memory // 4) // (4 * entries), 1
        )

    def _extend(self, points: Points) -> None:
        """Keep the primes that have the least defect at all their roots."""
        # Modulo a divisor of the denominators the equations degenerate, to many solutions.
        points = points[np.array([self.denominator % p != 0 for p in points.primes.tolist()])]
        if not len(points):
            return
        parts: list[EchelonImages] = []
        start = 0
        while start < self.d:
            part = self._images(points.part(start, self._images_in_a_batch()))
            if self.pivots is None or part.defect < (len(self.pivots), self.pivots):
                self.pivots, self.points, self.values = part.pivots, [], []
                self.reconstruction = Reconstruction()
            if not self.pivots:
                return
            size = len(self.pivots) * self.m * self.n * self.d
            check_memory(16 * size * sum(map(len, [points, *self.points])), "the intertwiners")
            parts.append(part)
            start += part.values.shape[1]
        lucky = np.logical_and.reduce([part.lucky for part in parts])
        if lucky.any() and all(part.pivots == self.pivots for part in parts):
            values = np.concatenate([part.values for part in parts], 1)
            self.points.append(points[lucky])
            self.values.append(values.reshape(len(points), self.d, -1)[lucky])

    def _images(self, points: Points) -> EchelonImages:
        images = [points.evaluate(operand) for operand in self.operands]
        batch = Lockstep(points, self.rng)
        return homomorphisms(batch, images[: self.pairs], images[self.pairs :])

    def _guess(self) -> Planes | None:
        points, values = Points.join(self.points), np.concatenate(self.values)
        self.points, self.values = [points], [values]

        def entry(index: int) -> Integers:
            return points.recover(values[:, :, index, None].copy())

        def scaled(denominator: int) -> Integers:
            return points.recover(points.scale(values, points.constant(denominator)))

        guess = self.reconstruction.attempt(entry, scaled, product_of(points.primes), values[0, 0])
        if guess is None:
            return None
        numerators, denominator = guess
        numerators = numerators.reshape(self.d, -1, self.m * self.n)
        return Planes.in_lowest_terms(self.ring, numerators, denominator)

    def _is_right(self, basis: Planes) -> bool:
        """The exact check. The zeros before the pivots need none, as every image has them."""
        m, n, count = self.m, self.n, basis.nrows
        if basis.take(slice(None), self.pivots or []) != Planes.identity(self.ring, count):
            return False
        stacked = basis.numerators.reshape(self.d, count * m, n)
        beside = _side_by_side(stacked, m)
        return all(
            integer_product(a, beside, self.ring)
            == _side_by_side(integer_product(stacked, b, self.ring), m)
            for a, b in zip(self.operands[: self.pairs], self.operands[self.pairs :])
        )


def _side_by_side(stacked: Integers, nrows: int) -> Integers:
    """The blocks of this many rows, moved from below to beside each other."""
    d, _, ncols = stacked.shape
    return stacked.reshape(d, -1, nrows, ncols).transpose(0, 2, 1, 3).reshape(d, nrows, -1)
