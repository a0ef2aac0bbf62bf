"""A basis in which a representation is unitary."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from cyclofield.matrix import Matrix, block_diagonal_matrix, identity_matrix, vector
from cyclofield.matrix.generators import over_one_field
from cyclofield.representations.arguments import given
from cyclofield.representations.decomposition import decompose
from cyclofield.representations.forms import invariant_hermitian_forms
from cyclofield.representations.homomorphisms import trace_pairing
from cyclofield.representations.splitting.copies import NO_DIRECT_SUM
from cyclofield.runtime import jobs
from cyclofield.runtime.arguments import describe

_NO_FORM = "the matrices keep no positive definite form, so they are unitary in no basis"


@jobs.job("unitarize")
def unitarize(generators: Iterable[Matrix], transformation: bool = False) -> Any:
    """Equivalent unitary matrices U. With ``transformation``, the pair (U, T): ``T * g == u * T``.

    Every finite group has them; for matrices that have none it is a ValueError. Unitary matrices
    stay as they are, and others become block diagonal. The field grows by the square roots of the
    :meth:`~Matrix.cholesky` factor of each constituent's form, and beyond a few dimensions may pass
    the limit ``max_degree``. :func:`invariant_hermitian_forms` gives the form without any root.

    >>> A = [Matrix([[0, 1], [1, 0]]), Matrix([[0, 1], [-1, -1]])]
    >>> U, T = unitarize(A, transformation=True)
    >>> all(u.is_unitary() and T * g == u * T for g, u in zip(A, U)), U[1][0, 0]
    (True, -1/2)
    """
    if not isinstance(transformation, bool):
        raise TypeError(f"transformation must be True or False, not {describe(transformation)}")
    matrices, answer = given(generators, "generators")
    matrices = over_one_field(matrices)
    if all(g.is_unitary() for g in matrices):
        basis = identity_matrix(matrices[0]._field, matrices[0].nrows())
        unitary = [basis * g for g in matrices]
    else:
        basis, *unitary = over_one_field(_by_constituents(matrices))
    return ([*map(answer, unitary)], answer(basis)) if transformation else [*map(answer, unitary)]


def _by_constituents(generators: list[Matrix]) -> list[Matrix]:
    """The basis, and then the matrices in it."""
    try:
        parts = decompose(generators)
    except ValueError as error:
        if error.args == (NO_DIRECT_SUM,):
            raise ValueError(_NO_FORM) from None
        raise
    blocks = []
    for matrices, _ in parts.constituents:
        root = _definite_form(matrices).cholesky().H
        inverse = root.inverse()
        blocks.append([root, *(root * g * inverse for g in matrices)])
    change, *unitary = (
        block_diagonal_matrix([*x]) for x in zip(*(blocks[i] for i in parts.blocks))
    )
    return [change * parts.basis, *unitary]


def _definite_form(generators: list[Matrix]) -> Matrix:
    """The mean of the g^H g over the closure of the group: compact, if any form is definite.

    The mean is invariant, and pairs like the identity with each G that has g G g^H = G. For a
    compact group that pairing is regular, so this determines it.
    """
    forms = invariant_hermitian_forms(generators)
    duals = invariant_hermitian_forms([g.H for g in generators])
    if forms and duals and (pairing := trace_pairing(duals, forms)).is_invertible():
        weights = pairing.solve_right(vector([g.trace() for g in duals]))
        terms = [weight * form for weight, form in zip(weights, forms)]
        mean: Matrix = sum(terms[1:], terms[0])
        if mean.is_positive_definite():
            return mean / mean[0, 0]  # type: ignore[no-any-return]
    raise ValueError(_NO_FORM)
