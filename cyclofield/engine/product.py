"""The product over Z[zeta]: directly on words, modulo primes, or entry by entry in FLINT."""

from __future__ import annotations

import logging
from collections.abc import Iterable
from functools import lru_cache

import numpy as np
from flint import fmpz_poly
from numpy.typing import NDArray

from cyclofield import jobs, kernel
from cyclofield.engine import bounds, costs, prime_loop
from cyclofield.engine.planes import complement, integer_planes, integer_polynomials, submatrix
from cyclofield.limits import check_memory
from cyclofield.modular import ring
from cyclofield.modular.integers import Integers
from cyclofield.modular.primes import PRIME_BITS, PrimeStream

logger = logging.getLogger("cyclofield")


def integer_product(a: Integers, b: Integers, order: int, level: int = logging.DEBUG) -> Integers:
    """A B over Z[zeta], by the cheapest method, which is logged at this level."""
    (d, m, k), n = a.words.shape, b.words.shape[2]
    if d * m * n > 1 << 20:
        check_memory(16 * d * m * n, "the product")
    if a.is_short and b.is_short:
        words = kernel.direct_product(
            a.words, b.words, word_modulus(order), _word_budget(d, m, k, n)
        )
        if words is not None:
            logger.log(level, "product, %d x %d x %d: direct, 0 primes", m, k, n)
            return Integers(words)
    return _long_product(a, b, order, level)


@jobs.job("product")
def _long_product(a: Integers, b: Integers, order: int, level: int) -> Integers:
    (d, m, k), n = a.shape, b.shape[2]
    norms = bounds.Norms(a), bounds.Norms(b)
    if lines := _split_by_length(norms[0].rows):
        parts = (integer_product(submatrix(a, part, slice(None)), b, order) for part in lines)
        return _merge(parts, lines, 1)
    if lines := _split_by_length(norms[1].columns):
        parts = (integer_product(a, submatrix(b, slice(None), part), order) for part in lines)
        return _merge(parts, lines, 2)
    bits = bounds.modulus_for(bounds.product_bound(*norms), order)
    primes = bits / PRIME_BITS + 1
    per_prime = costs.evaluation(a) + costs.evaluation(b) + costs.multiplication(d, m, k, n)
    modular = 8 * costs.CALL + costs.on_threads(
        primes * per_prime + costs.recovery(d, m * n, primes)
    )
    if (direct := cost_by_entries(a, b)) < modular:
        logger.log(level, "product, %d x %d x %d: by entries, 0 primes", m, k, n)
        jobs.foresee(direct)
        return product_by_entries(a, b, order)
    check_memory(int(12 * d * m * n * primes), "the product")
    points = PrimeStream(order).take_bits(bits)
    values = prime_loop.images(kernel.multiply, (a, b), points, per_prime)
    logger.log(level, "product, %d x %d x %d: multimodular, %d primes", m, k, n, len(points))
    return prime_loop.recover(values, points).reshape(d, m, n)


def product_by_entries(a: Integers, b: Integers, order: int) -> Integers:
    """A B with FLINT's polynomials, whose products are subquadratic in the length."""
    (_, m, k), n = a.shape, b.shape[2]
    check_memory(2 * (a.pool.nbytes * n + b.pool.nbytes * m) // max(k, 1), "the product")
    left, right = integer_polynomials(a), integer_polynomials(b)
    rows, columns = [left[i * k : (i + 1) * k] for i in range(m)], [right[j::n] for j in range(n)]
    entries = [dot(row, column, order) for row in rows for column in columns]
    return integer_planes(entries, order, m, n)


def dot(left: Iterable[fmpz_poly], right: Iterable[fmpz_poly], order: int) -> fmpz_poly:
    """The sum of products in Z[zeta], as far as the shorter of the two goes."""
    return ring.reduce(sum((x * y for x, y in zip(left, right) if x and y), fmpz_poly()), order)


def _split_by_length(lengths: list[float]) -> tuple[list[int], list[int]] | None:
    """The ordinary lines and the far longer ones, which should not set the primes for all."""
    if len(lengths) < 4 or max(lengths) < costs.OUTLIER_BITS:
        return None
    limit = 2 * max(sorted(lengths)[len(lengths) // 2], 0) + costs.OUTLIER_BITS
    long = [i for i, length in enumerate(lengths) if length > limit]
    return (complement(long, len(lengths)), long) if long else None


def _merge(parts: Iterable[Integers], lines: tuple[list[int], list[int]], axis: int) -> Integers:
    joined = Integers.concatenate(list(parts), axis)
    return Integers(joined.words.take(np.argsort(lines[0] + lines[1]), axis), joined.pool)


def cost_by_entries(a: Integers, b: Integers) -> float:
    """The time that ``product_by_entries`` takes."""
    (d, m, k), n = a.shape, b.shape[2]
    bits = 8 * (a.nbytes * n + b.nbytes * m)
    conversions = d * (m * k + k * n + m * n) * costs.CONVERSION
    return m * (k + 1) * n * costs.POLYNOMIAL_PRODUCT + bits * costs.POLYNOMIAL_BIT + conversions


@lru_cache(maxsize=256)
def _word_budget(d: int, m: int, k: int, n: int) -> float:
    """How many direct multiply-adds take as long as the product modulo one prime."""
    evaluation = d * (m * k + k * n) * (d * costs.MULTIPLY_ADD + 2 * costs.RESIDUE)
    tables = 4 * d * d * costs.RESIDUE
    modular = evaluation + tables + costs.multiplication(d, m, k, n) + costs.recovery(d, m * n, 1)
    return (10 * costs.CALL + modular) / costs.WORD_MULTIPLY_ADD


@lru_cache(maxsize=64)
def word_modulus(order: int) -> NDArray[np.int64]:
    """The coefficients of Phi_k, for the loops on words."""
    return np.array([int(c) for c in ring.minimal_polynomial(order).coeffs()], np.int64)
