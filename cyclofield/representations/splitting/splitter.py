"""The course of a decomposition: split over the least field, then extend it part by part."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from cyclofield.field import CyclotomicField, Field, Polynomial, common_field
from cyclofield.representations.splitting import extensions
from cyclofield.representations.splitting.centres import central_parts
from cyclofield.representations.splitting.copies import Component, Copy, components
from cyclofield.representations.splitting.endomorphisms import Central
from cyclofield.representations.splitting.module import Module, descended
from cyclofield.representations.splitting.pieces import disjoint_pieces
from cyclofield.representations.splitting.simple import EasierField, Goal, Obstacle
from cyclofield.runtime import jobs

ABSOLUTE, IRREDUCIBLE, UNDECIDED = "absolutely irreducible", "irreducible", "undecided"


class Splitter:
    """Each component lies over its own subfield of ``goal.field``, and moves up only as it must.

    Modules with no composition factor in common have none over any extension. So the components
    are split further one by one, and never compared again.
    """

    def __init__(self, module: Module, absolute: bool, series: bool) -> None:
        self.dimension = module.dimension
        self.goal = Goal(module.field, absolute, np.random.default_rng(0))
        self.finished: list[tuple[Component, str]] = []
        self._waiting: list[tuple[Component, Obstacle]] = []
        self._report()
        small = descended(module)
        self._split(small, [Copy(0, small.identity())], series)
        while self._waiting:
            # The centres force their fields, in which the other components may then split too.
            self._waiting.sort(key=lambda pair: len(pair[1].endomorphisms.centre) == 1)
            self._advance(*self._waiting.pop(0))

    def _split(self, module: Module, copies: list[Copy], series: bool = False) -> None:
        for piece in disjoint_pieces(module, self.goal.rng):
            inner = [Copy(0, rows) for rows in piece.bases]
            self._take_apart(piece.module, _within(inner, copies), series)

    def _take_apart(self, module: Module, copies: list[Copy], series: bool = False) -> None:
        try:
            found = components(module, self.goal, series)
        except EasierField as easier:
            self._split(module.over(easier.field), copies, series)
            return
        for inner in found:
            component = Component(inner.constituent, _within(inner.copies, copies))
            if obstacle := inner.constituent.obstacle:
                self._waiting.append((component, obstacle))
            else:
                self._finish(component, ABSOLUTE)

    def _advance(self, component: Component, obstacle: Obstacle) -> None:
        """Finish a component that is not absolutely irreducible, or split it over an extension."""
        module, ring = component.constituent.module, obstacle.endomorphisms
        ceiling, absolute = self.goal.field, self.goal.absolute
        is_below = module.field._degree < ceiling._degree
        stays_irreducible = obstacle.is_irreducible and not is_below
        if len(ring.centre) > 1 and (absolute or is_below):
            central = ring.central_element(obstacle.search.words)
            if len(factors := self._factors(central)) > 1:
                for part in central_parts(module, central.element, factors):
                    self._take_apart(part.module, _within([Copy(0, part.basis)], component.copies))
                return
            stays_irreducible = central.polynomial.degree() == len(ring.basis)
        elif is_below and ring.quaternions:
            stays_irreducible = ring.quaternions.is_division_algebra(ceiling)
        if is_below and (absolute or not stays_irreducible):
            self._split(module.over(ceiling), component.copies)
        elif absolute:
            self._grow(extensions.splitting_field(obstacle.search, ring.some_polynomial()))
            self._split(module.over(self.goal.field), component.copies)
        else:
            self._finish(component, IRREDUCIBLE if stays_irreducible else UNDECIDED)

    def _factors(self, central: Central) -> list[Polynomial]:
        """Those of its polynomial, over the goal's field or an extension that the goal allows."""
        f, ceiling = central.polynomial, self.goal.field
        if not self.goal.absolute:
            return extensions.factors_within(f, ceiling)
        factors = []
        if isinstance(ceiling, CyclotomicField):
            factors = extensions.cyclotomic_factors(f, central.is_finite)
        if not factors and f._field._degree == ceiling._degree:
            field = extensions.root_field(f.change_ring(ceiling))
            factors = [g for g, _ in f.change_ring(field).factor()]
        if factors:
            self._grow(factors[0]._field)
        return factors

    def _grow(self, field: Field) -> None:
        self.goal = replace(self.goal, field=common_field(self.goal.field, field))

    def _finish(self, component: Component, verdict: str) -> None:
        self.finished.append((component, verdict))
        self._report()

    def _report(self) -> None:
        done = sum(c.constituent.module.dimension * len(c.copies) for c, _ in self.finished)
        jobs.report_overall("dimensions", done, self.dimension)


def _within(inner: list[Copy], outer: list[Copy]) -> list[Copy]:
    """The copies in each copy of a module. One of the two lists lies in layer 0."""
    return [Copy(a.layer + b.layer, a.rows * b.rows) for b in outer for a in inner]
