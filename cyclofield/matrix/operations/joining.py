"""Two matrices side by side, one below the other, or along a diagonal."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING

from gmpy2 import lcm

from cyclofield.engine import Planes
from cyclofield.field import (
    Field,
)
from cyclofield.matrix import coercion
from cyclofield.matrix.checks import (
    check_shape,
)
from cyclofield.matrix.operations import (
    patterns,
)
from cyclofield.matrix.storage import Storage

if TYPE_CHECKING:
    from cyclofield.matrix.rectangle import Rectangle


def augment(a: Rectangle, b: Rectangle) -> tuple[Field, Storage]:
    """A with B on its right. A vector is a column."""
    field, first, second = coercion.meet(a, b)
    if b._kind == "vector":
        second = second.transpose()
    if first.nrows != second.nrows:
        raise TypeError(f"number of rows must be the same, not {first.nrows} and {second.nrows}")
    check_shape(field, first.nrows, first.ncols + second.ncols)
    return field, Planes.concatenate([first, second], 1)


def stack(a: Rectangle, b: Rectangle) -> tuple[Field, Storage]:
    """A with B below it."""
    field, first, second = coercion.meet(a, b)
    if first.ncols != second.ncols:
        raise TypeError(f"number of columns must be the same, not {first.ncols} and {second.ncols}")
    check_shape(field, first.nrows + second.nrows, first.ncols)
    return field, Planes.concatenate([first, second], 0)


def block_sum(a: Rectangle, b: Rectangle) -> tuple[Field, Storage]:
    """A and B on the diagonal."""
    field, first, second = coercion.meet(a, b)
    check_shape(field, first.nrows + second.nrows, first.ncols + second.ncols)
    return field, patterns.direct_sum(field._ring, [first, second])


def stacked(field: Field, ncols: int, blocks: Iterable[Planes]) -> Planes:
    """Any number of blocks, one below the other. Each grows by the denominators of the others."""
    parts = [Planes.zero(field._ring, 0, ncols), *blocks]
    common = lcm(*(part.denominator for part in parts))
    entries = sum(int(part.support().sum()) for part in parts)
    check_shape(field, 2, entries, common.bit_length())
    return Planes.concatenate(parts, 0)
