"""Finding a simple submodule, with the proof that it is simple, or else a homogeneous one."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import count, islice

import numpy as np

from cyclofield import engine
from cyclofield.field import Field
from cyclofield.matrix import Matrix
from cyclofield.representations.splitting import extensions
from cyclofield.representations.splitting.corners import CornerSearch
from cyclofield.representations.splitting.endomorphisms import Endomorphisms
from cyclofield.representations.splitting.module import Module, Part, random_element
from cyclofield.representations.splitting.shortening import shortened
from cyclofield.representations.splitting.words import Words
from cyclofield.runtime import tuning


@dataclass(frozen=True)
class Goal:
    """The field over which the parts should be simple, and whether it may grow."""

    field: Field
    absolute: bool
    rng: np.random.Generator


@dataclass(frozen=True)
class Obstacle:
    """What is known of a homogeneous module that is not absolutely irreducible."""

    endomorphisms: Endomorphisms
    search: CornerSearch

    def is_irreducible_over(self, field: Field) -> bool:
        """True proves it, for the module's field or an extension. False proves nothing."""
        ring = self.endomorphisms
        if len(ring.basis) == 4 and len(ring.centre) == 1:
            quaternions = self.search.quaternions or ring.quaternions
            if quaternions and quaternions.is_division_algebra(field):
                return True
        return field._degree == ring.module.field._degree and ring.is_division_ring


@dataclass(frozen=True)
class Homogeneous:
    """A sum of copies of one simple module. Without an obstacle it is absolutely irreducible."""

    module: Module
    obstacle: Obstacle | None = None


class EasierField(Exception):
    """A word has a simple eigenvalue in this field, which lies within that of the goal."""

    def __init__(self, field: Field) -> None:
        self.field = field


def least_submodule(module: Module, goal: Goal) -> tuple[Matrix, Homogeneous]:
    """The rows of a homogeneous submodule that the search cannot split, and that module."""
    part = module.whole()
    while True:
        outcome = _examine_quickly(part.module, goal)
        if not isinstance(outcome, Part):
            # It is the result, or dearer steps follow: either way it should be short.
            before, part = part.module, part.then(shortened(part.module))
            if outcome is not None and part.module is not before:
                outcome = _examine_quickly(part.module, goal)
        if outcome is None:
            return part.basis, Homogeneous(part.module)
        result = outcome if isinstance(outcome, Part) else _examine(outcome, goal)
        if isinstance(result, Homogeneous):
            return part.basis, result
        part = part.then(result)


def _examine_quickly(module: Module, goal: Goal) -> Part | CornerSearch | None:
    """A proper submodule, the search that found none, or None if it is absolutely irreducible."""
    if module.dimension == 1:
        return None
    search = CornerSearch(module, Words(module), goal.rng)
    if module.sketch.general_degree == module.dimension:
        trials = engine.irreducibility_trials(module.planes)
        if any(islice(trials, tuning.TRIALS_BEFORE_ENDOMORPHISMS)):
            return None
        if module.is_hard_to_factor:
            search.take_eigenspace(tuning.QUICK_WORDS)
    else:
        search.run(tuning.QUICK_WORDS, tuning.QUICK_CONDENSATIONS)
        if not search.is_done() and (field := extensions.easier_field(search, goal.field)):
            raise EasierField(field)
    return search.submodule() or search


def _examine(search: CornerSearch, goal: Goal) -> Part | Homogeneous:
    """A proper submodule, or what the endomorphisms prove if none is found."""
    module = search.module
    # The search found a vector that generates the module, so these are at most n.
    ring = Endomorphisms(module, goal.rng)
    if part := _unless_homogeneous(module, ring, goal.rng):
        return part
    if len(ring.basis) == 1:
        return Homogeneous(module)
    obstacle = Obstacle(ring, search)
    will_move = module.field._degree < goal.field._degree or (
        goal.absolute and len(ring.centre) > 1
    )
    if will_move or obstacle.is_irreducible_over(module.field):
        return Homogeneous(module, obstacle)
    return _search_thoroughly(module, ring, search) or Homogeneous(module, obstacle)


def _unless_homogeneous(
    module: Module, ring: Endomorphisms, rng: np.random.Generator
) -> Part | None:
    """A proper submodule, or None after a proof that the module is homogeneous.

    Each homogeneous part of the socle is invariant under the generators and the endomorphisms. So
    it is the whole if these together make a matrix with an irreducible characteristic polynomial.
    A general one has that if the module is homogeneous. If it is not, then such a part is proper,
    and a primary component lies in it, or it meets the kernel of a repeated factor.
    """
    for effort in count(1):
        generators = module.generators
        if effort > 1 or module.sketch.general_degree < module.dimension:
            generators = [*generators, ring.random(2 * effort), ring.random(2 * effort)]
        element = random_element(generators, effort, rng)
        factors = element.fcp()
        if factors[0][0].degree() == module.dimension:
            return None
        for factor, _ in factors:
            part = module.spin(factor(element).left_kernel_matrix()[:1])
            if part.module.dimension < module.dimension:
                return part
    raise AssertionError


def _search_thoroughly(module: Module, ring: Endomorphisms, search: CornerSearch) -> Part | None:
    """A proper submodule of a homogeneous module, if one can be found."""
    for singular in ring.zero_divisors():
        return module.restrict(singular.left_kernel_matrix())
    for row in map(module.identity().matrix_from_rows, ([i] for i in range(module.dimension))):
        if (part := module.spin(row)).module.dimension < module.dimension:
            return part
    search.run(tuning.THOROUGH_WORDS, tuning.THOROUGH_CONDENSATIONS)
    return search.submodule()
