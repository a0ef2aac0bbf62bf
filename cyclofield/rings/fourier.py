"""Roots of unity as points: evaluation and interpolation in time nearly linear in the degree."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from cyclofield import kernel
from cyclofield.integers.arrays import Integers
from cyclofield.integers.primes import Residues
from cyclofield.rings.cyclotomic.arithmetic import root_of_unity
from cyclofield.rings.points import Points


class RootsOfUnity(Points):
    """The 2^j-th roots of unity in bit-reversed order, or an aligned run of 2^i of them.

    Only polynomials that are no longer than the run can be evaluated, and only the whole set of
    roots can interpolate.
    """

    __slots__ = ()

    @staticmethod
    def modulo(primes: Sequence[int], count: int) -> RootsOfUnity:
        """For primes that are 1 modulo ``count``, which is a power of two."""
        moduli = np.array(primes)[:, None]
        roots = [np.array([[root_of_unity(count, p)] for p in primes])]
        while len(roots) < count.bit_length() - 1:
            roots.append(roots[-1] ** 2 % moduli)
        points = np.ones_like(moduli)
        while points.shape[1] < count:
            points = np.hstack([points, points * roots.pop() % moduli])
        return RootsOfUnity(np.array(primes, np.int32), points.astype(np.int32))

    def part(self, start: int, count: int) -> Points:
        return RootsOfUnity(self.primes, self.points[:, start : start + count].copy())

    def evaluate(self, planes: Integers) -> Residues:
        length, nrows, ncols = planes.shape
        anywhere = Points(self.primes, self.points[:, :1].copy())
        residues = anywhere.evaluate(planes.reshape(1, length, nrows * ncols))[:, 0]
        values = kernel.transform(residues, self.primes, self.points, False)
        return values.reshape(*self.points.shape, nrows, ncols)

    def interpolate(self, images: Residues) -> Residues:
        # The roots of each exact order stand together, and inverting reverses them.
        orders = range(self.points.shape[1].bit_length())
        inverses = np.hstack([self.points[:, (1 << j) // 2 : 1 << j][:, ::-1] for j in orders])
        values = images.reshape(*self.points.shape, -1)
        return kernel.transform(values, self.primes, np.ascontiguousarray(inverses), True)[:, 0]
