"""Splitting a representation into irreducible ones, or finding its composition factors."""

from __future__ import annotations

from collections.abc import Iterable

from cyclofield.matrix import Matrix, zero_matrix
from cyclofield.matrix.generators import over_one_field
from cyclofield.representations.arguments import Answer, given
from cyclofield.representations.results import CompositionSeries, Decomposition
from cyclofield.representations.splitting.blocks import spread, visible_blocks
from cyclofield.representations.splitting.module import Module
from cyclofield.representations.splitting.splitter import Splitter
from cyclofield.runtime import jobs
from cyclofield.runtime.arguments import describe


@jobs.job("decompose")
def decompose(generators: Iterable[Matrix], absolute: bool = False) -> Decomposition:
    """The representation as a direct sum of irreducible ones, from its matrices alone.

    The matrices act on row vectors. They need not be invertible, nor generate a finite group, but
    if an invariant subspace has no invariant complement, that is a ValueError.

    The constituents are irreducible over the common field of the matrices, unless the result calls
    one undecided. With ``absolute`` the field grows until all are irreducible over C. For a finite
    group over a cyclotomic field, it stays cyclotomic. The same input gives the same result.
    If all the matrices are sparse, so is the basis.

    >>> cycle = Matrix([[0, 1, 0], [0, 0, 1], [1, 0, 0]])
    >>> [(g[0].charpoly(), multiplicity) for g, multiplicity in decompose([cycle]).constituents]
    [(x - 1, 1), (x^2 + x + 1, 1)]
    >>> D = decompose([cycle], absolute=True); D
    Decomposition of dimension 3 over Cyclotomic Field of order 3 and degree 2
    dimension  multiplicity  bits
            1             1     1  absolutely irreducible
            1             1     1  absolutely irreducible
            1             1     1  absolutely irreducible
    The entries of the basis have up to ... bit...
    >>> [B] = D.block_matrices(); D.basis * cycle == B * D.basis, B.is_diagonal()
    (True, True)
    """
    return Decomposition._from_parts(*_split(generators, absolute, series=False))


@jobs.job("composition factors")
def composition_factors(generators: Iterable[Matrix], absolute: bool = False) -> CompositionSeries:
    """The irreducible factors of any representation, and a basis that makes it block triangular.

    The arguments, and what is proved of the factors, are as for :func:`decompose`.

    >>> g = Matrix([[1, 1, 0], [0, 1, 1], [0, 0, 2]])
    >>> C = composition_factors([g]); C.constituents
    [([[1]], 2), ([[2]], 1)]
    >>> T = C.basis * g * C.basis.inverse(); T[0, 1], T[0, 2], T[1, 2]
    (0, 0, 0)
    """
    return CompositionSeries._from_parts(*_split(generators, absolute, series=True))


def _split(
    generators: Iterable[Matrix], absolute: bool, series: bool
) -> tuple[list[list[Matrix]], list[str], list[int], Matrix, Answer]:
    """The constituents, their verdicts, that of each block, the basis, and how to answer."""
    if not isinstance(absolute, bool):
        raise TypeError(f"absolute must be True or False, not {describe(absolute)}")
    matrices, answer = given(generators, "generators")
    matrices = over_one_field(matrices)
    n, is_sparse = matrices[0].nrows(), all(g.is_sparse() for g in matrices)
    if not n:
        return [], [], [], zero_matrix(matrices[0]._field, 0), answer
    splitter = Splitter(visible_blocks(matrices), absolute, series)
    field = splitter.goal.field
    finished = sorted(splitter.finished, key=lambda pair: _place(pair[0].constituent.module))
    copies = [(copy, i) for i, (component, _) in enumerate(finished) for copy in component.copies]
    copies.sort(key=lambda pair: pair[0].layer)
    parts = [(_primitive(copy.rows).change_ring(field), copy.places) for copy, _ in copies]
    return (
        [[g.change_ring(field) for g in c.constituent.module.generators] for c, _ in finished],
        [verdict for _, verdict in finished],
        [index for copy, index in copies for _ in range(len(copy.places))],
        spread(parts, n, is_sparse),
        answer,
    )


def _place(constituent: Module) -> tuple[int, bool]:
    """The smaller come first, and the trivial one before all."""
    return constituent.dimension, not all(g.is_one() for g in constituent.generators)


def _primitive(rows: Matrix) -> Matrix:
    """The multiple whose coefficients are coprime integers."""
    planes = rows._planes
    [multiple] = planes.numerators.reshape(1, 1, -1).content_multiples()
    return rows._sibling(planes.scaled(planes.denominator, planes.numerators.cancel(multiple)[0]))
