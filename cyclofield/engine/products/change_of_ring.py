"""Moving matrices between rings. Each move is a linear map on the planes, and so a product."""

from __future__ import annotations

from functools import lru_cache

import numpy as np
from flint import fmpq_poly

from cyclofield.engine.planes import Planes
from cyclofield.engine.products.over_ring import integer_product
from cyclofield.integers.arrays import Integers
from cyclofield.rings import INTEGERS, LinearMap, Ring
from cyclofield.runtime import tuning
from cyclofield.runtime.limits import check_memory


def embed(a: Planes, ring: Ring) -> Planes:
    """The same matrix over a ring that contains its own."""
    return a if ring is a.ring else apply(ring.embedding(a.ring), a)


def embed_element(f: fmpq_poly, subring: Ring, ring: Ring) -> fmpq_poly:
    """The same for one element."""
    return f if ring is subring or f.degree() < 1 else ring.embedding(subring)(f)


def descend(a: Planes, ring: Ring) -> Planes | None:
    """The same matrix over any other ring, or None if an entry does not lie in its field."""
    projected = a
    for projection in a.ring.projections(ring):
        projected = apply(projection, projected)
    return embed(projected, ring) if embed(projected, a.ring) == a else None


def apply(linear_map: LinearMap, a: Planes) -> Planes:
    """The image of every entry."""
    ring, size = linear_map.target, a.nrows * a.ncols
    flat = a.numerators.reshape(1, a.ring.degree, size)
    used = np.flatnonzero(flat.words[0].any(axis=1))
    check_memory(16 * ring.degree * size, f"a matrix over {ring}")
    is_large = ring.degree * len(used) >= tuning.LARGE_TABLE
    if is_large and size < len(used):  # the table would outweigh the matrix
        return Planes.from_polynomials(ring, a.nrows, a.ncols, [*map(linear_map, a.polynomials())])
    images = (table if is_large else _cached_table)(linear_map, tuple(used.tolist()))
    coefficients = Integers(flat.words.take(used, 1), flat.pool)
    numerators = integer_product(images.numerators, coefficients, INTEGERS)
    make = Planes if linear_map.keeps_denominators else Planes.in_lowest_terms
    shape = ring.degree, a.nrows, a.ncols
    return make(ring, numerators.reshape(*shape), a.denominator * images.denominator)


def table(linear_map: LinearMap, exponents: tuple[int, ...]) -> Planes:
    """The rational matrix whose columns are the coefficients of the images of these powers."""
    powers = [*map(linear_map.power, exponents)]
    return coefficient_columns(Planes.from_polynomials(linear_map.target, 1, len(powers), powers))


def coefficient_columns(a: Planes) -> Planes:
    """The rational matrix with a column of coefficients for each entry."""
    flat = a.numerators.reshape(1, a.ring.degree, a.nrows * a.ncols)
    return Planes(INTEGERS, flat, a.denominator)


_cached_table = lru_cache(maxsize=64)(table)
