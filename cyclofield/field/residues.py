"""Numbers as bare rational polynomials, reduced modulo the polynomial of a ring.

They may be shared, so they are never changed.
"""

from __future__ import annotations

from functools import singledispatch
from math import ceil

from flint import fmpq_poly
from gmpy2 import mpq

from cyclofield.field.rationals import to_mpq
from cyclofield.rings import Ring
from cyclofield.rings.sizes import ROUNDING
from cyclofield.runtime import limits

ZERO = fmpq_poly()
ONE = fmpq_poly([1])

# A long product in FLINT takes about this many times the memory of its result.
WORKSPACE = 12
# Up to this degree, a sum or a product is never far larger than its operands, and goes unchecked.
UNCHECKED_DEGREE = 64


def reduce(f: fmpq_poly, ring: Ring) -> fmpq_poly:
    """The remainder of ``f`` modulo the ring's polynomial."""
    if f.length() <= ring.degree:
        return f
    return fmpq_poly(ring.reduce(f.numer()), f.denom())


def check_sum(f: fmpq_poly, g: fmpq_poly) -> None:
    """Refuse a sum that cannot fit: each denominator lengthens all the other's coefficients."""
    if f.length() * g.denom().bit_length() + g.length() * f.denom().bit_length() > 1 << 24:
        bits = _terms(f) * g.denom().bit_length() + _terms(g) * f.denom().bit_length()
        limits.check_memory(2 * bits // 8, "this sum")


def check_product(f: fmpq_poly, g: fmpq_poly) -> None:
    """Refuse a product that cannot fit: one long coefficient can lengthen all the others."""
    bits = f.numer().height_bits() + g.numer().height_bits()
    length = f.length() + g.length()
    if length * bits > 1 << 24:
        scalar = f.is_constant() or g.is_constant()
        size = 2 * _terms(f) * _terms(g) if scalar else WORKSPACE * length
        limits.check_memory(size * bits // 8, "this product")


def _terms(f: fmpq_poly) -> int:
    return sum(map(bool, f.numer().coeffs()))


@singledispatch
def known_power(ring: Ring, f: fmpq_poly, exponent: int) -> fmpq_poly | None:
    """f^exponent if this kind of ring has a shortcut to it, as for a root of unity; else None."""
    return None


def invert(f: fmpq_poly, ring: Ring) -> fmpq_poly:
    """1 / f."""
    if f.is_zero():
        raise ZeroDivisionError("number field element division by zero")
    if f.is_constant():
        return fmpq_poly([1 / f[0]])
    if (known := known_power(ring, f, -1)) is not None:
        return known
    check_norm(f, ring)
    multiple, cofactor = ring.rational_multiple(f.numer())
    return fmpq_poly(cofactor * f.denom(), multiple)


def check_norm(f: fmpq_poly, ring: Ring) -> None:
    """Refuse a product of conjugates that cannot fit: d coefficients, each d times as long."""
    size = ring.degree**2 * _growth_bits(f, ring) // 8
    limits.check_memory(WORKSPACE * size, "the product of this number's conjugates")


def power(f: fmpq_poly, exponent: int, ring: Ring) -> fmpq_poly:
    """f^exponent, for any integer exponent."""
    if f.is_zero() and exponent > 0:
        return f
    if exponent == -1:
        return invert(f, ring)
    if not 0 <= exponent <= 2:
        if (known := known_power(ring, f, exponent)) is not None:
            return known
        if exponent < 0:
            return power(invert(f, ring), -exponent, ring)
        length = 1 if f.is_constant() else ring.degree
        bits = _growth_bits(f, ring) + (f.denom() - 1).bit_length()
        limits.check_memory(WORKSPACE * exponent * bits * length // 8, "this power")
    return by_squaring(f, exponent, ring)


def by_squaring(f: fmpq_poly, exponent: int, ring: Ring) -> fmpq_poly:
    """f^exponent, for an exponent of at least 0, with no check on its size."""
    result = f if exponent else ONE
    for bit in bin(exponent)[3:]:
        result = reduce(result * result, ring)
        if bit == "1":
            result = reduce(result * f, ring)
    return result


def parts_along(f: fmpq_poly, i: fmpq_poly) -> tuple[mpq, mpq] | None:
    """The rationals (a, b) with f = a + b i, for an irrational f and i, if there are any."""
    if f.degree() != i.degree():
        return None
    b = f[f.degree()] / i[i.degree()]
    rest = f - b * i
    return (to_mpq(rest[0]), to_mpq(b)) if rest.is_constant() else None


def _growth_bits(f: fmpq_poly, ring: Ring) -> int:
    """The length of the largest conjugate of the numerator."""
    return ceil(ring.element_bound(f.numer()) - 2 * ROUNDING) if f else 0
