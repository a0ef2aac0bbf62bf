"""Tiny matrices with short entries: Le Verrier's recurrence, in words. It needs no primes."""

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

_Words = NDArray[np.int64]


def determinant(a: Integers, ring: Ring) -> fmpz_poly | None:
    """det A, or None if A is not tiny or a number on the way does not fit a word."""
    d, n, _ = a.words.shape
    if (found := _in_words(a.words, np.empty((d, n, 0), np.int64), ring)) is None:
        return None
    logger.info("determinant, %d x %d: in words, 0 primes", n, n)
    return fmpz_poly(found[0])


def solve(a: Integers, b: Integers, ring: Ring) -> Quotient | None:
    """adj(A) B / det A, or None as above, or if A is singular."""
    determinant, numerators = _in_words(a.words, b.words, ring) or ([], None)
    if not determinant or numerators is None:
        return None
    logger.info("solve, %d x %d: in words, 0 primes", *a.shape[1:])
    return Quotient(Integers(numerators), fmpz_poly(determinant))


def _in_words(a: _Words, b: _Words, ring: Ring) -> tuple[list[int], _Words | None] | None:
    d, n, m = b.shape
    if n > tuning.LARGEST_BY_ENTRIES or d > tuning.SHORT_DEGREE:
        return None
    work = (n * d) ** 2 * (n * max(n - 2, 0) + m)
    if work >= tuning.SHORT_WORK or (modulus := ring.word_modulus) is None:
        return None
    return kernel.short_adjugate(a, b, modulus)
