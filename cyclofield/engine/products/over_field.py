"""Products of matrices over the field, reduced to products over the ring."""

from __future__ import annotations

import logging

from flint import fmpq_poly

from cyclofield.engine.planes import Planes
from cyclofield.engine.products.change_of_ring import embed
from cyclofield.engine.products.least_ring import in_least_ring
from cyclofield.engine.products.over_ring import integer_product
from cyclofield.runtime import tuning


def multiply(a: Planes, b: Planes) -> Planes:
    """A B."""
    ring, words = a.ring, a.numerators.words
    if words.size > tuning.SUBRING_SEARCH and len(words) >= tuning.SUBRING_DEGREE:
        a, b = in_least_ring(a, b)
    numerators = integer_product(a.numerators, b.numerators, a.ring, logging.INFO)
    return embed(Planes.in_lowest_terms(a.ring, numerators, a.denominator * b.denominator), ring)


def scale(a: Planes, scalar: fmpq_poly) -> Planes:
    """The multiple of A by an element of its field."""
    if scalar.degree() < 1:
        return a.scaled(int(scalar.numer()[0]), int(scalar.denom()))
    factor = Planes.from_polynomials(a.ring, 1, 1, [scalar])
    return multiply(factor, a.reshape(1, a.nrows * a.ncols)).reshape(a.nrows, a.ncols)


def tensor_product(a: Planes, b: Planes) -> Planes:
    """The block matrix of the a_ij B: a column times a row, rearranged."""
    outer = multiply(a.reshape(a.nrows * a.ncols, 1), b.reshape(1, b.nrows * b.ncols))
    d = a.ring.degree
    blocks = outer.numerators.reshape(d, a.nrows, a.ncols, b.nrows, b.ncols).transpose(
        0, 1, 3, 2, 4
    )
    return Planes(
        a.ring, blocks.reshape(d, a.nrows * b.nrows, a.ncols * b.ncols), outer.denominator
    )
