"""Changing a matrix in place: assignment, and row and column operations."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, Self

import numpy as np

from cyclofield.engine import Planes
from cyclofield.field import common_field
from cyclofield.matrix import reading
from cyclofield.matrix.access import MatrixAccess, interval, is_entry_key
from cyclofield.matrix.checks import check_shape, checked_index
from cyclofield.matrix.dense import Dense
from cyclofield.matrix.entries import field_of, planes_of
from cyclofield.matrix.vectors import as_operand

Line = tuple[Sequence[int], Sequence[int]]


class MatrixEditing(MatrixAccess):
    """The methods of :class:`Matrix` that change it.

    Each converts all its input before it writes, so that an error changes nothing. Setting an
    entry takes constant time, and an operation on a row or column takes linear time.
    """

    __slots__ = ()

    def __setitem__(self, key: Any, value: Any) -> None:
        if is_entry_key(key):
            shape = self._merged
            i = checked_index(key[0], shape.nrows, "row")
            self._set_entry(i, checked_index(key[1], shape.ncols, "column"), value)
            return
        rows, columns = self._selection(key)
        self._set_block(rows, columns, self._filling(len(rows), len(columns), value))

    def _filling(self, nrows: int, ncols: int, value: Any) -> Planes:
        """The block that an assignment gives: a number fills every place."""
        check_shape(self._field, nrows, ncols)
        value = reading.native(value, self._field)
        if isinstance(value, (list, tuple, Dense, np.ndarray)):
            return reading.read_matrix(self._field, nrows, ncols, value)[1]
        return planes_of(self._field, 1, 1, [value]).take([0] * nrows, [0] * ncols)

    def _row_line(self, i: Any, start: Any = 0) -> Line:
        return [checked_index(i, self.nrows(), "row")], interval(start, -1, self.ncols(), "column")

    def _column_line(self, j: Any, start: Any = 0) -> Line:
        return interval(start, -1, self.nrows(), "row"), [checked_index(j, self.ncols(), "column")]

    def _multiple(self, line: Line, factor: Any) -> Planes:
        multiple: Planes = (
            self._sibling(self._block(*line))._times_number(self._field(factor))._planes
        )
        return multiple

    def _swap(self, first: Line, second: Line) -> None:
        blocks = self._block(*first), self._block(*second)
        self._set_block(*first, blocks[1])
        self._set_block(*second, blocks[0])

    def _copy_for(self, factor: Any) -> Self:
        """A copy over a field that also holds ``factor``."""
        return self.change_ring(common_field(self._field, field_of([factor])))

    def set_row(self, row: Any, v: Any) -> None:
        """Replace a row by a vector or list.

        >>> M = Matrix(2, 2); M.set_row(0, [1, 2]); M
        [1 2]
        [0 0]
        """
        line = self._row_line(row)
        self._set_block(*line, reading.read_vector(self._field, self.ncols(), v)[1])

    def set_column(self, col: Any, v: Any) -> None:
        """Replace a column by a vector or list.

        >>> M = Matrix(2, 2); M.set_column(0, [1, 2]); M
        [1 0]
        [2 0]
        """
        line = self._column_line(col)
        self._set_block(*line, reading.read_vector(self._field, self.nrows(), v)[1].transpose())

    def set_block(self, row: Any, col: Any, block: Any) -> None:
        """Overwrite the entries from (row, col) on with a matrix.

        >>> M = Matrix(2, 3); M.set_block(1, 1, Matrix([[1, 2]])); M
        [0 0 0]
        [0 1 2]
        """
        planes = as_operand(block, self._field).change_ring(self._field)._planes
        rows = interval(row, planes.nrows, self.nrows(), "row")
        self._set_block(rows, interval(col, planes.ncols, self.ncols(), "column"), planes)

    def swap_rows(self, r1: Any, r2: Any) -> None:
        """Exchange two rows.

        >>> M = Matrix([[1, 2], [3, 4]]); M.swap_rows(0, 1); M
        [3 4]
        [1 2]
        """
        self._swap(self._row_line(r1), self._row_line(r2))

    def swap_columns(self, c1: Any, c2: Any) -> None:
        """Exchange two columns.

        >>> M = Matrix([[1, 2], [3, 4]]); M.swap_columns(0, 1); M
        [2 1]
        [4 3]
        """
        self._swap(self._column_line(c1), self._column_line(c2))

    def rescale_row(self, i: Any, s: Any, start_col: Any = 0) -> None:
        """Multiply row i by s, from ``start_col`` on.

        >>> M = Matrix([[1, 2], [3, 4]]); M.rescale_row(0, 2); M
        [2 4]
        [3 4]
        """
        line = self._row_line(i, start_col)
        self._set_block(*line, self._multiple(line, s))

    def rescale_col(self, i: Any, s: Any, start_row: Any = 0) -> None:
        """Multiply column i by s, from ``start_row`` on.

        >>> M = Matrix([[1, 2], [3, 4]]); M.rescale_col(0, 2); M
        [2 2]
        [6 4]
        """
        line = self._column_line(i, start_row)
        self._set_block(*line, self._multiple(line, s))

    def add_multiple_of_row(self, i: Any, j: Any, s: Any, start_col: Any = 0) -> None:
        """Add s times row j to row i, from ``start_col`` on.

        >>> M = Matrix([[1, 2], [3, 4]]); M.add_multiple_of_row(1, 0, -3); M
        [ 1  2]
        [ 0 -2]
        """
        target, source = self._row_line(i, start_col), self._row_line(j, start_col)
        self._set_block(*target, self._block(*target) + self._multiple(source, s))

    def add_multiple_of_column(self, i: Any, j: Any, s: Any, start_row: Any = 0) -> None:
        """Add s times column j to column i, from ``start_row`` on.

        >>> M = Matrix([[1, 2], [3, 4]]); M.add_multiple_of_column(1, 0, -2); M
        [ 1  0]
        [ 3 -2]
        """
        target, source = self._column_line(i, start_row), self._column_line(j, start_row)
        self._set_block(*target, self._block(*target) + self._multiple(source, s))

    def with_swapped_rows(self, r1: Any, r2: Any) -> Self:
        """A copy after :meth:`swap_rows`.

        >>> Matrix([[1], [2]]).with_swapped_rows(0, 1)
        [2]
        [1]
        """
        result = self.__copy__()
        result.swap_rows(r1, r2)
        return result

    def with_swapped_columns(self, c1: Any, c2: Any) -> Self:
        """A copy after :meth:`swap_columns`.

        >>> Matrix([[1, 2]]).with_swapped_columns(0, 1)
        [2 1]
        """
        result = self.__copy__()
        result.swap_columns(c1, c2)
        return result

    def with_rescaled_row(self, i: Any, s: Any, start_col: Any = 0) -> Self:
        """A copy after :meth:`rescale_row`, over a field that holds s.

        >>> Matrix([[1, 2]]).with_rescaled_row(0, E(3))
        [  zeta3 2*zeta3]
        """
        result = self._copy_for(s)
        result.rescale_row(i, s, start_col)
        return result

    def with_rescaled_col(self, i: Any, s: Any, start_row: Any = 0) -> Self:
        """A copy after :meth:`rescale_col`, over a field that holds s.

        >>> Matrix([[1, 2]]).with_rescaled_col(0, E(3))
        [zeta3     2]
        """
        result = self._copy_for(s)
        result.rescale_col(i, s, start_row)
        return result

    def with_added_multiple_of_row(self, i: Any, j: Any, s: Any, start_col: Any = 0) -> Self:
        """A copy after :meth:`add_multiple_of_row`, over a field that holds s.

        >>> Matrix([[1], [0]]).with_added_multiple_of_row(1, 0, E(3))
        [    1]
        [zeta3]
        """
        result = self._copy_for(s)
        result.add_multiple_of_row(i, j, s, start_col)
        return result

    def with_added_multiple_of_column(self, i: Any, j: Any, s: Any, start_row: Any = 0) -> Self:
        """A copy after :meth:`add_multiple_of_column`, over a field that holds s.

        >>> Matrix([[1, 0]]).with_added_multiple_of_column(1, 0, E(3))
        [    1 zeta3]
        """
        result = self._copy_for(s)
        result.add_multiple_of_column(i, j, s, start_row)
        return result
