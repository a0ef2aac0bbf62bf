"""The orders that matrices over a field can have."""

from __future__ import annotations

from functools import lru_cache
from math import lcm

from flint import fmpz

from cyclofield.rings import Ring


@lru_cache(maxsize=16)
def common_exponent(ring: Ring, n: int) -> tuple[tuple[int, int], ...]:
    """The primes and exponents of a multiple of the order of every n x n matrix that has one.

    If a prime power m divides such an order, it divides that of an eigenvalue. So zeta_m has degree
    at most n over the field. The field holds zeta_k, for the k of ``ring.congruence``, which makes
    phi(lcm(m, k)) at most n d.
    """
    k, degree = ring.congruence, n * ring.degree
    beyond_k = degree // int(fmpz(k).euler_phi()) + 1
    candidates = {*range(2, beyond_k + 1), *(int(q) for q, _ in fmpz(k).factor())}
    powers = []
    for q in sorted(q for q in candidates if fmpz(q).is_prime()):
        exponent = 0
        while fmpz(lcm(q ** (exponent + 1), k)).euler_phi() <= degree:
            exponent += 1
        powers.append((q, exponent))
    return tuple(powers)
