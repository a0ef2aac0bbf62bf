"""Checking lists of generators, and writing them over one field."""

from __future__ import annotations

from collections.abc import Set
from typing import Any

from cyclofield.field import compositum
from cyclofield.matrix.coercion import stored_over
from cyclofield.matrix.matrices import Matrix
from cyclofield.runtime.arguments import describe, is_sequence


def checked_generators(value: Any, name: str) -> list[Matrix]:
    """The items of ``value``, which must be one or more square matrices of one size."""
    if isinstance(value, Matrix):
        raise TypeError(f"{name} must be a list of matrices; write [M] for a single one")
    if not (is_sequence(value) or isinstance(value, Set)):
        raise TypeError(f"{name} must be a list of matrices, not {describe(value)}")
    generators = list(value)
    if not generators:
        raise ValueError(f"{name} needs at least one matrix, which may be an identity matrix")
    for i, g in enumerate(generators):
        if not isinstance(g, Matrix):
            raise TypeError(f"{name}[{i}] must be a Matrix, not {describe(g)}")
        if not g.is_square():
            raise ValueError(f"{name}[{i}] must be square, not {g._described()}")
        if g.nrows() != generators[0].nrows():
            raise ValueError(
                f"{name}[{i}] must be {generators[0]._described()} like the first, "
                f"not {g._described()}"
            )
    return generators


def over_one_field(matrices: list[Matrix]) -> list[Matrix]:
    """The matrices over their common field. Callers must not change them."""
    field = compositum(g._field for g in matrices)
    return [
        g if g._field is field else Matrix._from_planes(field, stored_over(g, field))
        for g in matrices
    ]
