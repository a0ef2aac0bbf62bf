"""Finding a smaller ring that holds all the numerators, so as to compute there."""

from __future__ import annotations

import numpy as np

from cyclofield.engine.planes import Planes
from cyclofield.engine.products.change_of_ring import descend
from cyclofield.integers.arrays import Integers
from cyclofield.rings import Ring
from cyclofield.runtime import tuning


def in_least_ring(*matrices: Planes) -> tuple[Planes, ...]:
    """The same matrices, over one ring that is as small as a cheap search finds."""
    if visible := matrices[0].ring.visible_subring([a.numerators for a in matrices]):
        matrices = tuple(_deflate(a, *visible) for a in matrices)
    ring, size = matrices[0].ring, matrices[0].numerators.words.size
    if ring.degree < tuning.SUBRING_DEGREE or size < tuning.SUBRING_SEARCH:
        return matrices
    for subring in ring.likely_subrings([a.numerators for a in matrices]):
        smaller = [b for a in matrices if (b := descend(a, subring)) is not None]
        if len(smaller) == len(matrices):
            return in_least_ring(*smaller)
    return matrices


def _deflate(a: Planes, subring: Ring, step: int) -> Planes:
    kept = a.numerators.words[::step]
    words = np.zeros((subring.degree, a.nrows, a.ncols), np.int64)
    words[: len(kept)] = kept
    return Planes(subring, Integers(words, a.numerators.pool), a.denominator)
