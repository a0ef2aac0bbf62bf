"""Elements of Z[zeta_k], as integer polynomials modulo the cyclotomic polynomial Phi_k."""

from __future__ import annotations

from functools import lru_cache
from itertools import count
from math import gcd, prod

from flint import fmpz, fmpz_poly

from cyclofield.integers.primes import prime_divisors as prime_divisors
from cyclofield.runtime import tuning
from cyclofield.runtime.limits import check_memory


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


def root_of_unity(order: int, prime: int) -> int:
    """A primitive root of unity of this order, modulo a prime p = 1 mod order.

    This is Chen and Monagan's direct method: a^((p-1)/k) is a k-th root of unity, and a primitive
    one for phi(k) of every k values of a. The other roots of Phi_k are its powers.
    """
    candidates = (pow(a, (prime - 1) // order, prime) for a in count(1))
    divisors = [order // q for q in prime_divisors(order)]
    return next(w for w in candidates if all(pow(w, e, prime) != 1 for e in divisors))


def reduce(f: fmpz_poly, order: int) -> fmpz_poly:
    """The remainder of ``f`` modulo Phi_k."""
    if _is_small(f, order):
        return f % minimal_polynomial(order)
    while f.length() > order:
        half = max(f.length() // (2 * order), 1) * order
        f = f.truncate(half) + f.right_shift(half)
    excess = f.length() - degree(order)
    if excess <= 0:
        return f
    if order > 256:  # one long coefficient spreads over all the others
        check_memory(3 * order * f.height_bits() // 8, "a number with coefficients this long")
    if excess > tuning.SHORT_QUOTIENT:
        f = _reduce_sparsely(f, order)
    return f % minimal_polynomial(order)


def _is_small(f: fmpz_poly, order: int) -> bool:
    """Whether a plain division takes less time than the steps in Python that would shorten it."""
    return order * f.length() * (f.height_bits() + 200) <= tuning.PLAIN_DIVISION_WORK


def _reduce_sparsely(f: fmpz_poly, order: int) -> fmpz_poly:
    """``f``, of degree below k, modulo 1 + z^m + ... + z^(k-m), where k / m is the least prime.

    That is a multiple of Phi_k, and removes most of the excess by subtractions alone.
    """
    p = prime_divisors(order)[0]
    m = order // p
    top = f.right_shift(order - m)
    if p > 2:
        top = fmpz_poly((top.coeffs() + [0] * (m - top.length())) * (p - 1))
    return f.truncate(order - m) - top


def conjugate(f: fmpz_poly, exponent: int, order: int) -> fmpz_poly:
    """The image of ``f`` under zeta -> zeta^exponent, reduced."""
    if 0 < exponent < order <= tuning.SHORT_QUOTIENT and _is_small(f, order):
        return reduce(f.inflate(exponent), order)
    moved = [fmpz(0)] * order
    for i, coefficient in enumerate(f.coeffs()):
        position = i * exponent % order
        moved[position] = moved[position] + coefficient if moved[position] else coefficient
    return reduce(fmpz_poly(moved), order)


def embed(f: fmpz_poly, suborder: int, order: int) -> fmpz_poly:
    """A reduced element of the ring of order ``suborder``, in that of a multiple ``order``."""
    return f if suborder == order else reduce(f.inflate(order // suborder), order)


def trace(f: fmpz_poly, order: int) -> fmpz:
    """The sum of the conjugates of ``f``, which must be reduced."""
    return sum((c * t for c, t in zip(f.coeffs(), _power_traces(order)) if t), fmpz(0))


@lru_cache(maxsize=64)
def _power_traces(order: int) -> tuple[int, ...]:
    """The traces of zeta^j for j < 2d - 1. A root of order m has trace mu(m) d / phi(m)."""
    orders = [order // gcd(j, order) for j in range(2 * degree(order) - 1)]
    traces = {m: int(fmpz(m).moebius_mu()) * degree(order) // degree(m) for m in set(orders)}
    return tuple(traces[m] for m in orders)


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
    f = reduce(f, order)
    for p in prime_divisors(order):
        if order % p**2 == 0:
            return _climb_in_subfield(f, order, p, skip_fixed)
    norm, cofactor = f, fmpz_poly([1])
    chain = galois_chain(order)
    for step, (exponent, index) in enumerate(chain, start=1):
        image = conjugate(norm, exponent, order)
        if skip_fixed and image == norm:
            continue
        others = _orbit_product(image, exponent, index - 1, order)
        cofactor = reduce(cofactor * others, order)
        if step == len(chain):
            return _rational_product(f, cofactor, order), cofactor
        norm = reduce(norm * others, order)
    return norm[0], cofactor


def _climb_in_subfield(
    f: fmpz_poly, order: int, p: int, skip_fixed: bool
) -> tuple[fmpz, fmpz_poly]:
    """If p^2 divides k, the norm to Q(zeta^p) is a polynomial in z^p, which is p times shorter."""
    exponent = 1 + order // p
    image = conjugate(f, exponent, order)
    others = fmpz_poly([1])
    if not (skip_fixed and image == f):
        others = _orbit_product(image, exponent, p - 1, order)
    relative_norm = fmpz_poly(reduce(f * others, order).coeffs()[::p])
    norm, cofactor = _climb(relative_norm, order // p, skip_fixed)
    return norm, reduce(others * cofactor.inflate(p), order)


def _rational_product(short: fmpz_poly, long: fmpz_poly, order: int) -> fmpz:
    """A product known to be rational, as its trace over d: d multiplications, not d^2."""
    d = degree(order)
    # The coefficient of z^(d-1+j) is the trace of short * zeta^j.
    traces = fmpz_poly([short[i] for i in reversed(range(d))]) * fmpz_poly([*_power_traces(order)])
    return sum((c * traces[d - 1 + j] for j, c in enumerate(long.coeffs())), fmpz(0)) // d


def _orbit_product(f: fmpz_poly, exponent: int, count: int, order: int) -> fmpz_poly:
    """f * s(f) * ... * s^(count - 1)(f) for s: zeta -> zeta^exponent, by doubling."""
    if count == 1:
        return f
    if count % 2:
        rest = _orbit_product(f, exponent, count - 1, order)
        return reduce(f * conjugate(rest, exponent, order), order)
    half = _orbit_product(f, exponent, count // 2, order)
    return reduce(half * conjugate(half, pow(exponent, count // 2, order), order), order)
