"""Proving A Y = D B from images, without multiplying it out."""

from __future__ import annotations

from contextlib import closing

from flint import fmpz_poly

from cyclofield import kernel
from cyclofield.engine import bounds, costs, prime_loop
from cyclofield.engine.bounds import Norms
from cyclofield.engine.planes import integer_planes
from cyclofield.engine.product import cost_by_entries, integer_product
from cyclofield.modular.integers import Integers
from cyclofield.modular.primes import PRIME_BITS, PrimeStream, Residues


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
    if needed_bits is None:
        needed_bits = bits_needed(Norms(a), y, denominator, Norms(b))
    if (missing := needed_bits - known_bits) < 0:
        return True
    (d, m, k), order = a.shape, stream.order
    operands = (a, y, scalar := integer_planes([denominator], order, 1, 1), b)
    cost = sum(map(costs.evaluation, operands)) + costs.multiplication(d, m, k, b.shape[2])
    row = b.reshape(d, 1, m * b.shape[2])
    if cost_by_entries(a, y) + cost_by_entries(scalar, row) < cost * missing / PRIME_BITS:
        return integer_product(a, y, order).reshape(*row.shape) == integer_product(
            scalar, row, order
        )
    differences = prime_loop.batches(difference, operands, stream.take_bits(missing), cost)
    with closing(differences):
        return not any(images.any() for images in differences)


def bits_needed(a: Norms, y: Integers, denominator: fmpz_poly, b: Norms) -> float:
    """A Y = D B holds if it holds modulo a number above 2 to this power."""
    return bounds.zero_test_bound(a, Norms(y), bounds.element_bound(denominator), b)


def difference(a: Residues, y: Residues, d: Residues, b: Residues, primes: Residues) -> Residues:
    """The images of A Y - D B. Modulo a split prime, an element is 0 if it is 0 at every root."""
    batch = b.shape[:2]
    left = kernel.multiply(a, y, primes).reshape(*batch, -1)
    right = kernel.scale(b.reshape(*batch, -1), d.reshape(batch), primes)
    return (left - right) % primes[:, None, None]
