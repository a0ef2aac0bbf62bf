"""Floating-point values of numbers, with certified digits."""

from __future__ import annotations

import cmath
import math
import operator
from collections.abc import Callable
from typing import TYPE_CHECKING, Any, TypeGuard

import gmpy2
from gmpy2 import mpq, mpz

from cyclofield.field.enclosures import Enclosures
from cyclofield.field.hashing import hash_complex
from cyclofield.field.rationals import as_integer, as_rational, to_mpq
from cyclofield.runtime.arguments import describe
from cyclofield.runtime.exports import Storable

if TYPE_CHECKING:
    from cyclofield.field.number import Number

BITS_PER_DIGIT = math.log2(10)

# Bits that an approximation holds beyond the digits that it shows.
_GUARD_BITS = 16


class Approximation(Storable):
    """A complex number known to some decimal digits, as :meth:`CyclotomicNumber.n` returns it.

    It prints as in SageMath. In a value that comes straight from ``n``, the real and the imaginary
    part are both correctly rounded. Arithmetic on it is ordinary floating point, at the lesser
    precision of its operands. Comparison is exact, as that of a float with a ``Fraction`` is: it
    equals ``E(4)`` if it is that number, but never ``E(8)``.

    >>> a = E(8).n(digits=20); a
    0.70710678118654752440 + 0.70710678118654752440*I
    >>> 2 * a.real()
    1.4142135623730950488
    >>> complex(a)
    (0.7071067811865476+0.7071067811865476j)
    """

    __slots__ = ("_digits", "_imag", "_real")
    _op_priority = 20.0  # SymPy's numbers defer to us

    def __init__(self, real: mpq, imag: mpq, digits: int) -> None:
        self._real, self._imag, self._digits = real, imag, digits

    def real(self) -> Approximation:
        """The real part.

        >>> E(3).n(digits=5).real()
        -0.50000
        """
        return Approximation(self._real, mpq(0), self._digits)

    def imag(self) -> Approximation:
        """The imaginary part.

        >>> E(3).n(digits=5).imag()
        0.86603
        """
        return Approximation(self._imag, mpq(0), self._digits)

    def __repr__(self) -> str:
        real, imag = (_format(part, self._digits) for part in (self._real, self._imag))
        if not self._imag:
            return real
        return f"{real} + {imag}*I".replace("+ -", "- ") if self._real else f"{imag}*I"

    def __complex__(self) -> complex:
        return complex(to_float(self._real), to_float(self._imag))

    def __float__(self) -> float:
        return to_float(self._real_value())

    def _real_value(self) -> mpq:
        if self._imag:
            raise TypeError(f"a real number is needed, not {self}")
        return self._real

    def __bool__(self) -> bool:
        return bool(self._real or self._imag)

    def __hash__(self) -> int:
        return hash_complex(self._real, self._imag)

    def __eq__(self, other: object) -> bool:
        if isinstance(other, (float, complex)) and not cmath.isfinite(other):
            return False
        if is_exact(other):
            return bool(self._parts() == other._gaussian_parts())
        that = self._like(other)
        return NotImplemented if that is None else self._parts() == that._parts()

    def _parts(self) -> tuple[mpq, mpq]:
        return self._real, self._imag

    def _like(self, other: Any) -> Approximation | None:
        if isinstance(other, Approximation):
            return other
        if isinstance(other, (float, complex)):
            return Approximation(mpq(other.real), mpq(other.imag), min(self._digits, 15))
        if (rational := as_rational(other)) is not None:
            return Approximation(to_mpq(rational), mpq(0), self._digits)
        if is_exact(other):
            approximation: Approximation = other._approximate(self._digits)
            return approximation
        return None

    def _apply(self, operation: Callable[..., Any], *operands: Any) -> Any:
        values = [that for x in operands if (that := self._like(x)) is not None]
        if len(values) < len(operands):
            return NotImplemented
        digits = min(x._digits for x in values)
        with gmpy2.context(precision=working_bits(digits)):
            result = operation(*(gmpy2.mpc(*x._parts()) for x in values))
            if not gmpy2.is_finite(result):
                raise ArithmeticError("the result is infinite, or beyond the range of floats")
            return Approximation(mpq(result.real), mpq(result.imag), digits)

    def _compare(self, relation: Callable[[Any, Any], bool], other: object) -> bool:
        if is_exact(other):
            return relation(other._field(self._real_value()), other)
        that = self._like(other)
        return NotImplemented if that is None else relation(self._real_value(), that._real_value())

    def __lt__(self, other: object) -> bool:
        return self._compare(operator.lt, other)

    def __le__(self, other: object) -> bool:
        return self._compare(operator.le, other)

    def __gt__(self, other: object) -> bool:
        return self._compare(operator.gt, other)

    def __ge__(self, other: object) -> bool:
        return self._compare(operator.ge, other)

    def __neg__(self) -> Approximation:
        return Approximation(-self._real, -self._imag, self._digits)

    def __abs__(self) -> Any:
        return self._apply(abs, self)

    def __add__(self, other: object) -> Any:
        return self._apply(operator.add, self, other)

    __radd__ = __add__

    def __sub__(self, other: object) -> Any:
        return self._apply(operator.sub, self, other)

    def __rsub__(self, other: object) -> Any:
        return self._apply(operator.sub, other, self)

    def __mul__(self, other: object) -> Any:
        return self._apply(operator.mul, self, other)

    __rmul__ = __mul__

    def __truediv__(self, other: object) -> Any:
        return self._apply(operator.truediv, self, other)

    def __rtruediv__(self, other: object) -> Any:
        return self._apply(operator.truediv, other, self)

    def __pow__(self, other: object) -> Any:
        return self._apply(operator.pow, self, other)


def is_exact(value: object) -> TypeGuard[Number]:
    """Whether it is one of our numbers. Their class cannot be named, as it imports this one."""
    return hasattr(value, "_approximate")


def digits_for(prec: Any, digits: Any) -> int:
    """The decimal digits that a user asks for, by at most one of the two arguments."""
    if prec is not None and digits is not None:
        raise ValueError("give prec or digits, not both")
    if digits is not None:
        count = as_integer(digits, "digits")
        if count < 1:
            raise ValueError(f"digits must be at least 1, not {describe(count)}")
        return count
    bits = 53 if prec is None else as_integer(prec, "prec")
    if bits < 2:
        raise ValueError(f"prec must be at least 2, not {describe(bits)}")
    return max(int((bits - 1) / mpq(BITS_PER_DIGIT)), 2)


def working_bits(digits: int) -> int:
    """The binary precision that goes with this many decimal digits."""
    return math.ceil(digits * BITS_PER_DIGIT) + _GUARD_BITS


def representative(enclosures: Enclosures, digits: int) -> mpq:
    """A rational that has the working precision and rounds to the enclosed number's digits."""
    scale = mpz(2) ** working_bits(digits)
    return next(
        low
        for low, high in enclosures
        if (high - low) * scale <= abs(low) and _round(low, digits) == _round(high, digits)
    )


def to_float(value: mpq) -> float:
    """The nearest float, or an infinity beyond their range."""
    try:
        return int(value.numerator) / int(value.denominator)
    except OverflowError:
        return math.inf if value > 0 else -math.inf


def _round(value: mpq, digits: int) -> tuple[mpz, int]:
    """The nearest m * 10^(e + 1 - digits) with m of exactly ``digits`` digits, as (m, e)."""
    if not value:
        return mpz(0), 0
    # num_digits may count one too many, so this starts at or below the true exponent.
    exponent = value.numerator.num_digits() - value.denominator.num_digits() - 2
    while abs(value) >= mpq(10) ** (exponent + 1):
        exponent += 1
    mantissa = mpz(round(value * mpq(10) ** (digits - 1 - exponent)))
    if abs(mantissa) == mpz(10) ** digits:
        return mantissa // 10, exponent + 1
    return mantissa, exponent


def _format(value: mpq, digits: int) -> str:
    mantissa, exponent = _round(value, digits)
    if not mantissa:
        return "0." + "0" * digits
    sign, figures = "-" if mantissa < 0 else "", str(abs(mantissa))
    if abs(exponent) >= 6:
        return f"{sign}{figures[0]}.{figures[1:]}e{exponent}"
    if exponent < 0:
        return f"{sign}0.{'0' * (-exponent - 1)}{figures}"
    figures = figures.ljust(exponent + 1, "0")
    return f"{sign}{figures[: exponent + 1]}.{figures[exponent + 1 :]}"
