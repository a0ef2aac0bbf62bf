"""Elimination on a batch of images in lockstep: the first image picks the pivots for them all."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from cyclofield import kernel
from cyclofield.engine.planes import complement
from cyclofield.integers.primes import Residues
from cyclofield.rings import Points
from cyclofield.runtime import tuning


class FirstImageLost(Exception):
    """A pivot of the first image is a zero divisor, which needs a prime where f does not split."""


class Lockstep:
    """Linear algebra on arrays of images (primes, points, rows, columns).

    A prime stays ``lucky`` while the choices of the first image suit all of its own images. The
    results at other primes mean nothing. The first point must be a root of f; the first image is
    then always right about itself.
    """

    def __init__(self, points: Points, rng: np.random.Generator) -> None:
        self.points, self.rng = points, rng
        self.primes, self.shape = points.primes, points.points.shape
        self.lucky = np.ones(len(points), bool)

    def zeros(self, *shape: int) -> Residues:
        return np.zeros((*self.shape, *shape), np.int32)

    def identity(self, n: int) -> Residues:
        return self.points.identity(n)

    def random(self, nrows: int, ncols: int) -> Residues:
        return self.reduce(self.rng.integers(0, 2**31, (*self.shape, nrows, ncols), np.int32))

    def reduce(self, a: Residues) -> Residues:
        return self.points.reduce(a)

    def divide(self, a: Residues, denominator: int) -> Residues:
        """The quotient by an integer that none of the primes divides."""
        if denominator == 1:
            return a
        inverses = np.array([[pow(denominator, -1, p)] for p in self.primes.tolist()], np.int32)
        flat = np.ascontiguousarray(a).reshape(len(self.primes), 1, -1)
        return kernel.scale(flat, inverses, self.primes).reshape(a.shape)

    def multiply(self, a: Residues, b: Residues) -> Residues:
        return self.points.multiply(np.ascontiguousarray(a), np.ascontiguousarray(b))

    def in_cache(self, function: Callable[..., Residues], *operands: Residues) -> Residues:
        """``function(self, *operands)``, for a few images at a time, which then stay in the cache.

        The function may not choose pivots. It pays where a few rows meet one matrix many times.
        """
        size = max(tuning.CACHE_BYTES // sum(a[0, 0].nbytes for a in operands), 1)
        primes, values = max(size // self.shape[1], 1), []
        for i in range(0, self.shape[0], primes):
            parts, start = [], 0
            while start < self.shape[1]:
                some = Lockstep(self.points[i : i + primes].part(start, size), self.rng)
                key = np.s_[i : i + primes, start : start + some.shape[1]]
                parts.append(function(some, *(np.ascontiguousarray(a[key]) for a in operands)))
                self.lucky[key[0]] &= some.lucky
                start += some.shape[1]
            values.append(np.concatenate(parts, 1))
        return np.concatenate(values)

    def profile(self, a: Residues) -> tuple[list[int], list[int]]:
        """In the first image, the earliest independent rows, and columns that make them regular."""
        return kernel.rank_profile(np.ascontiguousarray(a[0, 0]), int(self.primes[0]))

    def require_zero(self, a: Residues) -> None:
        """Give up the primes where this is not zero."""
        self.lucky &= ~a.reshape(len(self.primes), -1).any(axis=1)

    def factor(self, a: Residues) -> Residues:
        """The factorization for ``substitute``. Gives up the primes where A is singular."""
        factors = self.points.factor(np.ascontiguousarray(a))
        singular = self.points.singular(self.points.determinants_of(factors))
        if singular[0, 0]:
            raise FirstImageLost
        self.lucky &= ~singular.any(axis=1)
        if singular.any():
            # Any regular matrix may stand in, so that the other images can go on.
            return self.factor(np.where(singular[:, :, None, None], self.identity(a.shape[2]), a))
        return factors

    def substitute(self, factors: Residues, b: Residues) -> Residues:
        """A^-1 B."""
        return self.points.substitute(factors, np.ascontiguousarray(b))

    def kernel_times(self, a: Residues, b: Residues) -> Residues:
        """N B, where the rows of N are a basis of the left kernel of A.

        At a lucky image where A has a higher rank than at the first, their span contains it.
        """
        rows, columns = self.profile(a)
        free = complement(rows, a.shape[2])
        if not rows or not free:
            # Only the first image is known to have full rank, until the others are factored.
            if rows:
                self.factor(a.take(columns, 3))
            return b if free else b[:, :, :0]
        equations = a.take(columns, 3).swapaxes(2, 3)
        relations = self.substitute(self.factor(equations.take(rows, 3)), equations.take(free, 3))
        return self.reduce(
            b.take(free, 2) - self.multiply(relations.swapaxes(2, 3), b.take(rows, 2))
        )

    def echelon_form(self, a: Residues) -> tuple[Residues, list[int]]:
        """The reduced echelon form of independent rows, and its pivots."""
        pivots, _ = self.profile(a[:1, :1].swapaxes(2, 3))
        form = self.substitute(self.factor(a.take(pivots, 3)), a)
        self.require_zero(form[:, :, np.greater.outer(pivots, np.arange(a.shape[3]))])
        return form, pivots
