"""Taking a module apart: all copies of one simple submodule at a time."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from cyclofield.matrix import Matrix
from cyclofield.representations.homomorphisms import homomorphisms
from cyclofield.representations.splitting.blocks import Indices
from cyclofield.representations.splitting.module import Module, Part, stacked
from cyclofield.representations.splitting.simple import Goal, Homogeneous, least_submodule

NO_DIRECT_SUM = (
    "the representation is no direct sum of irreducible ones: an invariant subspace has no "
    "invariant complement; composition_factors finds its factors and a triangular form"
)


class Copy(NamedTuple):
    """Rows on which the generators act by a module's matrices, modulo the lower layers.

    They are rows of one block of the input, and stand for a copy at each of its ``places``.
    """

    layer: int
    rows: Matrix
    places: Indices


class Summand(NamedTuple):
    """A module that is still to be split, and its copies in the input."""

    module: Module
    copies: list[Copy]

    def copies_of(self, bases: list[Matrix], layer: int = 0) -> list[Copy]:
        """Those of a part with these bases. It lies in layer 0, unless this module's copies do."""
        return [
            Copy(copy.layer + layer, rows * copy.rows, copy.places)
            for copy in self.copies
            for rows in bases
        ]


@dataclass(frozen=True)
class Component:
    constituent: Homogeneous
    copies: list[Copy]

    @property
    def summand(self) -> Summand:
        return Summand(self.constituent.module, self.copies)


class _Overlap(Exception):
    """An undecided constituent turns out to have this proper submodule."""

    def __init__(self, module: Module) -> None:
        self.module = module


def components(summands: list[Summand], goal: Goal, series: bool) -> list[Component]:
    """Constituents with no composition factor in common, whose copies are a basis together.

    For a ``series`` the work goes on in the quotient by the copies, and else in their complement.
    """
    known: list[Homogeneous] = []
    while True:
        found: dict[int, Component] = {}
        try:
            for summand in summands:
                for constituent, copies in _peel(summand, known, goal, series):
                    found.setdefault(id(constituent), Component(constituent, [])).copies.extend(
                        copies
                    )
            return [*found.values()]
        except _Overlap as overlap:
            known.insert(0, least_submodule(overlap.module, goal)[1])


def _peel(
    summand: Summand, known: list[Homogeneous], goal: Goal, series: bool
) -> Iterator[tuple[Homogeneous, list[Copy]]]:
    """A new constituent is sought only where no known one has a homomorphism, so it is disjoint."""
    rest, layer = summand.module.whole(), 0
    while True:
        for constituent in known:
            if maps := _homomorphisms(constituent.module, rest.module):
                break
        else:
            rows, constituent = least_submodule(rest.module, goal)
            known.append(constituent)
            maps = [rows] if rows.is_square() else _homomorphisms(constituent.module, rest.module)
        maps = _independent(maps, constituent.module, rest.module)
        yield constituent, summand.copies_of([x * rest.basis for x in maps], layer)
        span = stacked(maps)
        if span.is_square():
            return
        if series:
            rest, layer = rest.then(rest.module.quotient(span.echelon_form())), layer + 1
        else:
            rest = rest.then(_complement(rest.module, constituent.module, span))


def _homomorphisms(source: Module, target: Module) -> list[Matrix]:
    if source.sketch.is_disjoint(target.sketch):
        return []
    return homomorphisms(source.generators, target.generators)


def _independent(maps: list[Matrix], source: Module, target: Module) -> list[Matrix]:
    """Injective ones among the homomorphisms, whose images have as direct sum the span of all."""
    size, whole = source.dimension, stacked(maps)
    rows = target.sketch.independent_rows(whole._planes)
    if len(rows) < target.dimension or len({row // size for row in rows}) * size > len(rows):
        rows = [*whole.pivot_rows()]
    chosen: list[Matrix] = []
    for index in sorted({row // size for row in rows}):
        chosen.append(maps[index])
        if sum(row // size == index for row in rows) < size:
            # The vectors that it sends into the earlier images are a proper submodule.
            relations = stacked(chosen).left_kernel_matrix()[:, -size:]
            raise _Overlap(source.restrict(relations.echelon_form()).module)
    return chosen


def _complement(module: Module, constituent: Module, span: Matrix) -> Part:
    """The common kernel of the homomorphisms onto the constituent.

    In a direct sum of simple modules, that is the sum of the other homogeneous components.
    """
    if maps := _homomorphisms(module, constituent):
        rows = stacked([x.transpose() for x in maps]).right_kernel_matrix()
        if stacked([span, rows]).is_invertible():
            return module.restrict(rows)
    raise ValueError(NO_DIRECT_SUM)
