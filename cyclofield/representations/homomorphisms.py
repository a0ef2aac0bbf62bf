"""The homomorphisms between two representations."""

from __future__ import annotations

from collections.abc import Iterable

from cyclofield import engine
from cyclofield.matrix import Matrix
from cyclofield.matrix.generators import checked_generators, over_one_field


def intertwiners(A: Iterable[Matrix], B: Iterable[Matrix]) -> list[Matrix]:
    """A basis of the X with ``A[i] * X == X * B[i]`` for all i, over the common field.

    The matrices need not be invertible, and the sizes in A and B may differ. Read row by row, the
    basis is in reduced echelon form, so it depends only on the space that it spans. For permutation
    and monomial matrices, beyond small sizes, it is found by sparse elimination and is sparse.

    >>> i = E(4)
    >>> A = [diagonal_matrix([i, -i]), Matrix([[0, 1], [-1, 0]])]
    >>> B = [Matrix([[0, 1], [-1, 0]]), Matrix([[0, i], [i, 0]])]
    >>> [X] = intertwiners(B, A); X
    [     1      1]
    [ zeta4 -zeta4]
    >>> all(b * X == X * a for a, b in zip(A, B))
    True
    """
    a, b = checked_generators(A, "A"), checked_generators(B, "B")
    if len(a) != len(b):
        raise ValueError(f"A and B must have equally many matrices, not {len(a)} and {len(b)}")
    return unflattened(flat_intertwiners(a, b), a[0].nrows(), b[0].nrows())


def flat_intertwiners(a: list[Matrix], b: list[Matrix]) -> Matrix:
    """The basis of the intertwiners, with each as one row."""
    both = over_one_field(a + b)
    stored = [g._storage for g in both]
    return both[0]._sibling(engine.intertwiners(stored[: len(a)], stored[len(a) :]))


def unflattened(flat: Matrix, nrows: int, ncols: int) -> list[Matrix]:
    """Each row, as a matrix of this shape."""
    rows = (flat._storage.take([i], slice(None)) for i in range(flat.nrows()))
    return [flat._sibling(row.reshape(nrows, ncols)) for row in rows]
