"""Moving matrices between rings. Each move is a linear map on the planes, and so a product."""

from __future__ import annotations

from functools import lru_cache

import numpy as np
from flint import fmpq_poly

from cyclofield.engine.planes import Planes, integer_planes, integer_polynomials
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
    if ring is subring or f.degree() < 1:
        return f
    return fmpq_poly(ring.embedding(subring)(f.numer()), f.denom())


def descend(a: Planes, ring: Ring) -> Planes | None:
    """The same matrix over any other ring, or None if an entry does not lie in its field."""
    projected = a
    for projection in a.ring.projections(ring):
        projected = apply(projection, projected)
    return embed(projected, ring) if embed(projected, a.ring) == a else None


def apply(linear_map: LinearMap, a: Planes) -> Planes:
    """The image of every entry.

    Embeddings and automorphisms keep the denominator in lowest terms. A projection need not, unless
    it changes nothing.
    """
    ring, size = linear_map.target, a.nrows * a.ncols
    flat = a.numerators.reshape(1, a.ring.degree, size)
    used = np.flatnonzero(flat.words[0].any(axis=1))
    check_memory(16 * ring.degree * size, f"a matrix over {ring}")
    is_large = ring.degree * len(used) >= tuning.LARGE_TABLE
    if is_large and size < len(used):  # the table would outweigh the matrix
        entries = [*map(linear_map, integer_polynomials(a.numerators))]
        return Planes(ring, integer_planes(entries, ring, a.nrows, a.ncols), a.denominator)
    table = (_table if is_large else _cached_table)(linear_map, tuple(used.tolist()))
    numerators = integer_product(table, Integers(flat.words.take(used, 1), flat.pool), INTEGERS)
    return Planes(ring, numerators.reshape(ring.degree, a.nrows, a.ncols), a.denominator)


def _table(linear_map: LinearMap, exponents: tuple[int, ...]) -> Integers:
    """The integer matrix whose columns are the coefficients of the images of these powers."""
    ring, powers = linear_map.target, [*map(linear_map.power, exponents)]
    return integer_planes(powers, ring, 1, len(powers)).reshape(1, ring.degree, len(powers))


_cached_table = lru_cache(maxsize=64)(_table)
