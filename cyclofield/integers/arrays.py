"""Arrays of integers of any length, in the form that the kernel reads."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from typing import Any, SupportsIndex

import numpy as np
from gmpy2 import divexact, gcd, mpz
from numpy.typing import NDArray

from cyclofield import kernel
from cyclofield.runtime import tuning
from cyclofield.runtime.limits import check_memory

WORD_BITS = 62
LONG = 1 << WORD_BITS
NO_POOL = np.empty(0, np.int32)

_to_mpz = np.frompyfunc(mpz, 1, 1)
# Ctrl-C reaches a loop of NumPy only where that calls a function written in Python.
_divexact = np.frompyfunc(lambda x, y: divexact(x, y), 2, 1)


class Integers:
    """An immutable array of integers.

    An integer below 2^62 in absolute value stands in ``words``. For a longer one the word points
    into ``pool``, which holds its digits. So NumPy rearranges the array without touching a digit,
    and one huge integer costs its neighbours nothing. An empty pool means that all are short.
    """

    __slots__ = ("pool", "words")

    def __init__(self, words: NDArray[np.int64], pool: NDArray[np.int32] = NO_POOL) -> None:
        self.words = words
        self.pool = pool

    @staticmethod
    def from_columns(columns: Iterable[Iterable[SupportsIndex]], shape: Sequence[int]) -> Integers:
        """The array with these lists along its first axis, padded with zeros."""
        words, pool = kernel.pack(columns, shape[0], math.prod(shape[1:]))
        return Integers(words.reshape(shape), pool)

    @staticmethod
    def from_list(values: Iterable[SupportsIndex], shape: Sequence[int]) -> Integers:
        """The array with these values, the last axis running fastest."""
        words, pool = kernel.pack([values], math.prod(shape), 1)
        return Integers(words.reshape(shape), pool)

    @staticmethod
    def from_array(array: NDArray[Any]) -> Integers:
        """A copy of a NumPy array of integers, or of objects that are integers."""
        if array.dtype.kind not in "biuO":
            raise TypeError(f"expected an array of integers, but its type is {array.dtype}")
        if array.dtype.kind != "O" and _largest(array) < LONG:
            return Integers(np.array(array, np.int64, order="C"))
        return Integers.from_list(array.ravel().tolist(), array.shape)

    @staticmethod
    def concatenate(arrays: Sequence[Integers], axis: int) -> Integers:
        """The arrays, joined along an axis."""
        words, pools, offset = [], [], 0
        for array in arrays:
            shift = offset and array.pool.size
            words.append(array.words + offset * (array.words >= LONG) if shift else array.words)
            pools.append(array.pool)
            offset += array.pool.size
        pool = np.concatenate(pools)
        if offset:
            pool[0] = max(part[0] for part in pools if part.size)
        return Integers(np.ascontiguousarray(np.concatenate(words, axis)), pool)

    @property
    def shape(self) -> tuple[int, ...]:
        return self.words.shape

    @property
    def is_short(self) -> bool:
        """Whether every integer is known to stand in its word."""
        return not self.pool.size

    @property
    def nbytes(self) -> int:
        return self.words.nbytes + self.pool.nbytes

    def tolist(self) -> list[int]:
        """The integers, in a flat list."""
        return kernel.unpack(self.words, self.pool)

    def array(self) -> NDArray[Any]:
        """A new NumPy array: of int64 if all are short, else of Python's integers."""
        return self.words.copy() if self.is_short else self._objects()

    def mpz_array(self) -> NDArray[Any]:
        """A new NumPy array of GMP's integers, for long arithmetic."""
        return np.asarray(_to_mpz(self._objects()))

    def _objects(self) -> NDArray[Any]:
        return np.fromiter(self.tolist(), object, self.words.size).reshape(self.shape)

    def bit_lengths(self) -> NDArray[np.int64]:
        """For each integer x, flat, a b with 2^(b-2) <= |x| < 2^b; 0 for zero."""
        return kernel.bit_lengths(self.words, self.pool)

    def bits(self) -> int:
        """A b such that every integer is below 2^b in absolute value."""
        return _largest(self.words).bit_length() if self.is_short else int(self.bit_lengths().max())

    def reshape(self, *shape: int) -> Integers:
        return Integers(self.words.reshape(shape), self.pool)

    def transpose(self, *axes: int) -> Integers:
        return Integers(np.ascontiguousarray(self.words.transpose(axes)), self.pool)

    def with_words(self, words: NDArray[np.int64]) -> Integers:
        """The array of these words, which are short or taken from this array."""
        words = np.ascontiguousarray(words)
        if self.is_short:
            return Integers(words)
        if words.size * int(self.pool[0]) > 1 << 22:  # the words may repeat a long integer
            bits = int(kernel.bit_lengths(words, self.pool).sum())
            check_memory(bits // 7, "a matrix with entries this long")
        flat, pool = kernel.compact(words, self.pool)
        return Integers(flat.reshape(words.shape), pool)

    def compacted(self) -> Integers:
        """The same array, with a pool that holds just its own digits, in order."""
        return self.with_words(self.words)

    def __getitem__(self, key: Any) -> Integers:
        return self.with_words(self.words[key])

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Integers):
            return NotImplemented
        a, b = self.compacted(), other.compacted()
        return np.array_equal(a.words, b.words) and np.array_equal(a.pool, b.pool)

    def __add__(self, other: Integers) -> Integers:
        return combination(1, self, 1, other)

    def __sub__(self, other: Integers) -> Integers:
        return combination(1, self, -1, other)

    def __neg__(self) -> Integers:
        return Integers(-self.words) if self.is_short else self * -1

    def __mul__(self, factor: int) -> Integers:
        return self if factor == 1 else combination(factor, self, 0, self)

    def content_multiples(self) -> list[int]:
        """For planes, a multiple of each row's gcd from a few of its integers; 0 for a zero row."""
        samples = kernel.sample_rows(self.words, self.pool)
        multiples: list[int] = samples[:, 0].tolist()
        if not self.is_short and not all(multiples):
            rows, width = np.flatnonzero(samples[:, 1]), samples.shape[1]
            values = kernel.unpack(samples[rows], self.pool)
            for i, start in zip(rows.tolist(), range(0, len(values), width)):
                multiples[i] = int(gcd(*values[start : start + width]))
        return multiples

    def cancel_rows(self, multiples: list[int]) -> tuple[list[int], Integers]:
        """For planes, each row's gcd with a positive number, and the planes divided by those.

        The numbers are tried as they are, and lowered where a division leaves a remainder.
        """
        if max(multiples, default=1).bit_length() > tuning.SCHOOLBOOK_BITS:
            values = self.mpz_array()
            divisors = list(map(mpz, multiples))
            for i in range(len(divisors)):
                for value in filter(None, values[:, i].flat):
                    divisors[i] = gcd(divisors[i], value)
            quotients = _divexact(values, np.array(divisors, object)[:, None])
            return [int(divisor) for divisor in divisors], Integers.from_array(quotients)
        while max(multiples, default=1) > 1:
            packed = kernel.pack([multiples], len(multiples), 1)
            (words, pool), obstacles = kernel.divide_rows(self.words, self.pool, *packed)
            if not obstacles.any():
                return multiples, Integers(words.reshape(self.shape), pool)
            multiples = list(map(math.gcd, multiples, kernel.unpack(obstacles, self.pool)))
        return multiples, self

    def cancel(self, number: int) -> tuple[int, Integers]:
        """The gcd of a positive number and all the integers, and the array divided by it."""
        row, common = self.reshape(1, 1, -1), mpz(number)
        samples = kernel.sample_rows(row.words, row.pool)[0]
        for i in range(1, len(samples)) if samples[1] else range(1):
            if (common := gcd(common, *kernel.unpack(samples[i : i + 1], self.pool))) == 1:
                return 1, self
        (divisor,), quotients = row.cancel_rows([int(common)])
        return divisor, quotients.reshape(*self.shape)


def combination(a: int, x: Integers, b: int, y: Integers) -> Integers:
    """a x + b y, for arrays of one shape."""
    bits = max(abs(a), abs(b)).bit_length()
    if bits * x.words.size > 1 << 24:
        terms = int(np.count_nonzero(x.words)) + (int(np.count_nonzero(y.words)) if b else 0)
        check_memory(3 * (x.nbytes + terms * bits // 8), "a matrix with entries this long")
    if bits <= tuning.SCHOOLBOOK_BITS:
        factors = kernel.pack([(a, b)], 2, 1)
        words, pool = kernel.linear_combination(x.words, x.pool, y.words, y.pool, *factors)
        return Integers(words.reshape(x.shape), pool)
    support, words = (x.words != 0) | (y.words != 0), np.zeros(x.shape, np.int64)
    left, long_a, long_b = x[support].tolist(), mpz(a), mpz(b)
    right = y[support].tolist() if b else [0] * len(left)
    values = Integers.from_list((long_a * u + long_b * v for u, v in zip(left, right)), [len(left)])
    words[support] = values.words
    return Integers(words, values.pool)


def _largest(array: NDArray[Any]) -> int:
    return max(int(array.max()), -int(array.min())) if array.size else 0
