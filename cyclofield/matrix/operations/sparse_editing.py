"""Reading and writing blocks of a matrix or vector in sparse storage.

Merging the pending assignments into the storage copies all N stored entries. So up to about
sqrt(N) of them stay pending, and a block is read through them. Both the search and the share of
the next merge then cost about sqrt(N) for an operation on a row.
"""

from __future__ import annotations

from collections.abc import Sequence
from math import isqrt
from typing import TYPE_CHECKING

import numpy as np
from flint import fmpq_poly

from cyclofield.engine import Planes, SparsePlanes
from cyclofield.engine.sparse.planes import Numbers, positions

if TYPE_CHECKING:
    from cyclofield.matrix.rectangle import Rectangle


def block(a: Rectangle, rows: Sequence[int], columns: Sequence[int]) -> SparsePlanes:
    """The entries in these rows and columns, which must exist."""
    pending, stored, ring = a._pending, SparsePlanes.of(a._stored), a._field._ring
    if not pending:
        return stored.take(rows, columns)
    if 0 < len(rows) * len(columns) <= _few(a) // 16:
        entries = [a._entry(i, j) for i in rows for j in columns]
        return SparsePlanes.of(Planes.from_polynomials(ring, len(rows), len(columns), entries))
    if len(pending) > _few(a) or not _are_regular(rows, columns):
        return SparsePlanes.of(a._storage).take(rows, columns)
    found = stored.take(rows, columns)
    if not (inside := [(i, j) for i, j in pending if i in rows and j in columns]):
        return found
    return found.replaced(
        [rows.index(i) for i, _ in inside],
        [columns.index(j) for _, j in inside],
        Planes.from_polynomials(ring, 1, len(inside), [pending[place] for place in inside]),
    )


def set_block(
    a: Rectangle, rows: Sequence[int], columns: Sequence[int], values: SparsePlanes
) -> None:
    """Overwrite these rows and columns. Where an index is repeated, the last value counts."""
    if _are_regular(rows, columns) and len(values.places) <= _few(a):
        old = block(a, rows, columns)
        if len(old.places) <= _few(a):
            changes = dict.fromkeys(_places(old, rows, columns), fmpq_poly())
            changes.update(zip(_places(values, rows, columns), values.values.polynomials()))
            a._pending.update(changes)
            a._cache = {}
            return
    a._set_planes(_with_block(SparsePlanes.of(a._storage), rows, columns, values))


def _few(a: Rectangle) -> int:
    return 64 + 2 * isqrt(a._stored.values.ncols)


def _are_regular(*selections: Sequence[int]) -> bool:
    """Whether no index is repeated, and each is found in constant time."""
    return all(isinstance(indices, range) or len(indices) == 1 for indices in selections)


def _places(
    part: SparsePlanes, rows: Sequence[int], columns: Sequence[int]
) -> list[tuple[int, int]]:
    """Where the nonzero entries of a block stand in the whole."""
    return [(rows[i], columns[j]) for i, j in zip(*(x.tolist() for x in part.coordinates()))]


def _with_block(
    a: SparsePlanes, rows: Sequence[int], columns: Sequence[int], values: SparsePlanes
) -> SparsePlanes:
    i, j = map(_targets, (rows, columns), values.coordinates())
    counts = (i >= 0) & (j >= 0)
    new = SparsePlanes.from_coordinates(
        a.nrows, a.ncols, i[counts], j[counts], values.only(counts).values
    )
    in_rows, in_columns = map(_are_among, a.coordinates(), (rows, columns), (a.nrows, a.ncols))
    return a.only(~(in_rows & in_columns)) + new


def _targets(indices: Sequence[int], wanted: Numbers) -> Numbers:
    """``indices[t]`` for each wanted t, or -1 if that index comes again later."""
    if isinstance(indices, range) and len(indices) > 1:
        return indices.start + indices.step * wanted
    array, targets = np.asarray(indices, np.int64), np.full(len(indices), -1)
    last = len(array) - 1 - np.unique(array[::-1], return_index=True)[1]
    targets[last] = array[last]
    return targets[wanted]


def _are_among(lines: Numbers, indices: Sequence[int], size: int) -> np.ndarray:
    found = np.zeros(len(lines), bool)
    found[positions(lines, indices if isinstance(indices, range) else [*{*indices}], size)[1]] = (
        True
    )
    return found
