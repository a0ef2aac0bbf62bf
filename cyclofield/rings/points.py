"""A ring modulo a batch of primes, as values at points: there, all arithmetic is in words."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from math import fsum, log2, prod
from typing import Self

import numpy as np
from numpy.typing import NDArray

from cyclofield import kernel
from cyclofield.integers.arrays import Integers
from cyclofield.integers.primes import Residues
from cyclofield.integers.remainders import chinese_remainder


@dataclass(slots=True)
class Points:
    """A batch of primes, with equally many distinct points modulo each.

    The image of a matrix of polynomials at a point is a matrix of residues. Arrays of images begin
    with the two axes of ``points``: primes, and points. If the points are the roots of f, the
    images are Z[x]/(f) modulo the primes, and its arithmetic works at each point alone.
    """

    primes: Residues
    points: Residues

    def __len__(self) -> int:
        return len(self.primes)

    def __getitem__(self, key: slice | NDArray[np.bool_]) -> Self:
        return type(self)(self.primes[key], self.points[key])

    def _arrays(self) -> tuple[Residues, ...]:
        """What the constructor takes. Each array has a row for each prime."""
        return self.primes, self.points

    @staticmethod
    def join(batches: Sequence[Points]) -> Points:
        """All the primes of some batches of one ring, in order."""
        if len(batches) == 1:
            return batches[0]
        return type(batches[0])(*map(np.concatenate, zip(*(batch._arrays() for batch in batches))))

    def aligned(self) -> Self:
        """The same batch, fit for the kernel after it came over a network."""
        return type(self)(*(array.copy() for array in self._arrays()))

    def part(self, start: int, count: int) -> Points:
        """The same primes with ``count`` of the points, or with more if they are inseparable."""
        return Points(self.primes, self.points[:, start : start + count].copy())

    def bits(self) -> float:
        """A lower bound for log2 of the product of the primes."""
        return fsum(map(log2, self.primes.tolist())) * (1 - 2**-30)

    # To the images, and back

    def evaluate(self, planes: Integers) -> Residues:
        """The images of the matrix whose coefficients of x^t are ``planes[t]``."""
        return kernel.evaluate(planes.words, planes.pool, self.primes, self.points)

    def constant(self, integer: int) -> Residues:
        """The images of an integer."""
        residues = np.array([[integer % p] for p in self.primes.tolist()], np.int32)
        return residues.repeat(self.points.shape[1], 1)

    def identity(self, n: int) -> Residues:
        """The images of the identity matrix."""
        return np.tile(np.eye(n, dtype=np.int32), (*self.points.shape, 1, 1))

    def interpolate(self, images: Residues) -> Residues:
        """The coefficients (primes, powers, entries) of the polynomials with these images."""
        return kernel.interpolate(images.reshape(*self.points.shape, -1), self.primes, self.points)

    def recover(self, images: Residues) -> Integers:
        """The coefficients (powers, entries), centred modulo the primes, behind these images."""
        return chinese_remainder(self.interpolate(images), self.primes)

    # Arithmetic on images

    def reduce(self, a: Residues) -> Residues:
        """The residues of any int32, such as the difference of two residues."""
        flat = np.ascontiguousarray(a).reshape(len(self), 1, prod(a.shape[1:]))
        return kernel.scale(flat, np.ones((len(self), 1), np.int32), self.primes).reshape(a.shape)

    def scale(self, values: Residues, factors: Residues) -> Residues:
        """Rows of elements (primes, points, n), times one element (primes, points)."""
        return kernel.scale(values, factors, self.primes)

    def singular(self, elements: Residues) -> NDArray[np.bool_]:
        """At which primes and points an element (primes, points) cannot be inverted."""
        return np.asarray(elements == 0)

    def are_units(self, elements: Residues) -> NDArray[np.bool_]:
        """For each prime, whether an element (primes, points) is invertible modulo it."""
        return np.asarray(~self.singular(elements).any(axis=1))

    def invert(self, elements: Residues) -> Residues:
        """The inverse of an element, at the primes where it has one."""
        return kernel.invert(elements, self.primes)

    def ready(self, a: Residues) -> Residues:
        """What may stand for A in ``multiply``, and saves work if A is a factor many times."""
        return a

    def narrow(self, products: Residues) -> Residues:
        """The images behind sums of products, point by point, of two factors that were ready."""
        return products

    def multiply(self, a: Residues, b: Residues) -> Residues:
        """A B."""
        return kernel.multiply(a, b, self.primes)

    def cramer(self, a: Residues, b: Residues) -> Residues:
        """det A and then adj(A) B, flat. Where A cannot be inverted, both may be given as 0."""
        return kernel.cramer(a, b, self.primes)

    def determinants(self, a: Residues) -> Residues:
        """det A, in a row of length 1."""
        return kernel.cramer(a, a[..., :0].copy(), self.primes)

    def adjugates(self, a: Residues, b: Residues) -> Residues:
        """det A and then adj(A) B, flat, whether A is singular or not."""
        values = kernel.cramer(a, b, self.primes)
        for i, j in np.argwhere(values[:, :, 0] == 0):
            product = _singular_adjugate_times(a[i, j], b[i, j], self.primes[i : i + 1])
            values[i, j, 1:] = product.ravel()
        return values

    def factor(self, a: Residues) -> Residues:
        """The factorization of a square A, for ``substitute``."""
        return kernel.factor(a, self.primes)

    def determinants_of(self, factors: Residues) -> Residues:
        """det A from the factorization, as ``cramer`` gives it."""
        return factors[:, : self.points.shape[1], -1, 0].copy()

    def substitute(self, factors: Residues, b: Residues) -> Residues:
        """A^-1 B, from the factorization of an A whose determinant is a unit."""
        return kernel.substitute(factors, b, self.primes)

    def charpoly(self, a: Residues) -> Residues:
        """The rising coefficients of det(x - A)."""
        return kernel.charpoly(a, self.primes)


def _singular_adjugate_times(a: Residues, b: Residues, prime: Residues) -> Residues:
    """adj(A) B for a singular A modulo one prime.

    Below rank n - 1 every minor vanishes. At rank n - 1, let i and j be the row and column outside
    a regular minor, and R = A + e_i e_j^T. Then R is regular, and the formula of Sherman and
    Morrison for adj(R - e_i e_j^T) becomes adj(A) = adj(R) e_i e_j^T adj(R) / det R.
    """
    n, p = len(a), int(prime[0])
    rows, columns = kernel.rank_profile(a, p)
    if len(rows) < n - 1:
        return np.zeros_like(b)
    i, j = (n * (n - 1) // 2 - sum(indices) for indices in (rows, columns))
    regular, unit = a.copy(), np.zeros((n, 1), np.int32)
    regular[i, j] = (int(a[i, j]) + 1 + p // 2) % p - p // 2
    unit[i] = 1
    values = kernel.cramer(regular[None, None], np.hstack([unit, b])[None, None], prime)
    solved = values[0, 0, 1:].reshape(n, -1)
    column = kernel.scale(
        solved[None, None, :, 0].copy(), kernel.invert(values[:, :, 0], prime), prime
    )
    return kernel.multiply(column[..., None], solved[None, None, j : j + 1, 1:].copy(), prime)
