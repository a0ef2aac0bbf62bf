"""Certified real information about a cyclotomic number, from ever tighter intervals."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from threading import Lock
from typing import Any

from flint import acb, acb_poly, arb, ctx, fmpq, fmpq_poly
from gmpy2 import mpq

from cyclofield import limits
from cyclofield.field import residues
from cyclofield.field.rationals import to_mpq

# Intervals with rational ends that hold one real number. A rational is given exactly, as a point,
# and otherwise the widths tend to 0.
Enclosures = Iterator[tuple[mpq, mpq]]

_precision_lock = Lock()  # FLINT's working precision is one setting for all threads


def real_part(f: fmpq_poly, order: int, bits: int = 64) -> Enclosures:
    """Enclosures of the real part of f(zeta), starting at a precision of ``bits``."""
    twice = f + residues.conjugate(f, -1, order)
    if twice.is_constant():
        return _point(twice[0] / 2)
    return _narrowing(f, order, bits, lambda ball: ball.real)


def imaginary_part(f: fmpq_poly, order: int, bits: int = 64) -> Enclosures:
    """Enclosures of the imaginary part. It can be a non-zero rational only if i is in the field."""
    twice = f - residues.conjugate(f, -1, order)
    if order % 4 == 0:
        twice = residues.reduce(-twice.left_shift(order // 4), order)
    if twice.is_constant():
        return _point(twice[0] / 2)
    return _narrowing(f, order, bits, lambda ball: ball.imag)


def irrational_modulus(f: fmpq_poly, order: int) -> Enclosures:
    """Enclosures of the absolute value, which must be irrational."""
    return _narrowing(f, order, 64, abs)


def settle(enclosures: Enclosures, rounding: Callable[[mpq], Any]) -> Any:
    """The value at the enclosed number of a monotone step function with rational steps.

    If it agrees at both ends, it is constant between them. That happens in the end, since an
    irrational number lies on no step.
    """
    return next(value for low, high in enclosures if (value := rounding(low)) == rounding(high))


def sign(enclosures: Enclosures) -> int:
    """The sign of the enclosed number."""
    return int(settle(enclosures, lambda x: (x > 0) - (x < 0)))


def _point(value: fmpq) -> Enclosures:
    yield to_mpq(value), to_mpq(value)


def _narrowing(f: fmpq_poly, order: int, bits: int, part: Callable[[acb], arb]) -> Enclosures:
    while True:
        limits.check_memory(16 * bits * f.length() // 8, "a value of this precision")
        with _precision_lock, ctx.workprec(bits + 32):
            zeta = acb(arb(2) / order).exp_pi_i()
            ball = part(acb_poly(f.numer().coeffs())(zeta) / f.denom())
            middle, radius = _exact(ball.mid()), _exact(ball.rad())
        yield middle - radius, middle + radius
        bits *= 2


def _exact(value: arb) -> mpq:
    mantissa, exponent = value.man_exp()
    return int(mantissa) * mpq(2) ** int(exponent)
