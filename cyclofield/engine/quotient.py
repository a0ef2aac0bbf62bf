"""A solution as a matrix over Z[zeta] with one denominator in Z[zeta], and its lowest terms."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from flint import fmpz, fmpz_poly
from gmpy2 import gcd, mpz

from cyclofield import kernel
from cyclofield.engine import costs, prime_loop, zero_test
from cyclofield.engine.planes import Planes, integer_planes, integer_polynomials
from cyclofield.engine.product import integer_product
from cyclofield.limits import check_memory
from cyclofield.modular import ring
from cyclofield.modular.integers import Integers
from cyclofield.modular.primes import PRIME_BITS, PrimeStream, Residues


@dataclass(frozen=True, slots=True)
class Quotient:
    """Y / D. With D = det A this is up to d times shorter than the same matrix in lowest terms."""

    numerators: Integers
    denominator: fmpz_poly

    def divide(self, order: int) -> Planes:
        """Y / D in lowest terms: D is inverted once, and the common content removed once."""
        numerators = self.numerators
        if self.denominator.degree() == 0:
            return Planes.in_lowest_terms(order, numerators, int(self.denominator[0]))
        d, nrows, ncols = numerators.shape
        check_memory(d * d * self.denominator.height_bits(), "the inverse of the determinant")
        multiple, cofactor = ring.rational_multiple(self.denominator, order)
        if multiple < 0:
            multiple, cofactor = -multiple, -cofactor
        row = numerators.reshape(d, 1, nrows * ncols)
        worthwhile = (
            nrows * ncols > 8
            and numerators.words.size * multiple.bit_length() > costs.SHORT_QUOTIENT_BITS
        )
        if worthwhile and (short := self._divide_short(row, multiple, cofactor, order)):
            return short.reshape(nrows, ncols)
        product = integer_product(integer_planes([cofactor], order, 1, 1), row, order)
        return Planes.in_lowest_terms(order, product.reshape(d, nrows, ncols), int(multiple))

    def _divide_short(
        self, row: Integers, multiple: fmpz, cofactor: fmpz_poly, order: int
    ) -> Planes | None:
        """If much cancels in Y cofactor / multiple, the quotient from images of that length only.

        A few entries, divided exactly, give a guess for the denominator and the length. The zero
        test proves it, and it is in lowest terms because those entries are.
        """
        d, _, size = row.shape
        lengths = row.bit_lengths().reshape(d, size).max(axis=0)
        nonzero = np.flatnonzero(lengths)
        chosen = [int(lengths.argmax()), *nonzero[:: -max(len(nonzero) // 3, 1)].tolist()]
        common, bits = mpz(int(multiple)), 0
        for index in chosen:
            (entry,) = integer_polynomials(row[:, :, index : index + 1])
            entry = ring.reduce(entry * cofactor, order)
            bits = max(bits, entry.height_bits())
            for coefficient in entry.coeffs():
                common = gcd(common, int(coefficient))
                if 8 * common.bit_length() < multiple.bit_length():
                    return None
        denominator, stream = int(multiple) // int(common), PrimeStream(order)
        points = stream.take_bits(bits - common.bit_length() + PRIME_BITS)
        divisor = integer_planes([self.denominator], order, 1, 1)
        lucky = np.asarray(points.evaluate(divisor).all(axis=(1, 2, 3)))
        if not lucky.any():
            return None
        points, scalar = points[lucky], fmpz_poly([denominator])
        operands = (row, divisor, integer_planes([scalar], order, 1, 1))
        values = prime_loop.images(quotient_images, operands, points, costs.evaluation(row))
        guess = prime_loop.recover(values, points).reshape(d, 1, size)
        if not zero_test.solves(divisor, guess, scalar, row, stream, points.bits()):
            return None
        return Planes(order, guess, denominator)


def quotient_images(y: Residues, divisor: Residues, factor: Residues, primes: Residues) -> Residues:
    """The images of the row Y, divided by one element and multiplied by another."""
    ratio = kernel.scale(factor[..., 0], kernel.invert(divisor[..., 0, 0], primes), primes)
    return kernel.multiply(ratio[..., None], y, primes)
