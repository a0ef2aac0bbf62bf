"""The determinant and the characteristic polynomial, by Chinese remaindering up to a bound.

Both are polynomials in the entries, so they commute with reduction and no prime is unlucky.
"""

from __future__ import annotations

import logging

from flint import fmpq_poly, fmpz, fmpz_poly

from cyclofield import jobs, kernel
from cyclofield.engine import berkowitz, bounds, costs, minors, prime_loop
from cyclofield.engine.contents import PrimitiveRows
from cyclofield.engine.fields import embed_element
from cyclofield.engine.planes import Planes, integer_polynomials
from cyclofield.engine.subfields import in_subfield
from cyclofield.limits import check_memory
from cyclofield.modular.integers import Integers
from cyclofield.modular.primes import PRIME_BITS, PrimeStream, Residues

logger = logging.getLogger("cyclofield")


def determinant(a: Planes) -> fmpq_poly:
    """det A, for square A."""
    if (tiny := minors.determinant(a.numerators, a.order)) is None:
        return _long_determinant(a)
    return (
        fmpq_poly(tiny) if a.denominator == 1 else fmpq_poly(tiny, fmpz(a.denominator) ** a.nrows)
    )


@jobs.job("determinant")
def _long_determinant(a: Planes) -> fmpq_poly:
    (small,) = in_subfield(a)
    rows = PrimitiveRows(small)
    value = fmpq_poly(integer_determinant(rows.planes, small.order))
    if rows.contents or rows.denominator != 1:
        value *= rows.determinant_factor()
    return embed_element(value, small.order, a.order)


def integer_determinant(a: Integers, order: int) -> fmpz_poly:
    """det A over Z[zeta]."""
    d, n, _ = a.shape
    bits = bounds.modulus_for(bounds.determinant_bound(bounds.Norms(a)), order)
    cost = costs.evaluation(a) + costs.elimination(d, n, 0)
    if (n < 3 or bits * cost > costs.CALL * PRIME_BITS) and berkowitz.is_cheaper(a, bits, cost):
        logger.info("determinant, %d x %d: by entries, 0 primes", n, n)
        constant = berkowitz.characteristic_polynomial(a, order)[-1]
        return -constant if n % 2 else constant
    points = PrimeStream(order).take_bits(bits)
    values = prime_loop.images(determinant_images, (a,), points, cost)
    logger.info("determinant, %d x %d: multimodular, %d primes", n, n, len(points))
    return fmpz_poly(prime_loop.recover(values, points).tolist())


def determinant_images(a: Residues, primes: Residues) -> Residues:
    return kernel.cramer(a, a[..., :0].copy(), primes)


@jobs.job("charpoly")
def characteristic_polynomial(a: Planes) -> list[fmpq_poly]:
    """The rising coefficients of det(x - A), for square A."""
    (small,) = in_subfield(a)
    coefficients = _integer_polynomial(small.numerators, small.order, a.denominator)
    # The coefficient of x^j is homogeneous of degree n - j in the entries.
    return [
        embed_element(fmpq_poly(f, fmpz(a.denominator) ** (a.nrows - j)), small.order, a.order)
        for j, f in enumerate(coefficients)
    ]


def _integer_polynomial(a: Integers, order: int, denominator: int) -> list[fmpz_poly]:
    """The rising coefficients of det(x - A) over Z[zeta]; the denominator counts for the memory."""
    d, n, _ = a.shape
    bits = bounds.modulus_for(bounds.characteristic_bound(bounds.Norms(a)), order)
    size = d * n * (bits + n * denominator.bit_length())
    check_memory(int(size), "the characteristic polynomial")
    cost = costs.evaluation(a) + 10 * costs.elimination(d, n, 0)
    if berkowitz.is_cheaper(a, bits, cost):
        logger.info("charpoly, %d x %d: by entries, 0 primes", n, n)
        return berkowitz.characteristic_polynomial(a, order)[::-1]
    points = PrimeStream(order).take_bits(bits)
    values = prime_loop.images(kernel.charpoly, (a,), points, cost)
    logger.info("charpoly, %d x %d: multimodular, %d primes", n, n, len(points))
    return integer_polynomials(prime_loop.recover(values, points).reshape(d, 1, n + 1))
