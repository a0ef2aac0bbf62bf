"""Linear systems of any shape over Q(zeta_k), reduced to regular square ones over Z[zeta]."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import replace

import numpy as np
from flint import fmpq_poly

from cyclofield import jobs
from cyclofield.engine import costs, cramer, minors
from cyclofield.engine.chooser import solve_square
from cyclofield.engine.contents import PrimitiveRows
from cyclofield.engine.determinants import determinant
from cyclofield.engine.echelon import rank, relations
from cyclofield.engine.fields import embed, embed_element
from cyclofield.engine.planes import Planes
from cyclofield.engine.subfields import in_subfield
from cyclofield.engine.system import LooksSingular, System
from cyclofield.modular.integers import Integers


@jobs.job("solve")
def solve(a: Planes, b: Planes, algorithm: str | None = None) -> Planes:
    """The X with A X = B whose rows are zero outside the pivots of A."""
    order = a.order
    if b.is_zero():
        return Planes.zero(order, a.ncols, b.ncols)
    a, b = in_subfield(a, b)
    if a.nrows > costs.LARGEST_BY_ENTRIES and (rational := _rational_part(a)):
        return embed(_solve_plane_by_plane(rational, b, algorithm), order)
    rows = PrimitiveRows(a)
    b = rows.right_hand_side(b)
    x = _solve_integral(rows.planes, b.numerators, a.order, algorithm)
    return embed(x if b.denominator == 1 else x.scaled(1, b.denominator), order)


def _rational_part(a: Planes) -> Planes | None:
    """A over Q, if it is rational and its field is not."""
    words = a.numerators.words
    if len(words) == 1 or np.count_nonzero(words[1, :8]) or words[1:].any():
        return None
    return Planes(1, Integers(words[:1], a.numerators.pool), a.denominator)


def _solve_plane_by_plane(a: Planes, b: Planes, algorithm: str | None) -> Planes:
    """A rational A acts on each plane of B alone, so one image a prime serves all of them."""
    d, nrows, width = b.numerators.shape
    side_by_side = b.numerators.transpose(1, 0, 2).reshape(1, nrows, d * width)
    x = solve(a, Planes(1, side_by_side, b.denominator), algorithm)
    return Planes(
        b.order, x.numerators.reshape(a.ncols, d, width).transpose(1, 0, 2), x.denominator
    )


def _solve_integral(a: Integers, b: Integers, order: int, algorithm: str | None) -> Planes:
    (_, nrows, ncols), width = a.shape, b.shape[2]
    if nrows == ncols:
        if algorithm is None and (tiny := minors.solve(a, b, order)):
            return tiny.divide(order)
        with suppress(LooksSingular):
            return solve_square(System(a, b, order), algorithm).divide(order)
    found = relations(
        Integers.concatenate([a, b], 2), order, range(ncols, ncols + width), algorithm
    )
    if found.pivots and found.pivots[-1] >= ncols:
        raise ValueError("matrix equation has no solutions")
    x = found.coefficients
    return spread_rows(
        replace(x, numerators=x.numerators[:, :, -width:]).divide(order), found.pivots, ncols
    )


def spread_rows(x: Planes, rows: list[int], nrows: int) -> Planes:
    """The matrix that has the rows of X in these places, and is zero elsewhere."""
    words = np.zeros((x.numerators.shape[0], nrows, x.ncols), np.int64)
    words[:, rows] = x.numerators.words
    return Planes(x.order, Integers(words, x.numerators.pool), x.denominator)


@jobs.job("inverse")
def inverse(a: Planes) -> Planes:
    """A^-1, for square A."""
    (small,) = in_subfield(a)
    rows, n = PrimitiveRows(small), a.nrows
    if n == 0:
        return a
    b = rows.right_hand_side(Planes.identity(small.order, n))
    try:
        x = minors.solve(rows.planes, b.numerators, small.order)
        x = x or solve_square(System(rows.planes, b.numerators, small.order), None)
    except LooksSingular:
        if rank(small) < n:
            raise ZeroDivisionError("input matrix must be nonsingular") from None
        x = solve_square(System(rows.planes, b.numerators, small.order, regular=True), None)
    return embed(x.divide(small.order).scaled(1, b.denominator), a.order)


@jobs.job("adjugate")
def adjugate_times(a: Planes, b: Planes) -> tuple[Planes, fmpq_poly]:
    """adj(A) B and det A, for any square A."""
    if b.is_zero():
        return b, determinant(a)
    order = a.order
    a, b = in_subfield(a, b)
    # For a regular diagonal F, adj(F A) = det F adj(A) F^-1.
    rows = PrimitiveRows(a)
    b, factor = rows.right_hand_side(b), rows.determinant_factor()
    found = cramer.adjugate_times(System(rows.planes, b.numerators, a.order))
    y = Planes(a.order, found.numerators).scaled(int(factor.p), int(factor.q) * b.denominator)
    return embed(y, order), embed_element(fmpq_poly(found.denominator) * factor, a.order, order)
