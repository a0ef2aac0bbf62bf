"""The submodule that some rows generate, as a reduced echelon form.

Spinning over the field would make long entries on the way. The echelon form depends only on the
subspace and is mostly short, so it is rebuilt from images, and checked exactly.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from cyclofield.engine import costs
from cyclofield.engine.modules.lockstep import Lockstep
from cyclofield.engine.modules.search import EchelonImages, Search
from cyclofield.engine.modules.spinning import span
from cyclofield.engine.planes import Planes, complement
from cyclofield.engine.products.over_field import multiply
from cyclofield.integers.primes import Residues


@dataclass(frozen=True, slots=True)
class Submodule:
    """``basis * generators[i] == action[i] * basis``."""

    basis: Planes
    action: list[Planes]


def submodule(generators: Sequence[Planes], seeds: Planes) -> Submodule:
    """The least invariant subspace that holds the seeds, which are not all zero.

    An image bounds its dimension from below. So an invariant subspace of that dimension is the one,
    if it holds the seeds.
    """
    search = _Spun(generators, seeds)
    guesses = search.guesses()
    while True:
        basis, pivots = next(guesses), search.pivots or []
        if basis.nrows == basis.ncols:
            return Submodule(basis, [*generators])
        if basis.take(slice(None), pivots) != Planes.identity(basis.ring, basis.nrows):
            continue
        if _coordinates(seeds, basis, pivots) is not None:
            action = [_coordinates(multiply(basis, g), basis, pivots) for g in generators]
            if all(action):
                return Submodule(basis, [*filter(None, action)])


def _coordinates(rows: Planes, basis: Planes, pivots: list[int]) -> Planes | None:
    """The X with X basis = rows, if there is one."""
    others, x = complement(pivots, basis.ncols), rows.take(slice(None), pivots)
    is_right = multiply(x, basis.take(slice(None), others)) == rows.take(slice(None), others)
    return x if is_right else None


class _Spun(Search):
    name = "the submodule"

    def __init__(self, generators: Sequence[Planes], seeds: Planes) -> None:
        ring, n = seeds.ring, seeds.ncols
        cost = len(generators) * costs.multiplication(ring.degree, n, n, n)
        super().__init__(ring, [a.numerators for a in (seeds, *generators)], 1, n, cost)

    def images(self, batch: Lockstep, operands: list[Residues]) -> EchelonImages:
        seeds, *generators = operands
        basis = span(batch, generators, seeds)
        if basis.shape[2] in (0, self.ncols):
            return EchelonImages(basis, [*range(basis.shape[2])], batch.lucky)
        return EchelonImages(*batch.echelon_form(basis), batch.lucky)

    def defect(self, pivots: list[int]) -> tuple[int, list[int]]:
        """Reduction only loses dimensions, and only delays pivots."""
        return -len(pivots), pivots

    def workspace(self) -> int:
        return 4 * len(self.operands) * self.ncols**2

    def evident(self) -> Planes | None:
        is_whole = len(self.pivots or []) == self.ncols
        return Planes.identity(self.ring, self.ncols) if is_whole else None
