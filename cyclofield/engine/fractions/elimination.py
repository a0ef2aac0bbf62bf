"""Elimination where denominators are long: by short relations, or else on an integral matrix."""

from __future__ import annotations

from collections.abc import Callable
from typing import Protocol, TypeVar

import numpy as np
from flint import fmpq_poly

from cyclofield.engine.elimination.echelon import beside_identity
from cyclofield.engine.fractions.clearing import Cleared, integral_rows, lines_times
from cyclofield.engine.fractions.planes import Fractions, joined
from cyclofield.engine.fractions.relations import rank_profile, short_relations
from cyclofield.engine.planes import Planes, complement, submatrix
from cyclofield.engine.products.change_of_ring import embed
from cyclofield.engine.products.least_ring import in_least_ring
from cyclofield.runtime import tuning
from cyclofield.runtime.limits import check_memory

S = TypeVar("S")
_ALL, _BACKWARDS = slice(None), slice(None, None, -1)


class _Storage(Protocol):
    nrows: int
    ncols: int
    denominator: int

    def dense(self) -> Planes: ...


def _inflated(a: _Storage) -> Planes | None:
    """A in dense storage, if its common denominator is so long that it pays to go round it."""
    if isinstance(a, Fractions):
        return a
    if a.denominator.bit_length() <= tuning.LONG_DENOMINATOR_BITS:
        return None
    return a.dense() if isinstance(a, Planes) or a.nrows * a.ncols < tuning.SPARSE_AREA else None


def _in_least_ring(a: Planes) -> Planes:
    """A rational multiple of A, over a small ring."""
    if not isinstance(a, Fractions):
        return in_least_ring(a)[0]
    (tops,) = in_least_ring(a.whole_tops())
    return Fractions(tops.ring, tops.numerators, a.bottoms)


def _first_relations(a: Planes) -> tuple[list[int], list[int], Planes] | None:
    """The pivots, the other columns, and these in terms of the pivots, if that is short."""
    small = _in_least_ring(a)
    if (profile := rank_profile(small)) is None or (x := short_relations(small, *profile)) is None:
        return None
    pivots, others = profile[1], complement(profile[1], a.ncols)
    # As the relations hold, the pivots are the first if each column needs only those before it.
    if x.numerators.words[:, np.greater.outer(pivots, others)].any():
        return None
    return pivots, others, x


def short_echelon_form(a: _Storage) -> tuple[Planes, tuple[int, ...]] | None:
    """With long denominators, the reduced echelon form and the pivots, if that form is short."""
    if (dense := _inflated(a)) is None or (found := _first_relations(dense)) is None:
        return None
    pivots, others, x = found
    check_memory(16 * x.ring.degree * a.nrows * a.ncols, "the answer")
    return embed(beside_identity(x, a.nrows, pivots, others), dense.ring), tuple(pivots)


def short_kernel_basis(a: _Storage, echelon: bool) -> Planes | None:
    """The like for the right kernel. The relations of the reversed columns are in echelon form."""
    if (dense := _inflated(a)) is None:
        return None
    if (found := _first_relations(_reversed(dense) if echelon else dense)) is None:
        return None
    pivots, others, x = found
    check_memory(16 * x.ring.degree * len(others) * a.ncols, "the answer")
    basis = beside_identity(-x.transpose(), len(others), others, pivots)
    if echelon:
        basis = Planes(x.ring, basis.numerators[:, ::-1, ::-1], x.denominator)
    return embed(basis, dense.ring)


def _reversed(a: Planes) -> Planes:
    """The columns in reverse order."""
    if isinstance(a, Fractions):
        return a.part(_ALL, _BACKWARDS)
    return Planes(a.ring, submatrix(a.numerators, _ALL, _BACKWARDS), a.denominator)


def with_same_rows(a: S) -> S | Planes:
    """A itself, or an integral matrix with its row space if A has no common denominator yet."""
    return Planes(a.ring, integral_rows(a)) if isinstance(a, Fractions) else a


def with_same_rank(a: S) -> S | Planes:
    """The like with the same rank only, so that the columns may be scaled too."""
    return Cleared(a).planes if isinstance(a, Fractions) else a


def evident_rank(given: _Storage) -> int | None:
    """With long denominators, the rank if it is full in one image or short relations prove it."""
    if (a := _inflated(given)) is None or (profile := rank_profile(a := _in_least_ring(a))) is None:
        return None
    rows, columns = profile
    is_proved = (
        len(rows) == min(a.nrows, a.ncols)
        or short_relations(a, rows, columns) is not None
        or short_relations(a.transpose(), columns, rows) is not None
    )
    return len(rows) if is_proved else None


def determinant(a: Fractions, route: Callable[[Planes], fmpq_poly]) -> fmpq_poly:
    """det A, given the route that finds it for an integral matrix."""
    if a.nrows > tuning.SMALL_DETERMINANT and evident_rank(a) not in (None, a.nrows):
        return fmpq_poly()
    cleared = Cleared(a)
    return route(cleared.planes) * cleared.determinant_factor()


def inverse(a: Fractions, route: Callable[[Planes], Planes]) -> Planes:
    """A^-1, likewise."""
    cleared = Cleared(a)
    return lines_times(route(cleared.planes), cleared.columns, cleared.rows)


def solve(a: Fractions, b: Planes, route: Callable[[Planes, Planes], Planes]) -> Planes:
    """The X with A X = B whose rows are zero outside the pivots, which scaling lines keeps."""
    if b.ncols < a.ncols and (found := short_echelon_form(joined([a, b], 1))):
        form = found[0]
        return route(form.take(_ALL, slice(a.ncols)), form.take(_ALL, slice(a.ncols, None)))
    cleared, ones = Cleared(a), [1] * b.ncols
    x = route(cleared.planes, lines_times(b, cleared.rows, ones))
    return lines_times(x, cleared.columns, ones)
