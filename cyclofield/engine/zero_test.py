"""Proving A Y = D B from images, without multiplying it out."""

from __future__ import annotations

from contextlib import closing

from cyclofield import kernel
from cyclofield.engine import bounds, costs, prime_loop
from cyclofield.engine.bounds import Norms
from cyclofield.engine.planes import integer_planes
from cyclofield.engine.quotient import Quotient
from cyclofield.modular.integers import Integers
from cyclofield.modular.primes import PrimeStream, Residues


def solves(
    a: Integers,
    x: Quotient,
    b: Integers,
    stream: PrimeStream,
    known_bits: float = 0.0,
    norms: tuple[Norms, Norms] | None = None,
) -> bool:
    """Whether A X = B, for certain.

    With X = Y / D, the caller knows that A Y = D B modulo a number above 2^known_bits, which is
    prime to the primes left in the stream. It may pass the norms of A and B if it has them.
    """
    missing = bits_needed(x, *(norms or (Norms(a), Norms(b)))) - known_bits
    if missing < 0:
        return True
    operands = (a, x.numerators, integer_planes([x.denominator], stream.order, 1, 1), b)
    d, m, k = a.shape
    cost = sum(map(costs.evaluation, operands)) + costs.multiplication(d, m, k, b.shape[2])
    differences = prime_loop.batches(difference, operands, stream.take_bits(missing), cost)
    with closing(differences):
        return not any(images.any() for images in differences)


def bits_needed(x: Quotient, a: Norms, b: Norms) -> float:
    """A Y = D B holds if it holds modulo a number above 2 to this power."""
    return bounds.zero_test_bound(a, Norms(x.numerators), bounds.element_bound(x.denominator), b)


def difference(a: Residues, y: Residues, d: Residues, b: Residues, primes: Residues) -> Residues:
    """The images of A Y - D B. Modulo a split prime, an element is 0 if it is 0 at every root."""
    batch = b.shape[:2]
    left = kernel.multiply(a, y, primes).reshape(*batch, -1)
    right = kernel.scale(b.reshape(*batch, -1), d.reshape(batch), primes)
    return (left - right) % primes[:, None, None]
