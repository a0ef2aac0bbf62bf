"""Dense storage with a denominator for each entry.

If the denominators are unrelated, the common one is as long as all of them together, and so is
each numerator over it. That form is therefore made only when something asks for it.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np
from flint import fmpq_poly, fmpz_poly
from gmpy2 import divexact, lcm, mpz
from numpy.typing import NDArray

from cyclofield.engine.planes import Indices, Planes, integer_planes, integer_polynomials, submatrix
from cyclofield.integers.arrays import LONG, WORD_BITS, Integers
from cyclofield.rings import Ring
from cyclofield.runtime import tuning
from cyclofield.runtime.limits import check_memory


class Fractions(Planes):
    """The entry (i, j) is ``tops[:, i, j]`` over ``bottoms[0, i, j]``, in lowest terms."""

    __slots__ = ("bottoms", "tops")

    def __init__(self, ring: Ring, tops: Integers, bottoms: Integers) -> None:
        self.ring, self.tops, self.bottoms = ring, tops, bottoms
        _, self.nrows, self.ncols = tops.shape

    def __getattr__(self, name: str) -> Any:
        """Fill a slot of the common form, on its first use."""
        if name == "denominator":
            self.denominator = int(_long_lcm(self.bottoms.tolist()))
            return self.denominator
        if name == "numerators":
            self.numerators = self._over(self.denominator)
            return self.numerators
        raise AttributeError(name)

    def _over(self, common: int) -> Integers:
        """The numerators over a common denominator."""
        tops, bottoms = self.tops, self.bottoms
        if tops.is_short and tops.bits() + common.bit_length() <= WORD_BITS:
            return Integers(tops.words * (common // bottoms.words))
        size = int(np.count_nonzero(tops.words)) * common.bit_length() // 8
        check_memory(3 * size, "a matrix over one common denominator")
        long, listed = mpz(common), bottoms.tolist()
        cofactors = {q: divexact(long, q) for q in set(listed)}
        return times_entries(tops, [cofactors[q] for q in listed])

    @staticmethod
    def of(a: Planes) -> Fractions:
        """The same matrix in this storage."""
        if isinstance(a, Fractions):
            return a
        if a.denominator == 1 or (a.numerators.is_short and a.denominator < LONG):
            words = a.numerators.words
            shared = np.gcd.reduce(words, keepdims=True, initial=a.denominator)
            tops = Integers(words // shared, a.numerators.pool)
            return Fractions(a.ring, tops, Integers(a.denominator // shared))
        _check_copies(a)
        return _split(a.ring, a.nrows, a.ncols, a.polynomials())

    def settled(self) -> Planes:
        """The matrix in the storage that suits its denominators."""
        bottoms = self.bottoms
        terms = max(int(np.count_nonzero(self.support())), 1)
        usual = int(bottoms.bit_lengths().sum() - bottoms.words.size) // terms
        common = 1
        for q in _distinct(bottoms):
            if (common := lcm(common, q)).bit_length() > 2 * usual + tuning.UNRELATED_BITS:
                return self
        return Planes(self.ring, self._over(int(common)), int(common))

    def polynomial(self, row: int, column: int) -> fmpq_poly:
        return self.part([row], [column]).polynomials()[0]

    def polynomials(self) -> list[fmpq_poly]:
        return [*map(fmpq_poly, integer_polynomials(self.tops), self.bottoms.tolist())]

    def part(self, rows: Indices, columns: Indices) -> Fractions:
        """A submatrix in this storage, whether that suits it or not."""
        return Fractions(
            self.ring, submatrix(self.tops, rows, columns), submatrix(self.bottoms, rows, columns)
        )

    def take(self, rows: Indices, columns: Indices) -> Planes:
        part = self.part(rows, columns)
        return Fractions(self.ring, part.tops.compacted(), part.bottoms.compacted()).settled()

    def transpose(self) -> Fractions:
        return Fractions(self.ring, self.tops.transpose(0, 2, 1), self.bottoms.transpose(0, 2, 1))

    def reshape(self, nrows: int, ncols: int) -> Fractions:
        tops = self.tops.reshape(self.ring.degree, nrows, ncols)
        return Fractions(self.ring, tops, self.bottoms.reshape(1, nrows, ncols))

    def replaced(self, rows: Sequence[int], columns: Sequence[int], values: Planes) -> Planes:
        size = self.nrows * self.ncols
        sources = np.arange(size).reshape(self.nrows, self.ncols)
        sources[np.array(rows, np.intp), np.array(columns, np.intp)] = size + np.arange(len(rows))
        both = joined([self.reshape(1, size), values], 1)
        return both.take(slice(None), sources.ravel().tolist()).reshape(self.nrows, self.ncols)

    def whole_tops(self) -> Planes:
        """The tops alone. A Q-linear map on the entries can act on them."""
        return Planes(self.ring, self.tops)

    def with_tops(self, tops: Planes) -> Planes:
        """The matrix with any others in the place of the tops."""
        _check_copies(tops)
        entries = [f / q for f, q in zip(tops.polynomials(), self.bottoms.tolist())]
        return from_polynomials(tops.ring, self.nrows, self.ncols, entries)

    def scaled(self, numerator: int, denominator: int = 1) -> Planes:
        return self.with_tops(self.whole_tops().scaled(numerator, denominator))

    def is_zero(self) -> bool:
        return not np.count_nonzero(self.tops.words)

    def support(self) -> NDArray[np.bool_]:
        return np.asarray(self.tops.words.any(axis=0))

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Fractions):
            return super().__eq__(other)
        return (self.ring, self.tops, self.bottoms) == (other.ring, other.tops, other.bottoms)

    def __neg__(self) -> Fractions:
        return Fractions(self.ring, -self.tops, self.bottoms)


def from_polynomials(ring: Ring, nrows: int, ncols: int, entries: Sequence[fmpq_poly]) -> Planes:
    """The matrix with these reduced polynomials, row by row, in the storage that suits them."""
    common = None
    for q in map(fmpq_poly.denom, entries):
        if common is None or q != common:
            common = q if common is None else q.lcm(common)
            if common.bit_length() > tuning.UNRELATED_BITS:
                return _split(ring, nrows, ncols, entries).settled()
    return Planes.from_polynomials(ring, nrows, ncols, entries)


def _check_copies(a: Planes) -> None:
    """Each entry is about to get a copy of the denominator."""
    size = int(np.count_nonzero(a.support())) * a.denominator.bit_length() // 4
    check_memory(size + 3 * a.numerators.nbytes, "a matrix with entries this long")


def _split(ring: Ring, nrows: int, ncols: int, entries: Sequence[fmpq_poly]) -> Fractions:
    tops: list[fmpz_poly] = [f.numer() for f in entries]
    bottoms = Integers.from_list(map(fmpq_poly.denom, entries), (1, nrows, ncols))
    return Fractions(ring, integer_planes(tops, ring, nrows, ncols), bottoms)


def from_quotients(ring: Ring, tops: NDArray[Any], bottoms: NDArray[Any]) -> Planes:
    """The matrix with the coefficients ``tops / bottoms``, for arrays (d, rows, columns).

    The denominators are positive, and the fractions need not be in lowest terms. Both arrays are
    used up, since fresh memory would cost more than the arithmetic.
    """
    largest = int(bottoms.max(initial=1))
    room = WORD_BITS - max(int(tops.max(initial=0)), -int(tops.min(initial=0))).bit_length()
    if largest < WORD_BITS and object not in (tops.dtype, bottoms.dtype):
        common = int(lcm(*range(1, largest + 1)))
        if common.bit_length() <= room:
            if common > 1:
                tops *= (common // np.arange(largest + 1).clip(1)).take(
                    bottoms, None, bottoms, "clip"
                )
            return Planes.in_lowest_terms(ring, Integers(tops), common)
    if len(bottoms) * largest.bit_length() > room or object in (tops.dtype, bottoms.dtype):
        bits = len(bottoms) * largest.bit_length() + WORD_BITS - room
        check_memory(tops.size * (100 + bits // 4), "a matrix of these fractions")
        tops, bottoms = tops.astype(object), bottoms.astype(object)
    shared = np.gcd(tops, bottoms)
    tops //= shared
    bottoms //= shared
    if len(bottoms) > 1:
        commons = np.lcm.reduce(bottoms, keepdims=True)
        tops *= np.floor_divide(commons, bottoms, bottoms)
        bottoms = commons
    pack = Integers.from_array if tops.dtype == object else Integers
    return Fractions(ring, pack(tops), pack(bottoms)).settled()


def joined(blocks: Sequence[Planes], axis: int) -> Fractions:
    """The blocks, one below the other for axis 0, side by side for axis 1."""
    parts = [*map(Fractions.of, blocks)]
    tops = Integers.concatenate([part.tops for part in parts], axis + 1)
    bottoms = Integers.concatenate([part.bottoms for part in parts], axis + 1)
    return Fractions(blocks[0].ring, tops, bottoms)


def concatenate(blocks: Sequence[Planes], axis: int) -> Planes:
    """The same in the storage that suits them."""
    if any(isinstance(block, Fractions) for block in blocks):
        return joined(blocks, axis).settled()
    return Planes.concatenate(blocks, axis)


def times_entries(planes: Integers, factors: Sequence[Any]) -> Integers:
    """Each entry of the planes times a factor of its own. These come row by row."""
    values = map(mpz.__mul__, [*factors] * planes.shape[0], planes.tolist())
    return Integers.from_list(values, planes.shape)


def _distinct(integers: Integers) -> Iterable[int]:
    """Each of the integers at least once. A few come first, since they mostly settle the matter."""
    words, start = integers.words.reshape(-1), 0
    while start < len(words):
        yield from set(Integers(words[start : (start := 8 * start + 16)], integers.pool).tolist())


def _long_lcm(numbers: Iterable[int]) -> Any:
    """By halves, so that the long operands are balanced."""
    level = [mpz(q) for q in {1, *numbers}]
    while len(level) > 1:
        level = [*map(lcm, level[::2], [*level[1::2], 1])]
    return level[0]
