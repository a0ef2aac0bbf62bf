"""A solution as a matrix over Z[zeta] with one denominator in Z[zeta], and its lowest terms."""

from __future__ import annotations

from dataclasses import dataclass

from flint import fmpz_poly

from cyclofield.engine.planes import Planes, integer_planes
from cyclofield.engine.product import integer_product
from cyclofield.limits import check_memory
from cyclofield.modular import ring
from cyclofield.modular.integers import Integers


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
        factor = integer_planes([cofactor], order, 1, 1)
        product = integer_product(factor, numerators.reshape(d, 1, nrows * ncols), order)
        return Planes.in_lowest_terms(order, product.reshape(d, nrows, ncols), int(multiple))
