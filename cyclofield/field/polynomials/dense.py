"""Arithmetic on polynomials over Q(zeta_k), as plain lists.

A ``Dense`` list holds the rising coefficients, each reduced modulo Phi_k, and does not end in 0.
No function changes its arguments.
"""

from __future__ import annotations

from functools import reduce as fold
from itertools import zip_longest
from math import lcm

from flint import fmpq_poly, fmpz, fmpz_poly

from cyclofield.field import residues, subfields
from cyclofield.field.residues import ONE, WORKSPACE, ZERO
from cyclofield.rings.cyclotomic import arithmetic as ring
from cyclofield.runtime import limits

Dense = list[fmpq_poly]


def trimmed(f: Dense) -> Dense:
    """``f`` without its leading zeros."""
    length = len(f)
    while length and f[length - 1].is_zero():
        length -= 1
    return f[:length]


def from_rational(f: fmpq_poly | fmpz_poly) -> Dense:
    """A polynomial over Q as one over any cyclotomic field."""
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


def least_order(f: Dense, order: int) -> int:
    """The least order of a cyclotomic field that holds all the coefficients."""
    least = 1
    for c in f:
        least = lcm(least, subfields.descend(c, order)[1])
        if ring.degree(least) == ring.degree(order):
            break
    return least


def move(f: Dense, source: int, target: int) -> Dense:
    """``f`` over the field of order ``target``, which must hold its coefficients."""
    moved = [subfields.move(c, source, target) for c in f]
    coefficients = [c for c in moved if c is not None]
    assert len(coefficients) == len(f)
    return coefficients


def add(f: Dense, g: Dense) -> Dense:
    """f + g."""
    return trimmed([a + b for a, b in zip_longest(f, g, fillvalue=ZERO)])


def subtract(f: Dense, g: Dense) -> Dense:
    """f - g."""
    return trimmed([a - b for a, b in zip_longest(f, g, fillvalue=ZERO)])


def scale(f: Dense, scalar: fmpq_poly, order: int) -> Dense:
    """scalar * f."""
    return trimmed([residues.reduce(scalar * c, order) for c in f])


def monic(f: Dense, order: int) -> Dense:
    """``f`` over its leading coefficient. Zero stays zero."""
    return f if not f or f[-1].is_one() else scale(f, residues.invert(f[-1], order), order)


def derivative(f: Dense) -> Dense:
    """f'."""
    return [c * i for i, c in enumerate(f)][1:]


def conjugate(f: Dense, exponent: int, order: int) -> Dense:
    """The image of ``f`` under zeta -> zeta^exponent."""
    return [residues.conjugate(c, exponent, order) for c in f]


def multiply(f: Dense, g: Dense, order: int) -> Dense:
    """f * g, as one product over Z: x becomes a power of z so high that no terms overlap."""
    if len(f) > len(g):
        f, g = g, f
    if len(f) < 2:
        return scale(g, f[0], order) if f else []
    stride = max(c.length() for c in f) + max(c.length() for c in g) - 1
    length = (len(f) + len(g) - 1) * stride
    left, right = numerators(f), numerators(g)
    bits = max(c.height_bits() for c in left) + max(c.height_bits() for c in right)
    limits.check_memory(length * (WORKSPACE * bits // 8 + 64), "this product of polynomials")
    packed = (_pack(left, stride) * _pack(right, stride)).coeffs()
    common = denominator(f) * denominator(g)
    return [
        fmpq_poly(ring.reduce(fmpz_poly(packed[start : start + stride]), order), common)
        for start in range(0, length, stride)
    ]


def _pack(f: list[fmpz_poly], stride: int) -> fmpz_poly:
    packed: list[int | fmpz] = [0] * (len(f) * stride)
    for i, c in enumerate(f):
        packed[i * stride : i * stride + c.length()] = c.coeffs()
    return fmpz_poly(packed)


def product(factors: list[Dense], order: int) -> Dense:
    """The product of a list, by a balanced tree."""
    if len(factors) < 2:
        return factors[0] if factors else [ONE]
    half = len(factors) // 2
    return multiply(product(factors[:half], order), product(factors[half:], order), order)


def power(f: Dense, exponent: int, order: int) -> Dense:
    """f^exponent, for an exponent of at least 0."""
    if exponent == 0:
        return [ONE]
    if not f:
        return []
    limits.check_memory(200 * exponent * (len(f) - 1), "this power of a polynomial")
    if not any(f[:-1]):
        return [ZERO] * (exponent * (len(f) - 1)) + [residues.power(f[-1], exponent, order)]
    # No conjugate of a coefficient of the power exceeds that power of the 1-norm.
    size = sum(abs(a) for c in numerators(f) for a in c.coeffs()) * denominator(f)
    width = 1 if all(c.is_constant() for c in f) else ring.degree(order)
    bits = exponent**2 * (len(f) - 1) * width * (size - 1).bit_length()
    limits.check_memory(WORKSPACE * bits // 8, "this power of a polynomial")
    result = f
    for bit in bin(exponent)[3:]:
        result = multiply(result, result, order)
        if bit == "1":
            result = multiply(result, f, order)
    return result


def divide(f: Dense, g: Dense, order: int) -> tuple[Dense, Dense]:
    """The quotient and the remainder of ``f`` by ``g``."""
    if not g:
        raise ZeroDivisionError("polynomial division by zero")
    quotient = _quotient(f, g, residues.invert(g[-1], order), order)
    low = len(g) - 1
    cancelled = multiply(trimmed(quotient[:low]), trimmed(g[:low]), order)
    return quotient, subtract(f[:low], cancelled[:low])


def exact_quotient(f: Dense, g: Dense, order: int) -> Dense | None:
    """f / g, or None if ``g`` does not divide ``f``."""
    quotient, remainder = divide(f, g, order)
    return None if remainder else quotient


def _quotient(f: Dense, g: Dense, inverse: fmpq_poly, order: int) -> Dense:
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
        return scale(f, inverse, order)
    half = length // 2
    upper = _quotient(f[half:], g, inverse, order)
    rest = subtract(f, [ZERO] * half + multiply(upper, g, order))
    lower = _quotient(rest, g, inverse, order)
    return lower + [ZERO] * (half - len(lower)) + upper


def evaluate(f: Dense, point: fmpq_poly, order: int) -> fmpq_poly:
    """f(point), by Horner's rule."""
    value = ZERO
    for c in reversed(f):
        value = residues.reduce(value * point, order) + c
    return value


def compose(f: Dense, g: Dense, order: int) -> Dense:
    """f(g(x)), by Horner's rule."""
    value: Dense = []
    for c in reversed(f):
        value = add(multiply(value, g, order), [c])
    return value


def orbit_product(f: Dense, order: int) -> fmpq_poly:
    """A product of Galois conjugates of a monic ``f`` that is rational and divides the norm.

    Steps of the Galois chain that fix the product so far are left out. If ``f`` is irreducible,
    any other step gives conjugates with no factor in common, so each conjugate occurs once.
    """
    for exponent, index in ring.galois_chain(order):
        orbit = [f, conjugate(f, exponent, order)]
        if orbit[1] != f:
            while len(orbit) < index:
                orbit.append(conjugate(orbit[-1], exponent, order))
            f = product(orbit, order)
    return to_rational(f)
