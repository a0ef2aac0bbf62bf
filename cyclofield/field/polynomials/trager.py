"""Trager's factorization: factor the norm over Q, and take greatest common divisors."""

from __future__ import annotations

from itertools import count

from flint import fmpq_poly

from cyclofield.field import residues
from cyclofield.field.polynomials import dense
from cyclofield.field.polynomials.dense import Dense
from cyclofield.field.polynomials.gcd import gcd
from cyclofield.field.residues import ONE
from cyclofield.rings.cyclotomic import arithmetic as ring


def irreducible_factors(f: Dense, order: int) -> list[Dense]:
    """The monic irreducible factors of a monic, squarefree ``f``.

    For all but finitely many s, the norm of f(x + s zeta) is squarefree. Then the norms of its
    irreducible factors are the distinct irreducible factors of the norm.
    """
    for s in count():
        shift = residues.reduce(fmpq_poly([0, s]), order)
        shifted = dense.compose(f, [shift, ONE], order)
        norm = dense.orbit_product(shifted, order)
        full = norm.degree() == (len(f) - 1) * ring.degree(order)
        if full and norm.gcd(norm.derivative()).is_one():
            break
    divisors = sorted((g for g, _ in norm.factor()[1]), key=fmpq_poly.degree)
    factors = [gcd(shifted, dense.from_rational(g), order) for g in divisors[:-1]]
    factors = [dense.compose(g, [-shift, ONE], order) for g in factors]
    return [*factors, dense.divide(f, dense.product(factors, order), order)[0]]
