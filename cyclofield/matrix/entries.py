"""Between Python's numbers or NumPy's arrays and the engine's coefficient planes."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from contextlib import suppress
from typing import Any

import numpy as np
from gmpy2 import mpq
from numpy.typing import NDArray

from cyclofield.engine import Planes
from cyclofield.field import RATIONALS, Field, Number, as_element, compositum
from cyclofield.field import conversion as field_conversion
from cyclofield.matrix.checks import check_shape
from cyclofield.runtime import limits
from cyclofield.runtime.arguments import describe

# What an element takes apart from its coefficients, and what a rational coefficient takes.
_BYTES_PER_ELEMENT = 200
_BYTES_PER_RATIONAL = 128

_quotients = np.frompyfunc(mpq, 2, 1)


def field_of(values: Iterable[object]) -> Field:
    """The common field of these numbers. For rationals it is the field of order 1."""
    return compositum(
        value._field if isinstance(value, Number) else _element(value)._field
        for value in values
        if type(value) is not int
    )


def as_number(value: object, field: Field) -> Number | None:
    """A number of ours or of another system, in a field of its own choosing, or None."""
    element = as_element(value)
    return field_conversion.convert(value, field) if element is None else element


def _element(value: object) -> Number:
    if isinstance(value, (list, tuple, np.ndarray)):
        raise TypeError("an entry given as a list of coefficients needs a field as first argument")
    if (element := as_number(value, RATIONALS)) is None:
        raise TypeError(f"an entry must be a cyclotomic number, not {describe(value)}")
    return element


def planes_of(field: Field, nrows: int, ncols: int, values: Sequence[Any]) -> Planes:
    """The matrix with these nrows * ncols entries, row by row. Each is converted by the field."""
    check_shape(field, nrows, ncols)
    if values and type(values[0]) is int and set(map(type, values)) == {int}:
        with suppress(OverflowError):
            return planes_of_array(field, np.array(values, np.int64).reshape(nrows, ncols, 1))
    if len(values) > 256:
        _check_lengths(values)
    kind = field._number_type
    polynomials = [
        value._polynomial
        if type(value) is kind and value._field is field
        else field(value)._polynomial
        for value in values
    ]
    return Planes.from_polynomials(field._ring, nrows, ncols, polynomials)


def _check_lengths(values: Sequence[Any]) -> None:
    """A short list can name one huge number many times, and the matrix holds a copy for each."""
    sample = values[:: len(values) // 16]
    if len(values) * max(map(_bits, sample)) > 1 << 27:
        sizes = {key: _bits(value) for key, value in dict(zip(map(id, values), values)).items()}
        limits.check_memory(3 * sum(sizes[id(x)] for x in values) // 8, "a matrix of these entries")


def _bits(value: object) -> int:
    if isinstance(value, Number):
        f = value._polynomial
        return sum(c.bit_length() for c in f.numer().coeffs())
    return value.bit_length() if isinstance(value, int) else 0


def planes_of_array(field: Field, array: NDArray[Any]) -> Planes:
    """The matrix whose entry (i, j) has the rising coefficients ``array[i, j]``."""
    nrows, ncols, length = array.shape
    check_shape(field, nrows, ncols)
    integral = array.dtype.kind in "iu" or (
        array.dtype.kind == "O" and set(map(type, array.flat)) <= {int}
    )
    if not integral or length > (field._degree if field._has_plain_coefficients() else 1):
        return planes_of(field, nrows, ncols, array.reshape(nrows * ncols, length).tolist())
    planes = array.transpose(2, 0, 1)
    if length < field._degree:
        padded = np.zeros((field._degree, nrows, ncols), array.dtype)
        padded[:length] = planes
        planes = padded
    return Planes.from_array(field._ring, planes)


def elements_of(field: Field, planes: Planes) -> list[Number]:
    """The entries, row by row."""
    size = _BYTES_PER_ELEMENT * planes.nrows * planes.ncols + 3 * planes.numerators.nbytes
    if (bits := planes.denominator.bit_length()) > 256:
        size += int(planes.support().sum()) * bits // 8
    limits.check_memory(size, "the list of these entries")
    return [*map(field._from_polynomial, planes.polynomials())]


def coefficient_array(field: Field, planes: Planes) -> NDArray[Any]:
    """The array that has at [i, j] the rising coefficients of that entry."""
    if field._base is not None:
        shape = planes.nrows, planes.ncols, field.relative_degree()
        flat = (c for a in elements_of(field, planes) for c in a.list())
        return np.fromiter(flat, object).reshape(shape)
    if not field._has_plain_coefficients():
        entries = [*map(field._in_generator, planes.polynomials())]
        planes = Planes.from_polynomials(planes.ring, planes.nrows, planes.ncols, entries)
    numerators, denominator = planes.numerators, planes.denominator
    if denominator != 1 or not numerators.is_short:
        each = _BYTES_PER_RATIONAL + denominator.bit_length() // 8
        limits.check_memory(each * numerators.words.size, "this array of coefficients")
    array = numerators.transpose(1, 2, 0).array()
    if denominator != 1:
        array = _quotients(array, np.array(mpq(denominator), object))
    return array
