"""The size of polynomials and of their matrices on a disc around 0, as logarithms to base 2.

A polynomial is at most the sum of the absolute values of its terms. Every figure exceeds the truth
by ``ROUNDING``.
"""

from __future__ import annotations

from collections.abc import Iterable
from math import exp2, fsum, inf, log2

from flint import fmpz_poly

from cyclofield import kernel
from cyclofield.integers.arrays import Integers

ROUNDING = 2**-17


class Norms:
    """Bounds on the Euclidean length of each row and column of a matrix, for |x| <= 2^radius."""

    __slots__ = ("columns", "rows")

    def __init__(self, planes: Integers, radius: float = 0.0) -> None:
        self.rows, self.columns = kernel.line_norms(planes.words, planes.pool, radius)

    @property
    def row(self) -> float:
        return max(self.rows, default=-inf)

    @property
    def column(self) -> float:
        return max(self.columns, default=-inf)

    @property
    def entry(self) -> float:
        return min(self.row, self.column)


def log_sum(logs: Iterable[float]) -> float:
    """The logarithm of a sum, from those of its terms."""
    terms = list(logs)
    top = max(terms, default=-inf)
    return top if top == -inf else top + log2(fsum([exp2(x - top) for x in terms]))


def element_bound(f: fmpz_poly) -> float:
    """|f(x)| for |x| <= 1, by the triangle inequality."""
    total = int(sum(map(abs, f.coeffs())))
    return log2(total) + ROUNDING if total else -inf
