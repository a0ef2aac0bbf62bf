"""The determinant and the characteristic polynomial, by Chinese remaindering up to a bound.

Both are polynomials in the entries, so they commute with reduction and no prime is unlucky.
"""

from __future__ import annotations

import logging

from flint import fmpq_poly, fmpz, fmpz_poly

from cyclofield import jobs, kernel
from cyclofield.engine import bounds, costs, prime_loop
from cyclofield.engine.contents import PrimitiveRows
from cyclofield.engine.fields import embed_element, in_subfield
from cyclofield.engine.planes import Planes, integer_polynomials
from cyclofield.limits import check_memory
from cyclofield.modular.integers import Integers
from cyclofield.modular.primes import PrimeStream, Residues

logger = logging.getLogger("cyclofield")


@jobs.job("determinant")
def determinant(a: Planes) -> fmpq_poly:
    """det A, for square A."""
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
    points = PrimeStream(order).take_bits(bits)
    cost = costs.evaluation(a) + costs.elimination(d, n, 0)
    values = prime_loop.images(determinant_images, (a,), points, cost)
    logger.info("determinant, %d x %d: multimodular, %d primes", n, n, len(points))
    return fmpz_poly(prime_loop.recover(values, points).tolist())


def determinant_images(a: Residues, primes: Residues) -> Residues:
    return kernel.cramer(a, a[..., :0].copy(), primes)


@jobs.job("charpoly")
def characteristic_polynomial(a: Planes) -> list[fmpq_poly]:
    """The rising coefficients of det(x - A), for square A."""
    (small,) = in_subfield(a)
    planes, order = small.numerators, small.order
    d, n, _ = planes.shape
    bits = bounds.modulus_for(bounds.characteristic_bound(bounds.Norms(planes)), order)
    check_memory(
        int(d * n * (bits + n * a.denominator.bit_length())), "the characteristic polynomial"
    )
    points = PrimeStream(order).take_bits(bits)
    cost = costs.evaluation(planes) + 12 * costs.elimination(d, n, 0)
    values = prime_loop.images(charpoly_images, (planes,), points, cost)
    logger.info("charpoly, %d x %d: multimodular, %d primes", n, n, len(points))
    coefficients = integer_polynomials(prime_loop.recover(values, points).reshape(d, 1, n + 1))
    # The coefficient of x^j is homogeneous of degree n - j in the entries.
    return [
        embed_element(fmpq_poly(f, fmpz(a.denominator) ** (n - j)), order, a.order)
        for j, f in enumerate(coefficients)
    ]


def charpoly_images(a: Residues, primes: Residues) -> Residues:
    return kernel.charpoly(a, primes)
