"""A system A x = b of polynomials, and the bounds on adj(A) b and det A.

The engine's bounds start from the 1-norms of the entries, so they hold at every z on the unit
circle. By Cauchy's formula, no coefficient of a polynomial exceeds its largest value there.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from cyclofield.engine import bounds
from cyclofield.integers.arrays import Integers
from cyclofield.integers.remainders import bits_to_recover
from cyclofield.polymatrix import planes
from cyclofield.rings.sizes import Norms
from cyclofield.runtime.lazy import cached_property
from cyclofield.runtime.limits import check_memory


class Degrees(NamedTuple):
    """Bounds on the degrees of a solution y / d."""

    numerators: int
    denominator: int


class System:
    """A square A of size at least 1, and right-hand sides: one, or any number for adj(A) b."""

    def __init__(self, a: Integers, b: Integers, p: int | None) -> None:
        self.a, self.b, self.p = a, b, p
        self.n, self.m = b.shape[1:]
        self.a_degree, self.b_degree = a.shape[0] - 1, b.shape[0] - 1

    @cached_property
    def degrees(self) -> Degrees:
        """McClellan's bounds for adj(A) b and det A, or their like for rows if that is less.

        A term of a determinant takes one factor from each column, and one from each row. An entry
        of adj(A) b is the determinant of A with b in the place of one column.
        """
        a = planes.degrees(self.a.words)
        rows, columns = a.max(axis=1), a.max(axis=0)
        denominator = int(min(rows.sum(), columns.sum()))
        if not self.m:
            return Degrees(0, denominator)
        b = planes.degrees(self.b.words).max(axis=1)
        by_columns = columns.sum() - columns.min() + b.max()
        return Degrees(int(min(by_columns, rows.sum() + np.max(b - rows))), denominator)

    @property
    def point_count(self) -> int:
        """How many values determine adj(A) b and det A."""
        return max(self.degrees) + 1

    @cached_property
    def norms(self) -> tuple[Norms, Norms]:
        return Norms(self.a), Norms(self.b)

    @cached_property
    def cramer_bits(self) -> float:
        """log2 of a modulus that recovers adj(A) b and det A over Z[z]."""
        a, b = self.norms
        bound = bounds.cramer_bound(a, b) if self.m else bounds.determinant_bound(a)
        return bits_to_recover(max(bound, 0.0))

    def check_answer(self, length: int, bits: float) -> None:
        """Refuse an answer that cannot fit, if each entry has this many coefficients of this size.

        A coefficient exists as values, as residues, as an integer of Python's and as FLINT's.
        """
        size = (1 + self.n * self.m) * length * (64 + int(bits) * 3 // 4)
        check_memory(size, "the answer to this polynomial system")

    def about(self, point: int) -> System:
        """The system in z + point, whose solution is x(z + point)."""
        if not point:
            return self
        a, b = (
            planes.shifted(planes.to_polynomials(side, self.p), point, self.p)
            for side in (self.a, self.b)
        )
        return System(
            planes.from_polynomials(a, self.n, self.n, self.p),
            planes.from_polynomials(b, self.n, self.m, self.p),
            self.p,
        )
