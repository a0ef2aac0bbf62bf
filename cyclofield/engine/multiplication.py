"""Products of matrices over Q(zeta_k), reduced to products over Z[zeta]."""

from __future__ import annotations

import logging

from flint import fmpq_poly

from cyclofield.engine import costs
from cyclofield.engine.fields import embed
from cyclofield.engine.planes import Planes
from cyclofield.engine.product import integer_product
from cyclofield.engine.subfields import in_subfield
from cyclofield.modular import ring


def multiply(a: Planes, b: Planes) -> Planes:
    """A B."""
    order, words = a.order, a.numerators.words
    if words.size > costs.SUBFIELD_SEARCH and len(words) >= 4:
        a, b = in_subfield(a, b)
    numerators = integer_product(a.numerators, b.numerators, a.order, logging.INFO)
    return embed(Planes.in_lowest_terms(a.order, numerators, a.denominator * b.denominator), order)


def scale(a: Planes, scalar: fmpq_poly) -> Planes:
    """The multiple of A by an element of its field."""
    if scalar.degree() < 1:
        return a.scaled(int(scalar.numer()[0]), int(scalar.denom()))
    factor = Planes.from_polynomials(a.order, 1, 1, [scalar])
    return multiply(factor, a.reshape(1, a.nrows * a.ncols)).reshape(a.nrows, a.ncols)


def tensor_product(a: Planes, b: Planes) -> Planes:
    """The block matrix of the a_ij B: a column times a row, rearranged."""
    outer = multiply(a.reshape(a.nrows * a.ncols, 1), b.reshape(1, b.nrows * b.ncols))
    d = ring.degree(a.order)
    blocks = outer.numerators.reshape(d, a.nrows, a.ncols, b.nrows, b.ncols).transpose(
        0, 1, 3, 2, 4
    )
    return Planes(
        a.order, blocks.reshape(d, a.nrows * b.nrows, a.ncols * b.ncols), outer.denominator
    )
