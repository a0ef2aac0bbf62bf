"""Matrices of polynomials as planes: ``planes[t]`` holds the coefficients of z^t.

Throughout, p is the prime of F_p[z], or None for Z[z]. Coefficients modulo p are centred, so that
the planes are also the smallest lift to Z[z]. The last plane is zero only if it is alone.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from cyclofield import kernel
from cyclofield.integers.arrays import LONG, Integers
from cyclofield.integers.primes import Residues
from cyclofield.integers.remainders import chinese_remainder, product_of
from cyclofield.rings.polynomials import Poly, Reader, polynomial
from cyclofield.runtime.limits import check_memory

# A sum of so many terms below 2^30, each with its rounding, has an error below 2^-4 in floats.
_MOST_PRIMES = 512


def from_lists(entries: Sequence[list[int]], nrows: int, ncols: int, p: int | None) -> Integers:
    """The matrix with these lists of coefficients, row by row."""
    length = max(max(map(len, entries), default=1), 1)
    check_memory(24 * length * len(entries), "a matrix of this size and degree")
    return normalized(Integers.from_columns(entries, (length, nrows, ncols)), p)


def from_polynomials(entries: Sequence[Poly], nrows: int, ncols: int, p: int | None) -> Integers:
    return from_lists(list(map(Reader(p).coefficients, entries)), nrows, ncols, p)


def normalized(planes: Integers, p: int | None) -> Integers:
    """The same matrix, reduced and without needless planes."""
    if p is not None:
        array = planes.array() if p < LONG else planes.array().astype(object)
        planes = Integers.from_array((array + (p - 1) // 2) % p - (p - 1) // 2)
    used = np.flatnonzero(planes.words.any(axis=(1, 2)))
    length = int(used[-1]) + 1 if used.size else 1
    return planes if length == planes.shape[0] else planes[:length]


def from_residues(residues: Residues, primes: Residues, p: int | None) -> Integers:
    """What ``chinese_remainder`` gives, or shorter integers that are congruent to it modulo p.

    With M the product of the primes q, the integer is the sum of y_q M / q less k M, where y_q is
    its residue over M / q, and k is the sum of y_q / q to the nearest integer. Modulo p the long
    factors become words. Floats find k, as it is off by at most 1/2 - 2^-20, and then the quotient
    by p to within 2^-4. So the remainder fits a word, and words that wrap around give it exactly.
    """
    if p is None or p >= 2 * LONG or len(primes) > _MOST_PRIMES:
        return chinese_remainder(residues, primes)
    modulus, listed = product_of(primes), primes.tolist()
    inverses = np.array([[pow(modulus // q % q, -1, q)] for q in listed], np.int32)
    weights = kernel.scale(residues.reshape(len(listed), 1, -1), inverses, primes)[:, 0]
    factors = np.array([modulus // q % p for q in listed])
    k = np.rint(np.einsum("i,ij", 1 / primes, weights))
    quotients = np.rint(np.einsum("i,ij", factors / p, weights) - k * (modulus % p / p))
    sums = np.einsum("i,ij", factors, weights) - k.astype(np.int64) * (modulus % p)
    remainders = sums - quotients.astype(np.int64) * p
    return Integers.from_array(remainders.reshape(residues.shape[1:]))


def padded(planes: Integers, length: int) -> Integers:
    """At least this many planes."""
    check_memory(24 * length * planes.words[0].size, "a matrix of this size and degree")
    zeros = np.zeros((max(length - planes.shape[0], 0), *planes.shape[1:]), np.int64)
    return Integers(np.concatenate([planes.words, zeros]), planes.pool)


def with_run(planes: Integers, start: int, column: Integers) -> Integers:
    """The matrix with a column's entries in the place of its own, row by row from ``start``."""
    length, size = max(planes.shape[0], column.shape[0]), planes.words[0].size
    sides = [padded(side, length).reshape(length, side.words[0].size) for side in (planes, column)]
    order = np.arange(size)
    order[start : start + column.shape[1]] = size + np.arange(column.shape[1])
    joined = Integers.concatenate(sides, 1)
    return normalized(joined[:, order].reshape(length, *planes.shape[1:]), None)


def to_lists(planes: Integers) -> list[list[int]]:
    """The coefficients of each entry, row by row. Any number of axes may follow the first."""
    length = planes.shape[0]
    flat = planes.reshape(length, planes.words.size // length).transpose(1, 0).tolist()
    return [flat[start : start + length] for start in range(0, len(flat), length)]


def to_polynomials(planes: Integers, p: int | None) -> list[Poly]:
    return [polynomial(coefficients, p) for coefficients in to_lists(planes)]


def degrees(array: NDArray[Any]) -> NDArray[np.int64]:
    """The degrees of the polynomials along the first axis, where zero counts as a constant."""
    nonzero = array != 0
    nonzero[0] = True
    return np.asarray(len(array) - 1 - nonzero[::-1].argmax(axis=0))


def shifted(polynomials: list[Poly], point: int, p: int | None) -> list[Poly]:
    """Each f(z + point)."""
    if not point:
        return polynomials
    if p is None:
        size = sum(f.length() ** 2 for f in polynomials) * (abs(point) + 1).bit_length()
        check_memory(size // 4, "the expansion about this point")
    argument = polynomial([point, 1], p)
    return [f(argument) for f in polynomials]
