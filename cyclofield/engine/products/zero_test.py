"""Proving A Y = D B from images, without multiplying it out."""

from __future__ import annotations

from contextlib import closing

from flint import fmpz_poly

from cyclofield.engine import bounds, costs, prime_loop
from cyclofield.engine.planes import integer_planes
from cyclofield.engine.products.over_ring import cost_by_entries, integer_product
from cyclofield.integers.arrays import Integers
from cyclofield.integers.primes import PRIME_BITS, Residues
from cyclofield.rings import Norms, Points, PrimeStream, Ring


def solves(
    a: Integers,
    y: Integers,
    denominator: fmpz_poly,
    b: Integers,
    stream: PrimeStream,
    known_bits: float = 0.0,
    needed_bits: float | None = None,
) -> bool:
    """Whether A Y = D B, for certain.

    The caller knows that it holds modulo a number above 2^known_bits, which is prime to the primes
    left in the stream. It may pass the result of ``bits_needed`` if it has it.
    """
    ring = stream.ring
    if needed_bits is None:
        needed_bits = bits_needed(ring, ring.norms(a), y, denominator, ring.norms(b))
    if (missing := needed_bits - known_bits) < 0:
        return True
    d, m, k = a.shape
    operands = (a, y, scalar := integer_planes([denominator], ring, 1, 1), b)
    cost = sum(map(costs.evaluation, operands)) + costs.multiplication(d, m, k, b.shape[2])
    row = b.reshape(d, 1, m * b.shape[2])
    if cost_by_entries(a, y) + cost_by_entries(scalar, row) < cost * missing / PRIME_BITS:
        return integer_product(a, y, ring).reshape(*row.shape) == integer_product(scalar, row, ring)
    differences = prime_loop.batches(difference, operands, stream.take_bits(missing), cost)
    with closing(differences):
        return not any(images.any() for images in differences)


def bits_needed(ring: Ring, a: Norms, y: Integers, denominator: fmpz_poly, b: Norms) -> float:
    """A Y = D B holds if it holds modulo a number above 2 to this power."""
    return bounds.zero_test_bound(a, ring.norms(y), ring.element_bound(denominator), b)


def difference(points: Points, a: Residues, y: Residues, d: Residues, b: Residues) -> Residues:
    """The images of A Y - D B. Modulo a prime, an element is 0 if it is 0 at every point."""
    batch = b.shape[:2]
    left = points.multiply(a, y).reshape(*batch, -1)
    right = points.scale(b.reshape(*batch, -1), d.reshape(batch))
    return points.reduce(left - right)
