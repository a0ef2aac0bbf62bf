"""The simultaneous eigenspaces of commuting matrices."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import combinations

from cyclofield.field import Field, Number, compositum
from cyclofield.matrix import Matrix, Subspace, identity_matrix
from cyclofield.matrix.generators import over_one_field
from cyclofield.matrix.spectra.finite_order import eigenvalue_field
from cyclofield.matrix.spectra.primary import lifted
from cyclofield.matrix.spectra.splitting import small_cyclotomic_field
from cyclofield.representations.arguments import given
from cyclofield.runtime import jobs
from cyclofield.runtime.arguments import check_choice

Piece = tuple[tuple[Number, ...], Subspace]


@jobs.job("eigenspaces")
def common_eigenspaces(
    matrices: Iterable[Matrix], *, side: str = "left", extend: bool = True
) -> list[Piece]:
    """The pairs (e, V), where V is the nonzero space of the v with ``v * matrices[i] == e[i] * v``.

    The matrices must commute. With ``side="right"`` the condition is
    ``matrices[i] * v == e[i] * v``. ``extend`` applies to each matrix as in
    :meth:`Matrix.eigenvalues`. If all eigenvalues are cyclotomic, all results lie over the least
    field that holds them; otherwise each pair lies over a field of its own. The dimensions add up
    to the whole if every matrix is diagonalizable.

    >>> swap = Matrix([[0, 1, 0], [1, 0, 0], [0, 0, 1]]); D = diagonal_matrix([2, 2, E(3)])
    >>> [(e, V.gens()) for e, V in common_eigenspaces([swap, D])]
    [((-1, 2), ((1, -1, 0),)), ((1, 2), ((1, 1, 0),)), ((1, zeta3), ((0, 0, 1),))]
    """
    check_choice(side, ("left", "right"), "side")
    acting = over_one_field(given(matrices, "matrices").generators)
    for (i, g), (j, h) in combinations(enumerate(acting), 2):
        if g * h != h * g:
            raise ValueError(f"the matrices must commute, but numbers {i} and {j} do not")
    base = acting[0]._field
    known = [eigenvalue_field(g) if extend else base for g in acting]
    field = base if None in known else compositum(filter(None, known))
    pieces: list[Piece] = [((), identity_matrix(field, acting[0].nrows()).row_space())]
    for g in acting:
        on_rows = (g.transpose() if side == "right" else g).change_ring(field)
        pieces = [
            ((*values, e), part)
            for values, space in pieces
            for e, part in _eigenspaces_in(space, on_rows, extend)
        ]
    common = small_cyclotomic_field([field, *(space.base_ring() for _, space in pieces)])
    return [_over(common or space.base_ring(), values, space) for values, space in pieces]


def _eigenspaces_in(space: Subspace, g: Matrix, extend: bool) -> list[tuple[Number, Subspace]]:
    """The space is invariant, as the matrices commute. So on a line, one entry of v g tells."""
    if space.dimension() == 1:
        return [((space._basis * g.matrix_from_columns(space._pivots))[0, 0], space)]
    return [
        (e, lifted(part, space)) for e, part in g.restrict(space).eigenspaces_left(extend=extend)
    ]


def _over(field: Field, values: tuple[Number, ...], space: Subspace) -> Piece:
    return tuple(map(field, values)), space.change_ring(field)
