"""Roots that are cyclotomic numbers, each in the smallest field that holds it."""

from __future__ import annotations

import cmath

from flint import fmpq

from cyclofield.field import CyclotomicField, CyclotomicNumber
from cyclofield.field.cyclotomic import square_roots, subfields, zeta


def lowered(number: CyclotomicNumber) -> CyclotomicNumber:
    """The number in the field of least order."""
    polynomial, order = subfields.descend(number._polynomial, number._field._order)
    return CyclotomicField(order)._from_polynomial(polynomial)


def root_of_unity(turns: fmpq) -> CyclotomicNumber:
    """exp(2 pi i turns)."""
    order = int(turns.q)
    if order % 4 == 2:
        return -root_of_unity(turns + fmpq(1, 2))
    return CyclotomicField(order).gen() ** int(turns.p % order)


def nearest_turns(value: complex, order: int) -> fmpq | None:
    """The j / order in (-1/2, 1/2] whose root of unity ``value`` approximates, or None.

    Such roots are at least 4 / order apart, so at most one is this close.
    """
    if not cmath.isfinite(value):
        return None
    j = round(cmath.phase(value) * order / cmath.tau)
    if abs(value - cmath.rect(1, cmath.tau * j / order)) > 0.01 / order:
        return None
    return fmpq(-j if 2 * j == -order else j, order)


def primitive_root_near(value: complex, field: CyclotomicField) -> CyclotomicNumber | None:
    """The conjugate of the field's generator that ``value`` approximates, or None."""
    turns = nearest_turns(value, field._order)
    if turns is None or turns.q != field._order:
        return None
    return field.gen() ** int(turns.p % turns.q)


def principal_power(base: CyclotomicNumber, exponent: fmpq) -> CyclotomicNumber | None:
    """exp(exponent log(base)) with the argument in (-pi, pi], or None.

    It is found for a root of unity, and wherever it is a power of repeated square roots that are
    cyclotomic.
    """
    if exponent.q == 1 or not base:
        return base ** int(exponent.p)
    if zeta.is_root_of_unity(base._polynomial, base._field._order):
        turns = nearest_turns(complex(base), base._field.zeta_order())
        assert turns is not None
        return root_of_unity(turns * exponent)
    root = _square_root(base) if exponent.q % 2 == 0 else None
    return None if root is None else principal_power(root, 2 * exponent)


def _square_root(number: CyclotomicNumber) -> CyclotomicNumber | None:
    """The principal square root of a non-zero number, or None if it is not cyclotomic.

    SymPy writes sin(pi/5) and its kin as nested roots.
    """
    root = square_roots.in_extension(number._polynomial, number._field._order)
    return None if root is None else lowered(CyclotomicField(root[1])._from_polynomial(root[0]))
