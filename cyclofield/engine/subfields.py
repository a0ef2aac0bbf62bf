"""Finding a smaller cyclotomic field that holds all the entries, so as to compute there."""

from __future__ import annotations

from functools import lru_cache
from math import gcd

import numpy as np

from cyclofield.engine import costs
from cyclofield.engine.fields import descend
from cyclofield.engine.planes import Planes
from cyclofield.modular import ring
from cyclofield.modular.integers import Integers
from cyclofield.modular.primes import Points, descending_primes, root_of_unity


def in_subfield(*matrices: Planes) -> tuple[Planes, ...]:
    """The same matrices, over one field that is as small as a cheap search finds."""
    matrices = _in_powers_of_zeta(matrices)
    first = matrices[0]
    if len(first.numerators.words) < 4 or first.numerators.words.size < costs.SUBFIELD_SEARCH:
        return matrices
    for order in _likely_subfields(matrices):
        smaller = [b for a in matrices if (b := descend(a, order)) is not None]
        if len(smaller) == len(matrices):
            return in_subfield(*smaller)
    return matrices


def _in_powers_of_zeta(matrices: tuple[Planes, ...]) -> tuple[Planes, ...]:
    """Over the field of zeta^g, for the greatest g that divides all the powers that occur."""
    order = step = matrices[0].order
    for a in matrices:
        words = a.numerators.words
        if len(words) == 1 or np.count_nonzero(words[1, :8]):
            return matrices
        for t in range(1, len(words)):
            if t % step and np.count_nonzero(words[t]) and (step := gcd(step, t)) == 1:
                return matrices
    return tuple(_deflate(a, order // step, step) for a in matrices)


def _deflate(a: Planes, order: int, step: int) -> Planes:
    kept = a.numerators.words[::step]
    words = np.zeros((ring.degree(order), a.nrows, a.ncols), np.int64)
    words[: len(kept)] = kept
    return Planes(order, Integers(words, a.numerators.pool), a.denominator)


def _likely_subfields(matrices: tuple[Planes, ...]) -> list[int]:
    """The orders k / p whose Galois groups fix the entries modulo one prime.

    The last row mostly rules them all out.
    """
    orders, points = _probe(matrices[0].order)
    first, fixed = matrices[0].numerators, np.ones(len(orders), bool)
    last_row = Integers(first.words[:, -1:, -64:].copy(), first.pool)
    for planes in last_row, *(a.numerators for a in matrices):
        if fixed.any():
            images = points.evaluate(planes)[0]
            fixed &= ~((images[1:] - images[0]) % points.primes[0]).any(axis=(1, 2))
    return [order for order, likely in zip(orders, fixed) if likely]


@lru_cache(maxsize=64)
def _probe(order: int) -> tuple[list[int], Points]:
    """Each maximal subfield's order; and a root, then its conjugate over each of those fields."""
    prime = next(descending_primes(order))
    root = root_of_unity(order, prime)
    orders, points = [], [root]
    for p in reversed(ring.prime_divisors(order)):
        group = [e for e in range(1 + order // p, order, order // p) if e % p]
        if group:
            size = len(group) + 1
            maximal = [size // q for q in ring.prime_divisors(size)]
            generator = next(e for e in group if all(pow(e, m, order) != 1 for m in maximal))
            orders.append(order // p)
            points.append(pow(root, generator, prime))
    return orders, Points(np.array([prime], np.int32), np.array([points], np.int32))
