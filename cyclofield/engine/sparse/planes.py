"""The engine's sparse matrix: the places of the nonzero entries, and those entries as one row."""

from __future__ import annotations

from collections.abc import Sequence
from math import lcm
from typing import Any

import numpy as np
from flint import fmpq_poly
from numpy.typing import NDArray

from cyclofield.engine.planes import Indices, Planes
from cyclofield.integers.arrays import WORD_BITS, Integers
from cyclofield.rings import Ring
from cyclofield.runtime import tuning
from cyclofield.runtime.errors import LimitError
from cyclofield.runtime.limits import check_memory

Numbers = NDArray[np.int64]

SIDE_BITS = 31


class SparsePlanes:
    """An immutable matrix that takes memory in proportion to its nonzero entries.

    ``places`` holds the rising numbers row * ncols + column. ``values`` is the row of the entries
    there, of which none is zero.
    """

    __slots__ = ("_dense", "denominator", "ncols", "nrows", "places", "ring", "values")

    def __init__(self, nrows: int, ncols: int, places: Numbers, values: Planes) -> None:
        self.nrows, self.ncols, self.places, self.values = nrows, ncols, places, values
        self.ring, self.denominator = values.ring, values.denominator
        self._dense: Planes | None = None

    @staticmethod
    def of(a: Planes | SparsePlanes) -> SparsePlanes:
        """The same entries in sparse storage."""
        if isinstance(a, SparsePlanes):
            return a
        places = np.flatnonzero(a.support())
        result = SparsePlanes(a.nrows, a.ncols, places, _picked(a, places))
        if a.nrows * a.ncols < tuning.SPARSE_AREA:
            result._dense = a
        return result

    @staticmethod
    def from_coordinates(
        nrows: int, ncols: int, rows: Any, columns: Any, values: Planes
    ) -> SparsePlanes:
        """The matrix with ``values[0, t]`` at (rows[t], columns[t]). At one place they add up."""
        check_sides(nrows, ncols)
        places = np.asarray(rows, np.int64) * ncols + np.asarray(columns, np.int64)
        if not (places[1:] > places[:-1]).all():
            order = places.argsort(kind="stable")
            places, values = places[order], _picked(values, order)
            if len(starts := run_starts(places)) < len(places):
                places, values = places[starts], _sums(values, starts)
        return SparsePlanes(nrows, ncols, places, values).with_values(values)

    @staticmethod
    def zero(ring: Ring, nrows: int, ncols: int) -> SparsePlanes:
        check_sides(nrows, ncols)
        return SparsePlanes(nrows, ncols, np.empty(0, np.int64), Planes.zero(ring, 1, 0))

    @staticmethod
    def diagonal(entries: Planes, n: int) -> SparsePlanes:
        """The n x n matrix whose diagonal begins with the row ``entries``."""
        indices = np.arange(entries.ncols)
        return SparsePlanes.from_coordinates(n, n, indices, indices, entries)

    @staticmethod
    def scalar(ring: Ring, n: int, value: fmpq_poly) -> SparsePlanes:
        """``value`` times the n x n identity."""
        check_entries(ring, n)
        entry = Planes.from_polynomials(ring, 1, 1, [value])
        return SparsePlanes.diagonal(_chosen(entry, np.zeros(n, np.int64)), n)

    @staticmethod
    def assemble(
        nrows: int, ncols: int, blocks: Sequence[tuple[int, int, SparsePlanes]]
    ) -> SparsePlanes:
        """The sum of one or more blocks, each given with its first row and column."""
        check_sides(nrows, ncols)
        common = lcm(*(block.denominator for _, _, block in blocks))
        count = sum(len(block.places) for _, _, block in blocks)
        check_entries(blocks[0][2].ring, count, common.bit_length())
        rows, columns = [], []
        for i, j, block in blocks:
            own_rows, own_columns = block.coordinates()
            rows.append(own_rows + i)
            columns.append(own_columns + j)
        values = Planes.concatenate([block.values for _, _, block in blocks], 1)
        return SparsePlanes.from_coordinates(
            nrows, ncols, np.concatenate(rows), np.concatenate(columns), values
        )

    @staticmethod
    def concatenate(blocks: Sequence[SparsePlanes], axis: int) -> SparsePlanes:
        """The blocks, one below the other for axis 0, side by side for axis 1."""
        placed, end = [], 0
        for block in blocks:
            placed.append((0, end, block) if axis else (end, 0, block))
            end += block.ncols if axis else block.nrows
        shape = (blocks[0].nrows, end) if axis else (end, blocks[0].ncols)
        return SparsePlanes.assemble(*shape, placed)

    def dense(self) -> Planes:
        """The same entries in dense storage. A small matrix keeps them."""
        if self._dense is not None:
            return self._dense
        d, size, numerators = self.ring.degree, self.nrows * self.ncols, self.values.numerators
        check_memory(8 * d * size, f"a dense copy of a sparse {self.nrows} x {self.ncols} matrix")
        words = np.zeros((d, size), np.int64)
        words[:, self.places] = numerators.words[:, 0]
        planes = Integers(words.reshape(d, self.nrows, self.ncols), numerators.pool)
        result = Planes(self.ring, planes, self.denominator)
        if size < tuning.SPARSE_AREA:
            self._dense = result
        return result

    def with_values(self, values: Planes) -> SparsePlanes:
        """The matrix with other entries, of any ring, in the same places. They may be zero."""
        places, support = self.places, values.support()[0]
        if not support.all():
            kept = np.flatnonzero(support)
            places, values = places[kept], _picked(values, kept)
        return SparsePlanes(self.nrows, self.ncols, places, values)

    def coordinates(self) -> tuple[Numbers, Numbers]:
        """The row and the column of each nonzero entry."""
        rows = self.places // max(self.ncols, 1)
        return rows, self.places - rows * self.ncols

    def polynomial(self, row: int, column: int) -> fmpq_poly:
        """One entry, as a polynomial."""
        index = int(self.places.searchsorted(place := row * self.ncols + column))
        if index < len(self.places) and self.places[index] == place:
            return self.values.polynomial(0, index)
        return fmpq_poly()

    def take(self, rows: Indices | Numbers, columns: Indices | Numbers) -> SparsePlanes:
        """The submatrix with these rows and columns."""
        rows = range(self.nrows)[rows] if isinstance(rows, slice) else rows
        columns = range(self.ncols)[columns] if isinstance(columns, slice) else columns
        new_rows, sources = self._entries_of_rows(rows)
        old_columns = self.places[sources] % max(self.ncols, 1)
        new_columns, kept = positions(old_columns, columns, self.ncols)
        check_entries(self.ring, len(kept))
        places = new_rows[kept] * len(columns) + new_columns
        order = places.argsort(kind="stable")
        values = _chosen(self.values, sources[kept[order]])
        return SparsePlanes(len(rows), len(columns), places[order], values)

    def _entries_of_rows(self, rows: Sequence[int] | Numbers) -> tuple[Numbers, Numbers]:
        """For each entry in these rows, the position of its row among them, and its own index."""
        if isinstance(rows, range) and rows.step == 1:
            ends = rows.start * self.ncols, rows.stop * self.ncols
            sources = np.arange(*self.places.searchsorted(ends))
            return self.places[sources] // max(self.ncols, 1) - rows.start, sources
        if isinstance(rows, range) and 16 * len(rows) > len(self.places):
            return positions(self.coordinates()[0], rows, self.nrows)
        if 4 * len(rows) > self.nrows:  # a table of all rows is quicker than searching
            starts, chosen = _starts(self.coordinates()[0], self.nrows), np.asarray(rows, np.int64)
            return _runs(starts[chosen], starts[chosen + 1])
        firsts = np.asarray(rows, np.int64) * self.ncols
        return _runs(
            self.places.searchsorted(firsts), self.places.searchsorted(firsts + self.ncols)
        )

    def transpose(self) -> SparsePlanes:
        rows, columns = self.coordinates()
        places = columns * self.nrows + rows
        order = places.argsort()
        return SparsePlanes(self.ncols, self.nrows, places[order], _picked(self.values, order))

    def reshape(self, nrows: int, ncols: int) -> SparsePlanes:
        return SparsePlanes(nrows, ncols, self.places, self.values)

    def only(self, kept: NDArray[np.bool_]) -> SparsePlanes:
        """The matrix of those nonzero entries for which ``kept`` is true."""
        values = _chosen(self.values, np.flatnonzero(kept))
        return SparsePlanes(self.nrows, self.ncols, self.places[kept], values)

    def replaced(self, rows: Sequence[int], columns: Sequence[int], values: Planes) -> SparsePlanes:
        """The matrix with ``values[0, t]`` at (rows[t], columns[t]), for distinct positions."""
        places = np.asarray(rows, np.int64) * self.ncols + np.asarray(columns, np.int64)
        indices = self.places.searchsorted(places)
        kept = np.ones(len(self.places) + 1, bool)
        kept[indices[np.append(self.places, -1)[indices] == places]] = False
        new = SparsePlanes.from_coordinates(self.nrows, self.ncols, rows, columns, values)
        return self.only(kept[:-1]) + new

    def is_zero(self) -> bool:
        return not len(self.places)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, (Planes, SparsePlanes)):
            return NotImplemented
        if (self.nrows, self.ncols) != (other.nrows, other.ncols):
            return False
        that = SparsePlanes.of(other)
        return np.array_equal(self.places, that.places) and self.values == that.values

    def __neg__(self) -> SparsePlanes:
        return SparsePlanes(self.nrows, self.ncols, self.places, -self.values)

    def __add__(self, other: SparsePlanes) -> SparsePlanes:
        places = union([self.places, other.places])
        total = self._spread(places) + other._spread(places)
        return SparsePlanes(self.nrows, self.ncols, places, total).with_values(total)

    def __sub__(self, other: SparsePlanes) -> SparsePlanes:
        return self + -other

    def _spread(self, places: Numbers) -> Planes:
        """The row of the entries at some places, which include this matrix's own."""
        return SparsePlanes(1, len(places), places.searchsorted(self.places), self.values).dense()


def check_sides(nrows: int, ncols: int) -> None:
    """Refuse a shape whose indices the kernel cannot hold."""
    if max(nrows, ncols) >> SIDE_BITS:
        raise LimitError(f"a sparse matrix must have fewer than 2^{SIDE_BITS} rows and columns")


def check_entries(ring: Ring, count: int, bits: int = 0) -> None:
    """Refuse so many nonzero entries, with coefficients of this length, if they cannot fit."""
    words = 1 + ring.degree * (bits // 64 + 1)
    check_memory(8 * words * count, "a sparse matrix with so many entries")


def union(places: Sequence[Numbers]) -> Numbers:
    """The rising numbers that occur in any of some rising arrays."""
    if all(np.array_equal(places[0], other) for other in places[1:]):
        return places[0]
    merged = np.sort(np.concatenate(places), kind="stable")
    return merged[run_starts(merged)]


def run_starts(numbers: Numbers) -> Numbers:
    """The indices at which a run of equal numbers begins."""
    is_first = np.ones(len(numbers), bool)
    is_first[1:] = numbers[1:] != numbers[:-1]
    return np.flatnonzero(is_first)


def _starts(numbers: Numbers, size: int) -> Numbers:
    """For each j up to ``size``, how many of the numbers are below j."""
    return np.bincount(numbers + 1, minlength=size + 1).cumsum()


def _runs(starts: Numbers, stops: Numbers) -> tuple[Numbers, Numbers]:
    """All pairs (i, t) with starts[i] <= t < stops[i]."""
    lengths = stops - starts
    check_memory(40 * int(lengths.sum()), "a sparse matrix with so many entries")
    owners = np.arange(len(starts)).repeat(lengths)
    return owners, np.arange(len(owners)) + (stops - lengths.cumsum())[owners]


def positions(
    numbers: Numbers, wanted: Sequence[int] | Numbers, size: int
) -> tuple[Numbers, Numbers]:
    """All pairs (j, t) with wanted[j] == numbers[t], by rising t. All are below ``size``."""
    if isinstance(wanted, range) or len(wanted) == 1:  # a range may be too long to write out
        first, last = (wanted[0], wanted[-1]) if len(wanted) else (-1, -1)
        kept = np.flatnonzero((min(first, last) <= numbers) & (numbers <= max(first, last)))
        if len(wanted) < 2 or (step := wanted[1] - first) == 1:
            return numbers[kept] - first, kept
        found, remainders = np.divmod(numbers[kept] - first, step)
        return found[remainders == 0], kept[remainders == 0]
    order = (array := np.asarray(wanted, np.int64)).argsort()
    if 4 * len(numbers) > size:
        starts = _starts(array, size)
        kept, found = _runs(starts[numbers], starts[numbers + 1])
    else:
        rising = array[order]
        kept, found = _runs(rising.searchsorted(numbers), rising.searchsorted(numbers, "right"))
    return order[found], kept


def _picked(a: Planes, indices: Numbers) -> Planes:
    """The row of some entries, among which is every nonzero one once."""
    words = a.numerators.words.reshape(a.ring.degree, 1, -1).take(indices, 2)
    return Planes(a.ring, Integers(words, a.numerators.pool), a.denominator)


def _chosen(row: Planes, indices: Numbers) -> Planes:
    """The row of any entries."""
    numerators = row.numerators.with_words(row.numerators.words.take(indices, 2))
    return Planes.in_lowest_terms(row.ring, numerators, row.denominator)


def _sums(row: Planes, starts: Numbers) -> Planes:
    """The sums of the entries from each start up to the next."""
    fits = row.numerators.bits() + row.ncols.bit_length() <= WORD_BITS
    array = row.numerators.array().astype(np.int64 if fits else object, copy=False)
    return Planes.from_array(row.ring, np.add.reduceat(array, starts, 2), row.denominator)
