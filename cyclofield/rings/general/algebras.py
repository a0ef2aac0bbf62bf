"""Z[x]/(f) modulo primes where f need not split.

An element is still held as its values at d points, but they are no roots of f. A product has degree
up to 2d - 2, so the factors are widened to 2d - 1 points, multiplied there, and narrowed to the
values of the remainder. Both steps are linear, so all runs on the kernel's product modulo p, at
about twice the cost of a prime that splits.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from functools import wraps
from math import prod
from typing import Self

import numpy as np
from numpy.typing import NDArray

from cyclofield import kernel
from cyclofield.integers.arrays import Integers
from cyclofield.integers.primes import Residues
from cyclofield.rings.general import without_pivots
from cyclofield.rings.points import Points
from cyclofield.runtime import settings, tuning
from cyclofield.runtime.lazy import cached_property
from cyclofield.runtime.limits import check_memory


def least_prime(degree: int) -> int:
    """Smaller primes lack the 2d - 1 points, or the room for Newton's identities."""
    return max(2 * degree, 100)


def _in_pieces(method: Callable[..., Residues]) -> Callable[..., Residues]:
    """A method that takes a few primes at a time, as its widened copies outweigh its operands."""

    @wraps(method)
    def piecewise(self: Algebras, *operands: Residues) -> Residues:
        if (size := sum(a.nbytes for a in operands)) <= tuning.WIDENED_BYTES:
            return method(self, *operands)
        step = max(len(self) * tuning.WIDENED_BYTES // size, settings.current().threads)
        keys = (slice(start, start + step) for start in range(0, len(self), step))
        return np.concatenate([method(self[k], *(a[k] for a in operands)) for k in keys])

    return piecewise


@dataclass
class Algebras(Points):
    """F_p[x]/(f) for each prime. The points are consecutive, and ``modulus`` is f - x^d."""

    modulus: Residues

    def __getitem__(self, key: slice | NDArray[np.bool_]) -> Self:
        return type(self)(self.primes[key], self.points[key], self.modulus[key])

    def __reduce__(self) -> tuple[type, tuple[Residues, ...]]:
        return type(self), self._arrays()

    def _arrays(self) -> tuple[Residues, ...]:
        return self.primes, self.points, self.modulus

    def part(self, start: int, count: int) -> Points:
        return self

    @cached_property
    def _tables(self) -> tuple[Residues, Residues]:
        """The matrices that narrow and widen, as in ``kernel/src/residues/algebra.hpp``."""
        (count, d), primes = self.points.shape, self.primes
        check_memory(64 * count * d * d, "the arithmetic of this field")
        steps = np.arange(2 * d - 1, dtype=np.int32)
        wide = Points(primes, (self.points[:, :1] + steps) % primes[:, None])
        powers = wide.evaluate(Integers(np.eye(d, dtype=np.int64)[:, None]))[:, :, 0]
        widening = self._map(
            powers, self.interpolate(np.tile(np.eye(d, dtype=np.int32), (count, 1, 1)))
        )
        # Column t holds the values of the remainder of x^t.
        remainders = self._map(powers[:, :d], self._remainders_of_powers())
        units = np.tile(np.eye(2 * d - 1, dtype=np.int32), (count, 1, 1))
        return self._map(remainders, wide.interpolate(units)), widening

    def _remainders_of_powers(self) -> Residues:
        """The columns of coefficients of x^t modulo f, for t < 2d - 1."""
        (count, d), primes = self.modulus.shape, self.primes[:, None]
        columns = np.zeros((2 * d - 1, count, d), np.int64)
        columns[:d] = np.eye(d, dtype=np.int64)[:, None]
        for t in range(d, 2 * d - 1):
            columns[t, :, 1:] = columns[t - 1, :, :-1]
            columns[t] = (columns[t] - columns[t - 1, :, -1:] * self.modulus) % primes
        return self.reduce(columns.transpose(1, 2, 0).astype(np.int32))

    def _map(self, table: Residues, images: Residues) -> Residues:
        """For each prime, a matrix applied along the axis of the points."""
        count, length, *shape = images.shape
        flat = np.ascontiguousarray(images).reshape(count, 1, length, prod(shape))
        product = kernel.multiply(np.ascontiguousarray(table[:, None]), flat, self.primes)
        return product.reshape(count, table.shape[1], *shape)

    def narrow(self, products: Residues) -> Residues:
        return self._map(self._tables[0], products)

    def ready(self, a: Residues) -> Residues:
        return self._map(self._tables[1], a) if a.shape[1] == self.points.shape[1] else a

    # Arithmetic on images

    def multiply(self, a: Residues, b: Residues) -> Residues:
        return self.narrow(kernel.multiply(self.ready(a), self.ready(b), self.primes))

    def scale(self, values: Residues, factors: Residues) -> Residues:
        """By the d x d matrix of the multiplication by the factor."""
        widened = kernel.scale(self._tables[1], self.ready(self.reduce(factors)), self.primes)
        return self._map(self.narrow(widened), self.reduce(values))

    def invert(self, elements: Residues) -> Residues:
        factors = self.factor(self.reduce(elements)[:, :, None, None])
        return factors[:, : elements.shape[1], 0, 0].copy()

    def singular(self, elements: Residues) -> NDArray[np.bool_]:
        is_unit = _nonzero(self.determinants_of(self.factor(elements[:, :, None, None])))
        return np.asarray(~is_unit[:, None].repeat(elements.shape[1], 1))

    def factor(self, a: Residues) -> Residues:
        """Elimination needs a unit for each pivot. Without one, the determinant is given as 0."""
        rows = kernel.factor_in_algebras(np.ascontiguousarray(a), *self._tables, self.primes)
        return rows.reshape(len(self), 2 * a.shape[1] - 1, a.shape[2] + 2, rows.shape[3])

    def substitute(self, factors: Residues, b: Residues) -> Residues:
        wide = self.ready(b)
        x = kernel.substitute_in_algebras(factors, wide, *self._tables, self.primes)
        return x.reshape(wide.shape)[:, : b.shape[1]].copy()

    @_in_pieces
    def cramer(self, a: Residues, b: Residues) -> Residues:
        return self._eliminate(a, b)[0]

    def _eliminate(self, a: Residues, b: Residues) -> tuple[Residues, NDArray[np.bool_]]:
        """What ``cramer`` gives, and the primes where a determinant of 0 proves nothing."""
        (count, d, n, m), factors = b.shape, self.factor(a)
        values = np.zeros((count, d, 1 + n * m), np.int32)
        values[:, :, 0] = determinants = self.determinants_of(factors)
        if m and (regular := _nonzero(determinants)).any():
            key: slice | NDArray[np.bool_] = slice(None) if regular.all() else regular
            batch = self if regular.all() else self[key]
            x = batch.substitute(factors[key], b[key]).reshape(-1, d, n * m)
            values[key, :, 1:] = batch.scale(x, determinants[key])
        return values, factors[:, 0, -1, 1] != 0

    def determinants(self, a: Residues) -> Residues:
        return self.adjugates(a, a[..., :0])

    @_in_pieces
    def adjugates(self, a: Residues, b: Residues) -> Residues:
        values, stuck = self._eliminate(a, b)
        unsettled = ~_nonzero(values[:, :, 0]) if b.size else stuck
        if unsettled.any():
            values[unsettled] = without_pivots.adjugates(
                self[unsettled], a[unsettled], b[unsettled]
            )
        return values

    @_in_pieces
    def charpoly(self, a: Residues) -> Residues:
        """If v, A v, ..., A^(n-1) v are a basis, their relation with A^n v is the polynomial."""
        if a.shape[2] == 0:
            return self.constant(1)[:, :, None]
        basis, last = self._krylov(a)
        values = self.cramer(basis, -last)
        polynomials = self.scale(np.roll(values, -1, 2), self.invert(values[:, :, 0]))
        if (unsettled := ~_nonzero(values[:, :, 0])).any():
            polynomials[unsettled] = without_pivots.charpoly(self[unsettled], a[unsettled])
        return polynomials

    def _krylov(self, a: Residues) -> tuple[Residues, Residues]:
        """The columns v, A v, ..., A^(n-1) v for a random v, and A^n v."""
        (count, d, n, _), wide, basis = a.shape, self.ready(a), np.empty(a.shape, np.int32)
        power = self.reduce(np.random.default_rng(0).integers(0, 2**30, (count, d, n, 1), np.int32))
        for k in range(n):
            basis[..., k], power = power[..., 0], self.multiply(wide, power)
        return basis, power


def _nonzero(elements: Residues) -> NDArray[np.bool_]:
    """For each prime, whether an element is not zero."""
    return np.asarray(elements.any(axis=1))
