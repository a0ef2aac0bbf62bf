"""Eigenvalues and eigenspaces."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from cyclofield import engine
from cyclofield.engine import Planes
from cyclofield.field import (
    Field,
    Number,
)
from cyclofield.matrix.entries import planes_of
from cyclofield.matrix.operations import (
    patterns,
)
from cyclofield.matrix.printing import Listing
from cyclofield.matrix.spectra import finite_order
from cyclofield.matrix.subspaces import Eigenspace
from cyclofield.runtime.arguments import check_choice

if TYPE_CHECKING:
    from cyclofield.matrix.matrices import Matrix


_FORMATS = ("all", "galois")


def characteristic_coefficients(a: Matrix) -> tuple[Number, ...]:
    """The rising coefficients of det(x - A)."""
    if (known := a._cache.get("charpoly")) is None:
        coefficients = engine.characteristic_polynomial(a._square_planes(TypeError))
        known = a._cache["charpoly"] = tuple(map(a._field._from_polynomial, coefficients))
    return known


def has_no_negative_eigenvalue(a: Matrix) -> bool:
    """For a Hermitian matrix.

    The characteristic polynomial of -A is the product of the x + e over the eigenvalues e, which
    are real. If no e is negative, no coefficient is. If no coefficient is negative, it has no
    positive root, so no e is.
    """
    coefficients = engine.characteristic_polynomial(-a._planes)
    return all(a._field._from_polynomial(c) >= 0 for c in coefficients)


def is_semisimple(a: Matrix) -> bool:
    """Whether the minimal polynomial is the product of the distinct irreducible factors."""
    degree = sum(f.degree() for f, _ in a.fcp())
    return degree == a.nrows() or degree == a.minpoly().degree()


def spectrum(a: Matrix, extend: bool, galois: bool = False) -> list[tuple[Number, int]]:
    """The eigenvalues and their multiplicities, factor by factor, in one field."""
    field = finite_order.eigenvalue_field(a) if extend else a._field
    found = []
    for f, multiplicity in a.fcp():
        if f.degree() == 1:
            found.append((field(-f[0]), multiplicity))
        elif extend:
            roots = f.roots(field, multiplicities=False)
            found += [(root, multiplicity) for root in (roots[:1] if galois else roots)]
    return found


def spaces(
    a: Matrix, left: bool, format: str | None, with_multiplicity: bool, extend: bool
) -> list[tuple[Any, ...]]:
    """Each eigenvalue with its left or right eigenspace."""
    check_choice(format, _FORMATS, "format")
    acting = a.transpose() if left else a
    found = Listing()
    for root, multiplicity in spectrum(a, extend, galois=format == "galois"):
        if acting._field is not root._field:
            acting = acting.change_ring(root._field)
        space = Eigenspace._from_echelon((acting - root).right_kernel_matrix())
        found.append((root, space, multiplicity) if with_multiplicity else (root, space))
    return found


def eigenmatrices(a: Matrix) -> tuple[Field, Planes, Planes]:
    """The diagonal matrix of the eigenvalues, and rows that are left eigenvectors or zero."""
    field, n = finite_order.eigenvalue_field(a), a.nrows()
    values, rows = [], [Planes.zero(field._ring, 0, n)]
    for e, space, multiplicity in a.eigenspaces_left(algebraic_multiplicity=True):
        values += [e] * multiplicity
        lacking = Planes.zero(field._ring, multiplicity - space.dimension(), n)
        rows += [space._basis._planes, lacking]
    diagonal = patterns.diagonal_planes(planes_of(field, 1, n, values), n)
    return field, diagonal, Planes.concatenate(rows, 0)
