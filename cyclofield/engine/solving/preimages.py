"""Undoing a map between fields, which is one linear system over Q for all the entries."""

from __future__ import annotations

from cyclofield.engine.planes import Planes
from cyclofield.engine.products.change_of_ring import coefficient_columns, table
from cyclofield.engine.solving.any_shape import solve
from cyclofield.rings import LinearMap, Ring
from cyclofield.runtime.errors import NoSolution


def preimage(linear_map: LinearMap, source: Ring, a: Planes) -> Planes | None:
    """The matrix over ``source`` that an injective map sends to A, or None if there is none."""
    try:
        x = solve(table(linear_map, tuple(range(source.degree))), coefficient_columns(a))
    except NoSolution:
        return None
    return Planes(source, x.numerators.reshape(source.degree, a.nrows, a.ncols), x.denominator)
