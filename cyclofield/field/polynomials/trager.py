"""Trager's factorization: factor the norm over Q, and take greatest common divisors."""

from __future__ import annotations

from collections.abc import Callable
from itertools import count

from flint import fmpq_poly

from cyclofield.field import residues
from cyclofield.field.polynomials import dense
from cyclofield.field.polynomials.dense import Dense
from cyclofield.field.polynomials.gcd import gcd
from cyclofield.field.residues import ONE
from cyclofield.rings import Ring

# Gives the norm of a monic polynomial, or a rational divisor of it if that is not squarefree.
Norm = Callable[[Dense], fmpq_poly]


def irreducible_factors(f: Dense, ring: Ring, norm_of: Norm) -> list[Dense]:
    """The monic irreducible factors of a monic, squarefree ``f``.

    For all but finitely many s, the norm of f(x + s theta) is squarefree. Then the norms of its
    irreducible factors are the distinct irreducible factors of the norm.
    """
    for s in count():
        shift = residues.reduce(fmpq_poly([0, s]), ring)
        shifted = dense.compose(f, [shift, ONE], ring)
        norm = norm_of(shifted)
        full = norm.degree() == (len(f) - 1) * ring.degree
        if full and norm.gcd(norm.derivative()).is_one():
            break
    divisors = sorted((g for g, _ in norm.factor()[1]), key=fmpq_poly.degree)
    factors = [gcd(shifted, dense.from_rational(g), ring) for g in divisors[:-1]]
    factors = [dense.compose(g, [-shift, ONE], ring) for g in factors]
    return [*factors, dense.divide(f, dense.product(factors, ring), ring)[0]]
