"""From echelon forms modulo primes to guesses at the echelon form over the field."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from math import inf, lcm

import numpy as np
from numpy.typing import NDArray

from cyclofield.engine import costs
from cyclofield.engine.modules.lockstep import FirstImageLost, Lockstep
from cyclofield.engine.planes import Planes
from cyclofield.integers.arrays import Integers
from cyclofield.integers.primes import Residues
from cyclofield.integers.reconstruction import Reconstruction
from cyclofield.integers.remainders import product_of
from cyclofield.rings import Points, Ring
from cyclofield.runtime import jobs, tuning
from cyclofield.runtime.limits import check_memory
from cyclofield.runtime.settings import current


@dataclass(frozen=True, slots=True)
class EchelonImages:
    """Rows at each image of the lucky primes, and their pivots."""

    values: Residues
    pivots: list[int]
    lucky: NDArray[np.bool_]


class Search(ABC):
    """The images with the least defect so far, and the attempts to reconstruct from them.

    A subclass computes the images of a matrix with ``ncols`` columns from those of the operands.
    Primes that divide the denominator are left out. ``cost`` is the time for one prime.
    """

    # What is sought, for the message that it takes too much memory.
    name: str

    def __init__(
        self, ring: Ring, operands: Sequence[Integers], denominator: int, ncols: int, cost: float
    ) -> None:
        self.ring, self.d, self.ncols = ring, ring.degree, ncols
        self.operands, self.denominator = operands, denominator
        self.cost = cost + sum(map(costs.evaluation, operands))
        self.stream, self.rng = ring.primes(rooted=True), np.random.default_rng(0)
        self.pivots: list[int] | None = None
        self.points: list[Points] = []
        self.values: list[Residues] = []
        self.reconstruction = Reconstruction()

    @abstractmethod
    def images(self, batch: Lockstep, operands: list[Residues]) -> EchelonImages:
        """The matrix at these images."""

    @abstractmethod
    def defect(self, pivots: list[int]) -> tuple[int, list[int]]:
        """A measure that is least for the true pivots."""

    @abstractmethod
    def workspace(self) -> int | None:
        """How many residues an image takes, or None while that is not known."""

    def evident(self) -> Planes | None:
        """The matrix, if the pivots so far leave no doubt about it."""
        return None

    def guesses(self, primes: float = inf) -> Iterator[Planes]:
        """Ever better candidates for the present pivots, from about so many primes at most."""
        while self.stream.used < primes:
            remaining = costs.steps_before_probe(sum(map(len, self.points)), self.cost, self.d)
            while remaining:
                jobs.report("primes", self.stream.used)
                count = min(remaining, max(self._images_in_a_batch() // self.d, 1))
                with suppress(FirstImageLost):
                    self._extend(self.stream.take(count))
                remaining -= count
                if (evident := self.evident()) is not None:
                    yield evident
            if self.points and (guess := self._guess()):
                yield guess

    def _images_in_a_batch(self) -> int:
        if (entries := self.workspace()) is None:
            return 1
        return max(min(tuning.SEARCH_BATCH_BYTES, current().max_memory // 4) // (4 * entries), 1)

    def _extend(self, points: Points) -> None:
        """Keep the primes that have the least defect at all their roots."""
        points = points[np.array([self.denominator % p != 0 for p in points.primes.tolist()])]
        if not len(points):
            return
        parts: list[EchelonImages] = []
        start = 0
        while start < self.d:
            some = points.part(start, self._images_in_a_batch())
            part = self.images(Lockstep(some, self.rng), [*map(some.evaluate, self.operands)])
            if self.pivots is None or self.defect(part.pivots) < self.defect(self.pivots):
                self.pivots, self.points, self.values = part.pivots, [], []
                self.reconstruction = Reconstruction()
            if not part.pivots or self.evident() is not None:
                return
            size = part.values.shape[2] * self.ncols * self.d
            check_memory(16 * size * sum(map(len, [points, *self.points])), self.name)
            parts.append(part)
            start += part.values.shape[1]
        lucky = np.logical_and.reduce([part.lucky for part in parts])
        if lucky.any() and all(part.pivots == self.pivots for part in parts):
            values = np.concatenate([part.values for part in parts], 1)
            self.points.append(points[lucky])
            self.values.append(values.reshape(len(points), self.d, -1)[lucky])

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
        numerators = numerators.reshape(self.d, -1, self.ncols)
        return Planes.in_lowest_terms(self.ring, numerators, denominator)


class Formula(Search):
    """The matrix that a function makes of some matrices, by the same steps in every image.

    It has no pivots, so one stands for them. The steps are mostly products with a few rows.
    """

    name = "the submodules"

    def __init__(
        self, function: Callable[..., Residues], operands: Sequence[Planes], ncols: int, cost: float
    ) -> None:
        self.function, self.denominators = function, [a.denominator for a in operands]
        numerators = [a.numerators for a in operands]
        super().__init__(operands[0].ring, numerators, lcm(*self.denominators), ncols, cost)

    def images(self, batch: Lockstep, operands: list[Residues]) -> EchelonImages:
        values = batch.in_cache(self.function, *map(batch.divide, operands, self.denominators))
        return EchelonImages(values, [0], batch.lucky)

    def defect(self, pivots: list[int]) -> tuple[int, list[int]]:
        return 0, pivots

    def workspace(self) -> int:
        return 3 * len(self.operands) * self.ncols**2
