"""The homomorphisms between two representations."""

from __future__ import annotations

from collections.abc import Iterable

from cyclofield import engine
from cyclofield.engine import Planes
from cyclofield.matrix import Matrix
from cyclofield.matrix.generators import over_one_field
from cyclofield.representations.arguments import of_one_group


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
    (a, b), answer = of_one_group({"A": A, "B": B})
    return [*map(answer, homomorphisms(a, b))]


def homomorphisms(a: list[Matrix], b: list[Matrix]) -> list[Matrix]:
    """The same, for lists that are checked."""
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


def flattened(matrices: list[Matrix]) -> Matrix:
    """Each of some matrices of one shape and field, as a row."""
    rows = [a._planes.reshape(1, a.nrows() * a.ncols()) for a in matrices]
    return matrices[0]._sibling(Planes.concatenate(rows, 0))


def trace_pairing(left: list[Matrix], right: list[Matrix]) -> Matrix:
    """The matrix of the tr(X Y), with a row for each X on the left."""
    transposed = flattened([y.transpose() for y in right]).transpose()
    return flattened(left) * transposed  # type: ignore[no-any-return]
