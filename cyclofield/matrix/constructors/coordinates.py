"""Sparse matrices from arrays of rows, columns and entries."""

from __future__ import annotations

from typing import Any

import numpy as np
from numpy.typing import NDArray

from cyclofield.engine import SparsePlanes
from cyclofield.engine.sparse.planes import check_sides
from cyclofield.field import Field
from cyclofield.field.checks import checked_field
from cyclofield.matrix import reading
from cyclofield.matrix.matrices import Matrix
from cyclofield.runtime.arguments import checked_integer, checked_list, checked_size, describe


def coordinate_matrix(
    ring: Field, nrows: Any, ncols: Any, rows: Any, columns: Any, entries: Any
) -> Matrix:
    """The sparse matrix with ``entries[t]`` in row ``rows[t]`` and column ``columns[t]``.

    Entries in one place are added. They are anything that :func:`vector` takes; the quickest is an
    array of integers, or one that has a row of rising coefficients for each entry.

    >>> K = CyclotomicField(3)
    >>> coordinate_matrix(K, 2, 2, [0, 1, 1], [1, 0, 0], [K.gen(), 2, 3])
    [    0 zeta3]
    [    5     0]
    >>> import numpy
    >>> coordinate_matrix(K, 1, 2, numpy.array([0]), numpy.array([1]), numpy.array([[1, 2]]))
    [          0 2*zeta3 + 1]
    """
    field = checked_field(ring)
    nrows = checked_size(nrows, "the number of rows")
    ncols = checked_size(ncols, "the number of columns")
    check_sides(nrows, ncols)
    i, j = _indices(rows, nrows, "row"), _indices(columns, ncols, "column")
    values = reading.read_vector(field, None, entries)[1].dense()
    if not len(i) == len(j) == values.ncols:
        raise ValueError(
            "there must be equally many rows, columns and entries, "
            f"not {len(i)}, {len(j)} and {values.ncols}"
        )
    return Matrix._from_planes(field, SparsePlanes.from_coordinates(nrows, ncols, i, j, values))


def _indices(given: Any, size: int, kind: str) -> NDArray[np.int64]:
    if type(given) is np.ndarray and given.ndim == 1 and given.dtype.kind in "iu":
        array = given
    else:
        items = checked_list(given, f"the {kind}s")
        array = np.array([checked_integer(item, f"a {kind} index") for item in items], object)
    if len(outside := np.flatnonzero((array < 0) | (array >= size))):
        raise IndexError(
            f"{kind} index out of range: there are {size}, "
            f"and index number {outside[0]} is {describe(int(array[outside[0]]))}"
        )
    return array.astype(np.int64, copy=False)
