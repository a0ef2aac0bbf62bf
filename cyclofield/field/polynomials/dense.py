"""Arithmetic on polynomials over the field of a ring, as plain lists.

A ``Dense`` list holds the rising coefficients, each reduced in the ring, and does not end in 0.
No function changes its arguments.
"""

from __future__ import annotations

from functools import reduce as fold
from itertools import zip_longest

from flint import fmpq_poly, fmpz, fmpz_poly

from cyclofield.field import residues
from cyclofield.field.residues import ONE, WORKSPACE, ZERO
from cyclofield.rings import Ring
from cyclofield.runtime import limits

Dense = list[fmpq_poly]


def trimmed(f: Dense) -> Dense:
    """``f`` without its leading zeros."""
    length = len(f)
    while length and f[length - 1].is_zero():
        length -= 1
    return f[:length]


def from_rational(f: fmpq_poly | fmpz_poly) -> Dense:
    """A polynomial over Q as one over any field."""
    return [fmpq_poly([c]) for c in f.coeffs()]


def to_rational(f: Dense) -> fmpq_poly:
    """The polynomial over Q that ``f`` is, given that all its coefficients are rational."""
    return fmpq_poly([c[0] for c in f])


def denominator(f: Dense) -> fmpz:
    """The least common denominator of the coefficients."""
    return fold(fmpz.lcm, (c.denom() for c in f), fmpz(1))


def numerators(f: Dense) -> list[fmpz_poly]:
    """The coefficients of ``denominator(f) * f``."""
    common = denominator(f)
    return [c.numer() * (common // c.denom()) for c in f]


def height_bits(f: Dense) -> int:
    """The length of the longest integer in ``numerators(f)``."""
    return max((c.height_bits() for c in numerators(f)), default=0)


def add(f: Dense, g: Dense) -> Dense:
    """f + g."""
    return trimmed([a + b for a, b in zip_longest(f, g, fillvalue=ZERO)])


def subtract(f: Dense, g: Dense) -> Dense:
    """f - g."""
    return trimmed([a - b for a, b in zip_longest(f, g, fillvalue=ZERO)])


def scale(f: Dense, scalar: fmpq_poly, ring: Ring) -> Dense:
    """scalar * f."""
    return trimmed([residues.reduce(scalar * c, ring) for c in f])


def monic(f: Dense, ring: Ring) -> Dense:
    """``f`` over its leading coefficient. Zero stays zero."""
    return f if not f or f[-1].is_one() else scale(f, residues.invert(f[-1], ring), ring)


def derivative(f: Dense) -> Dense:
    """f'."""
    return [c * i for i, c in enumerate(f)][1:]


def multiply(f: Dense, g: Dense, ring: Ring) -> Dense:
    """f * g, as one product over Z: x becomes a power of z so high that no terms overlap."""
    if len(f) > len(g):
        f, g = g, f
    if len(f) < 2:
        return scale(g, f[0], ring) if f else []
    stride = max(c.length() for c in f) + max(c.length() for c in g) - 1
    length = (len(f) + len(g) - 1) * stride
    left, right = numerators(f), numerators(g)
    bits = max(c.height_bits() for c in left) + max(c.height_bits() for c in right)
    limits.check_memory(length * (WORKSPACE * bits // 8 + 64), "this product of polynomials")
    packed = (_pack(left, stride) * _pack(right, stride)).coeffs()
    common = denominator(f) * denominator(g)
    return [
        fmpq_poly(ring.reduce(fmpz_poly(packed[start : start + stride])), common)
        for start in range(0, length, stride)
    ]


def _pack(f: list[fmpz_poly], stride: int) -> fmpz_poly:
    packed: list[int | fmpz] = [0] * (len(f) * stride)
    for i, c in enumerate(f):
        packed[i * stride : i * stride + c.length()] = c.coeffs()
    return fmpz_poly(packed)


def product(factors: list[Dense], ring: Ring) -> Dense:
    """The product of a list, by a balanced tree."""
    if len(factors) < 2:
        return factors[0] if factors else [ONE]
    half = len(factors) // 2
    return multiply(product(factors[:half], ring), product(factors[half:], ring), ring)


def power(f: Dense, exponent: int, ring: Ring) -> Dense:
    """f^exponent, for an exponent of at least 0."""
    if exponent == 0:
        return [ONE]
    if not f:
        return []
    limits.check_memory(200 * exponent * (len(f) - 1), "this power of a polynomial")
    if not any(f[:-1]):
        return [ZERO] * (exponent * (len(f) - 1)) + [residues.power(f[-1], exponent, ring)]
    # No conjugate of a coefficient of the power exceeds that power of the 1-norm.
    size = sum(abs(a) for c in numerators(f) for a in c.coeffs()) * denominator(f)
    width = 1 if all(c.is_constant() for c in f) else ring.degree
    bits = exponent**2 * (len(f) - 1) * width * (size - 1).bit_length()
    limits.check_memory(WORKSPACE * bits // 8, "this power of a polynomial")
    result = f
    for bit in bin(exponent)[3:]:
        result = multiply(result, result, ring)
        if bit == "1":
            result = multiply(result, f, ring)
    return result


def divide(f: Dense, g: Dense, ring: Ring) -> tuple[Dense, Dense]:
    """The quotient and the remainder of ``f`` by ``g``."""
    if not g:
        raise ZeroDivisionError("polynomial division by zero")
    quotient = _quotient(f, g, residues.invert(g[-1], ring), ring)
    low = len(g) - 1
    cancelled = multiply(trimmed(quotient[:low]), trimmed(g[:low]), ring)
    return quotient, subtract(f[:low], cancelled[:low])


def exact_quotient(f: Dense, g: Dense, ring: Ring) -> Dense | None:
    """f / g, or None if ``g`` does not divide ``f``."""
    quotient, remainder = divide(f, g, ring)
    return None if remainder else quotient


def _quotient(f: Dense, g: Dense, inverse: fmpq_poly, ring: Ring) -> Dense:
    """The quotient, upper half first. ``inverse`` is that of the leading coefficient of ``g``.

    Newton's iteration would invert g as a series, whose coefficients can be far longer than
    those of an exact quotient.
    """
    length = len(f) - len(g) + 1
    if length <= 0:
        return []
    unused = max(len(g) - length, 0)  # the quotient depends on the top `length` terms of each
    f, g = f[unused:], g[unused:]
    if len(g) == 1:
        return scale(f, inverse, ring)
    half = length // 2
    upper = _quotient(f[half:], g, inverse, ring)
    rest = subtract(f, [ZERO] * half + multiply(upper, g, ring))
    lower = _quotient(rest, g, inverse, ring)
    return lower + [ZERO] * (half - len(lower)) + upper


def evaluate(f: Dense, point: fmpq_poly, ring: Ring) -> fmpq_poly:
    """f(point), by Horner's rule."""
    value = ZERO
    for c in reversed(f):
        value = residues.reduce(value * point, ring) + c
    return value


def compose(f: Dense, g: Dense, ring: Ring) -> Dense:
    """f(g(x)), by Horner's rule."""
    value: Dense = []
    for c in reversed(f):
        value = add(multiply(value, g, ring), [c])
    return value
