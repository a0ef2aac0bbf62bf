"""Taking rational factors out of the rows before an elimination.

Over one common denominator, each row is inflated by the denominators of all the others.
"""

from __future__ import annotations

from math import prod

import numpy as np
from flint import fmpq
from gmpy2 import gcd, lcm, mpz

from cyclofield import kernel
from cyclofield.engine import costs
from cyclofield.engine.bounds import Norms
from cyclofield.engine.planes import Planes
from cyclofield.modular.integers import Integers
from cyclofield.modular.primes import PRIME_BITS


class PrimitiveRows:
    """A matrix as diag(contents) * planes / denominator, where ``planes`` is integral.

    ``contents`` is None where they are all 1, or too small to be worth removing.
    """

    __slots__ = ("contents", "denominator", "planes")

    def __init__(self, a: Planes) -> None:
        self.planes, self.denominator = a.numerators, a.denominator
        self.contents = _row_contents(a.numerators)
        if self.contents is not None:
            self.planes = self.planes.divide_exactly(np.array(self.contents, object)[:, None])

    def determinant_factor(self) -> fmpq:
        """The determinant of the matrix over that of ``planes``."""
        contents = prod(map(mpz, self.contents)) if self.contents else 1
        return fmpq(int(contents), int(mpz(self.denominator) ** self.planes.shape[1]))

    def right_hand_side(self, b: Planes) -> Planes:
        """The B' for which A X = B is ``planes`` X = B'."""
        if self.contents is None:
            return b if self.denominator == 1 else b.scaled(self.denominator)
        factors = [fmpq(self.denominator, content) for content in self.contents]
        common = int(lcm(*(int(factor.q) for factor in factors)))
        column = np.array([mpz(int((factor * common).p)) for factor in factors], object)[:, None]
        return Planes.from_array(b.order, b.numerators.mpz_array() * column, common * b.denominator)


def _row_contents(planes: Integers) -> list[int] | None:
    """The contents of the rows, with 1 for a zero row; None if it does not pay to remove them."""
    contents: list[int] = kernel.row_contents(planes.words).tolist()
    if contents.count(1) == len(contents):
        return None
    if not planes.is_short:
        contents = _multiples_of_contents(planes, contents)
    # A zero here may hide a long content, in a sparse row.
    if planes.is_short or 0 not in contents:
        saved = sum(content.bit_length() - 1 for content in contents if content)
        if saved < PRIME_BITS or saved < costs.CONTENT_SHARE * sum(
            max(x, 0) for x in Norms(planes).rows
        ):
            return None
    if not planes.is_short:
        rows = (Integers(planes.words[:, i].copy(), planes.pool) for i in range(len(contents)))
        contents = [row.content(multiple) for row, multiple in zip(rows, contents)]
    return [content or 1 for content in contents] if max(contents) > 1 else None


def _multiples_of_contents(planes: Integers, multiples: list[int]) -> list[int]:
    """Smaller multiples of the contents, from a few coefficients of each row."""
    d, nrows, ncols = planes.shape
    sample = planes.words[:: (d + 1) // 2, :, :: (ncols + 2) // 3]
    values = Integers(sample, planes.pool).transpose(1, 0, 2).tolist()
    width = len(values) // nrows
    return [int(gcd(m, *values[i * width : (i + 1) * width])) for i, m in enumerate(multiples)]
