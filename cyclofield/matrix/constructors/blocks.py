"""Matrices put together from blocks."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from cyclofield.field import Field, Number, as_element, compositum
from cyclofield.matrix import reading
from cyclofield.matrix.checks import check_shape, pop_sizes, split_field
from cyclofield.matrix.coercion import stored_over
from cyclofield.matrix.matrices import Matrix
from cyclofield.matrix.operations.joining import direct_sum
from cyclofield.matrix.sage_rings import passing_on
from cyclofield.matrix.storage import concatenate, converted
from cyclofield.runtime.arguments import checked_size, describe

Block = Matrix | Number


@passing_on
def block_matrix(
    *args: Any, nrows: Any = None, ncols: Any = None, subdivide: bool = True, sparse: bool = False
) -> Matrix:
    """The matrix ``block_matrix([field], [nrows, [ncols]], blocks)``.

    The blocks are a list of rows, or a flat list if the number of block rows or columns is given.
    A block is a matrix, or a number for that multiple of an identity; 0 fits any shape. Matrices
    carry no dividers, so ``subdivide`` has no effect. The result is sparse if a block is, or if
    ``sparse`` is true.

    >>> A = Matrix([[1, 2], [3, 4]])
    >>> block_matrix([[A, 1], [0, -A]])
    [ 1  2  1  0]
    [ 3  4  0  1]
    [ 0  0 -1 -2]
    [ 0  0 -3 -4]
    """
    field, rest = split_field(args)
    nrows, ncols = pop_sizes(rest, nrows, ncols)
    if len(rest) != 1 or not isinstance(rest[0], (list, tuple)):
        raise TypeError(
            "a block matrix is made from [field], [nrows, [ncols]] and a list of blocks"
        )
    nrows = None if nrows is None else checked_size(nrows, "the number of block rows")
    ncols = None if ncols is None else checked_size(ncols, "the number of block columns")
    grid = [[_block(item, field) for item in row] for row in _grid(rest[0], nrows, ncols)]
    field = field or compositum(block._field for row in grid for block in row)
    if not any(grid):
        return Matrix(field, sparse=sparse)
    heights, widths = _sizes(grid)
    sparse = sparse or any(isinstance(b, Matrix) and b.is_sparse() for row in grid for b in row)
    if not sparse:
        check_shape(field, sum(heights), sum(widths[0]))
    bands = [
        [
            Matrix(field, height, width, block, sparse=sparse)._storage
            for block, width in zip(row, row_widths)
        ]
        for row, height, row_widths in zip(grid, heights, widths)
    ]
    return Matrix._from_planes(
        field, concatenate(field, [concatenate(field, band, 1) for band in bands], 0)
    )


def block_diagonal_matrix(*blocks: Any, subdivide: bool = True, sparse: bool = False) -> Matrix:
    """The direct sum of matrices, given one by one or in a list.

    >>> block_diagonal_matrix(Matrix([[1, 2]]), Matrix([[3]]))
    [1 2 0]
    [0 0 3]
    """
    if len(blocks) == 1 and isinstance(blocks[0], (list, tuple)):
        blocks = tuple(blocks[0])
    matrices = [reading.native(block, None) for block in blocks]
    for given, block in zip(blocks, matrices):
        if not isinstance(block, Matrix):
            raise TypeError(f"each block must be a matrix, not {describe(given)}")
    field = compositum(block._field for block in matrices)
    parts = [converted(stored_over(block, field), sparse or None) for block in matrices]
    return Matrix._from_planes(field, converted(direct_sum(field, parts), sparse or None))


def _block(value: object, field: Field | None) -> Block:
    block = as_element(value)
    if block is None:
        block = reading.native(value, field)
    if not isinstance(block, (Matrix, Number)):
        raise TypeError(f"each block must be a matrix or a number, not {describe(value)}")
    return block


def _grid(items: Sequence[Any], nrows: int | None, ncols: int | None) -> Sequence[Sequence[Any]]:
    """The blocks as a list of rows."""
    if all(isinstance(item, (list, tuple)) for item in items):
        if nrows not in (None, len(items)) or any(ncols not in (None, len(row)) for row in items):
            raise ValueError("the rows of blocks do not agree with the given nrows and ncols")
        return items
    if nrows is None and ncols is None:
        raise ValueError("a flat list of blocks needs nrows or ncols")
    width = len(items) // (nrows or 1) if ncols is None else ncols
    if width == 0 or len(items) % width or nrows not in (None, len(items) // width):
        raise ValueError(f"{len(items)} blocks do not agree with the given nrows and ncols")
    return [items[start : start + width] for start in range(0, len(items), width)]


def _sizes(grid: list[list[Block]]) -> tuple[list[int], list[list[int]]]:
    """The height of each row of blocks, and the width of each block."""
    heights = [_agreed([b.nrows() for b in row if isinstance(b, Matrix)]) for row in grid]
    if -1 in heights:
        raise ValueError("the matrices in a row of blocks must have the same number of rows")
    if len(set(map(len, grid))) == 1:
        widths = [_agreed([b.ncols() for b in col if isinstance(b, Matrix)]) for col in zip(*grid)]
        if -1 not in widths:
            return _aligned_sizes(grid, heights, widths)
    return _ragged_sizes(grid, _known(heights))


def _agreed(sizes: list[int]) -> int | None:
    """The one size in the list, None if it is empty, and -1 if there are several."""
    return None if not sizes else sizes[0] if len(set(sizes)) == 1 else -1


def _known(sizes: list[int | None]) -> list[int]:
    if None in sizes:
        raise ValueError("the matrices among the blocks do not determine the size of every number")
    return [size for size in sizes if size is not None]


def _aligned_sizes(
    grid: list[list[Block]], heights: list[int | None], widths: list[int | None]
) -> tuple[list[int], list[list[int]]]:
    """Blocks in columns. A nonzero number is square, so it passes a size on."""
    squares = [
        (i, j)
        for i, row in enumerate(grid)
        for j, block in enumerate(row)
        if not isinstance(block, Matrix) and block
    ]
    while half_known := [(i, j) for i, j in squares if (heights[i] is None) != (widths[j] is None)]:
        for i, j in half_known:
            if heights[i] is None:
                heights[i] = widths[j]
            elif widths[j] is None:
                widths[j] = heights[i]
    if any(heights[i] != widths[j] for i, j in squares):
        raise ValueError("a nonzero number among the blocks must stand in a square place")
    return _known(heights), [_known(widths)] * len(grid)


def _ragged_sizes(grid: list[list[Block]], heights: list[int]) -> tuple[list[int], list[list[int]]]:
    """Rows that are divided differently. One 0 in a row takes up the width that is left."""
    widths = [
        [b.ncols() if isinstance(b, Matrix) else height if b else None for b in row]
        for row, height in zip(grid, heights)
    ]
    (total,) = _known([_agreed([sum(_known(row)) for row in widths if None not in row])])
    for row in widths:
        rest = total - sum(width or 0 for width in row)
        if rest < 0 or not row:
            raise ValueError("the rows of blocks must have the same total width")
        if None in row:
            row[row.index(None)] = rest
    return heights, [_known(row) for row in widths]
