"""Deciding whether a group is finite, with a proof either way.

It is infinite if an element is seen to have infinite order. It is finite if it permutes finitely
many vectors that span the space, as an element is known by what it does to them. The two searches
take turns, with a new prime and more effort each time.
"""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from cyclofield.engine import Planes
from cyclofield.field import Field
from cyclofield.groups import lines, permuted_lines, short_orbits
from cyclofield.groups.finite_group import FiniteGroup
from cyclofield.groups.infinite_order import shows_infinite_orbit
from cyclofield.groups.reduction import Reduction, reductions
from cyclofield.groups.sampling import Sample
from cyclofield.groups.short_orbits import Candidate
from cyclofield.runtime import limits, tuning
from cyclofield.runtime.settings import current

# The last of so many searches allow the longest orbits, and then the group is refused.
_SEARCHES = 6


def finite_group(field: Field, generators: Sequence[Planes]) -> FiniteGroup | None:
    """The group with the proof that it is finite, or None if it is infinite."""
    rng, searches = np.random.default_rng(0), 0
    for reduction in reductions(field, generators):
        choices = [_axes(reduction)]
        if searches:
            sample = Sample(reduction, tuning.GAUGE_SIDE // 4 * 2 * searches + 2, rng)
            v = reduction.array(rng.integers(reduction.p, size=(1, reduction.n)))
            if shows_infinite_orbit(sample, v):
                return None
            choices = short_orbits.candidates(sample, tuning.FIRST_WORDS << (searches - 1), rng)
        limit = current().max_orbit
        if searches < _SEARCHES - 2:
            limit = min(limit, (tuning.SHORT_ORBIT + 4 * reduction.n) * 6**searches)
        if (orbits := _spanning_orbits(reduction, choices, limit)) is None:
            if (searches := searches + 1) == _SEARCHES:
                break
        elif proved := permuted_lines.checked(reduction, orbits):
            return FiniteGroup(reduction, proved)
    raise limits.beyond(
        "no element of infinite order was found, and the orbits that could prove the group finite "
        "have a length",
        "max_orbit",
    )


def _axes(reduction: Reduction) -> Candidate:
    """The first search tries the coordinate axes alone. Most groups come in a basis that suits."""
    whole = Planes.identity(reduction.field._ring, reduction.n)
    return Candidate(np.eye(reduction.n, dtype=np.int32), 0, lambda: whole)


def _spanning_orbits(
    reduction: Reduction, choices: list[Candidate], limit: int
) -> list[tuple[Planes, lines.Orbit]] | None:
    """Orbits that span the space. Each starts outside the span of the earlier ones."""
    orbits = []
    # The linear forms that vanish on the span so far.
    forms = np.eye(reduction.n, dtype=np.int32)
    for choice in choices:
        if choice.length > 1.5 * limit or not reduction.multiply(choice.basis, forms).any():
            continue
        basis = choice.exact()
        integral = Planes(basis.ring, basis.numerators)
        for i, image in enumerate(reduction.image(integral)[:, None]):
            if not reduction.multiply(image, forms).any():
                continue
            if (orbit := lines.orbit(reduction, image, limit)) is None:
                return None
            orbits.append((integral.take([i], slice(None)), orbit))
            values = reduction.multiply(orbit.vectors, forms)
            remaining = reduction.left_kernel(values[reduction.independent_rows(values)].T)
            if not len(remaining):
                return orbits
            forms = reduction.multiply(forms, remaining.T)
    return None
