"""What ``decompose`` and ``composition_factors`` return."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import accumulate
from typing import Any, Self

from cyclofield.field import Field
from cyclofield.matrix import Matrix, Subspace, block_diagonal_matrix
from cyclofield.representations.arguments import Answer, as_it_is
from cyclofield.representations.splitting.module import entry_bits
from cyclofield.representations.splitting.splitter import ABSOLUTE, IRREDUCIBLE, UNDECIDED
from cyclofield.runtime.exports import Immutable

# In the order of their numbers in stored files.
VERDICTS = ABSOLUTE, IRREDUCIBLE, UNDECIDED


class CompositionSeries(Immutable):
    """The result of :func:`composition_factors`. As a sequence, it is its ``constituents``.

    For each generator g, ``basis * g * basis.inverse()`` is block lower triangular, and its
    diagonal blocks are those of :meth:`block_matrices`. The matrices in a result are immutable.
    If the generators were another system's, so are these, until the result is saved or pickled.

    >>> composition_factors([Matrix([[1, 1], [0, 1]])])
    Composition series of dimension 2 over Cyclotomic Field of order 1 and degree 1
    dimension  multiplicity  bits
            1             2     1  absolutely irreducible
    The entries of the basis have up to 1 bit.
    """

    _title = "Composition series"
    _generators: list[list[Matrix]]
    _verdicts: list[str]
    _blocks: list[int]
    _basis: Matrix
    _answer: Answer

    def __init__(self, *arguments: Any) -> None:
        raise TypeError("decompose and composition_factors make these results")

    @classmethod
    def _from_parts(
        cls,
        generators: list[list[Matrix]],
        verdicts: list[str],
        blocks: list[int],
        basis: Matrix,
        answer: Answer = as_it_is,
    ) -> Self:
        """The matrices become the result's own."""
        result = object.__new__(cls)
        result._generators, result._verdicts = generators, verdicts
        result._blocks, result._basis, result._answer = blocks, basis, answer
        for matrix in basis, *(g for matrices in generators for g in matrices):
            matrix.set_immutable()
        return result

    @property
    def constituents(self) -> list[tuple[list[Matrix], int]]:
        """The pairs (generators, multiplicity), by rising dimension. No two are equivalent.

        >>> decompose([diagonal_matrix([1, -1, -1])]).constituents
        [([[1]], 1), ([[-1]], 2)]
        """
        return [([*map(self._answer, g)], count) for g, count in self._counted()]

    def _counted(self) -> list[tuple[list[Matrix], int]]:
        counts = Counter(self._blocks)
        return [(g, counts[i]) for i, g in enumerate(self._generators)]

    @property
    def basis(self) -> Any:
        """The invertible matrix whose rows are the new basis, block after block.

        >>> decompose([Matrix([[0, 1], [1, 0]])]).basis
        [ 1  1]
        [ 1 -1]
        """
        return self._answer(self._basis)

    @property
    def blocks(self) -> list[int]:
        """For each block on the diagonal, the number of its constituent.

        >>> decompose([diagonal_matrix([1, -1, -1])]).blocks
        [0, 1, 1]
        """
        return [*self._blocks]

    @property
    def verdicts(self) -> list[str]:
        """For each constituent, what is proved of it.

        ``"absolutely irreducible"`` means irreducible over C, and ``"irreducible"`` over the field
        but not over C. ``"undecided"`` means a sum of one or more copies of one irreducible
        representation, whose Schur index was not found. No other constituent shares that one.

        >>> decompose([Matrix([[0, 1, 0], [0, 0, 1], [1, 0, 0]])]).verdicts
        ['absolutely irreducible', 'irreducible']
        """
        return [*self._verdicts]

    def is_decided(self) -> bool:
        """Whether every constituent is proved irreducible, as always with ``absolute=True``.

        >>> decompose([Matrix([[0, 1], [-1, 0]])]).is_decided()
        True
        """
        return UNDECIDED not in self._verdicts

    def base_ring(self) -> Field:
        """The field of all the matrices.

        >>> decompose([Matrix([[0, 1], [-1, 0]])], absolute=True).base_ring()
        Cyclotomic Field of order 4 and degree 2
        """
        return self._basis._field

    def block_matrices(self) -> list[Matrix]:
        """For each generator, the block diagonal matrix of its constituents.

        >>> decompose([Matrix([[0, 1], [1, 0]])]).block_matrices()
        [[ 1  0]
        [ 0 -1]]
        """
        diagonals = zip(*(self._generators[i] for i in self._blocks))
        sparse = self._basis.is_sparse()
        return [self._answer(block_diagonal_matrix(*b, sparse=sparse)) for b in diagonals]

    def entry_bits(self) -> int:
        """The length of the longest numerator or denominator in the constituents and the basis.

        Each matrix counts with one common denominator. The table shows this for each constituent.

        >>> decompose([Matrix([[100]])]).entry_bits()
        7
        """
        return entry_bits([self._basis, *(g for matrices in self._generators for g in matrices)])

    def __len__(self) -> int:
        return len(self._generators)

    def __iter__(self) -> Iterator[tuple[list[Matrix], int]]:
        return iter(self.constituents)

    def __getitem__(self, index: Any) -> Any:
        return self.constituents[index]

    def _parts(self) -> tuple[Any, ...]:
        return self._generators, self._verdicts, self._blocks, self._basis

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, CompositionSeries):
            return NotImplemented
        return type(self) is type(other) and self._parts() == other._parts()

    def __hash__(self) -> int:
        return hash(self._basis)

    def __repr__(self) -> str:
        lines = [f"{self._title} of dimension {self._basis.nrows()} over {self.base_ring()}"]
        lines.append("dimension  multiplicity  bits")
        for (matrices, count), verdict in zip(self._counted(), self._verdicts):
            remark = ": homogeneous, of unknown Schur index" if verdict == UNDECIDED else ""
            bits = entry_bits(matrices)
            lines.append(f"{matrices[0].nrows():9}  {count:12}  {bits:4}  {verdict}{remark}")
        bits = entry_bits([self._basis])
        lines.append(f"The entries of the basis have up to {bits} bit{'s' * (bits != 1)}.")
        return "\n".join(lines)


class Decomposition(CompositionSeries):
    """The result of :func:`decompose`: a :class:`CompositionSeries` that is a direct sum.

    For each generator g, ``basis * g == B * basis``, where B is block diagonal, with each
    constituent repeated in the order of ``constituents``.

    >>> swap = Matrix([[0, 1], [1, 0]]); D = decompose([swap])
    >>> D.basis * swap == D.block_matrices()[0] * D.basis
    True
    """

    _title = "Decomposition"

    def homogeneous_components(self) -> list[Subspace]:
        """For each constituent, the space of the row vectors that its copies span.

        >>> [V.gens() for V in decompose([Matrix([[0, 1], [1, 0]])]).homogeneous_components()]
        [((1, 1),), ((1, -1),)]
        """
        return [self._basis[rows].row_space() for rows in self._ranges()]

    def projections(self) -> list[Matrix]:
        """For each constituent, the P such that ``v * P`` is the part of v in its component.

        They commute with the generators, and their sum is 1.

        >>> decompose([Matrix([[0, 1], [1, 0]])]).projections()[1]
        [ 1/2 -1/2]
        [-1/2  1/2]
        """
        inverse = self._basis.inverse()
        return [self._answer(inverse[:, rows] * self._basis[rows]) for rows in self._ranges()]

    def _ranges(self) -> Sequence[slice]:
        ends = [*accumulate(g[0].nrows() * count for g, count in self._counted())]
        return [*map(slice, [0, *ends], ends)]
