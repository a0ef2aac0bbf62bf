"""The X with A X = X B for all pairs (A, B), by Chinese remaindering and rational reconstruction.

The equations are linear over the ring, so reduction can only add solutions: any image bounds their
dimension from above. That many independent matrices which pass an exact check are a basis.
"""

from __future__ import annotations

import logging
from collections.abc import Sequence
from math import lcm

from cyclofield.engine import costs
from cyclofield.engine.modules.lockstep import Lockstep
from cyclofield.engine.modules.search import EchelonImages, Search
from cyclofield.engine.modules.seed_images import WORKSPACE, homomorphisms
from cyclofield.engine.planes import Planes
from cyclofield.engine.products.change_of_ring import embed
from cyclofield.engine.products.least_ring import in_least_ring
from cyclofield.engine.products.over_ring import integer_product
from cyclofield.integers.arrays import Integers
from cyclofield.integers.primes import Residues
from cyclofield.runtime import jobs

logger = logging.getLogger("cyclofield")


@jobs.job("intertwiners")
def intertwiners(a: Sequence[Planes], b: Sequence[Planes]) -> Planes:
    """The solutions, flat, as the rows of a reduced echelon form. There is at least one pair."""
    ring, m, n = a[0].ring, a[0].nrows, b[0].nrows
    if not m * n:
        return Planes.zero(ring, 0, 0)
    small = in_least_ring(*a, *b)
    return embed(_Solutions(small[: len(a)], small[len(a) :]).run(), ring)


class _Solutions(Search):
    """Each row is a matrix X, flat."""

    name = "the intertwiners"

    def __init__(self, a: Sequence[Planes], b: Sequence[Planes]) -> None:
        self.pairs = len(a)
        ring, m, n = a[0].ring, a[0].nrows, b[0].nrows
        self.m, self.n = m, n
        common = [lcm(x.denominator, y.denominator) for x, y in zip(a, b)]
        operands = [x.numerators * (c // x.denominator) for x, c in zip([*a, *b], 2 * common)]
        cost = costs.multiplication(ring.degree, m * n, n, n)
        # Modulo a divisor of the denominators the equations degenerate, to many solutions.
        super().__init__(ring, operands, lcm(*common), m * n, cost)

    def run(self) -> Planes:
        basis = next(guess for guess in self.guesses() if not guess.nrows or self._is_right(guess))
        logger.info("intertwiners, %d x %d: %d primes", self.m, self.n, self.stream.used)
        return basis

    def images(self, batch: Lockstep, operands: list[Residues]) -> EchelonImages:
        return homomorphisms(batch, operands[: self.pairs], operands[self.pairs :])

    def defect(self, pivots: list[int]) -> tuple[int, list[int]]:
        """Reduction only adds solutions, and only delays pivots."""
        return len(pivots), pivots

    def workspace(self) -> int | None:
        """It depends on the dimension of the solutions."""
        if self.pivots is None:
            return None
        entries = self.m * self.n * (self.n + len(self.pivots)) * WORKSPACE
        return entries + self.pairs * (3 * self.m**2 + self.n**2)

    def evident(self) -> Planes | None:
        return Planes.zero(self.ring, 0, self.ncols) if self.pivots == [] else None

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
