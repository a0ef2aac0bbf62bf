"""Taking a module apart: all copies of one simple submodule at a time."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

from cyclofield.matrix import Matrix
from cyclofield.representations.homomorphisms import homomorphisms
from cyclofield.representations.splitting.module import Module, Part, stacked
from cyclofield.representations.splitting.simple import Goal, Homogeneous, least_submodule

NO_DIRECT_SUM = (
    "the representation is no direct sum of irreducible ones: an invariant subspace has no "
    "invariant complement; composition_factors finds its factors and a triangular form"
)


class Copy(NamedTuple):
    """Rows on which the generators act by a constituent's matrices, modulo the lower layers."""

    layer: int
    rows: Matrix


@dataclass(frozen=True)
class Component:
    constituent: Homogeneous
    copies: list[Copy]


class _Overlap(Exception):
    """An undecided constituent turns out to have this proper submodule."""

    def __init__(self, module: Module) -> None:
        self.module = module


def components(module: Module, goal: Goal, series: bool) -> list[Component]:
    """Constituents with no composition factor in common, whose copies are a basis together.

    For a ``series`` the work goes on in the quotient by the copies, and else in their complement.
    """
    known: list[Homogeneous] = []
    while True:
        try:
            return _peel(module, known, goal, series)
        except _Overlap as overlap:
            known.insert(0, least_submodule(overlap.module, goal)[1])


def _peel(module: Module, known: list[Homogeneous], goal: Goal, series: bool) -> list[Component]:
    """A new constituent is sought only where no known one has a homomorphism, so it is disjoint."""
    found: dict[int, Component] = {}
    rest, layer = module.whole(), 0
    while True:
        for constituent in known:
            if maps := _homomorphisms(constituent.module, rest.module):
                break
        else:
            rows, constituent = least_submodule(rest.module, goal)
            known.append(constituent)
            maps = [rows] if rows.is_square() else _homomorphisms(constituent.module, rest.module)
        maps = _independent(maps, constituent.module, rest.module)
        component = found.setdefault(id(constituent), Component(constituent, []))
        component.copies.extend(Copy(layer, x * rest.basis) for x in maps)
        span = stacked(maps)
        if span.is_square():
            return [*found.values()]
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
