"""The matrices by which A acts on symmetric and on exterior powers.

Row a holds the product of the rows of A that the monomial a names, in the symmetric or the exterior
algebra. It is one row of A times a product of fewer, so the rows are built degree by degree. A
monomial is a *word* here: the rising tuple of the numbers of its variables.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from itertools import combinations, combinations_with_replacement, groupby
from math import comb

import numpy as np
from numpy.typing import NDArray

from cyclofield.engine.planes import Planes, submatrix
from cyclofield.engine.products.over_ring import integer_product
from cyclofield.integers.arrays import Integers
from cyclofield.runtime import jobs, tuning
from cyclofield.runtime.limits import check_memory

Exponents = tuple[int, ...]
Word = tuple[int, ...]


def monomials(n: int, degree: int) -> list[Exponents]:
    """The exponents of the monomials in n variables, in falling lexicographic order."""
    words = combinations_with_replacement(range(n), degree)
    return [tuple(map(word.count, range(n))) for word in words]


def symmetric_size(n: int, degree: int) -> int:
    """The number of those monomials."""
    return comb(n + degree - 1, degree) if degree else 1


def symmetric_rows(a: Planes, wanted: Sequence[Exponents]) -> Planes:
    """Some rows of a symmetric power: for each monomial, its coefficients after x -> A x."""
    words = [tuple(i for i, e in enumerate(exponents) for _ in range(e)) for exponents in wanted]
    return _rows(a, words, exterior=False)


def symmetric_power(a: Planes, degree: int) -> Planes:
    """All the rows."""
    return _power(a, degree, exterior=False)


def expanded_minors(a: Planes, degree: int) -> Planes:
    """The minors of this size, by Laplace's expansion along their first rows."""
    return _power(a, degree, exterior=True)


def _algebra(
    exterior: bool,
) -> tuple[Callable[[range, int], Iterable[Word]], Callable[[int, int], int]]:
    """The functions that list and count the words of a length."""
    return (combinations, comb) if exterior else (combinations_with_replacement, symmetric_size)


def _power(a: Planes, degree: int, exterior: bool) -> Planes:
    words, count = _algebra(exterior)
    nrows, ncols = count(a.nrows, degree), count(a.ncols, degree)
    check_memory(8 * (nrows + 1) * (a.ring.degree * ncols + degree + 8), "this power")
    if not (nrows and ncols):
        return Planes.zero(a.ring, nrows, ncols)
    return _rows(a, [*words(range(a.nrows), degree)], exterior)


@jobs.job("power")
def _rows(a: Planes, wanted: Sequence[Word], exterior: bool) -> Planes:
    """The rows of some words of one length."""
    degree, d, (words, count) = len(wanted[0]), a.ring.degree, _algebra(exterior)
    widest = count(a.ncols, min(degree, a.ncols // 2) if exterior else degree)
    each = 24 + degree * (a.numerators.bits() + (d * a.ncols).bit_length()) // 16
    check_memory(widest * (each * d * len(wanted) + 16 * (a.ncols + degree) + 200), "this power")
    block = Planes.identity(a.ring, 1).numerators
    rows: dict[Word, int] = {(): 0}
    columns: dict[Word, int] = {(): 0}
    for length in range(1, degree + 1):
        jobs.report("degrees", length - 1, degree)
        longer = {word: j for j, word in enumerate(words(range(a.ncols), length))}
        sources = _sources(columns, longer, a.ncols, exterior)
        tails = sorted({word[-length:] for word in wanted})
        zeros = Integers(np.zeros((d, len(rows), 1), np.int64))
        padded = Integers.concatenate([block, zeros, *([-block] if exterior else [])], 2)
        parts, height = [], max(tuning.POWER_BLOCK // (d * sources.size), 1)
        for i, group in groupby(tails, lambda word: word[0]):
            parents = [rows[word[1:]] for word in group]
            row = submatrix(a.numerators, [i], slice(None))
            for start in range(0, len(parents), height):
                shifted = padded.words[:, parents[start : start + height]].take(sources, axis=2)
                right = padded.with_words(shifted.transpose(0, 2, 1, 3).reshape(d, a.ncols, -1))
                parts.append(integer_product(row, right, a.ring).reshape(d, -1, len(longer)))
        block, columns = Integers.concatenate(parts, 1), longer
        rows = {word: i for i, word in enumerate(tails)}
    numerators = submatrix(block, [rows[word] for word in wanted], slice(None))
    return Planes.in_lowest_terms(a.ring, numerators, a.denominator**degree)


def _sources(
    shorter: dict[Word, int], longer: dict[Word, int], n: int, exterior: bool
) -> NDArray[np.intp]:
    """For a variable and a word, the column of their quotient among the shorter words.

    After those columns comes one of zeros, for no quotient, and then all of them negated.
    """
    size = len(shorter)
    sources = np.full((n, len(longer)), size)
    for word, j in longer.items():
        for variable in set(word):
            t = word.index(variable)
            offset = size + 1 if exterior and t % 2 else 0
            sources[variable, j] = offset + shorter[word[:t] + word[t + 1 :]]
    return sources
