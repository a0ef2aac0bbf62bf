"""The ring Z[zeta_k], as integer polynomials modulo the cyclotomic polynomial Phi_k."""

from __future__ import annotations

from functools import lru_cache
from math import gcd, prod

from flint import fmpz, fmpz_poly


@lru_cache(maxsize=1024)
def prime_divisors(order: int) -> tuple[int, ...]:
    """The primes that divide ``order``, rising."""
    return tuple(sorted(int(p) for p, _ in fmpz(order).factor()))


@lru_cache(maxsize=1024)
def degree(order: int) -> int:
    """The degree phi(k) of Phi_k."""
    primes = prime_divisors(order)
    return order // prod(primes) * prod(p - 1 for p in primes)


@lru_cache(maxsize=64)
def minimal_polynomial(order: int) -> fmpz_poly:
    """Phi_k. Callers share the result and must not change it."""
    return fmpz_poly.cyclotomic(order)


@lru_cache(maxsize=64)
def units(order: int) -> tuple[int, ...]:
    """The exponents prime to ``order``, rising. The first is 1, also for order 1."""
    return tuple(e for e in range(1, order + 1) if gcd(e, order) == 1)


def reduce(f: fmpz_poly, order: int) -> fmpz_poly:
    """The remainder of ``f`` modulo Phi_k."""
    while f.length() > order:
        half = max(f.length() // (2 * order), 1) * order
        f = f.truncate(half) + f.right_shift(half)
    return f % minimal_polynomial(order) if f.length() > degree(order) else f


def conjugate(f: fmpz_poly, exponent: int, order: int) -> fmpz_poly:
    """The image of ``f`` under zeta -> zeta^exponent, reduced."""
    moved = [fmpz(0)] * order
    for i, coefficient in enumerate(f.coeffs()):
        position = i * exponent % order
        moved[position] = moved[position] + coefficient if moved[position] else coefficient
    return reduce(fmpz_poly(moved), order)


@lru_cache(maxsize=64)
def galois_chain(order: int) -> tuple[tuple[int, int], ...]:
    """Pairs (exponent, index) that climb from the trivial group to the whole of (Z/k)*.

    Each exponent has prime order ``index`` modulo the group that the earlier ones generate.
    Large indices come first: a step of index 2 is the cheapest, and the last steps have the
    longest numbers.
    """
    subgroup = {1 % order}
    chain = []
    for index in reversed(prime_divisors(degree(order))):
        other_primes = degree(order) // gcd(degree(order), index ** degree(order).bit_length())
        for unit in units(order):
            generator = pow(unit, other_primes, order)
            while generator not in subgroup:
                exponent = generator
                while (power := pow(exponent, index, order)) not in subgroup:
                    exponent = power
                powers = [pow(exponent, i, order) for i in range(index)]
                subgroup = {h * power % order for h in subgroup for power in powers}
                chain.append((exponent, index))
            if degree(order) // len(subgroup) % index:
                break
    return tuple(chain)


def norm_and_cofactor(f: fmpz_poly, order: int) -> tuple[fmpz, fmpz_poly]:
    """The norm of ``f``, and the product of its other conjugates: f * cofactor == norm."""
    return _climb(f, order, skip_fixed=False)


def rational_multiple(f: fmpz_poly, order: int) -> tuple[fmpz, fmpz_poly]:
    """An integer m, and a cofactor with f * cofactor == m. Only f == 0 gives m == 0.

    m divides the norm, and is far smaller if ``f`` has a content or lies in a subfield.
    It may be negative.
    """
    f = reduce(f, order)
    if f.is_constant():
        return f[0], fmpz_poly([1])
    content = f.content()
    multiple, cofactor = _climb(f // content, order, skip_fixed=True)
    return multiple * content, cofactor


def _climb(f: fmpz_poly, order: int, skip_fixed: bool) -> tuple[fmpz, fmpz_poly]:
    """Take relative norms up the Galois chain.

    After each step, ``norm`` equals f * cofactor and is fixed by the subgroup reached, so at the
    top it is rational. A step that fixes ``norm`` already may be skipped.
    """
    norm, cofactor = reduce(f, order), fmpz_poly([1])
    for exponent, index in galois_chain(order):
        image = conjugate(norm, exponent, order)
        if skip_fixed and image == norm:
            continue
        others = _orbit_product(image, exponent, index - 1, order)
        norm = reduce(norm * others, order)
        cofactor = reduce(cofactor * others, order)
    return norm[0], cofactor


def _orbit_product(f: fmpz_poly, exponent: int, count: int, order: int) -> fmpz_poly:
    """f * s(f) * ... * s^(count - 1)(f) for s: zeta -> zeta^exponent, by doubling."""
    if count == 1:
        return f
    if count % 2:
        rest = _orbit_product(f, exponent, count - 1, order)
        return reduce(f * conjugate(rest, exponent, order), order)
    half = _orbit_product(f, exponent, count // 2, order)
    return reduce(half * conjugate(half, pow(exponent, count // 2, order), order), order)
