"""The reduced echelon form, after Balakrishnan and Stein, with pivots and rank.

One image proposes the pivots. What is left is a square system, and a certificate.
"""

from __future__ import annotations

import logging
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
from flint import fmpz_poly

from cyclofield import kernel
from cyclofield.engine import costs
from cyclofield.engine.elimination.contents import PrimitiveRows
from cyclofield.engine.planes import Planes, complement, submatrix
from cyclofield.engine.products import zero_test
from cyclofield.engine.products.change_of_ring import embed
from cyclofield.engine.products.least_ring import in_least_ring
from cyclofield.engine.square.chooser import solve_square
from cyclofield.engine.square.quotient import Quotient
from cyclofield.engine.square.system import System
from cyclofield.integers.arrays import Integers
from cyclofield.rings import Ring
from cyclofield.runtime import jobs
from cyclofield.runtime.limits import check_memory

logger = logging.getLogger("cyclofield")


@jobs.job("echelon form")
def echelon_form(a: Planes) -> tuple[Planes, tuple[int, ...]]:
    """The reduced row echelon form of A, in A's shape, and its pivot columns."""
    (small,) = in_least_ring(a)
    found = relations(PrimitiveRows(small).planes, small.ring, range(a.ncols))
    x = found.coefficients.divide(small.ring)
    form = beside_identity(x, a.nrows, found.pivots, found.others)
    return embed(form, a.ring), tuple(found.pivots)


@jobs.job("kernel")
def kernel_basis(a: Planes, echelon: bool) -> Planes:
    """Rows that span the right kernel: for each other column, its relation with the pivots.

    Such a row ends in a 1, in a column where the other rows are 0. With the columns of A reversed
    it begins so, which is the echelon form, and no second elimination is needed.
    """
    (small,) = in_least_ring(a)
    found = relations(PrimitiveRows(small).planes, small.ring, range(a.ncols), backwards=echelon)
    nullity = len(found.others)
    check_memory(16 * small.ring.degree * nullity * a.ncols, "the kernel")
    x = -found.coefficients.divide(small.ring).transpose()
    pivots, others = (_numbered(side, a.ncols, echelon) for side in (found.pivots, found.others))
    if echelon:
        numerators = Integers(x.numerators.words[:, ::-1].copy(), x.numerators.pool)
        x, others = Planes(x.ring, numerators, x.denominator), others[::-1]
    return embed(beside_identity(x, nullity, others, pivots), a.ring)


def beside_identity(x: Planes, nrows: int, units: list[int], others: list[int]) -> Planes:
    """The identity in some columns and X in the others, above rows of zeros."""
    one = Integers.from_list([x.denominator], [1])
    both = Integers.concatenate([x.numerators.reshape(-1), one], 0)
    words = np.zeros((x.ring.degree, nrows, len(units) + len(others)), np.int64)
    words[:, : x.nrows, others] = both.words[:-1].reshape(x.numerators.shape)
    words[0, np.arange(x.nrows), units] = both.words[-1]
    return Planes(x.ring, Integers(words, both.pool), x.denominator)


def _numbered(columns: list[int], ncols: int, backwards: bool) -> list[int]:
    """The usual numbers of columns that may be counted from the last."""
    return [ncols - 1 - j for j in columns] if backwards else columns


@jobs.job("pivots")
def pivots(a: Planes) -> tuple[int, ...]:
    """The columns that are independent of those before them."""
    (a,) = in_least_ring(a)
    return tuple(relations(PrimitiveRows(a).planes, a.ring, None).pivots)


@jobs.job("rank")
def rank(a: Planes) -> int:
    """The rank. Full rank needs one image, and a lower one the kernel on the narrower side."""
    rows, _ = next(proposals(a.numerators, a.ring))
    if len(rows) == min(a.nrows, a.ncols):
        logger.info("rank, %d x %d: full in one image", a.nrows, a.ncols)
        return len(rows)
    return len(pivots(a if a.ncols <= a.nrows else a.transpose()))


@dataclass(frozen=True)
class Relations:
    """A[:, others] = A[:, pivots] * coefficients, where A[rows, pivots] is regular.

    No column before the last of ``pivots`` is a pivot of A unless it is among them.
    """

    rows: list[int]
    pivots: list[int]
    others: list[int]
    coefficients: Quotient


def relations(
    a: Integers,
    ring: Ring,
    wanted: Sequence[int] | None,
    algorithm: str | None = None,
    backwards: bool = False,
) -> Relations:
    """The first pivots of A, enough to span the wanted columns, and those columns in their terms.

    For None it finds all the pivots, and expresses only the columns that it takes to prove them.
    With ``backwards``, all columns are counted from the last one.
    """
    _, nrows, ncols = a.shape
    guesses = proposals(a, ring, backwards)
    while True:
        rows, columns = next(guesses)
        needed = wanted if wanted is not None else range(ncols if len(rows) < nrows else 0)
        if found := _certify(a, ring, rows, columns, needed, algorithm, backwards):
            return found


def proposals(
    a: Integers, ring: Ring, backwards: bool = False
) -> Iterator[tuple[list[int], list[int]]]:
    """Ever better guesses (rows, pivots), each with A[rows, pivots] regular.

    A guess is the rank profile of one image. Reduction can only lower the rank of the first j
    columns, so a higher rank is better, and at equal rank earlier pivots are. All images but
    finitely many give the true pivots.
    """
    stream, best = ring.primes(), None
    if a.words.size > 1 << 16:
        jobs.foresee(costs.evaluation(a) + costs.elimination(1, min(a.shape[1:]), max(a.shape[1:])))
    while True:
        point = stream.take_one_root()
        image = point.evaluate(a)[0, 0, :, :: -1 if backwards else 1]
        columns, rows = kernel.rank_profile(image.T.copy(), int(point.primes[0]))
        if best is None or (-len(columns), columns) < best:
            best = (-len(columns), columns)
            yield sorted(rows), columns


def _certify(
    a: Integers,
    ring: Ring,
    rows: list[int],
    pivots: list[int],
    wanted: Sequence[int],
    algorithm: str | None,
    backwards: bool,
) -> Relations | None:
    """The relations, if the guess is right as far as the wanted columns need it.

    The guessed pivots are independent. So they are right up to the last of them if each other
    column there is a combination of the guessed pivots before it. The square system gives the only
    possible coefficients; it remains to see their zeros, and to test the other rows.
    """
    d, nrows, ncols = a.shape
    others = sorted({*wanted, *range(pivots[-1] if pivots else 0)} - {*pivots})

    def blocks(chosen: list[int]) -> tuple[Integers, Integers]:
        left, right = (_numbered(side, ncols, backwards) for side in (pivots, others))
        return submatrix(a, chosen, left), submatrix(a, chosen, right)

    if pivots and others:
        x = solve_square(System(*blocks(rows), ring, regular=True), algorithm)
    else:
        x = Quotient(Integers(np.zeros((d, len(pivots), len(others)), np.int64)), fmpz_poly([1]))
    if x.numerators.words[:, np.greater.outer(pivots, others)].any():
        return None
    rest, stream = complement(rows, nrows), ring.primes()
    if rest and others:
        left, right = blocks(rest)
        if not zero_test.solves(left, x.numerators, x.denominator, right, stream):
            return None
    message = "echelon form, %d x %d: %d pivots from one image, %d primes for the other rows"
    logger.info(message, nrows, ncols, len(pivots), stream.used)
    return Relations(rows, pivots, others, x)
