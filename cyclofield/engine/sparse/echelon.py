"""Rank, echelon forms, kernels and systems of any shape, for sparse matrices.

As for dense ones, an image proposes a regular square, a solution expresses the other columns in
terms of its columns, and the zero test extends that to the other rows.
"""

from __future__ import annotations

import logging
from contextlib import suppress
from dataclasses import dataclass

import numpy as np
from flint import fmpq_poly, fmpz_poly

from cyclofield.engine.planes import Planes
from cyclofield.engine.products.change_of_ring import embed
from cyclofield.engine.sparse import images, plans
from cyclofield.engine.sparse.planes import Numbers, SparsePlanes
from cyclofield.engine.sparse.products import is_zero_product
from cyclofield.engine.sparse.rows import numerators, primitive_rows
from cyclofield.engine.sparse.square import SparseQuotient, SparseSystem, solve_densely
from cyclofield.rings import Ring
from cyclofield.runtime import jobs, tuning
from cyclofield.runtime.errors import NoSolution
from cyclofield.runtime.lazy import cached_property

logger = logging.getLogger("cyclofield")


@dataclass
class Relations:
    """The claim that A[:, others] = A[:, pivots] X for some X, where A[rows, pivots] is regular."""

    a: SparsePlanes
    rows: Numbers
    pivots: Numbers
    others: Numbers

    @cached_property
    def square(self) -> tuple[SparsePlanes, plans.Plan]:
        augmented = self._part(self.rows)
        return augmented, plans.regular_plan(augmented)

    def is_filled(self) -> bool:
        return self.square[1].is_filled(self.a.ring, len(self.others))

    @cached_property
    def system(self) -> SparseSystem:
        return SparseSystem(*self.square)

    @cached_property
    def x(self) -> SparseQuotient:
        """The only X that can serve."""
        if len(self.pivots) and len(self.others):
            if self.is_filled():
                return solve_densely(self.square[0])
            x = self.system.solve()
            del self.system
            return x
        zero = SparsePlanes.zero(self.a.ring, len(self.pivots), len(self.others))
        return SparseQuotient(zero, fmpz_poly([1]))

    def hold(self) -> bool:
        """Whether X serves in the other rows too."""
        rest = self._part(plans.others(self.rows, self.a.nrows))
        return rest.is_zero() or is_zero_product(rest, self.x.null_vectors(), rest.ring.primes())

    def look_backward(self) -> bool:
        """Whether each other column takes only pivots that stand before it."""
        rows, columns = self.x.numerators.coordinates()
        return bool((self.pivots[rows] < self.others[columns]).all())

    def _part(self, rows: Numbers) -> SparsePlanes:
        return self.a.take(rows, np.concatenate([self.pivots, self.others]))


@jobs.job("rank")
def rank(a: SparsePlanes) -> int:
    """The rank. A low one is proved by the relations among the rows or those among the columns."""
    a, _ = primitive_rows(a)
    roots = plans.roots(a.ring)
    while True:
        plan = plans.quickest_plan(a, next(roots))
        if plan.rank == min(a.nrows, a.ncols):
            logger.info("rank, %d x %d: sparse, full in one image", a.nrows, a.ncols)
            return plan.rank
        rows, columns = np.sort(plan.rows), np.sort(plan.columns)
        right = Relations(a, rows, columns, plans.others(columns, a.ncols))
        left = Relations(a.transpose(), columns, rows, plans.others(rows, a.nrows))
        if _sparser(right, left).hold():
            return plan.rank


def _sparser(*sides: Relations) -> Relations:
    """The side whose relations have fewer entries, by a race with a growing allowance.

    That is often the side with more of them: a redundant row tends to follow from a few others.
    """
    narrow, *wider = sorted(sides, key=lambda side: len(side.others))
    if not wider or len(narrow.others) < tuning.FEW_RELATIONS or not len(narrow.pivots):
        return narrow
    if all(side.is_filled() for side in sides):
        return narrow
    allowance = 4 * len(narrow.a.places)
    while allowance < images.most_entries():
        for side in narrow, *wider:
            if side.system.extend(allowance):
                return side
        allowance *= 3
    return narrow


def _first_relations(a: SparsePlanes, all_columns: bool) -> Relations:
    """The pivots of A, and the other columns in their terms: all, or enough for a proof."""
    roots = plans.roots(a.ring)
    while True:
        rows, columns = plans.first_pivots(a, next(roots))
        end = a.ncols if all_columns or len(rows) < a.nrows else int(columns.max(initial=0))
        found = Relations(a, rows, columns, plans.others(columns, end))
        if found.look_backward() and found.hold():
            message = "echelon form, %d x %d: sparse, %d pivots from one image"
            logger.info(message, a.nrows, a.ncols, len(rows))
            return found


def _free_relations(a: SparsePlanes) -> Relations:
    """The same for Markowitz's pivots or the first ones, whichever have the sparser relations.

    Markowitz's rule keeps the elimination sparse, but may make long chains of substitutions.
    """
    roots = plans.roots(a.ring)
    while True:
        plan = plans.plan_at(a, root := next(roots))
        choices = [(np.sort(plan.rows), np.sort(plan.columns))]
        if a.ncols - plan.rank >= tuning.FEW_RELATIONS:
            with suppress(plans.FillsIn):
                most = min(4 * len(a.places), images.most_entries())
                choices.insert(0, plans.first_pivots(a, root, most))
        found = _sparser(*(Relations(a, i, j, plans.others(j, a.ncols)) for i, j in choices))
        if found.hold():
            return found


@jobs.job("pivots")
def pivots(a: SparsePlanes) -> tuple[int, ...]:
    """The columns that are independent of those before them."""
    return tuple(_first_relations(primitive_rows(a)[0], all_columns=False).pivots.tolist())


@jobs.job("echelon form")
def echelon_form(a: SparsePlanes) -> tuple[SparsePlanes, tuple[int, ...]]:
    """The reduced row echelon form of A, in A's shape, and its pivot columns."""
    found = _first_relations(primitive_rows(a)[0], all_columns=True)
    form = _beside_identity(found.x.divide(), found.pivots, found.others, a.nrows)
    return _embedded(form, a.ring), tuple(found.pivots.tolist())


@jobs.job("kernel")
def kernel_basis(a: SparsePlanes, echelon: bool) -> SparsePlanes:
    """The rows that ``elimination.echelon.kernel_basis`` gives."""
    small = primitive_rows(a)[0]
    if not echelon:
        return _kernel_rows(_first_relations(small, all_columns=True), a.ring)
    return _reversed(_kernel_rows(_first_relations(_reversed(small), all_columns=True), a.ring))


@jobs.job("kernel")
def any_kernel_basis(a: SparsePlanes) -> SparsePlanes:
    """Rows that span the right kernel, and are the identity in some columns."""
    return _kernel_rows(_free_relations(primitive_rows(a)[0]), a.ring)


@jobs.job("solve")
def solve(a: SparsePlanes, b: SparsePlanes) -> SparsePlanes:
    """The X with A X = B whose rows are zero outside the pivots of A."""
    if b.is_zero():
        return SparsePlanes.zero(a.ring, a.ncols, b.ncols)
    both, _ = primitive_rows(SparsePlanes.concatenate([numerators(a), numerators(b)], 1))
    x = _solve_integral(both, a.ncols)
    return _embedded(x.with_values(x.values.scaled(a.denominator, b.denominator)), a.ring)


def _solve_integral(both: SparsePlanes, n: int) -> SparsePlanes:
    """The same from [A | B], where A has n columns."""
    a, sides = both.take(slice(None), range(n)), np.arange(n, both.ncols)
    roots = plans.roots(a.ring)
    if a.nrows == n and (plan := plans.plan_at(a, next(roots), replay=True)).rank == n:
        is_filled = plan.is_filled(a.ring, len(sides))
        return (solve_densely(both) if is_filled else SparseSystem(both, plan).solve()).divide()
    while True:
        rows, columns = plans.first_pivots(a, next(roots))
        before = plans.others(columns, int(columns.max(initial=0)))
        found = Relations(both, rows, columns, np.concatenate([before, sides]))
        if found.look_backward() and found.hold():
            y = found.x.numerators.take(slice(None), slice(len(before), None))
            x = SparseQuotient(y, found.x.denominator).divide()
            i, j = x.coordinates()
            return SparsePlanes.from_coordinates(n, len(sides), columns[i], j, x.values)
        if rank(a) < rank(both):
            raise NoSolution


def _kernel_rows(found: Relations, ring: Ring) -> SparsePlanes:
    x = -found.x.divide().transpose()
    return _embedded(_beside_identity(x, found.others, found.pivots, x.nrows), ring)


def _beside_identity(x: SparsePlanes, ones: Numbers, rest: Numbers, nrows: int) -> SparsePlanes:
    """The identity in the columns ``ones``, and X in the others, above enough zero rows."""
    identity = SparsePlanes.scalar(x.ring, x.nrows, fmpq_poly([1]))
    rows, columns = x.coordinates()
    rows, columns = (
        np.concatenate([np.arange(x.nrows), rows]),
        np.concatenate([ones, rest[columns]]),
    )
    values = Planes.concatenate([identity.values, x.values], 1)
    return SparsePlanes.from_coordinates(nrows, len(ones) + len(rest), rows, columns, values)


def _reversed(a: SparsePlanes) -> SparsePlanes:
    """A with both its rows and its columns in reverse order."""
    places = a.nrows * a.ncols - 1 - a.places[::-1]
    return SparsePlanes(a.nrows, a.ncols, places, a.values.take([0], slice(None, None, -1)))


def _embedded(a: SparsePlanes, ring: Ring) -> SparsePlanes:
    if a.is_zero():
        return SparsePlanes.zero(ring, a.nrows, a.ncols)
    return SparsePlanes(a.nrows, a.ncols, a.places, embed(a.values, ring))
