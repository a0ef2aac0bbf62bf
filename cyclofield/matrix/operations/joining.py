"""Two matrices side by side, one below the other, or along a diagonal."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING

from gmpy2 import lcm

from cyclofield.engine import Planes, SparsePlanes, Storage
from cyclofield.field import Field
from cyclofield.matrix import coercion
from cyclofield.matrix.checks import check_shape
from cyclofield.matrix.operations import patterns
from cyclofield.matrix.storage import concatenate

if TYPE_CHECKING:
    from cyclofield.matrix.rectangle import Rectangle


def augment(a: Rectangle, b: Rectangle) -> tuple[Field, Storage]:
    """A with B on its right. A vector is a column."""
    field, first, second = coercion.meet(a, b)
    if b._kind == "vector":
        second = second.transpose()
    if first.nrows != second.nrows:
        raise TypeError(f"number of rows must be the same, not {first.nrows} and {second.nrows}")
    return field, concatenate(field, [first, second], 1)


def stack(a: Rectangle, b: Rectangle) -> tuple[Field, Storage]:
    """A with B below it."""
    field, first, second = coercion.meet(a, b)
    if first.ncols != second.ncols:
        raise TypeError(f"number of columns must be the same, not {first.ncols} and {second.ncols}")
    return field, concatenate(field, [first, second], 0)


def block_sum(a: Rectangle, b: Rectangle) -> tuple[Field, Storage]:
    """A and B on the diagonal."""
    field, first, second = coercion.meet(a, b)
    return field, direct_sum(field, [first, second])


def direct_sum(field: Field, blocks: Sequence[Storage]) -> Storage:
    """Any number of blocks on the diagonal. The sum is sparse if one of them is."""
    if not any(isinstance(block, SparsePlanes) for block in blocks):
        check_shape(field, sum(x.nrows for x in blocks), sum(x.ncols for x in blocks))
        return patterns.direct_sum(field._ring, [block.dense() for block in blocks])
    placed, nrows, ncols = [], 0, 0
    for block in blocks:
        placed.append((nrows, ncols, SparsePlanes.of(block)))
        nrows, ncols = nrows + block.nrows, ncols + block.ncols
    return SparsePlanes.assemble(nrows, ncols, placed)


def stacked(field: Field, ncols: int, blocks: Iterable[Planes]) -> Planes:
    """Any number of blocks, one below the other. Each grows by the denominators of the others."""
    parts = [Planes.zero(field._ring, 0, ncols), *blocks]
    common = lcm(*(part.denominator for part in parts))
    entries = sum(int(part.support().sum()) for part in parts)
    check_shape(field, 2, entries, common.bit_length())
    return Planes.concatenate(parts, 0)
