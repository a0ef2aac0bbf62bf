"""Principal roots: in the smallest cyclotomic field that holds them, or else in an extension."""

from __future__ import annotations

import cmath
from typing import TypeVar, cast

from flint import acb, fmpq

from cyclofield.field import (
    CyclotomicField,
    CyclotomicNumber,
    Number,
    Polynomial,
    QuadraticField,
    isolation,
)
from cyclofield.field.cyclotomic import square_roots, subfields, zeta
from cyclofield.field.general import meeting
from cyclofield.runtime import limits

N = TypeVar("N", bound=Number)


def lowered(number: N) -> N:
    """A cyclotomic number in the field of least order, and any other as it is."""
    if not isinstance(number, CyclotomicNumber):
        return number
    polynomial, order = subfields.descend(number._polynomial, number._field._order)
    return cast(N, CyclotomicField(order)._from_polynomial(polynomial))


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


def rational_root(square: Number) -> Number:
    """The principal square root of a rational. It is quadratic if too large to be cyclotomic."""
    root: Number = lowered(square).sqrt()
    return lowered(root) if isinstance(root, CyclotomicNumber) else QuadraticField(square).gen()


def principal_power(base: Number, exponent: fmpq) -> Number:
    """exp(exponent log(base)) with the argument in (-pi, pi], for a base in an embedded field.

    It is written as a cyclotomic number if the base is a root of unity, or if it is a power of
    repeated square roots that are cyclotomic.
    """
    if exponent.q == 1 or not base:
        return base ** int(exponent.p)
    if isinstance(base, CyclotomicNumber):
        if zeta.is_root_of_unity(base._polynomial, base._field._order):
            turns = nearest_turns(complex(base), base._field.zeta_order())
            assert turns is not None
            return root_of_unity(turns * exponent)
        if exponent.q % 2 == 0 and (root := _square_root(base)) is not None:
            return principal_power(root, 2 * exponent)
    return _adjoined_root(lowered(base), int(exponent.q)) ** int(exponent.p)


def _adjoined_root(base: Number, n: int) -> Number:
    """The principal n-th root, in the field of the base or as the generator of an extension."""
    limits.check_degree(n)
    field, is_negative = base._field, base.is_real() and base.sign() < 0

    def value() -> acb:
        if is_negative:  # a ball around it would straddle the cut
            return (-base._ball()).root(n) * (acb(1) / n).exp_pi_i()
        return base._ball().root(n)

    factors = [f for f, _ in Polynomial(field, [-base, *[0] * (n - 1), 1]).factor()]

    def values() -> list[acb]:
        return [sum((c._ball() * value() ** t for t, c in enumerate(f)), acb(0)) for f in factors]

    f = factors[isolation.vanishing(values)]
    if f.degree() == 1:
        return -f[0]
    return field.extension(f, meeting.fresh_name("a", field), isolation.Pinned(value)).gen()


def _square_root(number: CyclotomicNumber) -> Number | None:
    """The principal square root of a non-zero number, or None if it is not cyclotomic.

    SymPy writes sin(pi/5) and its kin as nested roots.
    """
    if number.is_rational():
        return rational_root(number)
    root = square_roots.in_extension(number._polynomial, number._field._order)
    return None if root is None else lowered(CyclotomicField(root[1])._from_polynomial(root[0]))
