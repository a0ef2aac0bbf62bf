"""Factoring over a number field: the cheap cases first, and a proof for every factor."""

from __future__ import annotations

from itertools import islice

from flint import fmpq_poly, nmod_poly

from cyclofield.field.polynomials import dense, knapsack, trager
from cyclofield.field.polynomials.dense import Dense
from cyclofield.field.polynomials.gcd import gcd
from cyclofield.field.polynomials.places import Place, places
from cyclofield.field.residues import ONE
from cyclofield.rings import Ring
from cyclofield.runtime import tuning


def squarefree_decomposition(f: Dense, ring: Ring) -> list[tuple[Dense, int]]:
    """Yun's coprime, monic, squarefree parts of a non-zero ``f``, by rising multiplicity."""
    rest = dense.monic(f, ring)
    slope = dense.derivative(rest)
    parts, multiplicity = [], 0
    while len(rest) > 1:
        part = gcd(rest, slope, ring)
        if multiplicity and len(part) > 1:
            parts.append((part, multiplicity))
        rest = dense.divide(rest, part, ring)[0]
        slope = dense.subtract(dense.divide(slope, part, ring)[0], dense.derivative(rest))
        multiplicity += 1
    return parts


def rational_divisor(f: Dense) -> fmpq_poly:
    """The monic divisor over Q of greatest degree."""
    rational = fmpq_poly()
    for j in range(max(c.length() for c in f)):
        rational = rational.gcd(fmpq_poly([c[j] for c in f]))
    return rational


def from_local_factors(
    f: Dense,
    place: Place,
    factors: list[nmod_poly],
    norm_of: trager.Norm,
    multiplier: fmpq_poly = ONE,
) -> list[Dense]:
    """The irreducible factors of a monic, squarefree ``f``, given those of an image.

    The ``multiplier`` takes all the field's integers into the ring.
    """
    ring = place.ring
    if len(f) == 3 or (len(f) - 1) * ring.degree <= tuning.SMALL_NORM:
        return trager.irreducible_factors(f, ring, norm_of)
    found = []
    for g in knapsack.split(f, place, factors, multiplier):
        proved = local_factors(g, ring, tuning.PRIMES_AFTER_FACTORING) is None
        found += [g] if proved else trager.irreducible_factors(g, ring, norm_of)
    return found


def local_factors(f: Dense, ring: Ring, tries: int) -> tuple[Place, list[nmod_poly]] | None:
    """The place with the fewest factors among several, or None if they prove ``f`` irreducible.

    At each place, the degree of a true factor is a sum of degrees of local factors.
    """
    n = len(f) - 1
    images = ((place, place.image(f)) for place in places(ring))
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
