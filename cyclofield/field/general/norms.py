"""Traces, norms and minimal polynomials over Q, from sums of powers."""

from __future__ import annotations

from functools import lru_cache
from operator import mul

from flint import fmpq, fmpq_poly, fmpz

from cyclofield.field import residues
from cyclofield.field.polynomials.dense import Dense
from cyclofield.rings import Ring
from cyclofield.runtime import limits


@lru_cache(maxsize=64)
def _power_traces(ring: Ring) -> list[fmpz]:
    """The traces of the powers of x: f' / f is the sum of the Tr(x^t) / x^(t+1)."""
    f = ring.modulus
    return (f.derivative().left_shift(ring.degree) // f).coeffs()[::-1]


def trace(f: fmpq_poly, ring: Ring) -> fmpq:
    """The sum of the conjugates of a number."""
    return fmpq(sum(map(mul, f.numer().coeffs(), _power_traces(ring)), fmpz(0)), f.denom())


def norm(f: fmpq_poly, ring: Ring) -> fmpq:
    """The product of the conjugates of a number, which is a resultant."""
    residues.check_norm(f, ring)
    return fmpq(ring.modulus.resultant(f.numer()), f.denom() ** ring.degree)


def polynomial_norm(f: Dense, ring: Ring) -> fmpq_poly:
    """The product of the conjugates of a monic polynomial.

    Newton's identities give the sums of the powers of its roots. The traces of these are the power
    sums of the norm, whose coefficients the same identities give back. Denominators stay in place:
    in a tower they are long, but do not grow with the powers.
    """
    n, falling = len(f) - 1, f[-2::-1]
    degree = n * ring.degree
    bits = max(
        (c.numer().height_bits() + c.denom().bit_length()) / k for k, c in enumerate(falling, 1)
    )
    limits.check_memory(int(degree**2 * bits / 8), "the norm of this polynomial")
    sums: list[fmpq_poly] = []  # the latest first
    traces: list[fmpq] = []
    coefficients = [fmpq(1)]
    for k in range(1, degree + 1):
        start = falling[k - 1] * k if k <= n else residues.ZERO
        sums = [-residues.reduce(sum(map(mul, falling, sums), start), ring), *sums[: n - 1]]
        traces.append(trace(sums[0], ring))
        coefficients.append(-sum(map(mul, reversed(coefficients), traces), fmpq(0)) / k)
    return fmpq_poly(coefficients[::-1])


def radical(f: fmpq_poly) -> fmpq_poly:
    """The product of the distinct irreducible factors of a monic polynomial."""
    return f // f.gcd(f.derivative())


def minimal_polynomial(f: fmpq_poly, ring: Ring) -> fmpq_poly:
    """The monic minimal polynomial of a number."""
    if f.is_constant():
        return fmpq_poly([-f[0], 1])
    return radical(polynomial_norm([-f, residues.ONE], ring))


def multiplicative_order(f: fmpq_poly, ring: Ring) -> int | None:
    """The order of a root of unity, and None for any other number."""
    total = trace(f, ring)
    if total.q != 1 or abs(total) > ring.degree:
        return None
    minimal = minimal_polynomial(f, ring)
    return int(minimal.numer().is_cyclotomic()) or None
