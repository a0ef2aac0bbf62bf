"""The bounds that prove the answers. Every quantity here is a base-2 logarithm, rounded up.

Write |a| for the largest absolute value of a conjugate of a. The ring bounds it, in ``Norms``. Each
of its figures exceeds the truth by 2^-17, far more than the rounding in the few operations that
each one then goes through.
"""

from __future__ import annotations

from math import fsum, log2
from operator import sub

from cyclofield.integers.remainders import bits_to_recover
from cyclofield.rings import Ring
from cyclofield.rings.sizes import ROUNDING, Norms, log_sum


def modulus_for(bound: float, ring: Ring) -> float:
    """The modulus that recovers, by Chinese remaindering, every a in the ring with this |a|."""
    return bits_to_recover(max(bound, 0.0) + ring.coefficient_growth)


def product_bound(a: Norms, b: Norms) -> float:
    """The entries of A B, by Cauchy-Schwarz."""
    return a.row + b.column


def determinant_bound(a: Norms) -> float:
    """det A, by Hadamard's inequality on the rows or on the columns."""
    return min(fsum(a.rows), fsum(a.columns))


def minor_bound(a: Norms, size: int) -> float:
    """Every minor of at most this size, by Hadamard's inequality on the longest rows or columns."""
    longest = (sorted(side, reverse=True)[:size] for side in (a.rows, a.columns))
    return min(fsum(max(x, 0.0) for x in side) for side in longest)


def cramer_bound(a: Norms, b: Norms) -> float:
    """det A and the entries of adj(A) B.

    Such an entry is the determinant of A with a column replaced by one of B. Hadamard's inequality
    on its columns gives the first bound. Expanding along the new column gives the sum of |b_i|
    times a minor without row i, and Hadamard's on the rows of that minor the second. Raising each
    length to at least 1 keeps them true for singular A.
    """
    rows, columns = _at_least_one(a.rows), _at_least_one(a.columns)
    by_columns = fsum(columns) - min(columns, default=0.0) + b.column
    by_rows = fsum(rows) + log_sum(map(sub, b.rows, rows))
    return max(min(by_columns, by_rows), determinant_bound(a))


def _at_least_one(lengths: list[float]) -> list[float]:
    return lengths if min(lengths, default=0.0) >= 0 else [max(x, 0.0) for x in lengths]


def characteristic_bound(a: Norms) -> float:
    """The coefficients of det(x - A).

    Each is a sum of principal minors of one size. By Hadamard's inequality it is at most an
    elementary symmetric function of the rows' lengths r_i, which is a term of the product of all
    1 + r_i. The same holds for the columns.
    """
    return min(fsum(log_sum([0.0, x]) + ROUNDING for x in side) for side in (a.rows, a.columns))


def zero_test_bound(a: Norms, y: Norms, denominator: float, b: Norms) -> float:
    """The entries of A Y - D B.

    An algebraic integer that is divisible by P, and has every conjugate below P, is 0: the norm of
    its quotient by P is an integer below 1. So A Y = D B holds once it holds modulo a larger P.
    """
    return log_sum([product_bound(a, y), denominator + b.entry])


def fraction_bound(u: float, v: float, cramer: float, weight: float) -> float:
    """u det A - v c adj(A) b, for a row c of integers whose absolute values sum to ``weight``.

    So by the zero test, u / v = c A^-1 b holds once it holds modulo a larger number.
    """
    return log_sum([u, v + weight]) + cramer


def residual_bound(a: Norms, b: Norms, ring: Ring) -> float:
    """Every residual of p-adic lifting: R_0 = B, and R_(i+1) = (R_i - A X_i) / p.

    The coefficients of the digit X_i are at most p - 1, so its columns are no longer than
    (p - 1) S sqrt(n), where S is the sum of the |x^t|. By Cauchy-Schwarz |A X_i| <= (p - 1) C,
    where C is S sqrt(n) times the longest row of A. So |R_(i+1)| is at most a weighted mean of
    |R_i| and C.
    """
    return max(b.entry, a.row + ring.power_sum + log2(len(a.columns)) / 2)
