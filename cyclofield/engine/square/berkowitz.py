"""Small matrices with very long entries, or over very large fields: no primes and no divisions.

Berkowitz's method takes about n^4 / 4 products in the ring. FLINT's are subquadratic in the length
and the degree, which reduction and evaluation are not.
"""

from __future__ import annotations

from flint import fmpz_poly

from cyclofield.engine import costs
from cyclofield.engine.planes import integer_planes, integer_polynomials
from cyclofield.engine.products.over_ring import dot
from cyclofield.engine.square.quotient import Quotient
from cyclofield.integers.arrays import Integers
from cyclofield.integers.primes import PRIME_BITS
from cyclofield.rings import Ring
from cyclofield.runtime import tuning
from cyclofield.runtime.limits import check_memory


def is_cheaper(a: Integers, bits: float, prime_cost: float, right_hand_sides: int = 0) -> bool:
    """Whether this beats the primes, at the given cost each, for an answer with this many bits."""
    (d, n, _), m = a.shape, right_hand_sides
    if not 0 < n <= tuning.LARGEST_BY_ENTRIES:
        return False
    each = tuning.POLYNOMIAL_PRODUCT + d * (bits / 2 + 30) * tuning.POLYNOMIAL_BIT
    direct = (n**4 / 4 + n * n + n**3 * m) * each + n * (n + 2 * m) * d * tuning.CONVERSION
    primes = bits / PRIME_BITS + 1
    if direct > 4 * tuning.CALL + primes * prime_cost + costs.recovery(d, n * m + 1, primes):
        return False
    check_memory(int(4 * n * (n + m) * d * bits / 8), "the determinant")
    return True


def characteristic_polynomial(a: Integers, ring: Ring) -> list[fmpz_poly]:
    """The falling coefficients of det(x - A).

    Border a matrix M by a column C, a row R and a corner e. That multiplies its polynomial by
    x - e - R (x - M)^-1 C, which is the series x - e - R C / x - R M C / x^2 - ...
    """
    rows, coefficients = _rows(a), [fmpz_poly([1])]
    for size, row in enumerate(rows):
        column, series = [above[size] for above in rows[:size]], [fmpz_poly([1]), -row[size]]
        for power in range(size):
            if power:
                column = [dot(above, column, ring) for above in rows[:size]]
            series.append(-dot(row, column, ring))
        coefficients = [dot(coefficients, series[j::-1], ring) for j in range(size + 2)]
    return coefficients


def adjugate_times(a: Integers, b: Integers, ring: Ring) -> Quotient:
    """adj(A) B and det A.

    If det(x - A) = x q(x) + c, then q(A) = (-1)^(n-1) adj(A) by Cayley and Hamilton.
    """
    _, n, m = b.shape
    *quotient, constant = (c * (-1) ** (n - 1) for c in characteristic_polynomial(a, ring))
    rows, columns = _rows(a), []
    for column in zip(*_rows(b)):
        y = [quotient[0] * entry for entry in column]
        for c in quotient[1:]:
            y = [dot([*row, c], [*y, entry], ring) for row, entry in zip(rows, column)]
        columns.append(y)
    return Quotient(
        integer_planes([y for row in zip(*columns) for y in row], ring, n, m), -constant
    )


def _rows(a: Integers) -> list[list[fmpz_poly]]:
    entries, width = integer_polynomials(a), a.shape[2]
    return [entries[start : start + width] for start in range(0, len(entries), width)]
