"""A number as a complex number: its digits, its absolute value and its order."""

from __future__ import annotations

import math
from collections.abc import Callable
from functools import partial
from itertools import count
from typing import TYPE_CHECKING, Any

from flint import acb, fmpq
from gmpy2 import mpq

from cyclofield.field import enclosures, isolation
from cyclofield.field.approximation import (
    Approximation,
    is_exact,
    representative,
    to_float,
    working_bits,
)
from cyclofield.field.isolation import Pinned
from cyclofield.runtime import limits
from cyclofield.runtime.arguments import describe

if TYPE_CHECKING:
    from cyclofield.field.number import Number

_DOUBLE_DIGITS = 15


def approximate(a: Number, digits: int) -> Approximation:
    """The value, with both parts correctly rounded to so many digits."""
    limits.check_memory(32 * digits, "a value of this precision")
    bits = working_bits(digits)
    real, imag = (representative(part(bits), digits) for part in (a._real_part, a._imaginary_part))
    return Approximation(real, imag, digits)


def to_complex(a: Number) -> complex:
    """The nearest of Python's complex numbers."""
    real, imag = (enclosures.settle(part(), to_float) for part in (a._real_part, a._imaginary_part))
    if math.isinf(real) or math.isinf(imag):
        raise OverflowError("the number is too large for a float; use its method n()")
    return complex(real, imag)


def absolute_value(a: Number) -> Any:
    """|a|: exact if ``a`` is real or the result rational, and otherwise an approximation."""
    a._check_value()
    if a.is_real():
        return a * a.sign()
    square = a._rational_square_modulus()
    if square is not None and (square.p * square.q).is_square():
        return a._field(square.sqrt())
    modulus = enclosures.narrowing(lambda: abs(a._ball()), a._polynomial.length())
    return Approximation(representative(modulus, _DOUBLE_DIGITS), mpq(0), _DOUBLE_DIGITS)


def principal(root: Number) -> Number:
    """Of a number and its negative, that with a positive real or else imaginary part."""
    return root * (enclosures.sign(root._real_part()) or enclosures.sign(root._imaginary_part()))


def adjoined_square_root(a: Number) -> Number:
    """The root of a non-square, as the generator of an extension. If embedded, it is principal."""
    field = a._field
    name = next(n for i in count() if (n := f"sqrt{i}") not in field.variable_names())
    embedding = None
    if field._is_embedded and a.is_real() and a.sign() < 0:  # a ball would cross the branch cut
        embedding = Pinned(lambda: (-a._ball()).sqrt() * acb(0, 1))
    elif field._is_embedded:
        embedding = Pinned(lambda: a._ball().sqrt())
    return field.extension(field["x"]([-a, 0, 1]), name, embedding).gen()


def check_real(a: Number, purpose: str) -> None:
    """Refuse a number that is not real."""
    a._check_value()
    if not a.is_real():
        raise TypeError(f"{purpose} needs a real number, not {describe(a)}")


def rounded(a: Number, rounding: Callable[[Any], Any], purpose: str) -> int:
    """A monotone step function with rational steps, at a number that must be real."""
    check_real(a, purpose)
    return int(enclosures.settle(a._real_part(), rounding))


def _side(a: Number, b: Number) -> int | None:
    """The sign of a - b, if the working precision shows it."""
    difference = (a._ball() - b._ball()).real
    return 1 if difference > 0 else -1 if difference < 0 else None


def compare(relation: Callable[[Any, Any], bool], a: Number, other: Any) -> bool:
    """An inequality between real numbers. A float counts exactly, as it does for Fraction."""
    if isinstance(other, float):
        if not math.isfinite(other):
            check_real(a, "an inequality")
            return relation(0, other)
        other = fmpq(*other.as_integer_ratio())
    if is_exact(other) and other._field is not a._field:  # their compositum may be huge
        for operand in a, other:
            check_real(operand, "an inequality")
        return relation(0 if a == other else isolation.decide(partial(_side, a, other)), 0)
    pair = a._with(other)
    if pair is None or not is_exact(pair[1]):
        return NotImplemented  # type: ignore[no-any-return]
    for operand in pair:
        check_real(operand, "an inequality")
    return relation((pair[0] - pair[1]).sign(), 0)
