"""Between Python's numbers or NumPy's arrays and the engine's coefficient planes."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from contextlib import suppress
from fractions import Fraction
from operator import attrgetter
from typing import Any

import numpy as np
from flint import fmpq_poly
from gmpy2 import mpq, mpz
from numpy.typing import NDArray

from cyclofield import engine
from cyclofield.engine import Planes
from cyclofield.engine.fractions import planes as fractions
from cyclofield.engine.products.change_of_ring import coefficient_columns
from cyclofield.field import RATIONALS, Field, Number, as_element, compositum
from cyclofield.field import conversion as field_conversion
from cyclofield.integers.arrays import Integers
from cyclofield.matrix.checks import check_shape
from cyclofield.matrix.short_forms import gathered
from cyclofield.runtime import limits
from cyclofield.runtime.arguments import describe

# What an element takes apart from its coefficients, and what a rational coefficient takes.
_BYTES_PER_ELEMENT = 200
_BYTES_PER_RATIONAL = 128

_quotients = np.frompyfunc(mpq, 2, 1)
# The kinds of rational that are always in lowest terms, with a positive denominator.
_PLAIN_RATIONALS = frozenset({int, Fraction, mpz, mpq, np.int64, np.int32})
_numerator, _denominator = attrgetter("numerator"), attrgetter("denominator")


def field_of(values: Iterable[object]) -> Field:
    """The common field of these numbers. For rationals it is the field of order 1."""
    return compositum(
        value._field if isinstance(value, Number) else _element(value)._field
        for value in values
        if type(value) not in _PLAIN_RATIONALS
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
    if (short := gathered(field, nrows, ncols, values)) is not None:
        return short
    if values and type(values[0]) is int and set(map(type, values)) == {int}:
        with suppress(OverflowError):
            return planes_of_array(field, np.array(values, np.int64).reshape(nrows, ncols, 1))
    if len(values) > 256:
        _check_lengths(values)
    if values and type(values[0]) in _PLAIN_RATIONALS and {*map(type, values)} <= _PLAIN_RATIONALS:
        return _rational_planes(field, nrows, ncols, values)
    kind = field._number_type
    polynomials = [
        value._polynomial
        if type(value) is kind and value._field is field
        else field(value)._polynomial
        for value in values
    ]
    return fractions.from_polynomials(field._ring, nrows, ncols, polynomials)


def _rational_planes(field: Field, nrows: int, ncols: int, values: Sequence[Any]) -> Planes:
    tops = Integers.from_columns([map(_numerator, values)], (field._degree * len(values), 1))
    bottoms = Integers.from_list(map(_denominator, values), (1, nrows, ncols))
    tops = tops.reshape(field._degree, nrows, ncols)
    return fractions.Fractions(field._ring, tops, bottoms).settled()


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
    if type(value) in _PLAIN_RATIONALS:
        return int(_numerator(value)).bit_length() + int(_denominator(value)).bit_length()
    return 0


def planes_of_array(field: Field, array: NDArray[Any]) -> Planes:
    """The matrix whose entry (i, j) has the rising coefficients ``array[i, j]``."""
    nrows, ncols, length = array.shape
    check_shape(field, nrows, ncols)
    kinds = {*map(type, array.flat)} if array.dtype.kind == "O" else {int}
    is_plain = array.dtype.kind in "iuO" and kinds <= _PLAIN_RATIONALS
    if not is_plain or length > (field._degree if field._base is None else 1):
        return planes_of(field, nrows, ncols, array.reshape(nrows * ncols, length).tolist())
    planes = array.transpose(2, 0, 1)
    if length < field._degree:
        padded = np.zeros((field._degree, nrows, ncols), array.dtype)
        padded[:length] = planes
        planes = padded
    if kinds.isdisjoint({Fraction, mpq}):
        value = Planes.from_array(field._ring, planes)
    else:
        tops, bottoms = (
            Integers.from_list(map(part, planes.flat), planes.shape).array()
            for part in (_numerator, _denominator)
        )
        value = fractions.from_quotients(field._ring, tops, bottoms)
    return from_users_basis(field, value) if length > 1 else value


def from_users_basis(field: Field, coefficients: Planes) -> Planes:
    """The matrix with these coefficients in the powers of ``gen()``, times the base's basis."""
    if field._has_plain_coefficients() or field._degree == 1:
        return coefficients
    return _mapped(coefficients, [b._polynomial for b in _users_basis(field)])


def _mapped(a: Planes, images: Sequence[fmpq_poly]) -> Planes:
    """The entries under the linear map that takes x^t to ``images[t]``."""
    table = coefficient_columns(Planes.from_polynomials(a.ring, 1, len(images), images))
    product = engine.multiply(table, coefficient_columns(a))
    return Planes(a.ring, product.numerators.reshape(*a.numerators.shape), product.denominator)


def _users_basis(field: Field) -> list[Number]:
    below = [field(1)] if field._base is None else _users_basis(field.base_field())
    count = field._degree // len(below)
    return [field([0] * i + [b if field._base else 1]) for i in range(count) for b in below]


def elements_of(field: Field, planes: Planes) -> list[Number]:
    """The entries, row by row."""
    size = _BYTES_PER_ELEMENT * planes.nrows * planes.ncols
    if isinstance(planes, fractions.Fractions):
        size += 3 * (planes.tops.nbytes + planes.bottoms.nbytes)
    else:
        size += 3 * planes.numerators.nbytes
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
        powers = (fmpq_poly([0] * t + [1]) for t in range(field._degree))
        planes = _mapped(planes, [*map(field._in_generator, powers)])
    numerators, denominator = planes.numerators, planes.denominator
    if denominator != 1 or not numerators.is_short:
        each = _BYTES_PER_RATIONAL + denominator.bit_length() // 8
        limits.check_memory(each * numerators.words.size, "this array of coefficients")
    array = numerators.transpose(1, 2, 0).array()
    if denominator == 1:
        return array
    divisor = np.array(mpq(denominator), object)
    if numerators.is_short and 4 * (bound := 1 << numerators.bits()) < array.size:
        return np.asarray(_quotients(np.arange(-bound, bound), divisor)[array + bound])
    return np.asarray(_quotients(array, divisor))
