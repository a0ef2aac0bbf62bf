"""The bounds that prove the answers. Every quantity here is a base-2 logarithm, rounded up.

Write |a| for the largest absolute value of a conjugate of a. It is at most the sum of the absolute
values of a's coefficients, from which ``Norms`` starts. Each of its figures exceeds the truth by
2^-17, far more than the rounding in the few operations that each one then goes through.
"""

from __future__ import annotations

from collections.abc import Iterable
from functools import lru_cache
from math import fsum, inf, log2

from flint import fmpz_poly

from cyclofield import kernel
from cyclofield.modular import ring
from cyclofield.modular.integers import Integers
from cyclofield.modular.remainders import bits_to_recover

_ROUNDING = 2**-17


class Norms:
    """Bounds on the Euclidean length of each row and column of a matrix, in every embedding."""

    __slots__ = ("columns", "rows")

    def __init__(self, planes: Integers) -> None:
        self.rows, self.columns = kernel.line_norms(planes.words, planes.pool)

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
    return top if top == -inf else top + log2(fsum(2.0 ** (x - top) for x in terms))


def element_bound(f: fmpz_poly) -> float:
    """|f(zeta)|, by the triangle inequality."""
    total = sum(abs(int(c)) for c in f.coeffs())
    return log2(total) + _ROUNDING if total else -inf


@lru_cache(maxsize=256)
def coefficient_growth(order: int) -> float:
    """By how much a coefficient of a can exceed |a|.

    Lagrange's formula gives the coefficient of z^t as the sum, over the roots w of Phi, of
    a(w) b_t(w) / Phi'(w), where Phi(z) / (z - w) = sum b_t(w) z^t. Up to a power of w, b_t(w) is
    the sum of the terms of Phi(w) = 0 above z^t, and also minus the sum of the others; so it is at
    most half the 1-norm of Phi. With Psi = (z^k - 1) / Phi we have 1 / |Phi'(w)| = |Psi(w)| / k.
    By Cauchy-Schwarz and Parseval, the d values |Psi(w)| sum to at most sqrt(d k) |Psi|_2.
    """
    phi = ring.minimal_polynomial(order)
    psi = (fmpz_poly([1]).left_shift(order) - 1) // phi
    squares = sum(int(c) ** 2 for c in psi.coeffs())
    return element_bound(phi) - 1 + log2(squares * phi.degree() / order) / 2


def modulus_for(bound: float, order: int) -> float:
    """The modulus that recovers, by Chinese remaindering, every a in Z[zeta] with this |a|."""
    return bits_to_recover(max(bound, 0.0) + coefficient_growth(order))


def product_bound(a: Norms, b: Norms) -> float:
    """The entries of A B, by Cauchy-Schwarz."""
    return a.row + b.column


def determinant_bound(a: Norms) -> float:
    """det A, by Hadamard's inequality on the rows or on the columns."""
    return min(fsum(a.rows), fsum(a.columns))


def cramer_bound(a: Norms, b: Norms) -> float:
    """det A and the entries of adj(A) B.

    Such an entry is the determinant of A with a column replaced by one of B. Hadamard's inequality
    on its columns gives the first bound. Expanding along the new column gives the sum of |b_i|
    times a minor without row i, and Hadamard's on the rows of that minor the second. Raising each
    length to at least 1 keeps them true for singular A.
    """
    rows, columns = [max(x, 0.0) for x in a.rows], [max(x, 0.0) for x in a.columns]
    by_columns = fsum(columns) - min(columns, default=0.0) + b.column
    by_rows = fsum(rows) + log_sum(y - x for x, y in zip(rows, b.rows))
    return max(min(by_columns, by_rows), determinant_bound(a))


def characteristic_bound(a: Norms) -> float:
    """The coefficients of det(x - A).

    Each is a sum of principal minors of one size. By Hadamard's inequality it is at most an
    elementary symmetric function of the rows' lengths r_i, which is a term of the product of all
    1 + r_i. The same holds for the columns.
    """
    return min(fsum(log_sum([0.0, x]) + _ROUNDING for x in side) for side in (a.rows, a.columns))


def zero_test_bound(a: Norms, y: Norms, denominator: float, b: Norms) -> float:
    """The entries of A Y - D B.

    An algebraic integer that is divisible by P, and has every conjugate below P, is 0: the norm of
    its quotient by P is an integer below 1. So A Y = D B holds once it holds modulo a larger P.
    """
    return log_sum([product_bound(a, y), denominator + b.entry])


def residual_bound(a: Norms, b: Norms, order: int) -> float:
    """Every residual of p-adic lifting: R_0 = B, and R_(i+1) = (R_i - A X_i) / p.

    The coefficients of the digit X_i are at most p - 1, so its columns are no longer than
    (p - 1) d sqrt(n). By Cauchy-Schwarz |A X_i| <= (p - 1) C, where C is d sqrt(n) times the
    longest row of A. So |R_(i+1)| is at most a weighted mean of |R_i| and C.
    """
    return max(b.entry, a.row + log2(ring.degree(order)) + log2(len(a.columns)) / 2)
