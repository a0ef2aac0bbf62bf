"""Square roots. The principal one has a positive real part, or is i times a positive number."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

import gmpy2
from flint import fmpq, fmpq_poly

from cyclofield.field import enclosures
from cyclofield.field.cyclotomic import subfields, values, zeta
from cyclofield.field.cyclotomic.factoring import irreducible_factors
from cyclofield.field.residues import ONE, ZERO
from cyclofield.rings.cyclotomic import arithmetic
from cyclofield.runtime import limits, settings


def in_field(f: fmpq_poly, order: int) -> fmpq_poly | None:
    """The principal square root of ``f``, or None if it lies outside the field."""
    if f.is_zero():
        return f
    if f.is_constant():
        kernel = _squarefree_kernel(f[0], arithmetic.prime_divisors(order))
        if kernel is None or order % _conductor(kernel):
            return None
        return subfields.move(_gauss_root(f[0], kernel), _conductor(kernel), order)
    linear = irreducible_factors([-f, ZERO, ONE], order)[0]
    if len(linear) > 2:
        return None
    root = linear[0]
    side = enclosures.sign(values.real_part(root, order))
    return root * (side or enclosures.sign(values.imaginary_part(root, order)))


def in_extension(f: fmpq_poly, order: int) -> tuple[fmpq_poly, int] | None:
    """The principal root of a rational or a root of unity, and the least order that holds it.

    For any other number, None.
    """
    if f.is_constant():
        limit = settings.current().max_order
        kernel = _squarefree_kernel(f[0], _primes_up_to(limit))
        if kernel is None:
            raise limits.beyond("this square root needs a field whose order is", "max_order")
        limits.check_order(_conductor(kernel))
        return _gauss_root(f[0], kernel), _conductor(kernel)
    if not zeta.is_root_of_unity(f, order):
        return None
    count = subfields.roots_of_unity_count(order)
    limits.check_order(2 * count)
    exponent = zeta.logarithm(f, order)
    if 2 * exponent > count:
        exponent -= count
    return subfields.descend(zeta.root_of_unity(exponent, 2 * count), 2 * count)


def _squarefree_kernel(value: fmpq, primes: Iterable[int]) -> int | None:
    """The squarefree m for which value / m is a square, or None if it needs other primes."""
    rest = abs(gmpy2.mpz(int(value.p * value.q)))
    kernel, done = -1 if value < 0 else 1, gmpy2.is_square(rest)
    for p in primes:
        if done:
            break
        rest, multiplicity = gmpy2.remove(rest, p)
        if multiplicity:
            kernel *= p ** (multiplicity % 2)
            done = gmpy2.is_square(rest)
    return kernel if done else None


def _primes_up_to(limit: int) -> Iterator[int]:
    p = 2
    while p <= limit:
        yield p
        p = int(gmpy2.next_prime(p))


def _conductor(kernel: int) -> int:
    """The absolute value of the discriminant of Q(sqrt(kernel))."""
    return abs(kernel) if kernel % 4 == 1 else 4 * abs(kernel)


def _gauss_root(value: fmpq, kernel: int) -> fmpq_poly:
    """The principal root of ``value``, in the field of order ``_conductor(kernel)``.

    By Gauss, the sum of (D/a) zeta_|D|^a is the principal root of a fundamental discriminant D.
    """
    order = _conductor(kernel)
    discriminant = order if kernel > 0 else -order
    gauss_sum = fmpq_poly([gmpy2.kronecker(discriminant, a) for a in range(order)])
    return zeta.reduce(gauss_sum, order) * (value / discriminant).sqrt()
