"""Rationals of every Python kind on the way in, and gmpy2's on the way out."""

from __future__ import annotations

import numbers
from typing import Any

from flint import fmpq, fmpz
from gmpy2 import mpq

from cyclofield.runtime.arguments import describe, is_a


def as_integer(value: Any, purpose: str) -> int:
    """A rational of any type that is an integer, as an int. An error names its ``purpose``."""
    if type(value) is int:
        return value
    rational = None if is_inexact(value) else as_rational(value)
    if rational is None or rational.q != 1:
        raise TypeError(f"{purpose} must be an integer, not {describe(value)}")
    return int(rational.p)


def as_rational(value: Any) -> fmpq | None:
    """``value`` as FLINT's rational, or None if it is no number. Floats raise TypeError."""
    if isinstance(value, (int, fmpz, fmpq)):
        return fmpq(value)
    if isinstance(value, numbers.Integral):
        return fmpq(int(value))
    if isinstance(value, numbers.Rational):
        parts: tuple[Any, Any] = value.numerator, value.denominator
        # In Sage these are methods.
        numerator, denominator = (int(part() if callable(part) else part) for part in parts)
        return fmpq(numerator, denominator)
    if is_inexact(value):
        raise inexact_error(value)
    if type(value).__module__ == "numpy" and type(value).__name__ in ("bool", "bool_"):
        return fmpq(int(value))
    return None


def is_inexact(value: object) -> bool:
    """Whether ``value`` is a floating-point number, real or complex, of any library."""
    if isinstance(value, numbers.Complex):
        return not (isinstance(value, numbers.Rational) or is_algebraic(value))
    # Decimal and SymPy's Float register only as Number.
    return isinstance(value, numbers.Number) and type(value).__name__ in ("Decimal", "Float")


def is_algebraic(value: object) -> bool:
    """Whether ``value`` is an element of SageMath's ``AA`` or ``QQbar``."""
    return is_a(value, "sage.rings.qqbar", "AlgebraicNumber_base")


def inexact_error(value: object) -> TypeError:
    """The refusal of a floating-point number, with advice."""
    return TypeError(
        f"an exact number is needed, not {describe(value)}; write Fraction(1, 2) or K(1)/2 "
        "for a rational (Python's 1/2 is a float), and E(4) for the imaginary unit"
    )


def to_mpq(value: fmpq) -> mpq:
    """The rational that users get."""
    return mpq(int(value.p), int(value.q))
