"""A hash that depends on the number and not on the field in which it is written.

The union of all the rings Z[zeta_k] is the tensor product, over the primes p, of the rings of
p-power roots of unity. On such a factor, a weight w_p(x) for each root exp(2 pi i x) extends to a
linear map if the weights of x, x + 1/p, ..., x + (p-1)/p add up to 0, as those are the only
relations. w_p(x) = h(x) - h(x + 1/p) does so for any h. With w_p(0) scaled to 1, the product of
the w_p is one linear map on all the rings at once. The power basis is an integral basis, so the
denominator does not depend on the field either.

A number of Q(i) can equal one of Python's own, so it takes Python's hash.
"""

from __future__ import annotations

from functools import lru_cache
from math import gcd
from operator import mul

from flint import fmpq_poly

from cyclofield.field.cyclotomic import zeta
from cyclofield.field.hashing import hash_complex
from cyclofield.field.rationals import to_mpq
from cyclofield.rings.cyclotomic import arithmetic

HASH_MODULUS = 2**31 - 1


def hash_number(f: fmpq_poly, order: int) -> int:
    """The hash of f(zeta_order). In Q(i) it is that of int, Fraction and complex."""
    if f.is_constant():
        return hash(to_mpq(f[0]))
    if parts := zeta.gaussian_parts(f, order):
        return hash_complex(*parts)
    image = sum(map(mul, map(int, f.numer().coeffs()), power_hashes(order)))
    return hash((image % HASH_MODULUS, int(f.denom())))


@lru_cache(maxsize=64)
def power_hashes(order: int) -> list[int]:
    """The images of 1, zeta, ..., zeta^(d-1)."""
    weights = [1] * arithmetic.degree(order)
    for p in arithmetic.prime_divisors(order):
        q = gcd(order, p ** order.bit_length())
        h = [_scramble(j, q) for j in range(q)]
        scale = pow(h[0] - h[q // p], -1, HASH_MODULUS)
        local = [(h[j] - h[(j + q // p) % q]) * scale for j in range(q)]
        step = pow(order // q, -1, q)  # the p-part of zeta_k is zeta_q^step
        weights = [w * local[j * step % q] % HASH_MODULUS for j, w in enumerate(weights)]
    return weights


def _scramble(numerator: int, denominator: int) -> int:
    """h(numerator / denominator): arbitrary, but zero only at 0, so that w_p(0) is a unit."""
    if numerator == 0:
        return 0
    common = gcd(numerator, denominator)
    seed = hash((numerator // common, denominator // common))
    return pow(seed, 17, HASH_MODULUS) or 1  # a tuple's own hash is close to linear
