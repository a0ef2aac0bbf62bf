"""Tiny matrices with short entries: expansion by minors, in words. Primes would be all overhead."""

from __future__ import annotations

import logging

import numpy as np
from flint import fmpz_poly
from numpy.typing import NDArray

from cyclofield import kernel
from cyclofield.engine.square.quotient import Quotient
from cyclofield.integers.arrays import Integers
from cyclofield.rings import Ring
from cyclofield.runtime import tuning

logger = logging.getLogger("cyclofield")


def determinant(a: Integers, ring: Ring) -> fmpz_poly | None:
    """det A, or None if A is not tiny or a minor does not fit a word."""
    d, n, _ = a.words.shape
    values = _expand(a.words, np.empty((d, n, 0), np.int64), ring)
    if values is None:
        return None
    logger.info("determinant, %d x %d: by minors, 0 primes", n, n)
    return fmpz_poly(values.ravel().tolist())


def solve(a: Integers, b: Integers, ring: Ring) -> Quotient | None:
    """adj(A) B / det A, or None as above, or if A is singular."""
    d, n, m = b.words.shape
    values = _expand(a.words, b.words, ring)
    if values is None or not (denominator := fmpz_poly(values[:, 0].tolist())):
        return None
    logger.info("solve, %d x %d: by minors, 0 primes", n, n)
    return Quotient(Integers(values[:, 1:].copy().reshape(d, n, m)), denominator)


def _expand(a: NDArray[np.int64], b: NDArray[np.int64], ring: Ring) -> NDArray[np.int64] | None:
    d, n, m = b.shape
    if n > tuning.LARGEST_BY_ENTRIES or (n * d * d * (1 + m) << n) >= tuning.MINORS_WORK:
        return None
    modulus = ring.word_modulus
    return None if modulus is None else kernel.expand_minors(a, b, modulus)
