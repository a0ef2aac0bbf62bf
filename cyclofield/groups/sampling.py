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
    """At least ``size`` random elements modulo a prime. Each can be had exactly, at a price."""

    def __init__(self, reduction: Reduction, size: int, rng: np.random.Generator) -> None:
        self.reduction, count = reduction, len(reduction.generators)
        size = (max(size, count) + 1) // 2 * 2
        check_memory(64 * size * reduction.n**2, "a sample of the group's elements")
        self.images = reduction.generators[np.arange(size) % count]
        self._steps = [*replacements(size, tuning.MIXING_STEPS + 2 * count.bit_length(), rng)]
        for changed, factors in self._steps:
            self.images[changed] = reduction.multiply(self.images[changed], self.images[factors])
        self._known = {(0, i): reduction.exact[i % count] for i in range(size)}

    def exact(self, place: int) -> Planes:
        """The element whose image stands at this place."""
        return self._after(len(self._steps), place)

    def _after(self, steps: int, place: int) -> Planes:
        if (steps, place) not in self._known:
            changed, factors = self._steps[steps - 1]
            element = self._after(steps - 1, place)
            for factor in factors[changed == place].tolist():
                element = engine.multiply(element, self._after(steps - 1, factor))
            self._known[steps, place] = element
        return self._known[steps, place]
