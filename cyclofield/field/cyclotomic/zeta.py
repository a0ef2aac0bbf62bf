"""Roots of unity and conjugates in Q(zeta_k), as bare rational polynomials reduced modulo Phi_k."""

from __future__ import annotations

from functools import lru_cache

from flint import fmpq_poly
from gmpy2 import mpq

from cyclofield.field import residues
from cyclofield.field.cyclotomic import subfields
from cyclofield.field.polynomials.places import Place, places
from cyclofield.field.printing import listing_key
from cyclofield.field.rationals import to_mpq
from cyclofield.field.residues import ONE
from cyclofield.rings import CyclotomicRing, cyclotomic_ring
from cyclofield.rings.cyclotomic import arithmetic


def reduce(f: fmpq_poly, order: int) -> fmpq_poly:
    """The remainder of ``f`` modulo Phi_k."""
    return residues.reduce(f, cyclotomic_ring(order))


def conjugate(f: fmpq_poly, exponent: int, order: int) -> fmpq_poly:
    """The image of ``f`` under zeta -> zeta^exponent."""
    if f.is_constant():
        return f
    return fmpq_poly(arithmetic.conjugate(f.numer(), exponent, order), f.denom())


def is_root_of_unity(f: fmpq_poly, order: int) -> bool:
    """By Kronecker's theorem, these are the integers whose conjugates all have modulus 1."""
    if f.denom() != 1:
        return False
    g = f.numer()
    return arithmetic.reduce(g * arithmetic.conjugate(g, -1, order), order).is_one()


def root_of_unity(exponent: int, order: int) -> fmpq_poly:
    """That power of exp(2 pi i / w), where w counts the roots of unity in the field."""
    sign = 1
    if order % 2:  # zeta_2k is -zeta_k^((k+1)/2)
        sign, exponent = (-1) ** (exponent % 2), exponent * (order + 1) // 2
    return reduce(fmpq_poly([sign]).left_shift(exponent % order), order)


def exponents_at(place: Place, order: int) -> dict[int, int]:
    """For the image of each ``root_of_unity(e, order)``, its e. The images are distinct."""
    generator = int(place.residue(root_of_unity(1, order)))
    exponents, power = {}, 1
    for exponent in range(subfields.roots_of_unity_count(order)):
        exponents[power] = exponent
        power = power * generator % place.prime
    return exponents


def logarithm(f: fmpq_poly, order: int) -> int:
    """The e for which ``root_of_unity(e, order)`` is the root of unity ``f``."""
    place = next(places(cyclotomic_ring(order)))
    return exponents_at(place, order)[int(place.residue(f))]


@residues.known_power.register
def _power(ring: CyclotomicRing, f: fmpq_poly, exponent: int) -> fmpq_poly | None:
    order = ring.order
    if f.is_gen():
        return residues.reduce(ONE.left_shift(exponent % order), ring)
    if exponent == -1 and is_root_of_unity(f, order):
        return conjugate(f, -1, order)
    if exponent > 2 * order and is_root_of_unity(f, order):
        return residues.by_squaring(f, exponent % (2 * order), ring)
    return None


def sort_key(f: fmpq_poly, order: int) -> tuple[object, ...]:
    """The order in which SageMath lists factors and roots. It has no mathematical meaning.

    A quadratic field goes by real and then imaginary part. Any other goes by the length of the
    polynomial, and then by its coefficients from the top.
    """
    if arithmetic.degree(order) == 2:
        twice_cosine = {3: -1, 4: 0, 6: 1}[order]
        return 2 * f[0] + twice_cosine * f[1], f[1]
    return listing_key(f)


def gaussian_parts(f: fmpq_poly, order: int) -> tuple[mpq, mpq] | None:
    """The rationals (a, b) with f(zeta) = a + b i, if there are any."""
    if f.is_constant():
        return to_mpq(f[0]), mpq(0)
    return None if order % 4 else residues.parts_along(f, _imaginary_unit(order))


@lru_cache(maxsize=64)
def _imaginary_unit(order: int) -> fmpq_poly:
    return reduce(ONE.left_shift(order // 4), order)
