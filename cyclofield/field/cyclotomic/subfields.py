"""Moving a number between cyclotomic fields, where zeta_k is always exp(2 pi i / k).

A number is a rational polynomial reduced modulo Phi_k, together with its order k.
"""

from __future__ import annotations

from math import gcd

from flint import fmpq_poly, fmpz, fmpz_poly

from cyclofield.rings.cyclotomic import arithmetic


def contains(order: int, suborder: int) -> bool:
    """Whether Q(zeta_order) contains Q(zeta_suborder)."""
    return roots_of_unity_count(order) % suborder == 0


def roots_of_unity_count(order: int) -> int:
    """The number of roots of unity in Q(zeta_order)."""
    return 2 * order if order % 2 else order


def move(f: fmpq_poly, source: int, target: int) -> fmpq_poly | None:
    """The same number in the field of order ``target``, or None if it does not lie there."""
    if source == target or f.is_constant():
        return f
    numerator, order, meet = f.numer(), source, gcd(source, target)
    for p in arithmetic.prime_divisors(source):
        while order // meet % p == 0:
            lowered = _lower(numerator, order, p)
            if lowered is None:
                return None
            numerator, order = lowered, order // p
    return fmpq_poly(arithmetic.embed(numerator, meet, target), f.denom())


def descend(f: fmpq_poly, order: int) -> tuple[fmpq_poly, int]:
    """The same number in the field of least order that holds it, and that order."""
    if f.is_constant():
        return f, 1
    numerator = f.numer()
    for p in arithmetic.prime_divisors(order):
        while order % p == 0 and (lowered := _lower(numerator, order, p)) is not None:
            numerator, order = lowered, order // p
    return fmpq_poly(numerator, f.denom()), order


def _lower(f: fmpz_poly, order: int, p: int) -> fmpz_poly | None:
    """``f`` in the field of order m = k / p, or None.

    If p divides m, then Phi_k(z) = Phi_m(z^p), and only powers of z^p may occur. Otherwise
    write f as the sum of A_r(zeta_m) zeta_p^r over r mod p. The only relation among these powers
    is that their sum is 0, so f lies in Q(zeta_m) just if A_1 = ... = A_(p-1), and is then
    A_0 - A_1.
    """
    m = order // p
    coefficients = f.coeffs()
    if m % p == 0:
        candidate = fmpz_poly(coefficients[::p])
    else:
        to_zeta_m = pow(p, -1, m)
        terms = [fmpz(0)] * m
        for residue, sign in (0, 1), (1, -1):
            for j in range(residue, len(coefficients), p):
                terms[j * to_zeta_m % m] += sign * coefficients[j]
        candidate = arithmetic.reduce(fmpz_poly(terms), m)
    return candidate if arithmetic.embed(candidate, m, order) == f else None
