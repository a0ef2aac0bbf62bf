"""Moving matrices between cyclotomic fields. Each move is a linear map on the planes."""

from __future__ import annotations

from collections.abc import Callable
from functools import lru_cache
from math import gcd

import numpy as np
from flint import fmpq_poly, fmpz, fmpz_poly

from cyclofield.engine.planes import Planes, integer_planes, integer_polynomials
from cyclofield.engine.product import integer_product
from cyclofield.limits import check_memory
from cyclofield.modular import ring
from cyclofield.modular.integers import Integers


def galois(a: Planes, exponent: int) -> Planes:
    """The image under zeta -> zeta^exponent, for an exponent prime to the order."""
    return _substitute(a, a.order, lambda t: (1, t * exponent))


def embed(a: Planes, order: int) -> Planes:
    """The same matrix over a field that contains its own."""
    if order == a.order:
        return a
    if order % a.order == 0:
        return _substitute(a, order, lambda t: (1, t * (order // a.order)))
    # For odd m, zeta_2m = -zeta_m^((m+1)/2).
    m = a.order // 2
    return _substitute(a, order, lambda t: ((-1) ** t, t * (m + 1) // 2 * (order // m)))


def descend(a: Planes, order: int) -> Planes | None:
    """The same matrix over any other field, or None if an entry does not lie in it."""
    projection, common = a, gcd(a.order, order)
    while projection.order != common:
        projection = _project(projection, ring.prime_divisors(projection.order // common)[-1])
    return embed(projection, order) if embed(projection, a.order) == a else None


def _project(a: Planes, p: int) -> Planes:
    """A map onto the field of order m = k / p that is linear over it, and so fixes it.

    If p divides m, the powers of zeta below p are a basis over that field. Otherwise
    zeta = zeta_p^u zeta_m^v, and the powers of zeta_p have the one relation that their sum is 0;
    sending the first two to 1 and -1, and the others to 0, respects it.
    """
    m = a.order // p
    if m % p == 0:
        return _substitute(a, m, lambda t: (int(t % p == 0), t // p))
    u, v = pow(m, -1, p), pow(p, -1, m)
    return _substitute(a, m, lambda t: ({0: 1, 1: -1}.get(t * u % p, 0), t * v))


def embed_element(f: fmpq_poly, order: int, multiple: int) -> fmpq_poly:
    """An element of the field of this order, in the field of a multiple of the order."""
    if order == multiple or f.degree() < 1:
        return f
    return fmpq_poly(ring.embed(f.numer(), order, multiple), f.denom())


def _substitute(a: Planes, order: int, image: Callable[[int], tuple[int, int]]) -> Planes:
    """Replace each power t of zeta by c zeta_order^e, where (c, e) = image(t).

    Embeddings and automorphisms keep the denominator in lowest terms. A projection need not, unless
    it changes nothing.
    """
    d, size = ring.degree(order), a.nrows * a.ncols
    flat = a.numerators.reshape(1, ring.degree(a.order), size)
    used = np.flatnonzero(flat.words[0].any(axis=1))
    check_memory(16 * d * size, f"a matrix over the field of order {order}")
    terms = tuple((c, e % order) for c, e in map(image, used.tolist()))
    if size < len(terms) and d * len(terms) >= 1 << 16:  # the table would outweigh the matrix
        powers = dict(zip(used.tolist(), terms))
        entries = [_substitute_in(f, order, powers) for f in integer_polynomials(a.numerators)]
        return Planes(order, integer_planes(entries, order, a.nrows, a.ncols), a.denominator)
    table = (_cached_table if d * len(terms) < 1 << 16 else _table)(order, terms)
    numerators = integer_product(table, Integers(flat.words.take(used, 1), flat.pool), 1)
    return Planes(order, numerators.reshape(d, a.nrows, a.ncols), a.denominator)


def _substitute_in(f: fmpz_poly, order: int, terms: dict[int, tuple[int, int]]) -> fmpz_poly:
    moved = [fmpz(0)] * order
    for t, (c, e) in terms.items():
        moved[e] += c * f[t]
    return ring.reduce(fmpz_poly(moved), order)


def _table(order: int, terms: tuple[tuple[int, int], ...]) -> Integers:
    """The integer matrix whose columns are the coefficients of the terms c zeta^e."""
    powers = [ring.reduce(fmpz_poly([c]).left_shift(e), order) for c, e in terms]
    return integer_planes(powers, order, 1, len(terms)).reshape(1, ring.degree(order), len(terms))


_cached_table = lru_cache(maxsize=64)(_table)
