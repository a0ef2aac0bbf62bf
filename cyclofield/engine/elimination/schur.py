"""Gaussian elimination with pivots of the caller's choice, who may read exact rows on the way.

After k pivots, let m be their product. By Sylvester's identity, m times an entry of the Schur
complement is a minor of A of size k + 1, up to sign. So it lies in the ring, Hadamard's inequality
bounds it, and its images determine it. Only the rows that are read ever leave the images.
"""

from __future__ import annotations

import numpy as np
from flint import fmpq_poly, fmpz_poly

from cyclofield.engine import bounds
from cyclofield.engine.planes import Planes, integer_polynomials
from cyclofield.integers.primes import PRIME_BITS, Residues
from cyclofield.rings import Points
from cyclofield.runtime import jobs, tuning
from cyclofield.runtime.limits import check_memory


class SchurComplement:
    """What is left of A after some pivots, in A's shape: their rows and columns are zero."""

    def __init__(self, a: Planes) -> None:
        self._a, self._stream = a, a.ring.primes()
        self._norms = a.ring.norms(a.numerators)
        self._pivots: list[tuple[int, int]] = []
        self._rows: dict[int, Planes] = {}
        self._minor = fmpz_poly([1])
        bits = self._bits(min(a.nrows, a.ncols))
        check_memory(int(16 * a.numerators.words.size * (bits / PRIME_BITS + 2)), "the elimination")
        self._images = _Images(self._stream.take_bits(bits + PRIME_BITS), a)

    def _bits(self, size: int) -> float:
        return bounds.modulus_for(bounds.minor_bound(self._norms, size), self._a.ring)

    def divisor(self) -> fmpq_poly:
        """The nonzero element by which ``row`` exceeds the true row."""
        return fmpq_poly(self._minor * self._a.denominator)

    def row(self, i: int) -> Planes:
        """Row i times the ``divisor``. It is integral, and far shorter than in lowest terms."""
        if i not in self._rows:
            bits, ring = self._bits(len(self._pivots) + 1), self._a.ring
            while self._images.points.bits() <= bits:
                self._replace_unlucky_primes()
            points = self._images.points
            count = int(np.searchsorted(np.log2(points.primes).cumsum(), bits + 1)) + 1
            values = points.scale(self._images.row(i)[:, :, 0], self._images.minor)
            row = points[:count].recover(values[:count])
            self._rows[i] = Planes(ring, row.reshape(ring.degree, 1, self._a.ncols))
        return self._rows[i]

    def eliminate(self, i: int, j: int) -> None:
        """Take the entry (i, j), which must not be zero, as the next pivot."""
        (self._minor,) = integer_polynomials(self.row(i).take([0], [j]).numerators)
        self._pivots.append((i, j))
        self._rows = {}
        self._images.eliminate(i, j)
        jobs.report("pivots", len(self._pivots), min(self._a.nrows, self._a.ncols))

    def _replace_unlucky_primes(self) -> None:
        """Start again with more primes. Only finitely many divide the norm of a pivot."""
        kept = self._images.points
        self._images = _Images(Points.join([kept, self._stream.take(len(kept) + 2)]), self._a)
        for pivot in self._pivots:
            self._images.eliminate(*pivot)


class _Images:
    """The complement is ``matrix - left * right``: updates wait until they fill a fair product.

    A prime at which a pivot is no unit is dropped. ``minor`` is the product of the pivots.
    """

    def __init__(self, points: Points, a: Planes) -> None:
        self.points, self.minor = points, points.constant(1)
        self.matrix = points.evaluate(a.numerators)
        self.left, self.right = self.matrix[..., :0], self.matrix[..., :0, :]

    def row(self, i: int) -> Residues:
        return self._updated(slice(i, i + 1), slice(None))

    def _updated(self, rows: slice, columns: slice) -> Residues:
        block = self.matrix[..., rows, columns]
        if not self.left.size:
            return block.copy()
        factors = map(np.ascontiguousarray, (self.left[..., rows, :], self.right[..., columns]))
        return self.points.reduce(block - self.points.multiply(*factors))

    def eliminate(self, i: int, j: int) -> None:
        if not len(self.points):
            return
        row = self.row(i)
        pivot = row[:, :, 0, j].copy()
        if not (lucky := self.points.are_units(pivot)).all():
            self.points, self.minor = self.points[lucky], self.minor[lucky]
            self.matrix, self.left, self.right = (
                array[lucky] for array in (self.matrix, self.left, self.right)
            )
            self.eliminate(i, j)
            return
        points, column = self.points, self._updated(slice(None), slice(j, j + 1))
        multipliers = points.scale(column[..., 0], points.invert(pivot))
        self.minor = points.scale(self.minor[..., None], pivot)[..., 0]
        self.left = np.concatenate([self.left, multipliers[..., None]], 3)
        self.right = np.concatenate([self.right, row], 2)
        if self.left.shape[3] >= tuning.DELAYED_PIVOTS:
            self.matrix = self._updated(slice(None), slice(None))
            self.left, self.right = self.left[..., :0], self.right[..., :0, :]
