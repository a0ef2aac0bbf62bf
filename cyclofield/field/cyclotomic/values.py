"""The complex value of a cyclotomic number, where zeta_k is exp(2 pi i / k)."""

from __future__ import annotations

from flint import acb, arb, fmpq_poly

from cyclofield.field.cyclotomic import zeta
from cyclofield.field.enclosures import Enclosures, narrowing, point
from cyclofield.field.isolation import evaluate


def ball(f: fmpq_poly, order: int) -> acb:
    """f(zeta), at the working precision."""
    return evaluate(f, acb(arb(2) / order).exp_pi_i())


def real_part(f: fmpq_poly, order: int, bits: int = 64) -> Enclosures:
    """Enclosures of the real part of f(zeta), starting at a precision of ``bits``."""
    twice = f + zeta.conjugate(f, -1, order)
    if twice.is_constant():
        return point(twice[0] / 2)
    return narrowing(lambda: ball(f, order).real, f.length(), bits)


def imaginary_part(f: fmpq_poly, order: int, bits: int = 64) -> Enclosures:
    """Enclosures of the imaginary part. It can be a non-zero rational only if i is in the field."""
    twice = f - zeta.conjugate(f, -1, order)
    if order % 4 == 0:
        twice = zeta.reduce(-twice.left_shift(order // 4), order)
    if twice.is_constant():
        return point(twice[0] / 2)
    return narrowing(lambda: ball(f, order).imag, f.length(), bits)
