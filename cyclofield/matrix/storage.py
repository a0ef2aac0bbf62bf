"""What a matrix or a vector asks of the storage that holds its entries."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Protocol

from flint import fmpq_poly

from cyclofield.engine import Planes
from cyclofield.engine.planes import Indices
from cyclofield.rings import Ring


class Storage(Protocol):
    """An immutable rectangle of entries over a ring's field. :class:`Planes` is the dense one."""

    ring: Ring
    nrows: int
    ncols: int
    denominator: int

    def dense(self) -> Planes:
        """The same entries in dense storage."""

    def polynomial(self, row: int, column: int) -> fmpq_poly:
        """One entry."""

    def take(self, rows: Indices, columns: Indices) -> Storage:
        """The submatrix with these rows and columns."""

    def replaced(self, rows: Sequence[int], columns: Sequence[int], values: Planes) -> Storage:
        """The matrix with ``values[0, t]`` at (rows[t], columns[t]), for distinct positions."""

    def transpose(self) -> Storage: ...

    def is_zero(self) -> bool: ...

    def __neg__(self) -> Storage: ...
