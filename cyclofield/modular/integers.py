"""Arrays of integers of any length, in the form that the kernel reads."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from math import prod
from typing import Any, SupportsIndex

import numpy as np
from gmpy2 import divexact, gcd, mpz
from numpy.typing import NDArray

from cyclofield import kernel
from cyclofield.limits import check_memory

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
    and one huge integer costs its neighbours nothing. The pool is empty if all are short.
    """

    __slots__ = ("pool", "words")

    def __init__(self, words: NDArray[np.int64], pool: NDArray[np.int32] = NO_POOL) -> None:
        self.words = words
        self.pool = pool

    @staticmethod
    def from_columns(columns: Iterable[Iterable[SupportsIndex]], shape: Sequence[int]) -> Integers:
        """The array with these lists along its first axis, padded with zeros."""
        words, pool = kernel.pack(columns, shape[0], prod(shape[1:]))
        return Integers(words.reshape(shape), pool)

    @staticmethod
    def from_list(values: Iterable[SupportsIndex], shape: Sequence[int]) -> Integers:
        """The array with these values, the last axis running fastest."""
        words, pool = kernel.pack([values], prod(shape), 1)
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
        """Whether every integer stands in its word."""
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
        flat, pool = kernel.compact(words, self.pool)
        return Integers(flat.reshape(words.shape), pool)

    def __getitem__(self, key: Any) -> Integers:
        return self.with_words(self.words[key])

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Integers):
            return NotImplemented
        a, b = self.with_words(self.words), other.with_words(other.words)
        return np.array_equal(a.words, b.words) and np.array_equal(a.pool, b.pool)

    def __add__(self, other: Integers) -> Integers:
        if self.is_short and other.is_short:
            return _from_sums(self.words + other.words)
        return Integers.from_array(self._objects() + other._objects())

    def __sub__(self, other: Integers) -> Integers:
        if self.is_short and other.is_short:
            return _from_sums(self.words - other.words)
        return Integers.from_array(self._objects() - other._objects())

    def __neg__(self) -> Integers:
        return Integers(-self.words) if self.is_short else Integers.from_array(-self._objects())

    def __mul__(self, factor: int) -> Integers:
        if factor == 1:
            return self
        if self.is_short and max(_largest(self.words), 1) * abs(factor) < LONG:
            return Integers(self.words * int(factor))
        long = mpz(factor)
        size = self.nbytes + int(np.count_nonzero(self.words)) * (long.bit_length() // 8 + 8)
        check_memory(3 * size, "a matrix with entries this long")
        return Integers.from_list((long * x for x in self.tolist()), self.shape)

    def divide_exactly(self, divisors: int | NDArray[Any]) -> Integers:
        """The quotients by positive divisors, which broadcast as in NumPy."""
        divisors = np.asarray(divisors, object)
        if self.is_short and _largest(divisors) < LONG:
            return Integers(self.words // divisors.astype(np.int64))
        return Integers.from_array(_divexact(self.mpz_array(), _to_mpz(divisors)))

    def content(self, multiple: int = 0) -> int:
        """The gcd of ``multiple`` and all the integers."""
        flat = self.words.reshape(-1)
        content = gcd(multiple, int(kernel.row_contents(flat.reshape(1, 1, -1))[0]))
        if content != 1 and not self.is_short:
            # The gcd is mostly 1 after the first few, so the long ones are unpacked in stages.
            long, start = flat[flat >= LONG], 0
            while content != 1 and start < len(long):
                end = 8 * start + 2
                for value in kernel.unpack(long[start:end], self.pool):
                    content = gcd(content, value)
                start = end
        return int(content)


def _largest(array: NDArray[Any]) -> int:
    return max(int(array.max()), -int(array.min())) if array.size else 0


def _from_sums(words: NDArray[np.int64]) -> Integers:
    """A sum of two short integers fits int64, but need not be short."""
    return Integers(words) if _largest(words) < LONG else Integers.from_array(words)
