"""Schreier and Sims' method with a known base: a chain is guessed at random, and then verified.

The group permutes N lines with phases modulo w. A *point* is a vector, written as the integer
line + (phase << 32). An element is the row of the images of the N points of phase 0; or, where
that is enough, the row of the images of the base, a set of points that only the identity fixes.
"""

from __future__ import annotations

from dataclasses import dataclass
from itertools import product
from math import prod

import numpy as np
from numpy.typing import NDArray

from cyclofield.groups.reduction import Indices
from cyclofield.groups.sampling import replacements
from cyclofield.runtime import jobs, tuning
from cyclofield.runtime.limits import check_memory

_SHIFT = 32


def as_points(lines: Indices, phases: Indices) -> Indices:
    return lines + (phases << _SHIFT)


def lines_of(points: Indices) -> Indices:
    return points & ((1 << _SHIFT) - 1)


def phases_of(points: Indices) -> Indices:
    return points >> _SHIFT


@dataclass(frozen=True)
class Level:
    """A group H, and its orbit on the line of a base point; or on its phase, if H fixes the line.

    Lines or phases are the *keys*. Row i of ``transversal`` holds the images of the base under an
    element of H that takes the base point to ``keys[i]``. That element is a word of at most
    ``depth`` letters among ``generators``, and ``inverses[last_letters[key]]`` undoes its last one.
    """

    column: int
    on_phases: bool
    generators: Indices
    inverses: Indices
    keys: Indices
    last_letters: Indices
    depth: int
    transversal: Indices

    def key(self, points: Indices) -> Indices:
        return phases_of(points) if self.on_phases else lines_of(points)


class StabilizerChain:
    """Each element is one product u_last ... u_1 u_0, with u_i in the transversal of level i."""

    def __init__(self, generators: Indices, base: Indices, phase_count: int) -> None:
        self.base, self._phase_count = base, phase_count
        self._identity = np.arange(generators.shape[1])
        self._rng, width = np.random.default_rng(0), tuning.CHAIN_WIDTH
        self.levels = self._guess(generators, width)
        while not self._is_complete(generators):
            self.levels = self._guess(generators, width := 2 * width)

    def order(self) -> int:
        return prod(len(level.keys) for level in self.levels)

    def contains(self, images: Indices, start: int = 0) -> NDArray[np.bool_]:
        """For each row of images of the base, whether the levels from ``start`` on produce it."""
        fixed, settled = np.ones(len(images), bool), 0
        for level in self.levels[start:]:
            # No later level moves the base points before this one's.
            if 4 * (count := level.column - settled) > images.shape[1]:
                fixed &= (images[:, :count] == self.base[settled : level.column]).all(axis=1)
                images, settled = images[:, count:], level.column
            images = self._strip(level, images, level.column - settled)
        return np.asarray(fixed & (images == self.base[settled:]).all(axis=1))

    def _apply(self, points: Indices, elements: Indices, choices: Indices) -> Indices:
        """The images of each row i of points, under the element ``choices[i]``."""
        lines = lines_of(points) if self._phase_count > 1 else points
        images = elements.take(lines + (choices * elements.shape[1])[:, None])
        if self._phase_count > 1:
            images += points - lines
            unsigned = images.view(np.uint64)  # where a difference below 0 is large
            np.minimum(unsigned, unsigned - np.uint64(self._phase_count << _SHIFT), out=unsigned)
        return np.asarray(images)

    def _strip(self, level: Level, rows: Indices, column: int) -> Indices:
        """Each row divided by the transversal's element for its key in this column, if any."""
        for _ in range(level.depth):
            rows = self._apply(rows, level.inverses, level.last_letters[level.key(rows[:, column])])
        return rows

    # The guess

    def _guess(self, generators: Indices, width: int) -> list[Level]:
        """The generators of each level are random elements of the stabilizer in the level above."""
        size = (max(width, len(generators)) + 1) // 2 * 2
        pool = generators[np.arange(size) % len(generators)]
        pool = self._mixed(pool, tuning.MIXING_STEPS + 2 * size.bit_length())
        levels: list[Level] = []
        for column, on_phases in product(range(len(self.base)), (False, True)):
            point = int(self.base[column])
            images = pool[:, point]
            if (phases_of(images) if on_phases else lines_of(images) - point).any():
                check_memory(16 * pool.size * (len(levels) + 4), "the stabilizer chain")
                jobs.report("levels", column, len(self.base))
                levels.append(level := self._level(pool, column, on_phases))
                pool = self._strip(level, self._mixed(pool, size.bit_length() + 2), point)
        return levels

    def _mixed(self, pool: Indices, steps: int) -> Indices:
        pool = pool.copy()
        for changed, factors in replacements(len(pool), steps, self._rng):
            pool[changed] = self._apply(pool[changed], pool, factors)
        return pool

    def _level(self, generators: Indices, column: int, on_phases: bool) -> Level:
        """The orbit, breadth first. Letter 0, the identity, serves keys outside it too."""
        letters, w = np.vstack([self._identity, generators]), self._phase_count
        inverses = np.empty_like(letters)
        back = as_points(self._identity, -phases_of(letters) % w)
        inverses[np.arange(len(letters))[:, None], lines_of(letters)] = back
        point = int(self.base[column])
        if on_phases:
            moves = (np.arange(w) + phases_of(letters[:, point, None])) % w
        else:
            moves = lines_of(letters)
        last_letters, arrivals = np.full(moves.shape[1], -1), np.empty(moves.shape[1], np.int64)
        keys, transversal = [np.array([0 if on_phases else point])], [self.base[None]]
        last_letters[keys[0]] = 0
        while True:
            reached = moves[:, keys[-1]].ravel()
            edges = np.flatnonzero(last_letters[reached] < 0)
            if not len(edges):
                break
            arrivals[reached[edges]] = edges  # of several edges to one key, one remains
            edges = edges[arrivals[reached[edges]] == edges]
            chosen, parents = np.divmod(edges, len(keys[-1]))
            keys.append(reached[edges])
            last_letters[keys[-1]] = chosen
            transversal.append(self._apply(transversal[-1][parents], letters, chosen))
        tree = np.concatenate(keys), np.maximum(last_letters, 0), len(keys) - 1
        return Level(column, on_phases, generators, inverses, *tree, np.concatenate(transversal))

    # The proof

    def _is_complete(self, generators: Indices) -> bool:
        """Whether the products of the transversals' elements are the whole group.

        Let T_i be the set of products from level i on, and H_i that level's group. Each level was
        made from elements of the one above, so T_i lies in H_i. Suppose that T_(i+1) = H_(i+1), and
        that u s lies in T_i for each u in the transversal and each generator s. Then T_i s lies in
        T_i, so T_i = H_i. For H_0 the group's own generators serve, and are mostly fewer.
        """
        if not self.levels:
            return bool(self.contains(generators[:, self.base]).all())
        sets = [generators, *(level.generators for level in self.levels[1:])]
        total, done = sum(len(s) * len(level.keys) for s, level in zip(sets, self.levels)), 0
        size = max(tuning.SIFTING_BLOCK // len(self.base), 1)
        for i in reversed(range(len(self.levels))):
            transversal, count = self.levels[i].transversal, len(sets[i])
            for start in range(0, count * len(transversal), size):
                pairs = np.arange(start, min(start + size, count * len(transversal)))
                images = self._apply(transversal[pairs // count], sets[i], pairs % count)
                if not self.contains(images, i).all():
                    return False
                jobs.report("Schreier generators", done := done + len(pairs), total)
        return True
