"""What an expression in a text can stand for, and the ways of putting such values together."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import chain

from cyclofield.field import CyclotomicField, CyclotomicNumber
from cyclofield.text.arithmetic import Refusal, shown


@dataclass(frozen=True)
class Grid:
    """A matrix or a vector whose entries, row by row, are still in fields of their own."""

    entries: list[CyclotomicNumber]
    nrows: int
    ncols: int
    position: int
    is_vector: bool = False

    def map(self, function: Callable[[CyclotomicNumber], CyclotomicNumber]) -> Grid:
        """The image of every entry."""
        entries = [*map(function, self.entries)]
        return Grid(entries, self.nrows, self.ncols, self.position, self.is_vector)

    def transpose(self) -> Grid:
        """The transposed matrix. A vector becomes a column."""
        columns = range(self.ncols if self.entries else 0)
        entries = [entry for j in columns for entry in self.entries[j :: self.ncols]]
        return Grid(entries, self.ncols, self.nrows, self.position)


@dataclass(frozen=True)
class Modulus:
    """The cyclotomic polynomial of this order, in this variable."""

    variable: str
    order: int


Value = CyclotomicNumber | Grid | list[Grid] | CyclotomicField | Modulus


class RefusalAt(Refusal):
    """A fault whose position is known, and is not where the parser stands."""

    def __init__(self, cause: str, position: int) -> None:
        super().__init__(cause)
        self.position = position


def row(entries: list[CyclotomicNumber], position: int) -> Grid:
    """The vector with these entries."""
    return Grid(entries, 1, len(entries), position, is_vector=True)


def stack(rows: Sequence[Grid], position: int) -> Grid:
    """The matrix with these rows, of which there is at least one."""
    ncols = rows[0].ncols
    for i, other in enumerate(rows, start=1):
        if other.ncols != ncols:
            cause = f"row {i} has length {other.ncols}, but row 1 has length {ncols}"
            raise RefusalAt(cause, other.position)
    return Grid([*chain.from_iterable(r.entries for r in rows)], len(rows), ncols, position)


def collect(items: Sequence[Value], position: int) -> Grid | list[Grid]:
    """A list: numbers make a vector, vectors a matrix, and matrices stay a list."""
    numbers = [item for item in items if isinstance(item, CyclotomicNumber)]
    if len(numbers) == len(items):
        return row(numbers, position)
    grids = [item for item in items if isinstance(item, Grid)]
    if len(grids) == len(items):
        if all(grid.is_vector for grid in grids):
            return stack(grids, position)
        if not any(grid.is_vector for grid in grids):
            return grids
    kinds = " and ".join(dict.fromkeys(map(kind, items)))
    raise RefusalAt(f"a list holds numbers, rows or matrices, but this has {kinds}", position)


def kind(value: Value) -> str:
    """A phrase for error messages."""
    if isinstance(value, Grid):
        return "a row" if value.is_vector else "a matrix"
    if isinstance(value, CyclotomicNumber):
        return "a number"
    if isinstance(value, list):
        return "a list of matrices"
    return "a field" if isinstance(value, CyclotomicField) else "a polynomial"


def number(value: Value) -> CyclotomicNumber:
    """The value, which must be a number."""
    if not isinstance(value, CyclotomicNumber):
        raise Refusal(f"a number is needed, not {kind(value)}")
    return value


def integer(value: Value, purpose: str) -> int:
    """The value, which must be an integer."""
    if not (a := number(value)).is_integer():
        raise Refusal(f"{purpose} must be an integer, not {shown(a)}")
    return int(a._polynomial[0].p)


def size(value: Value) -> int:
    """The number of entries and rows that a value holds."""
    if isinstance(value, list):
        return sum(map(size, value))
    return len(value.entries) + 16 if isinstance(value, Grid) else 1
