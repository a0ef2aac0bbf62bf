"""The complex values of a matrix, as a NumPy array."""

from __future__ import annotations

import math
from typing import Any

import numpy as np
from numpy.typing import NDArray

from cyclofield.engine import Planes
from cyclofield.field import RATIONALS, CyclotomicField
from cyclofield.matrix.rectangle import Rectangle
from cyclofield.runtime import exports, limits

RELATIVE_ERROR = 2.0**-36
# Above this, what is lost by underflow is far below the rounding of the rest.
_SMALLEST = 2.0**-900


def estimates(planes: Planes, order: int) -> tuple[NDArray[np.complex128], NDArray[np.bool_]]:
    """The entries in floating point, and which of them may not be within ``RELATIVE_ERROR``.

    With u = 2^-53, a coefficient is off by at most 3u times itself. A power of zeta is off by at
    most 32u: 19u from the three roundings in an angle below 2 pi, and the rest from the sine and
    cosine. A sum of t non-zero products adds at most t u times the sum s of the coefficients'
    absolute values. So each of the two parts is off by less than (t + 36) u s.
    """
    numerators = planes.numerators
    limits.check_memory(3 * numerators.nbytes + 64 * numerators.words[0].size, "this array")
    if numerators.is_short and planes.denominator < 2**62:
        coefficients = numerators.array() / float(planes.denominator)
    else:
        quotients = (_quotient(c, planes.denominator) for c in numerators.tolist())
        coefficients = np.fromiter(quotients, float).reshape(numerators.shape)
    angles = math.tau * np.arange(len(coefficients)) / order
    values = np.empty((planes.nrows, planes.ncols), complex)
    with np.errstate(all="ignore"):
        values.real = np.tensordot(np.cos(angles), coefficients, 1)
        values.imag = np.tensordot(np.sin(angles), coefficients, 1)
        terms = np.count_nonzero(numerators.words, axis=0)
        error = (terms + 36) * 2.0**-52 * np.abs(coefficients).sum(axis=0)
        sizes = np.abs(values)
        is_sure = np.isfinite(sizes) & (sizes > _SMALLEST) & (2 * error <= RELATIVE_ERROR * sizes)
    return values, planes.support() & ~is_sure


def _quotient(numerator: int, denominator: int) -> float:
    try:
        return numerator / denominator
    except OverflowError:
        return math.inf


@exports.to_array.register
def _to_array(value: Rectangle, dtype: np.dtype[Any]) -> NDArray[Any]:
    planes = value._planes
    if dtype.kind == "O":
        return np.fromiter(value.list(), object).reshape(planes.nrows, planes.ncols)
    if dtype.kind in "iu":
        return _integers(value, dtype)
    if dtype.kind not in "cf":
        raise TypeError(f"a complex, real, integer or object type is needed, not {dtype}")
    if not isinstance(value._field, CyclotomicField):
        convert = complex if dtype.kind == "c" else float
        return np.array([*map(convert, value.list())], dtype).reshape(planes.nrows, planes.ncols)
    conjugate = value.conjugate()._planes
    is_real = ~(planes - conjugate).support()
    if dtype.kind == "f" and not is_real.all():
        raise TypeError(f"an array of {dtype} needs real entries, but {_first(~is_real)} is not")
    values, doubtful = estimates(planes, value._field._order)
    for i, j in np.argwhere(doubtful).tolist():
        values[i, j] = complex(value._field._from_polynomial(planes.polynomial(i, j)))
    values.imag[is_real] = 0
    values.real[~(planes + conjugate).support()] = 0
    return (values if dtype.kind == "c" else values.real).astype(dtype, order="C")


def _integers(value: Rectangle, dtype: np.dtype[Any]) -> NDArray[Any]:
    planes = value._within(RATIONALS)
    if planes is None or planes.denominator != 1:
        raise TypeError(f"an array of {dtype} needs integer entries")
    integers: NDArray[Any] = planes.numerators.array()[0]
    bounds = np.iinfo(dtype)
    if integers.size and not bounds.min <= int(integers.min()) <= int(integers.max()) <= bounds.max:
        raise OverflowError(f"an entry does not fit the type {dtype}")
    return integers.astype(dtype)


def _first(mask: NDArray[np.bool_]) -> str:
    return f"entry {tuple(np.argwhere(mask)[0].tolist())}"
