"""The complex values of a matrix, as a NumPy array."""

from __future__ import annotations

import math
from typing import Any

import numpy as np
from numpy.typing import NDArray

from cyclofield.field import RATIONALS, CyclotomicField, Field, isolation
from cyclofield.matrix.rectangle import Rectangle
from cyclofield.runtime import exports, limits

RELATIVE_ERROR = 2.0**-36
# Above this, what is lost by underflow is far below the rounding of the rest.
_SMALLEST = 2.0**-900
_LEAST_NORMAL = 2.0**-1022


def estimates(value: Rectangle) -> tuple[NDArray[np.complex128], NDArray[np.bool_]]:
    """The entries in floating point, and which of them may not be within ``RELATIVE_ERROR``.

    With u = 2^-53, a coefficient is off by at most 3u times itself, and a power of the generator
    by at most 32u times its absolute value. A sum of t non-zero products adds at most t u times the
    sum s of their absolute values. So each of the two parts is off by less than (t + 36) u s, if s
    counts every factor as at least ``_LEAST_NORMAL``.
    """
    planes = value._planes
    numerators = planes.numerators
    limits.check_memory(3 * numerators.nbytes + 64 * numerators.words[0].size, "this array")
    if numerators.is_short and planes.denominator < 2**62:
        coefficients = numerators.array() / float(planes.denominator)
    else:
        quotients = (_quotient(c, planes.denominator) for c in numerators.tolist())
        coefficients = np.fromiter(quotients, float).reshape(numerators.shape)
    powers = _powers(value._field)
    values = np.empty((planes.nrows, planes.ncols), complex)
    with np.errstate(all="ignore"):
        values.real = np.tensordot(powers.real, coefficients, 1)
        values.imag = np.tensordot(powers.imag, coefficients, 1)
        terms = np.count_nonzero(numerators.words, axis=0)
        factors = (np.maximum(np.abs(x), _LEAST_NORMAL) for x in (powers, coefficients))
        error = (terms + 36) * 2.0**-52 * np.tensordot(next(factors), next(factors), 1)
        sizes = np.abs(values)
        is_sure = np.isfinite(sizes) & (sizes > _SMALLEST) & (2 * error <= RELATIVE_ERROR * sizes)
    values[~(support := planes.support())] = 0
    return values, support & ~is_sure


def _powers(field: Field) -> NDArray[np.complex128]:
    """The powers in which the field computes. Without an embedding they are NaN.

    One of zeta is off by 19u from the three roundings in an angle below 2 pi, and by less than 13u
    from the sine and cosine. Any other is rounded from a ball that is far narrower than u.
    """
    if isinstance(field, CyclotomicField):
        angles = math.tau * np.arange(field._degree) / field._order
        return np.cos(angles) + 1j * np.sin(angles)
    if not field._is_embedded:
        return np.full(field._degree, math.nan, complex)

    def attempt() -> NDArray[np.complex128] | None:
        theta = field._theta()._ball()
        balls = [theta**t for t in range(field._degree)]
        is_narrow = all(ball.rad() * 2**60 < abs(ball) for ball in balls)
        return np.array([complex(ball.mid()) for ball in balls]) if is_narrow else None

    return isolation.decide(attempt, 128)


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
    values, doubtful = estimates(value)
    is_real, is_imaginary = _on_the_axes(value, values, doubtful)
    if dtype.kind == "f" and not is_real.all():
        raise TypeError(f"an array of {dtype} needs real entries, but {_first(~is_real)} is not")
    for i, j in np.argwhere(doubtful).tolist():
        values[i, j] = complex(value._field._from_polynomial(planes.polynomial(i, j)))
    values.imag[is_real] = 0
    values.real[is_imaginary] = 0
    return (values if dtype.kind == "c" else values.real).astype(dtype, order="C")


def _on_the_axes(
    value: Rectangle, values: NDArray[np.complex128], doubtful: NDArray[np.bool_]
) -> tuple[NDArray[np.bool_], NDArray[np.bool_]]:
    """Which entries are exactly real, and which exactly imaginary, given their estimates."""
    field, planes = value._field, value._planes
    if isinstance(field, CyclotomicField) or (field._is_embedded and field._theta().is_real()):
        conjugate = value.conjugate()._planes
        return ~(planes - conjugate).support(), ~(planes + conjugate).support()
    # The conjugates may lie in a far larger field. Only an entry near an axis can be on it.
    is_real = np.asarray(~planes.numerators.words[1:].any(axis=0))
    is_imaginary = ~planes.support()
    nearest = np.minimum(np.abs(values.real), np.abs(values.imag))
    is_near = doubtful | (nearest <= 2 * RELATIVE_ERROR * np.abs(values))
    for i, j in np.argwhere(is_near & ~is_real).tolist():
        entry = field._from_polynomial(planes.polynomial(i, j))
        entry._check_value()
        is_real[i, j] = entry.is_real()
        is_imaginary[i, j] = not is_real[i, j] and (entry * entry).is_real()
    return is_real, is_imaginary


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
