"""Taking rational factors out of the rows before an elimination.

Over one common denominator, each row is inflated by the denominators of all the others.
"""

from __future__ import annotations

from math import prod

import numpy as np
from flint import fmpq
from gmpy2 import lcm, mpz

from cyclofield.engine.planes import Planes
from cyclofield.integers.arrays import Integers
from cyclofield.integers.primes import PRIME_BITS
from cyclofield.runtime import tuning
from cyclofield.runtime.limits import check_memory


class PrimitiveRows:
    """A matrix as diag(contents) * planes / denominator, where ``planes`` is integral.

    ``contents`` is None where they are all 1, or too small to be worth removing.
    """

    __slots__ = ("contents", "denominator", "planes")

    def __init__(self, a: Planes) -> None:
        self.planes, self.denominator = a.numerators, a.denominator
        self.contents: list[int] | None = None
        if a.denominator != 1 or a.numerators.words.size > tuning.FEW_COEFFICIENTS:
            multiples = [multiple or 1 for multiple in self.planes.content_multiples()]
            if _worth_removing(multiples, a):
                self.contents, self.planes = self.planes.cancel_rows(multiples)

    def determinant_factor(self) -> fmpq:
        """The determinant of the matrix over that of ``planes``."""
        check_memory(self.planes.shape[1] * self.denominator.bit_length(), "the determinant")
        contents = prod(map(mpz, self.contents)) if self.contents else 1
        return fmpq(int(contents), int(mpz(self.denominator) ** self.planes.shape[1]))

    def right_hand_side(self, b: Planes) -> Planes:
        """The B' for which A X = B is ``planes`` X = B'."""
        if self.contents is None:
            return b if self.denominator == 1 else b.scaled(self.denominator)
        factors = [fmpq(self.denominator, content) for content in self.contents]
        common = int(lcm(*(int(factor.q) for factor in factors)))
        bits = max(factor.height_bits() for factor in factors) + common.bit_length()
        check_memory(int(np.count_nonzero(b.numerators.words)) * bits // 4, "the right-hand side")
        column = np.array([mpz(int((factor * common).p)) for factor in factors], object)[:, None]
        return Planes.from_array(b.ring, b.numerators.mpz_array() * column, common * b.denominator)


def _worth_removing(contents: list[int], a: Planes) -> bool:
    saved = sum(map(int.bit_length, contents)) - len(contents)
    if saved < PRIME_BITS:
        return False
    # The first plane alone mostly shows that the rows are too long.
    first = Integers(a.numerators.words[:1], a.numerators.pool)
    return all(
        saved > tuning.CONTENT_SHARE * sum(x for x in a.ring.norms(planes).rows if x > 0)
        for planes in (first, a.numerators)[a.ring.degree == 1 :]
    )
