"""A solution as a matrix over the ring with one denominator in the ring, and its lowest terms."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from flint import fmpz, fmpz_poly

from cyclofield.engine import costs, prime_loop
from cyclofield.engine.planes import Planes, integer_planes, integer_polynomials
from cyclofield.engine.products import zero_test
from cyclofield.engine.products.over_ring import integer_product
from cyclofield.integers.arrays import Integers
from cyclofield.integers.primes import PRIME_BITS, Residues
from cyclofield.rings import Points, Ring
from cyclofield.runtime import tuning
from cyclofield.runtime.limits import check_memory


@dataclass(frozen=True, slots=True)
class Quotient:
    """Y / D. With D = det A this is up to d times shorter than the same matrix in lowest terms."""

    numerators: Integers
    denominator: fmpz_poly

    def divide(self, ring: Ring) -> Planes:
        """Y / D in lowest terms: D is inverted once, and the common content removed once."""
        numerators = self.numerators
        if self.denominator.degree() == 0:
            return Planes.in_lowest_terms(ring, numerators, int(self.denominator[0]))
        d, nrows, ncols = numerators.shape
        check_memory(d * d * self.denominator.height_bits(), "the inverse of the determinant")
        multiple, cofactor = ring.rational_multiple(self.denominator)
        if multiple < 0:
            multiple, cofactor = -multiple, -cofactor
        row = numerators.reshape(d, 1, nrows * ncols)
        common = multiple
        if (
            nrows * ncols > tuning.SHORT_QUOTIENT_ENTRIES
            and numerators.words.size * multiple.bit_length() > tuning.SHORT_QUOTIENT_BITS
        ):
            common, bits = _cancellation(row, multiple, cofactor, ring)
            if bits and (short := self._divide_short(row, int(multiple // common), bits, ring)):
                return short.reshape(nrows, ncols)
        product = integer_product(integer_planes([cofactor], ring, 1, 1), row, ring)
        content, product = product.cancel(int(common)) if common != 1 else (1, product)
        return Planes(ring, product.reshape(d, nrows, ncols), int(multiple // content))

    def _divide_short(
        self, row: Integers, denominator: int, bits: int, ring: Ring
    ) -> Planes | None:
        """The quotient from images of this length only, if it has this denominator.

        The zero test proves it. It is in lowest terms if the denominator is that of some entries.
        """
        d, _, size = row.shape
        stream = ring.primes()
        points = stream.take_bits(bits + PRIME_BITS)
        divisor = integer_planes([self.denominator], ring, 1, 1)
        lucky = points.are_units(points.evaluate(divisor)[:, :, 0, 0])
        if not lucky.any():
            return None
        points, scalar = points[lucky], fmpz_poly([denominator])
        operands = (row, divisor, integer_planes([scalar], ring, 1, 1))
        values = prime_loop.images(quotient_images, operands, points, costs.evaluation(row))
        guess = points.recover(values).reshape(d, 1, size)
        if not zero_test.solves(divisor, guess, scalar, row, stream, points.bits()):
            return None
        return Planes(ring, guess, denominator)


def _cancellation(
    row: Integers, multiple: fmpz, cofactor: fmpz_poly, ring: Ring
) -> tuple[fmpz, int]:
    """What cancels in a few entries of Y cofactor / multiple, and the length that is left of them.

    That length is given as 0 if too little cancels to matter.
    """
    d, _, size = row.shape
    lengths = row.bit_lengths().reshape(d, size).max(axis=0)
    nonzero = np.flatnonzero(lengths)
    chosen = [int(lengths.argmax()), *nonzero[:: -max(len(nonzero) // 3, 1)].tolist()]
    common, bits = multiple, 0
    for entry in integer_polynomials(Integers(row.words.take(chosen, 2), row.pool)):
        product = ring.reduce(entry * cofactor)
        bits = max(bits, product.height_bits())
        for coefficient in product.coeffs():
            common = common.gcd(coefficient)
            if 8 * common.bit_length() < multiple.bit_length():
                return common, 0
    return common, max(bits - common.bit_length(), 1)


def quotient_images(points: Points, y: Residues, divisor: Residues, factor: Residues) -> Residues:
    """The images of the row Y, divided by one element and multiplied by another."""
    ratio = points.scale(factor[..., 0], points.invert(divisor[..., 0, 0]))
    return points.multiply(ratio[..., None], y)
