"""New representations from old ones."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from functools import reduce
from typing import Any

from cyclofield.matrix import Matrix, block_diagonal_matrix
from cyclofield.matrix.generators import over_one_field
from cyclofield.representations.arguments import given, of_one_group


def direct_sum(*representations: Iterable[Matrix]) -> list[Matrix]:
    """For each generator, the block diagonal matrix of its matrices in the representations.

    >>> direct_sum([Matrix([[1]]), Matrix([[-1]])], [Matrix([[E(3)]]), Matrix([[1]])])[1]
    [-1  0]
    [ 0  1]
    """
    return _combined(block_diagonal_matrix, representations)


def tensor_product(*representations: Iterable[Matrix]) -> list[Matrix]:
    """For each generator, the :meth:`~Matrix.tensor_product` of its matrices.

    >>> A = [Matrix([[0, 1], [1, 0]]), Matrix([[0, 1], [-1, -1]])]
    >>> [g.trace() for g in tensor_product(A, A, A)]
    [0, -1]
    """
    return _combined(lambda factors: reduce(Matrix.tensor_product, factors), representations)


def _combined(combine: Callable[[list[Matrix]], Matrix], values: tuple[Any, ...]) -> list[Matrix]:
    if not values:
        raise TypeError("at least one representation is needed, each as a list of matrices")
    lists, answer = of_one_group({f"representations[{i}]": x for i, x in enumerate(values)})
    combined = over_one_field([combine([*matrices]) for matrices in zip(*lists)])
    return [answer(g._sibling(g._storage)) for g in combined]


def dual(generators: Iterable[Matrix]) -> list[Matrix]:
    """The transposes of the inverses. A singular generator is a ValueError.

    >>> dual([Matrix([[E(3), 1], [0, 1]])])[0]
    [-zeta3 - 1          0]
    [ zeta3 + 1          1]
    """
    matrices, answer = given(generators, "generators")
    duals = []
    for i, g in enumerate(over_one_field(matrices)):
        try:
            duals.append(g.inverse().transpose())
        except ZeroDivisionError:
            raise ValueError(f"generators[{i}] is singular, so it has no dual") from None
    return [*map(answer, duals)]
