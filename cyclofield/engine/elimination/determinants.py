"""The determinant and the adjugate, by Chinese remaindering up to a bound.

Both are polynomials in the entries, so they commute with reduction and no prime is unlucky.
"""

from __future__ import annotations

import logging

from flint import fmpq_poly, fmpz, fmpz_poly

from cyclofield.engine import bounds, costs, prime_loop
from cyclofield.engine.elimination import divisors
from cyclofield.engine.elimination.contents import PrimitiveRows
from cyclofield.engine.planes import Planes
from cyclofield.engine.products.change_of_ring import embed, embed_element
from cyclofield.engine.products.least_ring import in_least_ring
from cyclofield.engine.square import berkowitz, cramer, leverrier
from cyclofield.engine.square.system import System
from cyclofield.integers.arrays import Integers
from cyclofield.integers.primes import PRIME_BITS
from cyclofield.rings import Ring
from cyclofield.runtime import jobs, tuning

logger = logging.getLogger("cyclofield")


def determinant(a: Planes) -> fmpq_poly:
    """det A, for square A."""
    if (tiny := leverrier.determinant(a.numerators, a.ring)) is None:
        return _long_determinant(a)
    return (
        fmpq_poly(tiny) if a.denominator == 1 else fmpq_poly(tiny, fmpz(a.denominator) ** a.nrows)
    )


@jobs.job("determinant")
def _long_determinant(a: Planes) -> fmpq_poly:
    (small,) = in_least_ring(a)
    rows = PrimitiveRows(small)
    value = fmpq_poly(integer_determinant(rows.planes, small.ring))
    if rows.contents or rows.denominator != 1:
        value *= rows.determinant_factor()
    return embed_element(value, small.ring, a.ring)


def integer_determinant(a: Integers, ring: Ring) -> fmpz_poly:
    """det A over the ring."""
    d, n, _ = a.shape
    bits = bounds.modulus_for(bounds.determinant_bound(ring.norms(a)), ring)
    cost = costs.evaluation(a) + costs.elimination(d, n, 0)
    if (n < 3 or bits * cost > tuning.CALL * PRIME_BITS) and berkowitz.is_cheaper(a, bits, cost):
        logger.info("determinant, %d x %d: by entries, 0 primes", n, n)
        constant = berkowitz.characteristic_polynomial(a, ring)[-1]
        return -constant if n % 2 else constant
    if n >= tuning.DIVISOR_SIZE:
        if (found := divisors.determinant(a, ring, bits / PRIME_BITS * cost)) is not None:
            return found
        jobs.report("primes", 0, 0)
    points = ring.primes().take_bits(bits)
    values = prime_loop.images(divisors.determinant_images, (a,), points, cost)
    logger.info("determinant, %d x %d: multimodular, %d primes", n, n, len(points))
    return fmpz_poly(points.recover(values).tolist())


@jobs.job("adjugate")
def adjugate_times(a: Planes, b: Planes) -> tuple[Planes, fmpq_poly]:
    """adj(A) B and det A, for any square A."""
    if b.is_zero():
        return b, determinant(a)
    ring = a.ring
    a, b = in_least_ring(a, b)
    # For a regular diagonal F, adj(F A) = det F adj(A) F^-1.
    rows = PrimitiveRows(a)
    b, factor = rows.right_hand_side(b), rows.determinant_factor()
    found = cramer.adjugate_times(System(rows.planes, b.numerators, a.ring))
    y = Planes(a.ring, found.numerators).scaled(int(factor.p), int(factor.q) * b.denominator)
    return embed(y, ring), embed_element(fmpq_poly(found.denominator) * factor, a.ring, ring)
