"""Orbits of lines modulo a prime.

A line has a shorter orbit than a vector on it, and loses nothing: in a finite group, an element
that fixes a line multiplies it by a root of unity of the field. Its exponent is called a *phase*.
"""

from __future__ import annotations

from collections import deque
from dataclasses import dataclass
from math import inf

import numpy as np

from cyclofield.groups.reduction import Indices, Reduction, row_keys, side_by_side
from cyclofield.groups.sampling import Sample
from cyclofield.integers.primes import Residues
from cyclofield.runtime import jobs, tuning
from cyclofield.runtime.limits import check_memory

_BYTES_PER_LINE = 150


@dataclass(frozen=True)
class Orbit:
    """One vector on each line, with vectors[i] g_j = root^phases[j, i] vectors[targets[j, i]].

    It was found from a queue of blocks of vectors. For each block in turn, ``births`` lists the new
    blocks, as rows among the block's images: that of vector i under g_j is row i k + j.
    """

    vectors: Residues
    targets: Indices
    phases: Indices
    births: list[list[Indices]]


def line_keys(reduction: Reduction, vectors: Residues) -> tuple[list[bytes], Residues]:
    """A key for the line of each vector, and the inverse of the vector's first nonzero entry."""
    factors = reduction.invert(leading_entries(vectors))
    return row_keys(reduction.scale(vectors, factors) % reduction.p), factors


def leading_entries(vectors: Residues) -> Residues:
    """The first nonzero entry of each row."""
    return np.asarray(vectors[np.arange(len(vectors)), (vectors != 0).argmax(axis=1)])


def orbit(reduction: Reduction, start: Residues, limit: int) -> Orbit | None:
    """The orbit of a nonzero row. None beyond the limit, or if some multiplier has no phase."""
    n, k, wide = reduction.n, len(reduction.generators), side_by_side(reduction.generators)
    keys, factors = line_keys(reduction, start)
    numbers, queue, size = {keys[0]: 0}, deque([start]), max(tuning.ORBIT_BLOCK // (k * n), 1)
    blocks, normalizers, targets, leads, births = [start], [factors], [], [], []
    while queue:
        images = reduction.multiply(queue.popleft(), wide).reshape(-1, n)
        keys, factors = line_keys(reduction, images)
        new = []
        for row, key in enumerate(keys):
            if (number := numbers.get(key)) is None:
                number = numbers[key] = len(numbers)
                new.append(row)
            targets.append(number)
        if len(numbers) > limit:
            return None
        leads.append(leading_entries(images))
        births.append([np.array(new[i : i + size]) for i in range(0, len(new), size)])
        for rows in births[-1]:
            blocks.append(images[rows])
            normalizers.append(factors[rows])
            queue.append(blocks[-1])
        check_memory(len(numbers) * (_BYTES_PER_LINE + 12 * n + 48 * k), "this orbit")
        jobs.report("lines", len(numbers))
    moves = np.array(targets)
    multipliers = np.concatenate(leads).astype(np.int64) * np.concatenate(normalizers)[moves]
    if (phases := reduction.logarithms(multipliers)) is None:
        return None
    return Orbit(np.concatenate(blocks), moves.reshape(-1, k).T, phases.reshape(-1, k).T, births)


class LengthGauge:
    """Estimates the length of an orbit from the coincidences among random lines in it.

    With two halves g and h of a sample, the lines are those of all v g h. The ratio of two random
    linear forms tells them apart.
    """

    def __init__(self, sample: Sample, rng: np.random.Generator) -> None:
        self._reduction = reduction = sample.reduction
        first, second = np.split(sample.images[: 2 * tuning.GAUGE_SIDE], 2)
        forms = reduction.array(rng.integers(reduction.p, size=(reduction.n, 2)))
        columns = reduction.multiply(second.reshape(-1, reduction.n), forms)
        self._first = side_by_side(first)
        self._forms = side_by_side(columns.reshape(-1, reduction.n, 2))

    def __call__(self, v: Residues) -> float:
        """A short orbit shows among few lines, so their number grows until enough coincide."""
        reduction, n, side = self._reduction, self._reduction.n, 8
        while True:
            side *= 3
            images = reduction.multiply(v, self._first[:, : side * n]).reshape(-1, n)
            above, below = reduction.multiply(images, self._forms[:, : 2 * side]).reshape(-1, 2).T
            ratios = above.astype(np.int64) * reduction.invert(below) % reduction.p
            counts = np.unique(ratios, return_counts=True)[1]
            pairs = int(counts @ (counts - 1))
            if pairs > side or side * n >= self._first.shape[1]:
                return max(len(ratios) ** 2 / pairs, len(counts)) if pairs else inf
