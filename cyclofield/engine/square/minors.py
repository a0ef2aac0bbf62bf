"""Tiny matrices with short entries: expansion by minors, in words. Primes would be all overhead."""

from __future__ import annotations

import logging

import numpy as np
from flint import fmpz_poly

from cyclofield import kernel
from cyclofield.engine.square.quotient import Quotient
from cyclofield.integers.arrays import Integers
from cyclofield.rings import Ring
from cyclofield.runtime import tuning

logger = logging.getLogger("cyclofield")


def determinant(a: Integers, ring: Ring) -> fmpz_poly | None:
    """det A, or None if A is not tiny or a minor does not fit a word."""
    d, n, _ = a.words.shape
    if not _is_tiny(d, n, 0):
        return None
    values = kernel.expand_minors(a.words, np.empty((d, n, 0), np.int64), ring.word_modulus)
    if values is None:
        return None
    logger.info("determinant, %d x %d: by minors, 0 primes", n, n)
    return fmpz_poly(values.ravel().tolist())


def solve(a: Integers, b: Integers, ring: Ring) -> Quotient | None:
    """adj(A) B / det A, or None as above, or if A is singular."""
    d, n, m = b.words.shape
    values = (
        kernel.expand_minors(a.words, b.words, ring.word_modulus) if _is_tiny(d, n, m) else None
    )
    if values is None or not (denominator := fmpz_poly(values[:, 0].tolist())):
        return None
    logger.info("solve, %d x %d: by minors, 0 primes", n, n)
    return Quotient(Integers(values[:, 1:].copy().reshape(d, n, m)), denominator)


def _is_tiny(d: int, n: int, m: int) -> bool:
    return n <= tuning.LARGEST_BY_ENTRIES and (n * d * d * (1 + m) << n) < tuning.MINORS_WORK
