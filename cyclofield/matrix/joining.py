"""Two matrices side by side, one below the other, or along a diagonal."""

from __future__ import annotations

from typing import Any, Self

from cyclofield.engine import Planes
from cyclofield.matrix import patterns
from cyclofield.matrix.arithmetic import MatrixArithmetic
from cyclofield.matrix.checks import check_shape
from cyclofield.matrix.vectors import Vector, as_operand


class MatrixJoining(MatrixArithmetic):
    """The methods of :class:`Matrix` that join it to another."""

    __slots__ = ()

    def augment(self, right: Any, subdivide: bool = False) -> Self:
        """This matrix with a matrix, or a vector as a column, on its right.

        >>> Matrix([[1], [2]]).augment([3, 4])
        [1 3]
        [2 4]
        """
        other = as_operand(right, self._field)
        field, first, second = self._meet(other)
        if isinstance(other, Vector):
            second = second.transpose()
        if first.nrows != second.nrows:
            raise TypeError(
                f"number of rows must be the same, not {first.nrows} and {second.nrows}"
            )
        check_shape(field, first.nrows, first.ncols + second.ncols)
        return self._from_planes(field, Planes.concatenate([first, second], 1))

    def stack(self, bottom: Any, subdivide: bool = False) -> Self:
        """This matrix with a matrix, or a vector as a row, below it.

        >>> Matrix([[1, 2]]).stack([3, 4])
        [1 2]
        [3 4]
        """
        field, first, second = self._meet(as_operand(bottom, self._field))
        if first.ncols != second.ncols:
            raise TypeError(
                f"number of columns must be the same, not {first.ncols} and {second.ncols}"
            )
        check_shape(field, first.nrows + second.nrows, first.ncols)
        return self._from_planes(field, Planes.concatenate([first, second], 0))

    def block_sum(self, other: Any) -> Self:
        """The direct sum: this matrix and ``other`` on the diagonal.

        >>> Matrix([[1, 2]]).block_sum(Matrix([[3]]))
        [1 2 0]
        [0 0 3]
        """
        field, first, second = self._meet(self._matrix_operand(other))
        check_shape(field, first.nrows + second.nrows, first.ncols + second.ncols)
        return self._from_planes(field, patterns.direct_sum(field._ring, [first, second]))
