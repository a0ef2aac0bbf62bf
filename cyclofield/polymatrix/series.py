"""The series method: expand x about a point, and convert it by Pade approximation (chapter 4).

About 0, the coefficients of A x = b give A_0 x_k = b_k - A_1 x_(k-1) - A_2 x_(k-2) - ..., which is
Domzy's Theorem 4.1. Any other point is first moved to 0.
"""

from __future__ import annotations

from collections.abc import Callable

import numpy as np
from flint import fmpq_poly, fmpz, fmpz_mat

from cyclofield.polymatrix import costs, planes
from cyclofield.polymatrix.expansions import Expansion
from cyclofield.polymatrix.lifting import lift
from cyclofield.polymatrix.system import Degrees, System
from cyclofield.rings.polynomials import Poly, polynomial
from cyclofield.rings.prime_fields import Array, PrimeField, prime_field
from cyclofield.runtime.limits import check_memory


class Series(Expansion):
    """The coefficients of x about 0, modulo a prime."""

    def __init__(self, system: System, field: PrimeField, determinant: int, solved: Array) -> None:
        super().__init__(system, field)
        width = system.a_degree * system.n
        self.determinant = determinant
        self._step: Callable[[Array], Array] = field.multiplier(solved[:, :width])
        self._right = solved[:, width:].T
        self.terms = self._right[:0]

    @staticmethod
    def expand(system: System, field: PrimeField) -> Series | None:
        """The series, or None if A_0 is singular.

        Dividing the whole system by A_0 once leaves a single product for each term.
        """
        a, b = field.reduce(system.a), field.reduce(system.b)
        determinant, solved = field.solve(a[0], np.hstack([*-a[:0:-1], b[:, :, 0].T]))
        return None if solved is None else Series(system, field, determinant, solved)

    def extend(self, length: int) -> bool:
        done, reach, n = len(self.terms), self.system.a_degree, self.system.n
        if length <= done:
            return True
        # Zeros stand for the terms before x_0.
        flat = np.zeros(((reach + length) * n, 1), self.terms.dtype)
        terms = flat.reshape(-1, n)[reach:]
        terms[:done] = self.terms
        step, width = self._step, reach * n
        for k in range(done, length):
            end = k * n + width
            if reach:
                flat[end : end + n] = step(flat[k * n : end])
            if k < len(self._right):
                terms[k] = self.field.array(terms[k] + self._right[k])
        self.terms = terms
        return True

    def modulus(self, length: int) -> Poly:
        return polynomial([1], self.field.p).left_shift(length)

    def residue(self, column: Array) -> Poly:
        return self.field.polynomials(column)[0]

    def times(self, f: Poly, length: int) -> Array:
        return self.field.convolve(f, self.terms[:length])

    def normalized(self, denominator: Poly) -> Poly:
        """The multiple with d(0) = det A_0.

        Over Z[z] the least denominator divides det A. So this is the image of an integral multiple
        of it, which takes half the primes that the fractions of a monic one would.
        """
        return denominator * (self.determinant / denominator[0])


def solve(system: System, point: int) -> list[Poly]:
    """A denominator and the numerators, for an A that is regular at the point."""
    moved = system.about(point)
    guesses = [Degrees(degree, degree) for degree in costs.guesses(moved, costs.series(moved))]
    guesses.append(moved.degrees)
    if moved.p is None:
        fraction = lift(moved, lambda field: Series.expand(moved, field), guesses)
    else:
        series = Series.expand(moved, prime_field(moved.p))
        solution = series and series.first_solution(guesses)
        fraction = solution.polynomials() if solution else None
    assert fraction is not None, "the last guess is a proved bound"
    return planes.shifted(fraction, -point, system.p)


def truncated(system: System, precision: int, point: int) -> list[Poly] | None:
    """x modulo (z - point)^precision, over F_p or Q. None if A is singular at the point."""
    p, moved = system.p, system.about(point)
    system.check_answer(precision, (p or 0).bit_length())
    if p is None:
        return _rational_series(moved, precision, point)
    if (series := Series.expand(moved, prime_field(p))) is None:
        return None
    series.extend(precision)
    return planes.shifted(series.field.polynomials(series.terms), -point, p)


def _rational_series(system: System, precision: int, point: int) -> list[Poly] | None:
    """With A_0^-1 = C / D, the vectors u_k = D^(k+1) x_k are integral, and Theorem 4.1 becomes

    u_k = C (D^k b_k - A_1 u_(k-1) - D A_2 u_(k-2) - D^2 A_3 u_(k-3) - ...).
    """
    a, b = ([fmpz_mat(plane.tolist()) for plane in side.array()] for side in (system.a, system.b))
    if a[0].det() == 0:
        return None
    inverse, denominator = a[0].inv().numer_denom()  # type: ignore[attr-defined]
    terms: list[fmpz_mat] = []
    for k in range(precision):
        total = b[0] * 0
        for j in range(min(k, system.a_degree), 0, -1):
            total = total * denominator - a[j] * terms[k - j]
        terms.append(inverse * (total + b[k] * denominator**k if k < len(b) else total))
        if k & (k + 1) == 0:
            # The lengths grow at most linearly, but may not grow at all: look one doubling ahead.
            bits = max(abs(u).bit_length() for u in terms[k].entries())
            bits += (k + 1) * (denominator - 1).bit_length()
            check_memory(system.n * precision * (64 + bits // 2), "the series to this precision")
    rows, power = [], fmpz(1)
    for term in reversed(terms):
        rows.append((term * power).entries())
        power *= denominator
    numerators = [polynomial([row[i] for row in rows[::-1]], None) for i in range(system.n)]
    return [fmpq_poly(f, power) for f in planes.shifted(numerators, -point, None)]
