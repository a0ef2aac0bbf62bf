"""Random elements, by product replacement in batches. No proof rests on how random they are."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from cyclofield import engine
from cyclofield.engine import Planes
from cyclofield.groups.reduction import Indices, Reduction
from cyclofield.runtime import tuning
from cyclofield.runtime.limits import check_memory


def replacements(
    size: int, steps: int, rng: np.random.Generator
) -> Iterator[tuple[Indices, Indices]]:
    """For each step, half of the places in a list of even size, and the other half.

    Multiplying those of one half by those of the other keeps the group that the list generates.
    """
    for order in rng.random((steps, size)).argsort():
        yield order[: size // 2], order[size // 2 :]


class Sample:
    """At least ``size`` random elements modulo a prime."""

    def __init__(self, reduction: Reduction, size: int, rng: np.random.Generator) -> None:
        self.reduction, count = reduction, len(reduction.generators)
        size = (max(size, count) + 1) // 2 * 2
        check_memory(64 * size * reduction.n**2, "a sample of the group's elements")
        self.images = reduction.generators[np.arange(size) % count]
        steps = tuning.MIXING_STEPS + 2 * count.bit_length()
        for changed, factors in replacements(size, steps, rng):
            self.images[changed] = reduction.multiply(self.images[changed], self.images[factors])


class Words:
    """The generators, and then ``count`` elements that are each the last times an earlier one.

    They are less random than a sample, but each can be had exactly, by few products.
    """

    def __init__(self, reduction: Reduction, count: int, rng: np.random.Generator) -> None:
        self.images, self._exact = [*reduction.generators], [*reduction.exact]
        self._factors: dict[int, int] = {}
        for place in range(len(self.images), len(self.images) + count):
            self._factors[place] = factor = int(rng.integers(max(place - 1, 1)))
            self.images.append(reduction.multiply(self.images[-1], self.images[factor]))

    def exact(self, place: int) -> Planes:
        """The element whose image stands at this place."""
        known = self._exact
        while len(known) <= place:
            known.append(engine.multiply(known[-1], known[self._factors[len(known)]]))
        return known[place]
