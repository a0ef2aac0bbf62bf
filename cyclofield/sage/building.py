"""Replacements that make dense cyclotomic matrices, without reading each zero as a number."""

from __future__ import annotations

from typing import Any

from cyclofield.bridges.sagemath import sage_entries
from cyclofield.sage.crossing import Declined


def new_matrix(
    A: Any,
    /,
    nrows: Any = None,
    ncols: Any = None,
    entries: Any = None,
    coerce: object = True,
    copy: object = True,
    sparse: Any = None,
) -> Any:
    """Transposes, submatrices and joins all begin with a zero matrix from here."""
    if entries is not None or sparse:
        raise Declined
    return sage_entries.filled(A.matrix_space(nrows, ncols))


def dense_matrix(A: Any, /) -> Any:
    space = A.matrix_space(sparse=False)
    if not sage_entries.holds_coordinates(space) or A._subdivisions is not None:
        raise Declined
    return sage_entries.filled(space, A._dict().items())
