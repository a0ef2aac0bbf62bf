"""The images of a sparse result, whose places show only as it is computed."""

from __future__ import annotations

from collections.abc import Callable, Generator, Sequence
from dataclasses import dataclass
from typing import TypeVar, cast

import numpy as np

from cyclofield.engine import prime_loop
from cyclofield.engine.sparse.planes import Numbers, union
from cyclofield.integers.arrays import Integers
from cyclofield.integers.primes import Residues
from cyclofield.rings import Points
from cyclofield.runtime import limits
from cyclofield.runtime.settings import current

T = TypeVar("T")

# What the kernel takes for an entry in a vector of images, with its copy in the result.
_BYTES_PER_ENTRY = 96


@dataclass(frozen=True, slots=True)
class SparseImages:
    """Values (primes, points, places). At every other place, all these images are zero."""

    points: Points
    places: Numbers
    values: Residues

    def __len__(self) -> int:
        return len(self.points)

    @staticmethod
    def join(parts: Sequence[SparseImages]) -> SparseImages:
        """The images modulo all the primes of one or more parts."""
        if len(parts) == 1:
            return parts[0]
        points = Points.join([part.points for part in parts])
        places = union([part.places for part in parts])
        limits.check_memory(16 * points.points.size * len(places), "a sparse result this long")
        values, start = np.zeros((*points.points.shape, len(places)), np.int32), 0
        for part in parts:
            is_all = len(part.places) == len(places)
            own = slice(None) if is_all else places.searchsorted(part.places)
            values[start : start + len(part), :, own] = part.values
            start += len(part)
        return SparseImages(points, places, values)


def batches(
    operation: Callable[..., T], operands: tuple[Integers, ...], points: Points, cost: float
) -> Generator[T, None, None]:
    """The loop over primes, for results that are no plain arrays and so stay in this process."""

    def here(points: Points, *images: Residues) -> Residues:
        return cast(Residues, operation(points, *(image[:, :, 0] for image in images)))

    return cast(Generator[T, None, None], prime_loop.batches(here, operands, points, cost))


def most_entries() -> int:
    """How many entries the kernel may hold, each for a vector of images."""
    return min(current().max_memory // _BYTES_PER_ENTRY, 1 << 60)


def within_memory(result: T | None, purpose: str) -> T:
    """The kernel's result, unless it gave up for want of room."""
    if result is None:
        raise limits.beyond(f"{purpose} fills in, and needs memory", "max_memory")
    return result
