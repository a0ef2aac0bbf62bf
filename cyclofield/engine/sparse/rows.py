"""Preparing a sparse matrix for elimination: the least ring, and rows without common factors."""

from __future__ import annotations

import numpy as np

from cyclofield.engine.planes import Planes
from cyclofield.engine.products.least_ring import in_least_ring
from cyclofield.engine.sparse.planes import SparsePlanes, run_starts


def numerators(a: SparsePlanes) -> SparsePlanes:
    """A times its denominator."""
    return SparsePlanes(a.nrows, a.ncols, a.places, Planes(a.ring, a.values.numerators))


def primitive_rows(a: SparsePlanes) -> tuple[SparsePlanes, list[int]]:
    """The numerators in the least ring, and the factors that were taken out of their rows.

    Over one common denominator, each row is inflated by the denominators of all the others.
    """
    if a.is_zero():
        return a, []
    small = a.with_values(*in_least_ring(a.values))
    starts = run_starts(a.coordinates()[0])
    array = small.values.numerators.array()
    contents = abs(np.gcd.reduceat(np.gcd.reduce(array[:, 0], 0), starts))
    if (contents == 1).all():
        return numerators(small), []
    quotients = array // contents.repeat(np.diff(starts, append=len(a.places)))
    return small.with_values(Planes.from_array(small.ring, quotients)), contents.tolist()
