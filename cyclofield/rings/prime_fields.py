"""Arrays over F_p for any prime p: the kernel computes below 2^30, and FLINT from there on.

Polynomials are the columns of an array, with their rising coefficients down the first axis.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from typing import Any, TypeAlias

import numpy as np
from flint import fmpz_mod_ctx, fmpz_mod_mat, nmod_mat
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray

from cyclofield import kernel
from cyclofield.integers.arrays import Integers
from cyclofield.integers.primes import PRIME_LIMIT
from cyclofield.rings.points import Points
from cyclofield.rings.polynomials import NMOD_LIMIT, Poly, polynomial
from cyclofield.runtime import tuning

Array: TypeAlias = NDArray[Any]


def prime_field(p: int) -> PrimeField:
    return WordField(p) if p < PRIME_LIMIT else LongField(p)


class PrimeField(ABC):
    """The field F_p. An element of an array is an integer below p in absolute value."""

    def __init__(self, p: int) -> None:
        self.p = p

    @abstractmethod
    def array(self, integers: Any) -> Array:
        """The residues of an array or a list of integers."""

    @abstractmethod
    def reduce(self, planes: Integers) -> Array:
        """The residues of the coefficients of a matrix."""

    @abstractmethod
    def multiplier(self, a: Array) -> Callable[[Array], Array]:
        """The function B -> A B."""

    @abstractmethod
    def solve(self, a: Array, b: Array) -> tuple[int, Array | None]:
        """det A, and A^-1 B unless that is 0."""

    @abstractmethod
    def scale(self, rows: Array, factors: Array) -> Array:
        """Each row times its factor."""

    def invert(self, values: Array) -> Array:
        return self.array([pow(value, -1, self.p) for value in values.tolist()])

    def polynomials(self, columns: Array) -> list[Poly]:
        return [polynomial(column, self.p) for column in columns.T.tolist()]

    def columns(self, polynomials: Sequence[Poly], length: int) -> Array:
        """The coefficients below z^length."""
        rows = [list(map(int, f.truncate(length).coeffs())) for f in polynomials]
        return self.array([row + [0] * (length - len(row)) for row in rows]).T.copy()

    def vanishing(self, points: Array) -> Poly:
        """The product of all z - x."""
        return self._product_tree(points)[-1][0]

    def evaluate(self, f: Poly, points: Array) -> Array:
        """The values of f, from its remainders down the tree of products."""
        remainders = [f]
        for level in reversed(self._product_tree(points)):
            remainders = [remainders[i // 2] % node for i, node in enumerate(level)]
        return self.array([int(remainder[0]) for remainder in remainders])

    def interpolate(self, points: Array, values: Array) -> Array:
        """The polynomials with these columns of values, at one or more distinct points.

        With M the product of all z - x, Lagrange's formula is the sum of v M / (M'(x) (z - x)).
        Neighbouring terms are added first, up the tree of products.
        """
        *levels, (product,) = self._product_tree(points)
        weights = self.invert(self.evaluate(product.derivative(), points))
        results = []
        for column in self.scale(values, weights).T.tolist():
            sums = column if levels else [polynomial(column, self.p)]
            for level in levels:
                pairs = range(0, len(level) - 1, 2)
                odd = sums[2 * len(pairs) :]
                sums = [level[i + 1] * sums[i] + level[i] * sums[i + 1] for i in pairs] + odd
            results.append(sums[0])
        return self.columns(results, len(points))

    def convolve(self, f: Poly, series: Array) -> Array:
        """f times each power series, to the same precision."""
        length = len(series)
        return self.columns([f.mul_low(g, length) for g in self.polynomials(series)], length)

    def _product_tree(self, points: Array) -> list[list[Poly]]:
        z = polynomial([0, 1], self.p)
        levels = [[z - x for x in points.tolist()]]
        while len(level := levels[-1]) > 1:
            products = [f * g for f, g in zip(level[::2], level[1::2])]
            levels.append(products + level[2 * len(products) :])
        return levels


class WordField(PrimeField):
    """F_p for p below 2^30. Arrays hold the kernel's residues."""

    def __init__(self, p: int) -> None:
        super().__init__(p)
        self.primes = np.array([p], np.int32)

    def at(self, points: Array) -> Points:
        return Points(self.primes, np.ascontiguousarray(points[None]))

    def array(self, integers: Any) -> Array:
        wide = integers if isinstance(integers, np.ndarray) else np.array(integers, object)
        residues = (wide % self.p).astype(np.int32)
        return np.asarray(residues - np.int32(self.p) * (residues > self.p // 2))

    def reduce(self, planes: Integers) -> Array:
        images = self.at(np.zeros(1, np.int32)).evaluate(planes.reshape(1, 1, -1))
        return images.reshape(planes.shape)

    def multiplier(self, a: Array) -> Callable[[Array], Array]:
        left, primes = np.ascontiguousarray(a[None, None]), self.primes
        return lambda b: kernel.multiply(left, b[None, None], primes)[0, 0]

    def solve(self, a: Array, b: Array) -> tuple[int, Array | None]:
        factors = kernel.factor(np.ascontiguousarray(a[None, None]), self.primes)
        if not (determinant := int(factors[0, 0, -1, 0])):
            return 0, None
        right = np.ascontiguousarray(b[None, None])
        return determinant, kernel.substitute(factors, right, self.primes)[0, 0]

    def scale(self, rows: Array, factors: Array) -> Array:
        rows, factors = np.ascontiguousarray(rows[None]), np.ascontiguousarray(factors[None])
        return np.asarray(kernel.scale(rows, factors, self.primes)[0])

    def invert(self, values: Array) -> Array:
        return np.asarray(kernel.invert(np.ascontiguousarray(values[None]), self.primes)[0])

    def evaluate(self, f: Poly, points: Array) -> Array:
        if min(f.length(), len(points)) > tuning.QUADRATIC_LENGTH:
            return super().evaluate(f, points)
        planes = Integers.from_list(map(int, f.coeffs()), (max(f.length(), 1), 1, 1))
        return self.at(points).evaluate(planes).ravel()

    def interpolate(self, points: Array, values: Array) -> Array:
        if len(points) > tuning.QUADRATIC_LENGTH * (values.shape[1] + 2):
            return super().interpolate(points, values)
        return np.asarray(self.at(points).interpolate(np.ascontiguousarray(values))[0])

    def convolve(self, f: Poly, series: Array) -> Array:
        length, width = series.shape
        if f.length() > tuning.QUADRATIC_LENGTH // 8 * min(width, 32):
            return super().convolve(f, series)
        # Every block of rows of the product is one band matrix times a window of the series.
        reach, height = max(f.degree(), 0), min(length, tuning.TOEPLITZ_ROWS)
        diagonals = np.pad(self.columns([f], reach + 1)[::-1, 0], height - 1)
        band = sliding_window_view(diagonals, reach + height)[::-1]
        blocks = []
        for start in range(0, length, height):
            window = series[max(start - reach, 0) : start + height]
            first = max(reach - start, 0)
            blocks.append(self.multiplier(band[:, first : first + len(window)])(window))
        return np.concatenate(blocks)[:length]


class LongField(PrimeField):
    """F_p for any p. Arrays hold Python's integers."""

    def __init__(self, p: int) -> None:
        super().__init__(p)
        self._context = None if p < NMOD_LIMIT else fmpz_mod_ctx(p)

    def array(self, integers: Any) -> Array:
        return np.asarray(np.array(integers, object) % self.p)

    def reduce(self, planes: Integers) -> Array:
        return self.array(planes.array())

    def matrix(self, a: Array) -> Any:
        """FLINT's matrix."""
        (nrows, ncols), entries = a.shape, a.ravel().tolist()
        if self._context is None:
            return nmod_mat(nrows, ncols, entries, self.p)
        return fmpz_mod_mat(nrows, ncols, entries, self._context)

    def entries(self, matrix: Any) -> Array:
        """The array of one of FLINT's matrices."""
        flat = np.array(list(map(int, matrix.entries())), object)
        return flat.reshape(matrix.nrows(), matrix.ncols())

    def multiplier(self, a: Array) -> Callable[[Array], Array]:
        left = self.matrix(a)
        return lambda b: self.entries(left * self.matrix(b))

    def solve(self, a: Array, b: Array) -> tuple[int, Array | None]:
        left = self.matrix(a)
        if not (determinant := int(left.det())):
            return 0, None
        return determinant, self.entries(left.solve(self.matrix(b))) if b.size else b

    def scale(self, rows: Array, factors: Array) -> Array:
        return np.asarray(rows * factors[:, None] % self.p)
