"""Cyclotomic polynomials of huge order, and their heights.

The height comes from Arnold and Monagan's recursive way to build Phi_k out of binomials 1 - z^e.
Multiplying or dividing by one is a single pass of additions, and in their order the partial
products are polynomials, mostly far shorter than Phi_k. Here Phi_1 is 1 - z, and Psi_k is the
cofactor (1 - z^k) / Phi_k.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from math import isqrt, prod
from typing import Any

import numpy as np
from flint import fmpz, fmpz_poly

from cyclofield import kernel
from cyclofield.rings.cyclotomic import arithmetic as ring
from cyclofield.runtime.arguments import checked_integer, shown
from cyclofield.runtime.errors import LimitError
from cyclofield.runtime.limits import check_memory

# Numbers up to this length are factored in a moment.
_FACTORING_BITS = 128
_MOST_LIMBS = 4


def cyclotomic_polynomial(k: Any) -> fmpz_poly:
    """The k-th cyclotomic polynomial, whose roots are the primitive k-th roots of unity.

    The limit on k is ``max_memory``, not ``max_order``.

    >>> from cyclofield.modular import cyclotomic_polynomial
    >>> cyclotomic_polynomial(12)
    x^4 + (-1)*x^2 + 1
    """
    k = checked_integer(k, "the order", 1)
    purpose = f"the cyclotomic polynomial of order {shown(k)}"
    # As phi(k) >= sqrt(k / 2), this spares us the factoring of a huge order.
    check_memory(isqrt(k // 2), purpose)
    primes = ring.prime_divisors(k)
    # With many primes the coefficients can outgrow FLINT's words, and each then takes a block.
    blocks = 64 * prod(p - 1 for p in primes) if sum(p > 2 for p in primes) > 4 else 0
    check_memory(8 * ring.degree(k) + blocks, purpose)
    return fmpz_poly.cyclotomic(k)


def cyclotomic_height(k: Any) -> int:
    """The largest absolute value of a coefficient of the k-th cyclotomic polynomial.

    It takes 4 phi(r) bytes for each word that the coefficients need, where r is the product of the
    odd primes in k. An order for which that is above ``max_memory`` raises ``LimitError``.

    >>> from cyclofield.modular import cyclotomic_height
    >>> [cyclotomic_height(k) for k in (104, 105, 1181895)]
    [1, 2, 14102773]
    """
    k = checked_integer(k, "the order", 1)
    # A repeated prime only spreads the coefficients out, and a factor 2 only changes signs.
    primes = _odd_primes(k)
    if len(primes) <= 2:
        return 1  # Migotti's theorem
    terms = prod(p - 1 for p in primes) // 2 + 1
    for limbs in range(1, _MOST_LIMBS + 1):
        check_memory(8 * limbs * terms, f"the height for the order {shown(k)}")
        exponents = np.fromiter(_cyclotomic_binomials(primes, 1), np.int64)
        if (height := kernel.binomial_height(exponents, limbs)) is not None:
            return int.from_bytes(height, "little")
    raise LimitError(f"the order {k} needs coefficients above the limit of {64 * _MOST_LIMBS} bits")


def _odd_primes(k: int) -> list[int]:
    primes: set[int] = set()
    for factor, _ in fmpz(k).factor_smooth(16):
        if factor.bit_length() > _FACTORING_BITS:
            raise LimitError(
                f"the order has a factor of {factor.bit_length()} bits without small primes, "
                f"above the limit of {_FACTORING_BITS} bits for factoring"
            )
        primes.update(ring.prime_divisors(int(factor)))
    return sorted(primes - {2})


def _cyclotomic_binomials(primes: Sequence[int], e: int) -> Iterator[int]:
    """Phi_k(z^e) for the product k of the primes, as the exponents of ``binomial_height``.

    Phi_mp(z) = Phi_m(z^p) Psi_m(z) / (1 - z^m), applied to each prime from the last.
    """
    for j in reversed(range(len(primes))):
        yield from _cofactor_binomials(primes[:j], e * prod(primes[j + 1 :]))
    top = e * prod(primes)
    yield from (top, *(-top // p for p in primes), 0)


def _cofactor_binomials(primes: Sequence[int], e: int) -> Iterator[int]:
    """Psi_k(z^e), likewise from Psi_mp(z) = Psi_m(z^p) Phi_m(z)."""
    for j in reversed(range(len(primes))):
        yield from _cyclotomic_binomials(primes[:j], e * prod(primes[j + 1 :]))
