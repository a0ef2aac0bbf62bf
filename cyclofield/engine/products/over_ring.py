"""The product over the ring: on words, on digits, modulo primes, or entry by entry in FLINT."""

from __future__ import annotations

import logging
from collections.abc import Iterable
from functools import lru_cache

import numpy as np
from flint import fmpz_poly

from cyclofield import kernel
from cyclofield.engine import bounds, costs, prime_loop
from cyclofield.engine.planes import complement, integer_planes, integer_polynomials, submatrix
from cyclofield.engine.products import by_digits
from cyclofield.integers.arrays import Integers
from cyclofield.integers.primes import PRIME_BITS
from cyclofield.rings import Ring
from cyclofield.runtime import jobs, tuning
from cyclofield.runtime.limits import check_memory

logger = logging.getLogger("cyclofield")


def integer_product(a: Integers, b: Integers, ring: Ring, level: int = logging.DEBUG) -> Integers:
    """A B over the ring, by the cheapest method, which is logged at this level."""
    (d, m, k), n = a.words.shape, b.words.shape[2]
    if d * m * n > 1 << 20:
        check_memory(16 * d * m * n, "the product")
    if a.is_short and b.is_short and (modulus := ring.word_modulus) is not None:
        words = kernel.direct_product(a.words, b.words, modulus, _word_budget(d, m, k, n))
        if words is not None:
            logger.log(level, "product, %d x %d x %d: direct, 0 primes", m, k, n)
            return Integers(words)
    return _long_product(a, b, ring, level)


@jobs.job("product")
def _long_product(a: Integers, b: Integers, ring: Ring, level: int) -> Integers:
    (d, m, k), n = a.shape, b.shape[2]
    norms = ring.norms(a), ring.norms(b)
    if lines := _split_by_length(norms[0].rows):
        parts = (integer_product(submatrix(a, part, slice(None)), b, ring) for part in lines)
        return _merge(parts, lines, 1)
    if lines := _split_by_length(norms[1].columns):
        parts = (integer_product(a, submatrix(b, slice(None), part), ring) for part in lines)
        return _merge(parts, lines, 2)
    bits = bounds.modulus_for(bounds.product_bound(*norms), ring)
    primes = bits / PRIME_BITS + 1
    per_prime = costs.evaluation(a) + costs.evaluation(b) + costs.multiplication(d, m, k, n)
    modular = 8 * tuning.CALL + costs.on_threads(
        primes * per_prime + costs.recovery(d, m * n, primes)
    )
    direct, digits = cost_by_entries(a, b), by_digits.cost(a, b, norms[0].entry, norms[1].entry)
    if digits < min(direct, modular):
        logger.log(level, "product, %d x %d x %d: by digits, 0 primes", m, k, n)
        jobs.foresee(digits)
        return by_digits.product(a, b, ring, bits)
    if direct < modular:
        logger.log(level, "product, %d x %d x %d: by entries, 0 primes", m, k, n)
        jobs.foresee(direct)
        return product_by_entries(a, b, ring)
    check_memory(int(12 * d * m * n * primes), "the product")
    points = ring.primes().take_bits(bits)
    values = prime_loop.images(prime_loop.products, (a, b), points, per_prime)
    logger.log(level, "product, %d x %d x %d: multimodular, %d primes", m, k, n, len(points))
    return points.recover(values).reshape(d, m, n)


def product_by_entries(a: Integers, b: Integers, ring: Ring) -> Integers:
    """A B with FLINT's polynomials, whose products are subquadratic in the length."""
    (_, m, k), n = a.shape, b.shape[2]
    check_memory(2 * (a.pool.nbytes * n + b.pool.nbytes * m) // max(k, 1), "the product")
    left, right = integer_polynomials(a), integer_polynomials(b)
    rows, columns = [left[i * k : (i + 1) * k] for i in range(m)], [right[j::n] for j in range(n)]
    entries = [dot(row, column, ring) for row in rows for column in columns]
    return integer_planes(entries, ring, m, n)


def dot(left: Iterable[fmpz_poly], right: Iterable[fmpz_poly], ring: Ring) -> fmpz_poly:
    """The sum of products in the ring, as far as the shorter of the two goes."""
    return ring.reduce(sum((x * y for x, y in zip(left, right) if x and y), fmpz_poly()))


def _split_by_length(lengths: list[float]) -> tuple[list[int], list[int]] | None:
    """The ordinary lines and the far longer ones, which should not set the primes for all."""
    if len(lengths) < 4 or max(lengths) < tuning.OUTLIER_BITS:
        return None
    limit = 2 * max(sorted(lengths)[len(lengths) // 2], 0) + tuning.OUTLIER_BITS
    long = [i for i, length in enumerate(lengths) if length > limit]
    return (complement(long, len(lengths)), long) if long else None


def _merge(parts: Iterable[Integers], lines: tuple[list[int], list[int]], axis: int) -> Integers:
    joined = Integers.concatenate(list(parts), axis)
    return Integers(joined.words.take(np.argsort(lines[0] + lines[1]), axis), joined.pool)


def cost_by_entries(a: Integers, b: Integers) -> float:
    """The time that ``product_by_entries`` takes."""
    (d, m, k), n = a.shape, b.shape[2]
    bits = 8.0 * (a.nbytes * n + b.nbytes * m)
    # A bit costs more in a longer coefficient, until Fourier's transform takes over.
    bits *= min(
        1 + max(8 * x.nbytes / max(x.words.size, 1) for x in (a, b)) / tuning.LONG_COEFFICIENT, 3
    )
    conversions = d * (m * k + k * n + m * n) * tuning.CONVERSION
    return m * (k + 1) * n * tuning.POLYNOMIAL_PRODUCT + bits * tuning.POLYNOMIAL_BIT + conversions


@lru_cache(maxsize=256)
def _word_budget(d: int, m: int, k: int, n: int) -> float:
    """How many direct multiply-adds take as long as the product modulo one prime."""
    evaluation = d * (m * k + k * n) * (d * tuning.MULTIPLY_ADD + 2 * tuning.RESIDUE)
    tables = 4 * d * d * tuning.RESIDUE
    modular = evaluation + tables + costs.multiplication(d, m, k, n) + costs.recovery(d, m * n, 1)
    return (10 * tuning.CALL + modular / costs.VECTOR_GAIN) / tuning.WORD_MULTIPLY_ADD
