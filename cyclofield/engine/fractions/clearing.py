"""Clearing denominators line by line, so that no row is inflated by those of the others."""

from __future__ import annotations

from collections.abc import Sequence
from math import prod
from typing import Any

import numpy as np
from flint import fmpq
from gmpy2 import divexact, gcd, lcm, mpz

from cyclofield.engine.fractions.planes import Fractions, times_entries
from cyclofield.engine.planes import Planes
from cyclofield.integers.arrays import Integers
from cyclofield.runtime.limits import check_memory


def integral_rows(a: Fractions) -> Integers:
    """A with each row multiplied by the lcm of its denominators."""
    return _cleared(a.tops, a.bottoms.tolist())[0]


def _cleared(tops: Integers, bottoms: Sequence[Any]) -> tuple[Integers, list[Any]]:
    """The rows times the lcm of their denominators, and these multiples."""
    d, nrows, ncols = tops.shape
    rows = [[*map(mpz, bottoms[i * ncols : (i + 1) * ncols])] for i in range(nrows)]
    multiples = [lcm(*row) for row in rows]
    bits = d * ncols * sum(map(mpz.bit_length, multiples))
    check_memory(bits // 3, "this matrix without its denominators")
    cofactors = [divexact(multiple, q) for multiple, row in zip(multiples, rows) for q in row]
    return times_entries(tops, cofactors), multiples


class Cleared:
    """The integral matrix ``planes`` = diag(rows) A diag(columns).

    A column first loses what all its denominators share, which every row would have to take up.
    """

    def __init__(self, a: Fractions) -> None:
        bottoms, width = a.bottoms.tolist(), a.ncols
        nonzero = a.bottoms.reshape(-1).with_words(a.bottoms.words * a.support()).tolist()
        self.columns = [gcd(*nonzero[j::width]) or mpz(1) for j in range(width)]
        if max(self.columns) > 1:
            bottoms = [q // self.columns[t % width] or 1 for t, q in enumerate(bottoms)]
        numerators, self.rows = _cleared(a.tops, bottoms)
        self.planes = Planes(a.ring, numerators)

    def determinant_factor(self) -> fmpq:
        """The determinant of A over that of ``planes``."""
        return fmpq(1, int(prod(self.rows) * prod(self.columns)))


def lines_times(b: Planes, rows: Sequence[Any], columns: Sequence[Any]) -> Planes:
    """diag(rows) B diag(columns), for positive integers."""
    if (largest := max(rows, default=1) * max(columns, default=1)) == 1:
        return b
    bits = int(np.count_nonzero(b.numerators.words)) * largest.bit_length()
    check_memory(bits // 3, "a matrix with entries this long")
    numerators = times_entries(b.numerators, [mpz(r * c) for r in rows for c in columns])
    return Planes.in_lowest_terms(b.ring, numerators, b.denominator)
