"""The eigenspaces of all roots of an irreducible g, by elimination in the base field alone.

Let U be the left kernel of g(A), e a root of g, and q = g / (x - e). The map w -> w q(A) takes U
onto the eigenspace of e, and is a bijection that turns A into e. The coefficients q_j are a basis
of K(e) over K, of which the last is 1. So column p of w q(A) has the coordinates (w A^j)_p, and
the echelon basis of the eigenspace comes from rows W of U that are the same for every root.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

from cyclofield import engine
from cyclofield.engine import Planes
from cyclofield.engine.products.change_of_ring import coefficient_columns
from cyclofield.engine.spectra import krylov
from cyclofield.field import CyclotomicField, Field, Number, Polynomial
from cyclofield.matrix import coercion
from cyclofield.matrix.checks import check_shape
from cyclofield.matrix.entries import planes_of
from cyclofield.matrix.spectra import primary
from cyclofield.matrix.subspaces import Subspace
from cyclofield.rings import INTEGERS

if TYPE_CHECKING:
    from cyclofield.matrix.matrices import Matrix


def bases(a: Matrix, factor: primary.Factor, roots: Sequence[Number]) -> Iterator[Matrix]:
    """The echelon basis of each root's left eigenspace, over that root's field."""
    g, base = factor.g, a._field
    kernel = primary.component(a, factor) if factor.exponent == 1 else g(a).left_kernel()
    rows = _normalized_rows(a, kernel, g.degree())
    powers = Planes.concatenate(krylov.iterates(rows, a._planes, g.degree()), 0)
    flat, last, basis = powers.reshape(g.degree(), rows.nrows * rows.ncols), None, rows
    for root in roots:
        field = root._field
        # This is all that the engine sees of a root. The embeddings of a stem field agree in it.
        written = field._ring, root._polynomial, field(base._theta())._polynomial
        if written != last:
            check_shape(field, len(roots) * rows.nrows, rows.ncols)
            q = g // Polynomial(field, [-root, 1], g._name)
            last, basis = written, _combination(q, base, flat).reshape(rows.nrows, rows.ncols)
        yield a._from_planes(field, basis)


def _normalized_rows(a: Matrix, kernel: Subspace, degree: int) -> Planes:
    """The W for which W q(A) is in echelon form.

    Take the linear forms (w A^j)_p on U in the order of p and then j. Those of one p are all
    independent of the earlier ones, or none is, as p is a pivot of the eigenspace or not. In the
    pivot columns W A^j must be 0, but for the last j, where it must be the identity.
    """
    basis, ring = kernel._basis._planes, a._field._ring
    identity, count = Planes.identity(ring, a.nrows()), basis.nrows // degree
    while True:
        units = identity.take(kernel._pivots[:count], slice(None))
        columns = Planes.concatenate(krylov.iterates(units, a._planes.transpose(), degree), 1)
        forms = engine.multiply(columns.reshape(units.nrows * degree, a.nrows()), basis.transpose())
        independent = engine.pivots(forms.transpose())
        if len(independent) == basis.nrows:
            break
        count *= 2
    values = identity.take(range(basis.nrows), range(degree - 1, basis.nrows, degree))
    weights = engine.solve(forms.take(independent, slice(None)), values)
    return engine.multiply(weights.transpose(), basis)


def _combination(q: Polynomial, base: Field, rows: Planes) -> Planes:
    """The sum of q_j times row j, for q over an extension of the rows' field.

    It is a rational combination of the q_j theta^t. That spares writing the rows in the extension,
    where they may be far longer.
    """
    field, weights = q._field, q.list()
    if isinstance(field, CyclotomicField) and base._degree > rows.ncols:
        row = planes_of(field, 1, len(weights), weights)
        return engine.multiply(row, coercion.embedded(rows, base, field))
    theta = field(base._theta())
    for i in range(rows.nrows * (base._degree - 1)):
        weights.append(weights[i] * theta)
    table = coefficient_columns(planes_of(field, 1, len(weights), weights))
    coefficients = rows.numerators.reshape(1, len(weights), rows.ncols)
    total = engine.multiply(table, Planes(INTEGERS, coefficients, rows.denominator))
    numerators = total.numerators.reshape(field._degree, 1, rows.ncols)
    return Planes(field._ring, numerators, total.denominator)
