"""The shape of a matrix, and its entries, rows, columns and submatrices."""

from __future__ import annotations

import builtins
from collections.abc import Iterator, Sequence
from typing import Any, Self

import numpy as np

from cyclofield.engine import Planes
from cyclofield.field import CyclotomicNumber
from cyclofield.matrix import patterns
from cyclofield.matrix.checks import checked_index, checked_indices, is_index
from cyclofield.matrix.dense import Dense
from cyclofield.matrix.vectors import Vector
from cyclofield.runtime.arguments import checked_integer, describe


class MatrixAccess(Dense):
    """The methods of :class:`Matrix` that read it. The other parts of the class build on these."""

    __slots__ = ()
    _kind = "matrix"

    def nrows(self) -> int:
        """The number of rows.

        >>> Matrix(2, 3).nrows()
        2
        """
        return self._merged.nrows

    def ncols(self) -> int:
        """The number of columns.

        >>> Matrix(2, 3).ncols()
        3
        """
        return self._merged.ncols

    def dimensions(self) -> tuple[int, int]:
        """The numbers of rows and of columns.

        >>> Matrix(0, 3).dimensions()
        (0, 3)
        """
        return self._merged.nrows, self._merged.ncols

    def is_square(self) -> bool:
        """Whether there are as many rows as columns.

        >>> Matrix(2, 3).is_square()
        False
        """
        return self._merged.nrows == self._merged.ncols

    def _square_planes(self, error: type[Exception] = ValueError) -> Planes:
        """The present value, which must be square. SageMath's type of error varies by method."""
        planes = self._planes
        if planes.nrows != planes.ncols:
            raise error(f"the matrix must be square, not {planes.nrows} x {planes.ncols}")
        return planes

    def __getitem__(self, key: Any) -> Any:
        if is_entry_key(key):
            shape = self._merged
            i = checked_index(key[0], shape.nrows, "row")
            j = checked_index(key[1], shape.ncols, "column")
            return self._field._from_polynomial(self._entry(i, j))
        if is_index(key):
            return self.row(key)._frozen()
        return self._sibling(self._block(*self._selection(key)))

    def _selection(self, key: Any) -> tuple[Sequence[int], Sequence[int]]:
        """The rows and columns that a subscript selects."""
        if not isinstance(key, tuple):
            key = key, slice(None)
        if len(key) != 2:
            raise IndexError(f"a matrix takes one or two indices, not {len(key)}")
        return self._row_indices(key[0]), self._column_indices(key[1])

    def _row_indices(self, key: Any) -> Sequence[int]:
        return checked_indices(key, self._merged.nrows, "row")

    def _column_indices(self, key: Any) -> Sequence[int]:
        return checked_indices(key, self._merged.ncols, "column")

    def __iter__(self) -> Iterator[Vector]:
        return (self.row(i)._frozen() for i in range(self.nrows()))

    def row(self, i: Any) -> Vector:
        """A mutable copy of row i. ``M[i]`` is an immutable one, so ``M[i][j] = x`` is refused.

        >>> Matrix([[1, 2], [3, 4]]).row(-1)
        (3, 4)
        """
        rows = [checked_index(i, self.nrows(), "row")]
        return Vector._from_planes(self._field, self._block(rows, range(self.ncols())))

    def column(self, j: Any) -> Vector:
        """A copy of column j.

        >>> Matrix([[1, 2], [3, 4]]).column(0)
        (1, 3)
        """
        columns = [checked_index(j, self.ncols(), "column")]
        block = self._block(range(self.nrows()), columns)
        return Vector._from_planes(self._field, block.transpose())

    def rows(self, copy: bool = True) -> list[Vector]:
        """The rows, as immutable vectors. The list is new, whatever ``copy`` is.

        >>> Matrix([[1, 2], [3, 4]]).rows()
        [(1, 2), (3, 4)]
        """
        return list(self._sibling(self._planes))

    def columns(self, copy: bool = True) -> list[Vector]:
        """The columns, as immutable vectors. The list is new, whatever ``copy`` is.

        >>> Matrix([[1, 2], [3, 4]]).columns()
        [(1, 3), (2, 4)]
        """
        return list(self._sibling(self._planes.transpose()))

    def diagonal(self) -> list[CyclotomicNumber]:
        """The entries (i, i).

        >>> Matrix([[1, 2, 3], [4, 5, 6]]).diagonal()
        [1, 5]
        """
        return self._sibling(patterns.diagonal_of(self._planes)).list()

    def nonzero_positions(self) -> list[tuple[int, int]]:
        """The positions of the nonzero entries, row by row.

        >>> Matrix([[0, 2], [3, 0]]).nonzero_positions()
        [(0, 1), (1, 0)]
        """
        rows, columns = np.nonzero(self._planes.support())
        return list(zip(rows.tolist(), columns.tolist()))

    def dict(self) -> builtins.dict[tuple[int, int], CyclotomicNumber]:
        """The nonzero entries by position.

        >>> Matrix([[0, 2], [3, 0]]).dict()
        {(0, 1): 2, (1, 0): 3}
        """
        return {position: self[position] for position in self.nonzero_positions()}

    def matrix_from_rows_and_columns(self, rows: Any, columns: Any) -> Self:
        """The matrix of these rows and columns, in this order and with any repeats.

        >>> Matrix(3, 3, range(9)).matrix_from_rows_and_columns([2, 0], [1, 1])
        [7 7]
        [1 1]
        """
        return self._sibling(self._block(self._row_indices(rows), self._column_indices(columns)))

    def matrix_from_rows(self, rows: Any) -> Self:
        """The matrix of these rows.

        >>> Matrix(3, 3, range(9)).matrix_from_rows([2, 0])
        [6 7 8]
        [0 1 2]
        """
        return self.matrix_from_rows_and_columns(rows, slice(None))

    def matrix_from_columns(self, columns: Any) -> Self:
        """The matrix of these columns.

        >>> Matrix(2, 3, range(6)).matrix_from_columns([2, 0])
        [2 0]
        [5 3]
        """
        return self.matrix_from_rows_and_columns(slice(None), columns)

    def delete_rows(self, drows: Any, check: bool = True) -> Self:
        """A new matrix without these rows. They must exist, whatever ``check`` is.

        >>> Matrix(3, 3, range(9)).delete_rows([0, 2])
        [3 4 5]
        """
        kept = complement(self._row_indices(drows), self.nrows())
        return self._sibling(self._block(kept, range(self.ncols())))

    def delete_columns(self, dcols: Any, check: bool = True) -> Self:
        """A new matrix without these columns. They must exist, whatever ``check`` is.

        >>> Matrix(2, 3, range(6)).delete_columns([1])
        [0 2]
        [3 5]
        """
        kept = complement(self._column_indices(dcols), self.ncols())
        return self._sibling(self._block(range(self.nrows()), kept))

    def submatrix(self, row: Any = 0, col: Any = 0, nrows: Any = -1, ncols: Any = -1) -> Self:
        """The block of this size that starts at (row, col). A size of -1 reaches to the end.

        >>> Matrix(3, 3, range(9)).submatrix(1, 1, 1)
        [4 5]
        """
        rows = interval(row, nrows, self.nrows(), "row")
        return self._sibling(self._block(rows, interval(col, ncols, self.ncols(), "column")))


def is_entry_key(key: Any) -> bool:
    """Whether a subscript is a pair of integers."""
    if type(key) is not tuple or len(key) != 2:
        return False
    i, j = key
    return (type(i) is int or is_index(i)) and (type(j) is int or is_index(j))


def complement(indices: Sequence[int], size: int) -> list[int]:
    """The other indices below ``size``, rising."""
    return sorted(set(range(size)).difference(indices))


def interval(first: Any, count: Any, size: int, kind: str) -> range:
    """``count`` indices from ``first`` on, or all the rest if ``count`` is -1."""
    start = checked_integer(first, f"the first {kind}")
    length = checked_integer(count, f"the number of {kind}s")
    stop = size if length == -1 else start + length
    if not 0 <= start <= stop <= size:
        raise IndexError(
            f"{kind} index out of range: there are {size}, "
            f"and the block runs from {describe(start)} to {describe(stop)}"
        )
    return range(start, stop)
