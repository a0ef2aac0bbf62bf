"""Factoring over Q(zeta_k), where subfields, roots of unity and conjugates give shortcuts."""

from __future__ import annotations

from functools import partial
from math import gcd as integer_gcd
from math import lcm

from flint import fmpq_poly, fmpz_poly

from cyclofield.field.cyclotomic import subfields, zeta
from cyclofield.field.polynomials import dense, factoring
from cyclofield.field.polynomials.dense import Dense
from cyclofield.field.polynomials.gcd import gcd
from cyclofield.field.residues import ONE, ZERO
from cyclofield.rings import cyclotomic_ring
from cyclofield.rings.cyclotomic import arithmetic
from cyclofield.runtime import tuning


def irreducible_factors(f: Dense, order: int) -> list[Dense]:
    """The irreducible factors of a monic, squarefree ``f``. Its rational divisor goes first."""
    if len(f) == 2:
        return [f]
    rational = factoring.rational_divisor(f)
    factors = []
    for g, _ in rational.factor()[1]:
        if m := g.numer().is_cyclotomic():
            factors += _cyclotomic_factors(int(m), order)
        else:
            factors += _extend(dense.from_rational(g / g.leading_coefficient()), 1, order)
    f = dense.divide(f, dense.from_rational(rational), cyclotomic_ring(order))[0]
    least = least_order(f, order)
    for h in _split(move(f, order, least), least):
        factors += _extend(h, least, order)
    return factors


def _extend(f: Dense, suborder: int, order: int) -> list[Dense]:
    """The factors of an ``f`` that is irreducible over a subfield.

    They are conjugate, so their number divides both its degree and that of the extension.
    """
    moved = move(f, suborder, order)
    coprime = integer_gcd(len(f) - 1, arithmetic.degree(order) // arithmetic.degree(suborder)) == 1
    return [moved] if coprime else _split(moved, order)


def _cyclotomic_factors(m: int, order: int) -> list[Dense]:
    """The factors of Phi_m.

    Q(zeta_m) meets the field in Q(zeta_g) for g = gcd(m, k), so two roots are conjugate just if
    their (m/g)-th powers agree.
    """
    count = subfields.roots_of_unity_count(order)
    if count % m == 0:
        return [[-zeta.root_of_unity(count // m * e, order), ONE] for e in arithmetic.units(m)]
    g = integer_gcd(m, order)
    binomial = [zeta.reduce(fmpq_poly([0, -1]), g), *[ZERO] * (m // g - 1), ONE]
    first = gcd(dense.from_rational(fmpz_poly.cyclotomic(m)), binomial, cyclotomic_ring(g))
    return [move(conjugate(first, e, g), g, order) for e in arithmetic.units(g)]


def _split(f: Dense, order: int) -> list[Dense]:
    """The irreducible factors of a monic, squarefree ``f``, without a look at subfields."""
    if len(f) < 3:
        return [f] if len(f) == 2 else []
    ring = cyclotomic_ring(order)
    local = factoring.local_factors(f, ring, tuning.PRIMES_BEFORE_FACTORING)
    if local is None:
        return [f]
    place, local_factors = local
    roots = zeta.exponents_at(place, order)
    exponents = [roots.get(int(-g[0])) for g in local_factors if g.degree() == 1]
    candidates = [zeta.root_of_unity(e, order) for e in exponents if e is not None]
    linear = [[-root, ONE] for root in candidates if not dense.evaluate(f, root, ring)]
    if linear:
        return linear + _split(dense.divide(f, dense.product(linear, ring), ring)[0], order)
    return factoring.from_local_factors(
        f, place, local_factors, partial(orbit_product, order=order)
    )


def least_order(f: Dense, order: int) -> int:
    """The least order of a cyclotomic field that holds all the coefficients."""
    least = 1
    for c in f:
        least = lcm(least, subfields.descend(c, order)[1])
        if arithmetic.degree(least) == arithmetic.degree(order):
            break
    return least


def move(f: Dense, source: int, target: int) -> Dense:
    """``f`` over the field of order ``target``, which must hold its coefficients."""
    moved = [subfields.move(c, source, target) for c in f]
    coefficients = [c for c in moved if c is not None]
    assert len(coefficients) == len(f)
    return coefficients


def conjugate(f: Dense, exponent: int, order: int) -> Dense:
    """The image of ``f`` under zeta -> zeta^exponent."""
    return [zeta.conjugate(c, exponent, order) for c in f]


def orbit_product(f: Dense, order: int) -> fmpq_poly:
    """A product of Galois conjugates of a monic ``f`` that is rational and divides the norm.

    Steps of the Galois chain that fix the product so far are left out. If ``f`` is irreducible,
    any other step gives conjugates with no factor in common, so each conjugate occurs once.
    """
    for exponent, index in arithmetic.galois_chain(order):
        orbit = [f, conjugate(f, exponent, order)]
        if orbit[1] != f:
            while len(orbit) < index:
                orbit.append(conjugate(orbit[-1], exponent, order))
            f = dense.product(orbit, cyclotomic_ring(order))
    return dense.to_rational(f)
