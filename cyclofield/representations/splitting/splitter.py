"""The course of a decomposition: split over the least field, then extend it part by part."""

from __future__ import annotations

from dataclasses import replace
from itertools import chain

import numpy as np

from cyclofield.field import CyclotomicField, Field, common_field
from cyclofield.representations.splitting import extensions
from cyclofield.representations.splitting.blocks import Block
from cyclofield.representations.splitting.centres import central_parts, conjugate_parts
from cyclofield.representations.splitting.copies import Component, Copy, Summand, components
from cyclofield.representations.splitting.endomorphisms import Central
from cyclofield.representations.splitting.module import Module, Part, descended
from cyclofield.representations.splitting.pieces import disjoint_pieces
from cyclofield.representations.splitting.simple import EasierField, Goal, Obstacle
from cyclofield.runtime import jobs

ABSOLUTE, IRREDUCIBLE, UNDECIDED = "absolutely irreducible", "irreducible", "undecided"


class Splitter:
    """Each component lies over its own subfield of ``goal.field``, and moves up only as it must.

    Modules with no composition factor in common have none over any extension. So the components
    are split further one by one, and never compared again.
    """

    def __init__(self, blocks: list[Block], absolute: bool, series: bool) -> None:
        self.dimension = sum(block.places.size for block in blocks)
        self.goal = Goal(blocks[0].module.field, absolute, np.random.default_rng(0))
        self.finished: list[tuple[Component, str]] = []
        self._waiting: list[tuple[Component, Obstacle]] = []
        self._done = 0
        jobs.report_overall("dimensions", 0, self.dimension)
        modules = descended([block.module for block in blocks])
        summands = [Summand(m, [Copy(0, m.identity(), b.places)]) for m, b in zip(modules, blocks)]
        self._split(summands, summands[0].module.field, series)
        while self._waiting:
            # The centres force their fields, in which the other components may then split too.
            self._waiting.sort(key=lambda pair: len(pair[1].endomorphisms.centre) == 1)
            self._advance(*self._waiting.pop(0))

    def _split(self, summands: list[Summand], field: Field, series: bool = False) -> None:
        pieces = [
            [
                Summand(piece.module, summand.copies_of(piece.bases))
                for piece in disjoint_pieces(summand.module.over(field), self.goal.rng)
            ]
            for summand in summands
        ]
        for family in _families(pieces):
            self._take_apart(family, series)

    def _take_apart(self, summands: list[Summand], series: bool = False) -> None:
        try:
            found = components(summands, self.goal, series)
        except EasierField as easier:
            self._split(summands, easier.field, series)
            return
        for component in found:
            if obstacle := component.constituent.obstacle:
                self._waiting.append((component, obstacle))
            else:
                self._finish(component, ABSOLUTE)

    def _advance(self, component: Component, obstacle: Obstacle) -> None:
        """Finish a component that is not absolutely irreducible, or split it over an extension."""
        summand, ring = component.summand, obstacle.endomorphisms
        module = summand.module
        ceiling, absolute = self.goal.field, self.goal.absolute
        is_below = module.field._degree < ceiling._degree
        stays_irreducible = not absolute and obstacle.is_irreducible_over(ceiling)
        if len(ring.centre) > 1 and (absolute or is_below):
            central = ring.central_element(obstacle.search.words)
            parts = self._central_parts(module, central)
            for part in parts:
                self._take_apart([Summand(part.module, summand.copies_of([part.basis]))])
            if parts:
                return
            stays_irreducible = central.polynomial.degree() == len(ring.basis)
        if is_below and (absolute or not stays_irreducible):
            self._split([summand], ceiling)
        elif absolute:
            self._grow(extensions.splitting_field(obstacle.search, ring.some_polynomial()))
            self._split([summand], self.goal.field)
        else:
            self._finish(component, IRREDUCIBLE if stays_irreducible else UNDECIDED)

    def _central_parts(self, module: Module, central: Central) -> list[Part]:
        """Two or more, over the goal's field or an extension that the goal allows, or else none."""
        f, ceiling = central.polynomial, self.goal.field
        factors = []
        if not self.goal.absolute:
            factors = extensions.factors_within(f, ceiling)
        elif isinstance(ceiling, CyclotomicField):
            factors = extensions.cyclotomic_factors(f, central.is_finite)
        if len(factors) > 1:
            if self.goal.absolute:
                self._grow(factors[0]._field)
            return [*central_parts(module, central.element, factors)]
        if not self.goal.absolute or f._field._degree < ceiling._degree:
            return []
        roots = extensions.roots_in_one_field(f := f.change_ring(ceiling))
        self._grow(roots[0]._field)
        return conjugate_parts(module, central.element, f, roots)

    def _grow(self, field: Field) -> None:
        self.goal = replace(self.goal, field=common_field(self.goal.field, field))

    def _finish(self, component: Component, verdict: str) -> None:
        self.finished.append((component, verdict))
        count = sum(len(copy.places) for copy in component.copies)
        self._done += count * component.constituent.module.dimension
        jobs.report_overall("dimensions", self._done, self.dimension)


def _families(lists: list[list[Summand]]) -> list[list[Summand]]:
    """All the summands, in families of which no two share a composition factor.

    Within each of the lists, that is known of the summands already.
    """
    families = [[summand] for summand in lists[0]]
    for new in chain.from_iterable(lists[1:]):
        sketch, apart, related = new.module.sketch, [], []
        for family in families:
            if all(sketch.is_disjoint(other.module.sketch) for other in family):
                apart.append(family)
            else:
                related += family
        families = [*apart, [*related, new]]
    return families
