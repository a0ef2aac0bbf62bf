"""The forms in which users give a matrix or a vector, read into a field and planes.

Wherever the field or a size is None, it is worked out from the entries.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence, Sized
from itertools import chain, islice
from typing import Any

import numpy as np
from numpy.typing import NDArray

from cyclofield.engine import Planes, SparsePlanes, Storage
from cyclofield.engine.sparse.planes import check_sides
from cyclofield.field import RATIONALS, Field, Number, Polynomial, compositum
from cyclofield.matrix import coercion, conversion
from cyclofield.matrix.checks import check_shape, checked_index
from cyclofield.matrix.entries import as_number, field_of, planes_of, planes_of_array
from cyclofield.matrix.operations import patterns
from cyclofield.matrix.rectangle import Rectangle
from cyclofield.matrix.storage import concatenate, converted
from cyclofield.runtime import limits
from cyclofield.runtime.arguments import checked_size, describe, is_sequence

Value = tuple[Field, Storage]

_NATIVE = (list, tuple, Rectangle, np.ndarray, Number)
_BYTES_PER_LISTED_INT = 40


def read_matrix(
    field: Field | None, nrows: int | None, ncols: int | None, entries: Any, sparse: Any = None
) -> Value:
    """Any of the forms that :class:`Matrix` lists. By default the form picks the storage."""
    field, storage = _read_matrix(field, nrows, ncols, entries, sparse)
    return field, converted(storage, sparse)


def _read_matrix(
    field: Field | None, nrows: int | None, ncols: int | None, entries: Any, sparse: Any
) -> Value:
    entries = native(entries, field)
    if isinstance(entries, (list, tuple)):
        if entries and is_row(entries[0]):
            return _from_rows(field, nrows, ncols, entries)
        return _reshaped(_from_flat(field, entries), nrows, ncols)
    if isinstance(entries, Rectangle):
        if entries._kind == "vector":
            return _reshaped(_from_rectangle(field, entries), nrows, ncols)
        return _matched(_from_rectangle(field, entries), nrows, ncols)
    if isinstance(entries, np.ndarray):
        if entries.ndim == 1:
            return _reshaped(_from_array(field, entries[np.newaxis]), nrows, ncols)
        return _matched(_from_array(field, entries), nrows, ncols)
    if isinstance(entries, Mapping) and not hasattr(entries, "as_expr"):  # SymPy's polynomial
        return _from_mapping(field, nrows, ncols, entries)
    if entries is None:
        return _from_scalar(field, *_square_by_default(nrows, ncols, required=False), 0, sparse)
    if isinstance(entries, Polynomial) and field is not None:
        entries = field(entries)
    if (scalar := as_number(entries, field or RATIONALS)) is not None:
        return _from_scalar(field, *_square_by_default(nrows, ncols, required=True), scalar, sparse)
    if callable(entries) and not isinstance(entries, (Field, Iterable)):
        nrows, ncols = _square_by_default(nrows, ncols, required=True)
        check_shape(field or RATIONALS, nrows, ncols)
        values = [entries(i, j) for i in range(nrows) for j in range(ncols)]
        return _reshaped(_from_flat(field, values), nrows, ncols)
    raise TypeError(f"cannot make a matrix from {_refused(entries)}")


def read_vector(field: Field | None, degree: int | None, entries: Any, sparse: Any = None) -> Value:
    """Any of the forms that :func:`vector` lists, as one row."""
    entries = native(entries, field)
    if entries is None:
        return _from_scalar(field, 1, degree or 0, 0, sparse)
    if isinstance(entries, Mapping):
        if degree is None:
            degree = max(_checked_sizes([*entries], "an index"), default=-1) + 1
        field, planes = _from_mapping(field, 1, degree, {(0, j): x for j, x in entries.items()})
    elif isinstance(entries, (list, tuple)):
        field, planes = _from_flat(field, entries)
    elif isinstance(entries, Rectangle):
        field, planes = _reshaped(_from_rectangle(field, entries), 1, None)
    elif isinstance(entries, np.ndarray) and entries.ndim in (1, 2):
        field, planes = _from_array(field, entries[np.newaxis])
    else:
        raise TypeError(f"cannot make a vector from {_refused(entries)}")
    if degree not in (None, planes.ncols):
        raise ValueError(f"the vector should have {degree} entries but got {planes.ncols}")
    return field, converted(planes, sparse)


def read_block(field: Field, nrows: int, ncols: int, value: Any) -> Storage:
    """The block that an assignment gives: a number fills every place."""
    value = native(value, field)
    if isinstance(value, (list, tuple, Rectangle, np.ndarray)):
        return read_matrix(field, nrows, ncols, value)[1]
    if (entry := planes_of(field, 1, 1, [value])).is_zero():
        return SparsePlanes.zero(field._ring, nrows, ncols)
    check_shape(field, nrows, ncols)
    return entry.take([0] * nrows, [0] * ncols)


def read_operand(value: Any, field: Field) -> tuple[bool, Field, Storage]:
    """Whether an operand is a vector, and its value. It is a matrix if it has rows.

    It lies over the common field of its entries; ``field`` only gives coefficients a meaning.
    """
    value = native(value, None)
    if isinstance(value, Rectangle):
        return value._kind == "vector", value._field, value._storage
    if isinstance(value, np.ndarray):
        home = field if value.ndim == 3 else None
        is_vector = value.ndim == 1
    elif isinstance(value, (list, tuple)):
        home, is_vector = None, not (value and is_row(value[0]))
    else:
        raise TypeError(f"a vector, a list or a matrix is needed, not {describe(value)}")
    if is_vector:
        return True, *read_vector(home, None, value)
    return False, *read_matrix(home, None, None, value)


def read_vector_operand(value: Any, field: Field) -> Value:
    """An operand that must be a vector."""
    is_vector, field, planes = read_operand(value, field)
    if not is_vector:
        raise TypeError(f"a vector is needed, not a {planes.nrows} x {planes.ncols} matrix")
    return field, planes


def native(value: Any, field: Field | None) -> Any:
    """A foreign object as a matrix or vector, another sequence as a list, and the rest as it is."""
    if value is None or isinstance(value, _NATIVE):
        return value
    if isinstance(value, Mapping) and not hasattr(value, "tocoo"):  # SciPy has one such matrix
        return value
    if (converted := conversion.convert(value, field)) is not None:
        return converted
    if not is_sequence(value):
        return value
    if getattr(value, "ndim", None) == 2:  # a data frame iterates over its labels
        return np.asarray(value)
    return _listed(value)


def is_row(value: object) -> bool:
    """Whether an item of a list is a row, as opposed to an entry."""
    return isinstance(value, (list, tuple)) or (
        isinstance(value, (Sized, Iterator)) and is_sequence(value)
    )


def _refused(value: object) -> str:
    is_collection = isinstance(value, Iterable) and not isinstance(value, (str, bytes, Mapping))
    return describe(value) + ("; if its items are meant, list them" if is_collection else "")


def _listed(values: Any) -> list[Any]:
    if isinstance(values, range):  # len() overflows on a long one
        length = (values.stop - values.start) // values.step
        limits.check_memory(_BYTES_PER_LISTED_INT * length, "this range")
    # In stages, as the iterable may be endless, and one call of list() is deaf to Ctrl-C.
    items: list[Any] = []
    iterator = iter(values)
    while stage := list(islice(iterator, 1 << 16)):
        items += stage
        limits.check_memory(_BYTES_PER_LISTED_INT * len(items), "the list of these items")
    return items


def _from_flat(field: Field | None, values: Sequence[Any]) -> tuple[Field, Planes]:
    field = field or field_of(values)
    return field, planes_of(field, 1, len(values), values)


def _from_rows(
    field: Field | None, nrows: int | None, ncols: int | None, given: Sequence[Any]
) -> Value:
    _check_size("rows", nrows, len(given))
    rows = [_row(given[0], field)]
    nrows, ncols = len(given), len(rows[0]) if ncols is None else ncols
    _check_size("columns", ncols, len(rows[0]))
    if not (isinstance(rows[0], Rectangle) and rows[0].is_sparse()):
        check_shape(field or RATIONALS, nrows, ncols)
    for row in given[1:]:
        rows.append(row if type(row) is list else _row(row, field))
        _check_size("columns", ncols, len(rows[-1]))
    if all(isinstance(row, Rectangle) for row in rows):
        field = field or compositum(row._field for row in rows)
        return field, concatenate(field, [_from_rectangle(field, row)[1] for row in rows], 0)
    check_shape(field or RATIONALS, nrows, ncols)
    if all(_is_integer_row(row) and row.dtype == rows[0].dtype for row in rows):
        return _from_array(field, np.array(rows))
    values = list(chain.from_iterable(rows))
    field = field or field_of(values)
    return field, planes_of(field, nrows, ncols, values)


def _is_integer_row(row: Any) -> bool:
    return type(row) is np.ndarray and row.ndim == 1 and row.dtype.kind in "iub"


def _row(given: Any, field: Field | None) -> Any:
    row = native(given, field)
    if not is_row(row):
        raise TypeError(f"each row must be a list or a vector, not {describe(given)}")
    return row


def _from_rectangle(field: Field | None, value: Rectangle) -> Value:
    if field is None or field is value._field:
        return value._field, value._storage
    return field, coercion.moved(value, field)


def _from_array(field: Field | None, array: NDArray[Any]) -> Value:
    """An array of entries, or with a third axis, of their coefficients."""
    if isinstance(array, np.ma.MaskedArray) and np.ma.getmask(array).any():
        raise ValueError("every entry is needed, but the array has masked ones")
    array = np.asarray(array)
    if array.dtype.kind not in "iubOU":
        raise TypeError(f"an array of integers or exact numbers is needed, not of {array.dtype}")
    if array.ndim not in (2, 3):
        raise ValueError(f"an array with 1, 2 or 3 axes is needed, not with {array.ndim}")
    if array.dtype.kind == "b":
        array = array.astype(np.int8)
    if array.ndim == 3:
        if field is None:
            raise TypeError("an array of coefficients needs a field as first argument")
        return field, planes_of_array(field, array)
    if array.dtype.kind in "iu":
        field = field or RATIONALS
        return field, planes_of_array(field, array[:, :, np.newaxis])
    check_shape(field or RATIONALS, *array.shape)
    return _reshaped(_from_flat(field, array.ravel().tolist()), *array.shape)


def _from_mapping(
    field: Field | None, nrows: int | None, ncols: int | None, entries: Mapping[Any, Any]
) -> Value:
    if {*map(type, entries)} != {tuple} or {*map(len, entries)} != {2}:
        for key in entries:
            if not isinstance(key, tuple) or len(key) != 2:
                raise TypeError(f"each key must be a pair (row, column), not {describe(key)}")
    rows = _checked_sizes([i for i, _ in entries], "a row index")
    columns = _checked_sizes([j for _, j in entries], "a column index")
    if nrows is None and ncols is None:
        nrows, ncols = max(rows, default=-1) + 1, max(columns, default=-1) + 1
    nrows, ncols = _square_by_default(nrows, ncols, required=True)
    if entries:
        checked_index(max(rows), nrows, "row")
        checked_index(max(columns), ncols, "column")
    field, values = _from_flat(field, list(entries.values()))
    return field, SparsePlanes.from_coordinates(nrows, ncols, rows, columns, values)


def _checked_sizes(values: list[Any], purpose: str) -> list[int]:
    """Among plain integers, only the extremes can be at fault."""
    if {*map(type, values)} != {int}:
        return [checked_size(value, purpose) for value in values]
    for extreme in min(values), max(values):
        checked_size(extreme, purpose)
    return values


def _from_scalar(field: Field | None, nrows: int, ncols: int, scalar: Any, sparse: Any) -> Value:
    field = field or field_of([scalar])
    if not sparse:
        check_shape(field, nrows, ncols)
    if not scalar:
        return field, (SparsePlanes if sparse else Planes).zero(field._ring, nrows, ncols)
    if nrows != ncols:
        raise TypeError("nonzero scalar matrix must be square")
    make = SparsePlanes.scalar if sparse else patterns.scalar_planes
    return field, make(field._ring, nrows, field(scalar)._polynomial)


def _square_by_default(nrows: int | None, ncols: int | None, required: bool) -> tuple[int, int]:
    if nrows is not None and ncols is not None:
        return nrows, ncols
    if nrows is None and ncols is None and required:
        raise TypeError("the dimensions of the matrix must be specified")
    size = nrows or ncols or 0
    return size, size


def _reshaped(value: Value, nrows: int | None, ncols: int | None) -> Value:
    """The same entries in this shape. By default they are one row."""
    field, planes = value
    count = planes.nrows * planes.ncols
    if nrows is None:
        nrows = min(count, 1) if not ncols else count // ncols
    if ncols is None:
        ncols = count // nrows if nrows else 0
    if isinstance(planes, Planes):
        check_shape(field, nrows, ncols)
    else:
        check_sides(nrows, ncols)
    if nrows * ncols != count:
        raise ValueError(f"a {nrows} x {ncols} matrix has {nrows * ncols} entries, not {count}")
    return field, planes.reshape(nrows, ncols)


def _matched(value: Value, nrows: int | None, ncols: int | None) -> Value:
    _check_size("rows", nrows, value[1].nrows)
    _check_size("columns", ncols, value[1].ncols)
    return value


def _check_size(kind: str, wanted: int | None, found: int) -> None:
    if wanted is not None and wanted != found:
        raise ValueError(f"inconsistent number of {kind}: should be {wanted} but got {found}")
