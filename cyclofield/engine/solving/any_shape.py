"""Linear systems of any shape over the field, reduced to regular square ones over the ring."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import replace

import numpy as np

from cyclofield.engine.elimination.contents import PrimitiveRows
from cyclofield.engine.elimination.echelon import rank, relations
from cyclofield.engine.planes import Planes
from cyclofield.engine.products.change_of_ring import embed
from cyclofield.engine.products.least_ring import in_least_ring
from cyclofield.engine.square import leverrier
from cyclofield.engine.square.chooser import solve_square
from cyclofield.engine.square.system import LooksSingular, System
from cyclofield.integers.arrays import Integers
from cyclofield.rings import INTEGERS, Ring
from cyclofield.runtime import jobs, tuning
from cyclofield.runtime.errors import NoSolution


@jobs.job("solve")
def solve(a: Planes, b: Planes, algorithm: str | None = None) -> Planes:
    """The X with A X = B whose rows are zero outside the pivots of A."""
    ring = a.ring
    if b.is_zero():
        return Planes.zero(ring, a.ncols, b.ncols)
    a, b = in_least_ring(a, b)
    if a.nrows > tuning.LARGEST_BY_ENTRIES and (rational := _rational_part(a)):
        return embed(_solve_plane_by_plane(rational, b, algorithm), ring)
    rows = PrimitiveRows(a)
    b = rows.right_hand_side(b)
    x = _solve_integral(rows.planes, b.numerators, a.ring, algorithm)
    return embed(x if b.denominator == 1 else x.scaled(1, b.denominator), ring)


def _rational_part(a: Planes) -> Planes | None:
    """A over Q, if it is rational and its field is not."""
    words = a.numerators.words
    if len(words) == 1 or np.count_nonzero(words[1, :8]) or words[1:].any():
        return None
    return Planes(INTEGERS, Integers(words[:1], a.numerators.pool), a.denominator)


def _solve_plane_by_plane(a: Planes, b: Planes, algorithm: str | None) -> Planes:
    """A rational A acts on each plane of B alone, so one image a prime serves all of them."""
    d, nrows, width = b.numerators.shape
    side_by_side = b.numerators.transpose(1, 0, 2).reshape(1, nrows, d * width)
    x = solve(a, Planes(INTEGERS, side_by_side, b.denominator), algorithm)
    return Planes(b.ring, x.numerators.reshape(a.ncols, d, width).transpose(1, 0, 2), x.denominator)


def _solve_integral(a: Integers, b: Integers, ring: Ring, algorithm: str | None) -> Planes:
    (_, nrows, ncols), width = a.shape, b.shape[2]
    if nrows == ncols:
        if algorithm is None and (tiny := leverrier.solve(a, b, ring)):
            return tiny.divide(ring)
        with suppress(LooksSingular):
            return solve_square(System(a, b, ring), algorithm).divide(ring)
    found = relations(Integers.concatenate([a, b], 2), ring, range(ncols, ncols + width), algorithm)
    if found.pivots and found.pivots[-1] >= ncols:
        raise NoSolution
    x = found.coefficients
    return spread_rows(
        replace(x, numerators=x.numerators[:, :, -width:]).divide(ring), found.pivots, ncols
    )


def spread_rows(x: Planes, rows: list[int], nrows: int) -> Planes:
    """The matrix that has the rows of X in these places, and is zero elsewhere."""
    words = np.zeros((x.numerators.shape[0], nrows, x.ncols), np.int64)
    words[:, rows] = x.numerators.words
    return Planes(x.ring, Integers(words, x.numerators.pool), x.denominator)


@jobs.job("inverse")
def inverse(a: Planes) -> Planes:
    """A^-1, for square A."""
    (small,) = in_least_ring(a)
    rows, n = PrimitiveRows(small), a.nrows
    if n == 0:
        return a
    b = rows.right_hand_side(Planes.identity(small.ring, n))
    try:
        x = leverrier.solve(rows.planes, b.numerators, small.ring)
        x = x or solve_square(System(rows.planes, b.numerators, small.ring), None)
    except LooksSingular:
        if rank(small) < n:
            raise ZeroDivisionError("input matrix must be nonsingular") from None
        x = solve_square(System(rows.planes, b.numerators, small.ring, regular=True), None)
    return embed(x.divide(small.ring).scaled(1, b.denominator), a.ring)
