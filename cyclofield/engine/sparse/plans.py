"""Pivots that are chosen in one image: sparse ones first, and then those of the dense remainder."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from cyclofield import kernel
from cyclofield.engine import costs
from cyclofield.engine.sparse import images
from cyclofield.engine.sparse.planes import Numbers, SparsePlanes
from cyclofield.rings import Points, Ring
from cyclofield.runtime import jobs, tuning
from cyclofield.runtime.limits import check_memory


@dataclass(frozen=True, slots=True)
class Plan:
    """A[rows, columns] is regular, and so are its leading squares up to the size ``planned``.

    That holds in one image, and so over the field. The first pivots took ``work`` multiply-adds.
    """

    rows: Numbers
    columns: Numbers
    planned: int
    work: float

    @property
    def rank(self) -> int:
        return len(self.rows)

    def cost(self, d: int) -> float:
        """The time to repeat the elimination at d points."""
        sparse = self.work * tuning.SPARSE_MULTIPLY_ADD + self.planned * tuning.PIVOT
        return d * sparse + costs.elimination(d, self.rank - self.planned, 0) + tuning.PRIME


def roots(ring: Ring) -> Iterator[Points]:
    """Endlessly many homomorphisms onto prime fields."""
    stream = ring.primes()
    while True:
        yield stream.take_one_root()


def plan_at(a: SparsePlanes, root: Points, in_order: bool = False, replay: bool = False) -> Plan:
    """As many pivots as this image has: by Markowitz's rule, or else its first independent columns.

    A plan that is made for a ``replay`` stays sparse for longer, as a sparse step costs less there.
    """
    check_memory(64 * (a.nrows + a.ncols), "the elimination of a sparse matrix of this shape")
    jobs.foresee(len(a.places) * tuning.PLANNED_MULTIPLY_ADD)
    prime, image = int(root.primes[0]), root.evaluate(a.values.numerators).ravel()
    step = tuning.SPARSE_MULTIPLY_ADD if replay else tuning.PLANNED_MULTIPLY_ADD
    gain, most = step / tuning.MULTIPLY_ADD, 8 * images.most_entries()
    found = kernel.sparse_plan(a.nrows, a.ncols, a.places, image, prime, in_order, gain, most)
    rows, columns, other_rows, other_columns, rest, work = images.within_memory(
        found, "the elimination"
    )
    last_columns, last_rows = kernel.rank_profile(rest, prime) if rest.size else ([], [])
    all_rows = np.concatenate([rows, other_rows[last_rows]])
    return Plan(all_rows, np.concatenate([columns, other_columns[last_columns]]), len(rows), work)


def first_pivots(a: SparsePlanes, root: Points) -> tuple[Numbers, Numbers]:
    """This image's first independent columns, and rows that make them a regular square.

    A free choice of pivots finds the dependent rows far more cheaply, so they are dropped first.
    """
    rows = np.arange(a.nrows)
    if a.nrows >= a.ncols:
        rows = np.sort(plan_at(a, root).rows)
        if len(rows) == a.ncols:
            return rows, np.arange(a.ncols)
        a = a.take(rows, slice(None))
    plan = plan_at(a, root, in_order=True)
    return rows[np.sort(plan.rows)], plan.columns


def others(indices: Numbers, size: int) -> Numbers:
    """The other indices below ``size``, rising."""
    is_other = np.ones(size, bool)
    is_other[indices[indices < size]] = False
    return np.flatnonzero(is_other)
