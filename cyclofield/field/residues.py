"""Cyclotomic numbers as bare rational polynomials, reduced modulo Phi_k.

They may be shared, so they are never changed.
"""

from __future__ import annotations

from functools import lru_cache

from flint import fmpq_poly
from gmpy2 import mpq

from cyclofield.field.rationals import to_mpq
from cyclofield.rings.cyclotomic import arithmetic as ring
from cyclofield.runtime import limits

ZERO = fmpq_poly()
ONE = fmpq_poly([1])

# A long product in FLINT takes about this many times the memory of its result.
WORKSPACE = 12
# Up to this degree, a sum or a product is never far larger than its operands, and goes unchecked.
UNCHECKED_DEGREE = 64


def reduce(f: fmpq_poly, order: int) -> fmpq_poly:
    """The remainder of ``f`` modulo Phi_k."""
    if f.length() <= ring.degree(order):
        return f
    return fmpq_poly(ring.reduce(f.numer(), order), f.denom())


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


def conjugate(f: fmpq_poly, exponent: int, order: int) -> fmpq_poly:
    """The image of ``f`` under zeta -> zeta^exponent."""
    if f.is_constant():
        return f
    return fmpq_poly(ring.conjugate(f.numer(), exponent, order), f.denom())


def invert(f: fmpq_poly, order: int) -> fmpq_poly:
    """1 / f."""
    if f.is_zero():
        raise ZeroDivisionError("number field element division by zero")
    if f.is_constant():
        return fmpq_poly([1 / f[0]])
    if is_root_of_unity(f, order):
        return conjugate(f, -1, order)
    check_norm(f, order)
    multiple, cofactor = ring.rational_multiple(f.numer(), order)
    return fmpq_poly(cofactor * f.denom(), multiple)


def check_norm(f: fmpq_poly, order: int) -> None:
    """Refuse a product of conjugates that cannot fit: d coefficients, each d times as long."""
    size = ring.degree(order) ** 2 * _growth_bits(f) // 8
    limits.check_memory(WORKSPACE * size, "the product of this number's conjugates")


def power(f: fmpq_poly, exponent: int, order: int) -> fmpq_poly:
    """f^exponent, for any integer exponent."""
    if f.is_gen():
        return reduce(ONE.left_shift(exponent % order), order)
    if exponent < 0:
        f, exponent = invert(f, order), -exponent
    if f.is_zero():
        return f if exponent else ONE
    if exponent > 2 * order and is_root_of_unity(f, order):
        exponent %= 2 * order
    elif exponent > 2:
        length = 1 if f.is_constant() else ring.degree(order)
        bits = _growth_bits(f) + (f.denom() - 1).bit_length()
        limits.check_memory(WORKSPACE * exponent * bits * length // 8, "this power")
    result = f if exponent else ONE
    for bit in bin(exponent)[3:]:
        result = reduce(result * result, order)
        if bit == "1":
            result = reduce(result * f, order)
    return result


def _growth_bits(f: fmpq_poly) -> int:
    """The logarithm of the numerator's 1-norm, which no conjugate of the numerator exceeds."""
    return int(sum(map(abs, f.numer().coeffs())) - 1).bit_length()


def is_root_of_unity(f: fmpq_poly, order: int) -> bool:
    """By Kronecker's theorem, these are the integers whose conjugates all have modulus 1."""
    if f.denom() != 1:
        return False
    g = f.numer()
    return ring.reduce(g * ring.conjugate(g, -1, order), order).is_one()


def root_of_unity(exponent: int, order: int) -> fmpq_poly:
    """That power of exp(2 pi i / w), where w counts the roots of unity in the field."""
    sign = 1
    if order % 2:  # zeta_2k is -zeta_k^((k+1)/2)
        sign, exponent = (-1) ** (exponent % 2), exponent * (order + 1) // 2
    return reduce(fmpq_poly([sign]).left_shift(exponent % order), order)


def sort_key(f: fmpq_poly, order: int) -> tuple[object, ...]:
    """The order in which SageMath lists factors and roots. It has no mathematical meaning.

    A quadratic field goes by real and then imaginary part. Any other goes by the length of the
    polynomial, and then by its coefficients from the top.
    """
    if ring.degree(order) == 2:
        twice_cosine = {3: -1, 4: 0, 6: 1}[order]
        return 2 * f[0] + twice_cosine * f[1], f[1]
    return max(f.length(), 1), *reversed(f.coeffs() or [f[0]])


def gaussian_parts(f: fmpq_poly, order: int) -> tuple[mpq, mpq] | None:
    """The rationals (a, b) with f(zeta) = a + b i, if there are any."""
    if f.is_constant():
        return to_mpq(f[0]), mpq(0)
    if order % 4 or f.degree() != (i := _imaginary_unit(order)).degree():
        return None
    b = f[f.degree()] / i[i.degree()]
    rest = f - b * i
    return (to_mpq(rest[0]), to_mpq(b)) if rest.is_constant() else None


@lru_cache(maxsize=64)
def _imaginary_unit(order: int) -> fmpq_poly:
    return reduce(ONE.left_shift(order // 4), order)
