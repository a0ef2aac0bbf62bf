"""Roots of unity as points: evaluation and interpolation in time nearly linear in the degree."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from cyclofield import kernel
from cyclofield.integers.arrays import Integers
from cyclofield.integers.primes import Residues
from cyclofield.rings.cyclotomic.arithmetic import root_of_unity
from cyclofield.rings.points import Points


def fourier_length(count: int) -> int:
    """The least power of two that gives this many points."""
    return 1 << (count - 1).bit_length()


class RootsOfUnity(Points):
    """The first few 2^j-th roots of unity in bit-reversed order, or a part of them.

    A part cannot interpolate. It can evaluate if it starts at a multiple of the polynomials'
    ``fourier_length``.
    """

    __slots__ = ()

    @staticmethod
    def modulo(primes: Sequence[int], count: int) -> RootsOfUnity:
        """For primes that are 1 modulo the ``fourier_length`` of the count."""
        moduli = np.array(primes, np.int32)
        roots = np.array([[root_of_unity(fourier_length(count), p)] for p in primes], np.int32)
        return RootsOfUnity(moduli, _bit_reversed_powers(roots, moduli, count))

    def part(self, start: int, count: int) -> Points:
        return RootsOfUnity(self.primes, self.points[:, start : start + count].copy())

    def evaluate(self, planes: Integers) -> Residues:
        length, nrows, ncols = planes.shape
        anywhere = Points(self.primes, self.points[:, :1].copy())
        residues = anywhere.evaluate(planes.reshape(1, length, nrows * ncols))[:, 0]
        values = kernel.transform(residues, self.primes, self.points, False)
        return values.reshape(*self.points.shape, nrows, ncols)

    def interpolate(self, images: Residues) -> Residues:
        count = self.points.shape[1]
        roots = self.points[:, [fourier_length(count) // 2]]
        inverses = _bit_reversed_powers(self.invert(roots.copy()), self.primes, count)
        values = images.reshape(*self.points.shape, -1)
        return kernel.transform(values, self.primes, inverses, True)[:, 0]


def _bit_reversed_powers(roots: Residues, primes: Residues, count: int) -> Residues:
    """For a column of roots of the order ``fourier_length(count)``, a row of powers each."""
    squares = [roots]
    while len(squares) < (count - 1).bit_length():
        squares.append(kernel.scale(squares[-1][:, None], squares[-1], primes)[:, 0])
    powers = np.ones((len(primes), 1, 1), np.int32)
    while powers.shape[2] < count:
        powers = np.concatenate([powers, kernel.scale(powers, squares.pop(), primes)], 2)
    return powers[:, 0, :count].copy()
