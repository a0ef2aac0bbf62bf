"""The Hermitian forms that a representation preserves."""

from __future__ import annotations

from collections.abc import Iterable

import numpy as np

from cyclofield.matrix import Matrix, identity_matrix, zero_matrix
from cyclofield.matrix.generators import over_one_field
from cyclofield.representations.arguments import given
from cyclofield.representations.homomorphisms import flat_intertwiners, unflattened
from cyclofield.runtime import jobs


@jobs.job("invariant forms")
def invariant_hermitian_forms(A: Iterable[Matrix]) -> list[Matrix]:
    """A basis, over the real subfield, of the Hermitian F with ``g.H * F * g == F`` for g in A.

    The forms lie over the common field of the matrices, so for real ones they are symmetric.
    A field that lacks the conjugates of its numbers is extended by them.
    The basis is in reduced echelon form in these real coordinates: the real parts on and above the
    diagonal, and then the imaginary parts above it, row by row. So the one form of an absolutely
    irreducible finite group begins with 1, and is positive definite.

    >>> A = [Matrix([[E(3), 1], [0, 1]]), Matrix([[1, 0], [-E(3), E(3)]])]
    >>> [F] = invariant_hermitian_forms(A); F
    [               1 -1/3*zeta3 - 2/3]
    [ 1/3*zeta3 - 1/3                1]
    >>> all(g.H * F * g == F for g in A), F.is_positive_definite()
    (True, True)
    """
    matrices, answer = given(A, "A")
    generators = over_one_field(matrices)
    closed = generators[0]._field._conjugation()[0]
    n, generators = generators[0].nrows(), [g.change_ring(closed) for g in generators]
    left, right = zip(*(pair for g in generators for pair in _conditions(g)))
    sesquilinear = flat_intertwiners([*left], [*right])
    forms = unflattened(_hermitian_basis(sesquilinear, n), n, n) if sesquilinear else []
    return [*map(answer, forms)]


def _conditions(g: Matrix) -> list[tuple[Matrix, Matrix]]:
    """Pairs (a, b) such that g^H F g = F just if a F = F b for each.

    Let N be the kernel of the high powers of g, and h an inverse of g modulo N. An invariant F
    vanishes on N, as F = (g^H)^j F g^j. For an F that does, F g h = F = F h g, and so invariance
    says that g^H F = F h.
    """
    if g.is_invertible():
        return [(g.H, g.inverse())]
    n, power = g.nrows(), g
    while (square := power * power).rank() < power.rank():
        power = square
    null = power.right_kernel_matrix().transpose()
    h = g.augment(null).solve_right(identity_matrix(g._field, n))[:n]
    zero = zero_matrix(g._field, n)
    return [(g.H, h), (zero, null.augment(zero[:, null.ncols() :]))]


def _hermitian_basis(forms: Matrix, n: int) -> Matrix:
    """The Hermitian ones among some flat forms, whose span is closed under F -> F^H.

    For an imaginary number i, the coordinates (F_rc + F_cr) / 2 and (F_rc - F_cr) / 2i are linear
    over the whole field, and F -> F^H conjugates them. So conjugation keeps the span, and fixes its
    one reduced echelon basis. That basis thus has real coordinates, which is to be Hermitian.
    A real field has no such i, and there the symmetric parts are all that is wanted.
    """
    field = forms._field
    rows, columns = np.triu_indices(n)
    upper = forms.matrix_from_columns((rows * n + columns).tolist())
    lower = forms.matrix_from_columns((columns * n + rows).tolist())
    i = field._theta() - field._theta().conjugate()
    if not i:
        upper = lower = (upper + lower).row_space().basis_matrix()
    else:
        if field.zeta_order() % 4 == 0:
            i = field.zeta(4)
        coordinates = (upper + lower).augment((upper - lower) / i).echelon_form()
        real, imaginary = coordinates[:, : len(rows)], i * coordinates[:, len(rows) :]
        upper, lower = real + imaginary, real - imaginary
    sources = np.empty((n, n), np.intp)
    sources[columns, rows] = len(rows) + np.arange(len(rows))
    sources[rows, columns] = np.arange(len(rows))
    return upper.augment(lower).matrix_from_columns(sources.ravel().tolist())
