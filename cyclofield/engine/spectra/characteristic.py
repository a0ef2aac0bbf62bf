"""The characteristic polynomial, by Chinese remaindering up to a bound. No prime is unlucky."""

from __future__ import annotations

import logging

from flint import fmpq_poly, fmpz, fmpz_poly

from cyclofield.engine import bounds, costs, prime_loop
from cyclofield.engine.planes import Planes, integer_polynomials
from cyclofield.engine.products.change_of_ring import embed_element
from cyclofield.engine.products.least_ring import in_least_ring
from cyclofield.engine.square import berkowitz
from cyclofield.integers.arrays import Integers
from cyclofield.integers.primes import Residues
from cyclofield.rings import Points, Ring
from cyclofield.runtime import jobs
from cyclofield.runtime.limits import check_memory

logger = logging.getLogger("cyclofield")


@jobs.job("charpoly")
def characteristic_polynomial(a: Planes) -> list[fmpq_poly]:
    """The rising coefficients of det(x - A), for square A."""
    (small,) = in_least_ring(a)
    coefficients = _integer_polynomial(small.numerators, small.ring, a.denominator)
    # The coefficient of x^j is homogeneous of degree n - j in the entries.
    return [
        embed_element(fmpq_poly(f, fmpz(a.denominator) ** (a.nrows - j)), small.ring, a.ring)
        for j, f in enumerate(coefficients)
    ]


def _integer_polynomial(a: Integers, ring: Ring, denominator: int) -> list[fmpz_poly]:
    """The rising coefficients of det(x - A). The denominator only counts for the memory."""
    d, n, _ = a.shape
    bits = bounds.modulus_for(bounds.characteristic_bound(ring.norms(a)), ring)
    size = d * n * (bits + n * denominator.bit_length())
    check_memory(int(size), "the characteristic polynomial")
    cost = costs.evaluation(a) + 10 * costs.elimination(d, n, 0)
    if berkowitz.is_cheaper(a, bits, cost):
        logger.info("charpoly, %d x %d: by entries, 0 primes", n, n)
        return berkowitz.characteristic_polynomial(a, ring)[::-1]
    points = ring.primes().take_bits(bits)
    values = prime_loop.images(charpoly_images, (a,), points, cost)
    logger.info("charpoly, %d x %d: multimodular, %d primes", n, n, len(points))
    return integer_polynomials(points.recover(values).reshape(d, 1, n + 1))


def charpoly_images(points: Points, a: Residues) -> Residues:
    return points.charpoly(a)
