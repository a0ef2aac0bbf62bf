"""Exact facts about the complex value of a number whose field need not hold its conjugate.

A part or a squared modulus, times a known integer, is an algebraic integer. So a ball leaves at
most one rational that it can be, and that is right just if the conjugate of the number equals an
element of its own field, which is a question of two roots of one polynomial.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING

from flint import arb, fmpq, fmpz

from cyclofield.field import isolation
from cyclofield.field.polynomials import dense

if TYPE_CHECKING:
    from cyclofield.field.general.number import NumberFieldElement


def is_conjugate(a: NumberFieldElement, b: NumberFieldElement) -> bool:
    """Whether b is the complex conjugate of a."""
    if not isolation.decide(lambda: bool(a._ball().conjugate().overlaps(b._ball()))):
        return False
    g = a._minimal_polynomial()
    if dense.evaluate(dense.from_rational(g), b._polynomial, b._field._ring):
        return False
    return isolation.same_root(g, lambda: a._ball().conjugate(), b._ball)


def is_real(a: NumberFieldElement) -> bool:
    """Whether the imaginary part is 0."""
    return a._field._is_real or a.is_rational() or is_conjugate(a, a)


def _candidate(value: Callable[[], arb], denominator: fmpz) -> fmpq | None:
    """The one fraction with this denominator that a real number may be, if there is one."""

    def attempt() -> list[fmpq] | None:
        ball = value() * denominator
        if not ball.contains_integer():
            return []
        integer = ball.unique_fmpz()
        return None if integer is None else [fmpq(integer, denominator)]

    return next(iter(isolation.decide(attempt)), None)


def rational_real_part(a: NumberFieldElement) -> fmpq | None:
    """The real part, if it is rational."""
    if a.is_rational() or a._field._is_real:
        return a._polynomial[0] if a.is_rational() else None
    r = _candidate(lambda: a._ball().real, 2 * a._polynomial.denom())
    return r if r is not None and is_conjugate(a, 2 * r - a) else None


def rational_imaginary_part(a: NumberFieldElement) -> fmpq | None:
    """The imaginary part s, if it is rational. Unless it is 0, the field must hold i.

    For otherwise an automorphism fixes a = t + s i and negates i. So t + 2 s i is a conjugate of
    the real t, also over Q(i), where the two have different traces.
    """
    if is_real(a):
        return fmpq(0)
    s = _candidate(lambda: a._ball().imag, 2 * a._polynomial.denom())
    if not s or (i := a._field._i) is None:
        return None
    return s if is_real(a - a._sibling(i * s)) else None


def rational_square_modulus(a: NumberFieldElement) -> fmpq | None:
    """The square of the absolute value of a non-zero number, if it is rational."""
    r = _candidate(lambda: abs(a._ball()) ** 2, a._polynomial.denom() ** 2)
    return r if r and is_conjugate(a, r / a) else None
