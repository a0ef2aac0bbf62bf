"""Short relations among columns with long denominators, from a few images and an exact check.

Reducing the fractions themselves modulo a prime takes no common denominator, and the check clears
only the denominators of the columns that take part in a relation.
"""

from __future__ import annotations

import numpy as np

from cyclofield import kernel
from cyclofield.engine.fractions.clearing import integral_rows
from cyclofield.engine.fractions.planes import Fractions
from cyclofield.engine.planes import Planes, complement, submatrix
from cyclofield.engine.products.over_ring import integer_product
from cyclofield.integers.arrays import Integers
from cyclofield.integers.primes import Residues
from cyclofield.integers.reconstruction import running_denominator
from cyclofield.integers.remainders import product_of
from cyclofield.rings import Points
from cyclofield.runtime import tuning

_ALL = slice(None)


def _images(a: Planes, points: Points) -> Residues | None:
    """The images of a rational multiple of A; None if a prime divides a denominator."""
    if not isinstance(a, Fractions):
        return points.evaluate(a.numerators)
    primes, count = points.primes, len(points)
    bottoms = Points(primes, np.zeros((count, 1), np.int32)).evaluate(a.bottoms)
    if not bottoms.all():
        return None
    inverses = kernel.invert(bottoms.reshape(count, -1), primes).reshape(bottoms.shape)
    products = points.evaluate(a.tops) * inverses.astype(np.int64)
    return points.reduce((products % primes[:, None, None, None]).astype(np.int32))


def rank_profile(a: Planes) -> tuple[list[int], list[int]] | None:
    """Rows and columns that form a regular square: the first such columns in one image."""
    point = a.ring.primes().take_one_root()
    if (image := _images(a, point)) is None:
        return None
    columns, rows = kernel.rank_profile(image[0, 0].T.copy(), int(point.primes[0]))
    return sorted(rows), columns


def short_relations(a: Planes, rows: list[int], pivots: list[int]) -> Planes | None:
    """The X with A[:, others] = A[:, pivots] X, if there is one and it is short.

    A[rows, pivots] must be regular.
    """
    others, ring = complement(pivots, a.ncols), a.ring
    if not (pivots and others):
        return Planes.zero(ring, len(pivots), len(others)) if pivots or a.is_zero() else None
    if (x := _candidate(a, rows, pivots, others)) is None:
        return None
    used = np.flatnonzero(x.numerators.words.any(axis=(0, 2))).tolist()
    columns, size = [pivots[i] for i in used] + others, len(others)
    if isinstance(a, Fractions):
        block = integral_rows(a.part(_ALL, columns))
    else:
        block = submatrix(a.numerators, _ALL, columns)
    minus_one = Planes.identity(ring, size).numerators * -x.denominator
    relations = Integers.concatenate([submatrix(x.numerators, used, _ALL), minus_one], 1)
    return None if integer_product(block, relations, ring).words.any() else x


def _candidate(a: Planes, rows: list[int], pivots: list[int], others: list[int]) -> Planes | None:
    """A guess at A[rows, pivots]^-1 A[rows, others]."""
    points = a.ring.primes().take(tuning.RELATION_PRIMES)
    if (images := _images(a, points)) is None:
        return None
    images = images.take(rows, 2)
    values = points.cramer(images.take(pivots, 3), images.take(others, 3))
    determinants = values[:, :, 0].copy()
    if not points.are_units(determinants).all():
        return None
    quotients = points.scale(values[:, :, 1:].copy(), points.invert(determinants))
    residues, modulus = points.recover(quotients).tolist(), product_of(points.primes)
    if (denominator := running_denominator(filter(None, residues), modulus)) is None:
        return None
    middle = modulus // 2
    numerators = ((x * denominator + middle) % modulus - middle for x in residues)
    shape = a.ring.degree, len(pivots), len(others)
    return Planes.in_lowest_terms(a.ring, Integers.from_list(numerators, shape), denominator)
