"""Gram and Schmidt's process, and the factorizations that need square roots: Cholesky's and QR."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import accumulate, pairwise
from operator import mul
from typing import TYPE_CHECKING

from cyclofield.engine.elimination.schur import SchurComplement
from cyclofield.field import Number, Polynomial, all_roots, compositum
from cyclofield.field.complex_value import principal
from cyclofield.field.general.meeting import LARGEST_CYCLOTOMIC_DEGREE
from cyclofield.matrix.checks import check_shape
from cyclofield.matrix.entries import planes_of
from cyclofield.matrix.operations import joining, ldl, patterns
from cyclofield.matrix.spectra import splitting

if TYPE_CHECKING:
    from cyclofield.matrix.matrices import Matrix


def cholesky(a: Matrix) -> Matrix:
    """L sqrt(D). By Sylvester's criterion, A is positive definite just if D is."""
    if not a.is_hermitian():
        raise ValueError("matrix is not Hermitian")
    steps, pivots = [], []
    for step in ldl.classical_steps(a):
        steps.append(step)
        pivots.append(_pivot(a, step))
        if pivots[-1] <= 0:
            raise ValueError("matrix is not positive definite")
    roots = _diagonal(a, _square_roots(a, pivots))
    factor: Matrix = ldl.lower_factor(a, steps) * roots
    return factor._frozen()


def gram_schmidt(a: Matrix, orthonormal: bool) -> tuple[Matrix, Matrix]:
    """G and M with A = M G."""
    a = a.change_ring(a.conjugate()._field)
    steps = _orthogonal_steps(a)
    if not orthonormal:
        return _factors(a, steps)
    squares = [_pivot(a, step) for step in steps]
    lengths = _diagonal(a, _square_roots(a, squares))
    rows, weights = _factors(a, steps)
    return lengths * (_diagonal(a, [~x for x in squares]) * rows), weights * lengths


def qr(a: Matrix, full: bool) -> tuple[Matrix, Matrix]:
    """Q and R. Further columns, which span the orthogonal complement, make Q square."""
    columns = a.transpose()
    if not full:
        rows, weights = gram_schmidt(columns, True)
        return rows.transpose(), weights.transpose()
    rows, weights = gram_schmidt(columns.stack(columns.conjugate().right_kernel_matrix()), True)
    return rows.transpose()._frozen(), weights[: a.ncols()].transpose()._frozen()


def _orthogonal_steps(a: Matrix) -> list[ldl.Step]:
    """Eliminate in (B A^H | B), where B holds the rows that are independent of those above.

    The result is (G A^H | G), where each row of G is one of B plus a combination of those above.
    It is orthogonal to them, by the zeros before its pivot, so the pivot is its squared length.
    """
    independent = a.pivot_rows()
    if not independent:
        return []
    basis = a.matrix_from_rows(independent)
    rest = SchurComplement((basis * a.conjugate_transpose()).augment(basis)._planes)
    return [ldl.step(a._field, rest, [k], [i]) for k, i in enumerate(independent)]


def _factors(a: Matrix, steps: Sequence[ldl.Step]) -> tuple[Matrix, Matrix]:
    """G, and M = A G^H (G G^H)^-1."""
    field, (m, n) = a._field, a.dimensions()
    rows = joining.stacked(field, n, (step.columns(range(m, m + n)) for step in steps))
    weights = (a._sibling(step.normalized(m)).conjugate()._planes for step in steps)
    return a._sibling(rows), a._sibling(joining.stacked(field, m, weights).transpose())


def _pivot(a: Matrix, step: ldl.Step) -> Number:
    return a._field._from_polynomial(step.pivot().polynomial(0, 0))


def _square_roots(a: Matrix, values: Sequence[Number]) -> list[Number]:
    """The positive roots of some pivots, in one field.

    They come from the roots of the products of the first few. These are minors, and far shorter.
    """
    field, subject = a._field, "the square roots of the pivots need"
    if not field._is_embedded:
        raise ValueError(
            f"a positive square root needs an embedding, and the {field} has none; give it one "
            "with embedding="
        )
    distinct = [*dict.fromkeys(values)]
    minors = [*accumulate(distinct, mul, initial=field.one())]
    squares = [Polynomial(field, [-minor, 0, 1]) for minor in minors]
    if field._degree * splitting.least_degree(field, squares) > max(
        LARGEST_CYCLOTOMIC_DEGREE, field._degree
    ):
        splitting.check_degree(field, squares, subject)
    apart = [(f, [principal(all_roots(f, "sqrt")[0][0])]) for f in squares]
    pairs = pairwise(root for (root,) in splitting.in_one_field(field, apart, subject))
    roots = {value: x * y / minor for value, minor, (x, y) in zip(distinct, minors, pairs)}
    return [roots[value] for value in values]


def _diagonal(a: Matrix, entries: Sequence[Number]) -> Matrix:
    field, n = compositum([a._field, *(x._field for x in entries)]), len(entries)
    check_shape(field, n, n)
    return a._from_planes(field, patterns.diagonal_planes(planes_of(field, 1, n, entries), n))
