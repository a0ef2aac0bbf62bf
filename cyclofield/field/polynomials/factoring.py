"""Factoring polynomials over Q(zeta_k): the cheap cases first, and a proof for every factor."""

from __future__ import annotations

from itertools import islice
from math import gcd as integer_gcd

from flint import fmpq_poly, fmpz_poly, nmod_poly

from cyclofield.field import residues, subfields
from cyclofield.field.polynomials import dense, knapsack, trager
from cyclofield.field.polynomials.dense import Dense
from cyclofield.field.polynomials.gcd import gcd
from cyclofield.field.polynomials.places import Place, places
from cyclofield.field.residues import ONE, ZERO
from cyclofield.rings.cyclotomic import arithmetic as ring
from cyclofield.runtime import tuning


def squarefree_decomposition(f: Dense, order: int) -> list[tuple[Dense, int]]:
    """Yun's coprime, monic, squarefree parts of a non-zero ``f``, by rising multiplicity."""
    rest = dense.monic(f, order)
    slope = dense.derivative(rest)
    parts, multiplicity = [], 0
    while len(rest) > 1:
        part = gcd(rest, slope, order)
        if multiplicity and len(part) > 1:
            parts.append((part, multiplicity))
        rest = dense.divide(rest, part, order)[0]
        slope = dense.subtract(dense.divide(slope, part, order)[0], dense.derivative(rest))
        multiplicity += 1
    return parts


def factor(f: Dense, order: int) -> list[tuple[Dense, int]]:
    """The monic irreducible factors of a non-zero ``f`` and their multiplicities, as in Sage."""

    def key(pair: tuple[Dense, int]) -> tuple[object, ...]:
        g, multiplicity = pair
        return len(g), multiplicity, [residues.sort_key(c, order) for c in reversed(g)]

    parts = squarefree_decomposition(f, order)
    return sorted(((g, m) for part, m in parts for g in _factors(part, order)), key=key)


def _factors(f: Dense, order: int) -> list[Dense]:
    """The irreducible factors of a monic, squarefree ``f``. Its rational divisor goes first."""
    if len(f) == 2:
        return [f]
    rational = fmpq_poly()
    for j in range(max(c.length() for c in f)):
        rational = rational.gcd(fmpq_poly([c[j] for c in f]))
    factors = []
    for g, _ in rational.factor()[1]:
        if m := g.numer().is_cyclotomic():
            factors += _cyclotomic_factors(int(m), order)
        else:
            factors += _extend(dense.from_rational(g / g.leading_coefficient()), 1, order)
    f = dense.divide(f, dense.from_rational(rational), order)[0]
    least = dense.least_order(f, order)
    for h in _split(dense.move(f, order, least), least):
        factors += _extend(h, least, order)
    return factors


def _extend(f: Dense, suborder: int, order: int) -> list[Dense]:
    """The factors of an ``f`` that is irreducible over a subfield.

    They are conjugate, so their number divides both its degree and that of the extension.
    """
    moved = dense.move(f, suborder, order)
    coprime = integer_gcd(len(f) - 1, ring.degree(order) // ring.degree(suborder)) == 1
    return [moved] if coprime else _split(moved, order)


def _cyclotomic_factors(m: int, order: int) -> list[Dense]:
    """The factors of Phi_m.

    Q(zeta_m) meets the field in Q(zeta_g) for g = gcd(m, k), so two roots are conjugate just if
    their (m/g)-th powers agree.
    """
    count = subfields.roots_of_unity_count(order)
    if count % m == 0:
        return [[-residues.root_of_unity(count // m * e, order), ONE] for e in ring.units(m)]
    g = integer_gcd(m, order)
    binomial = [residues.reduce(fmpq_poly([0, -1]), g), *[ZERO] * (m // g - 1), ONE]
    first = gcd(dense.from_rational(fmpz_poly.cyclotomic(m)), binomial, g)
    return [dense.move(dense.conjugate(first, e, g), g, order) for e in ring.units(g)]


def _split(f: Dense, order: int) -> list[Dense]:
    """The irreducible factors of a monic, squarefree ``f``, without a look at subfields."""
    if len(f) < 3:
        return [f] if len(f) == 2 else []
    local = _local_factors(f, order, tuning.PRIMES_BEFORE_FACTORING)
    if local is None:
        return [f]
    place, local_factors = local
    roots = place.roots_of_unity()
    exponents = [roots.get(int(-g[0])) for g in local_factors if g.degree() == 1]
    candidates = [residues.root_of_unity(e, order) for e in exponents if e is not None]
    linear = [[-root, ONE] for root in candidates if not dense.evaluate(f, root, order)]
    if linear:
        return linear + _split(dense.divide(f, dense.product(linear, order), order)[0], order)
    if len(f) == 3 or (len(f) - 1) * ring.degree(order) <= tuning.SMALL_NORM:
        return trager.irreducible_factors(f, order)
    factors = []
    for g in knapsack.split(f, place, local_factors):
        proved = _local_factors(g, order, tuning.PRIMES_AFTER_FACTORING) is None
        factors += [g] if proved else trager.irreducible_factors(g, order)
    return factors


def _local_factors(f: Dense, order: int, tries: int) -> tuple[Place, list[nmod_poly]] | None:
    """The place with the fewest factors among several, or None if they prove ``f`` irreducible.

    At each place, the degree of a true factor is a sum of degrees of local factors.
    """
    n = len(f) - 1
    images = ((place, place.image(f)) for place in places(order))
    squarefree = ((at, g) for at, g in images if g is not None and g.gcd(g.derivative()).is_one())
    possible = (2 << n) - 1  # bit j is set while a factor may have degree j
    factored = []
    for place, image in islice(squarefree, tries):
        factors = [g for g, _ in image.factor()[1]]
        sums = 1
        for g in factors:
            sums |= sums << g.degree()
        possible &= sums
        if possible == 1 | 1 << n:
            return None
        factored.append((place, factors))
    return min(factored, key=lambda pair: len(pair[1]))
