"""Users' matrices and vectors of polynomials, on the way in."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from flint import fmpq_poly, fmpz_mod, fmpz_mod_poly, fmpz_poly, nmod, nmod_poly

from cyclofield.integers.arrays import Integers
from cyclofield.matrix.checks import is_index
from cyclofield.polymatrix import planes
from cyclofield.rings.polynomials import Reader
from cyclofield.runtime.arguments import checked_list
from cyclofield.runtime.limits import check_memory

_FLINT_TYPES = fmpz_poly, fmpq_poly, nmod_poly, fmpz_mod_poly, nmod, fmpz_mod


def is_polynomial(value: object) -> bool:
    """Whether an operand is one polynomial or number. A list is a vector there."""
    if hasattr(value, "as_expr"):
        return not getattr(value, "is_Matrix", False)
    return isinstance(value, _FLINT_TYPES) or is_index(value)


def square_entries(rows: Any) -> tuple[list[Any], int]:
    """The entries, row by row, and the size. NumPy's, SymPy's and FLINT's matrices have rows."""
    listed = checked_list(rows.tolist() if hasattr(rows, "tolist") else rows, "the rows")
    n = len(listed)
    check_memory(16 * n * n, "a matrix of this size")
    entries = []
    for i, row in enumerate(listed):
        row = checked_list(row, f"row {i}")
        if len(row) != n:
            raise ValueError(
                f"the matrix must be square, but there are {n} rows, and row {i} has length "
                f"{len(row)}"
            )
        entries += row
    return entries, n


def read_matrix(rows: Any, reader: Reader) -> Integers:
    entries, n = square_entries(rows)
    return read_block(entries, n, n, reader, lambda i: f"entry {divmod(i, n)}")


def read_vector(values: Any, length: int, reader: Reader) -> Integers:
    """The entries, as a column."""
    if hasattr(values, "is_Matrix") and 1 in getattr(values, "shape", ()):
        values = values.flat()
    entries = checked_list(values, "a vector")
    if len(entries) != length:
        raise ValueError(f"a vector of length {length} is needed, not one of length {len(entries)}")
    return read_block(entries, length, 1, reader, lambda i: f"entry {i} of the vector")


def read_block(
    entries: list[Any], nrows: int, ncols: int, reader: Reader, place: Callable[[int], str]
) -> Integers:
    """The planes of these entries. An error names the ``place`` of the entry at fault."""
    lists: list[list[int]] = []
    try:
        for entry in entries:
            lists.append(reader.coefficients(entry))
    except (TypeError, ValueError) as error:
        error.args = (f"{place(len(lists))}: {error}",)
        raise
    return planes.from_lists(lists, nrows, ncols, reader.p)
