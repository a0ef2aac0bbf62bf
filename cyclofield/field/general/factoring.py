"""Factoring over the field of Z[theta], a ring that need not hold all the field's integers."""

from __future__ import annotations

from functools import partial
from math import gcd

from flint import fmpq_poly

from cyclofield.field.general.norms import polynomial_norm
from cyclofield.field.polynomials import dense, factoring
from cyclofield.field.polynomials.dense import Dense
from cyclofield.rings import Ring
from cyclofield.runtime import tuning


def irreducible_factors(f: Dense, ring: Ring) -> list[Dense]:
    """The irreducible factors of a monic, squarefree ``f``. Its rational divisor goes first.

    The degree of a factor of a rational irreducible g, times that of the field, is a multiple of
    the degree of g. So g stays irreducible if its degree is prime to the field's.
    """
    if len(f) == 2:
        return [f]
    rational, factors = factoring.rational_divisor(f), []
    for g, _ in rational.factor()[1]:
        monic = dense.from_rational(g / g.leading_coefficient())
        factors += [monic] if gcd(g.degree(), ring.degree) == 1 else _split(monic, ring)
    return factors + _split(dense.divide(f, dense.from_rational(rational), ring)[0], ring)


def _split(f: Dense, ring: Ring) -> list[Dense]:
    """Euler showed that the derivative of the modulus takes every integer into the ring."""
    if len(f) < 3:
        return [f] if len(f) == 2 else []
    local = factoring.local_factors(f, ring, tuning.PRIMES_BEFORE_FACTORING)
    if local is None:
        return [f]
    norm_of = partial(polynomial_norm, ring=ring)
    return factoring.from_local_factors(f, *local, norm_of, fmpq_poly(ring.modulus.derivative()))


def roots(g: fmpq_poly, ring: Ring) -> list[fmpq_poly]:
    """The roots in the field of a monic, irreducible, rational polynomial."""
    if ring.degree % g.degree():
        return []
    return [-h[0] for h in irreducible_factors(dense.from_rational(g), ring) if len(h) == 2]
