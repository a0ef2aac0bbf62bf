"""The Jordan form and its chains."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable
from math import prod
from typing import TYPE_CHECKING, Any

from cyclofield.engine import Planes
from cyclofield.engine.spectra import krylov
from cyclofield.field import Number, compositum
from cyclofield.matrix.entries import field_of, planes_of
from cyclofield.matrix.operations import joining, patterns
from cyclofield.matrix.spectra import eigenspaces, eigenvalues, primary
from cyclofield.runtime.arguments import checked_size

if TYPE_CHECKING:
    from cyclofield.matrix.matrices import Matrix

# Each eigenvalue, with the falling sizes of its blocks.
Blocks = list[tuple[Number, list[int]]]


def jordan_form(a: Matrix, transformation: bool, given: Iterable[Any] | None, extend: bool) -> Any:
    """J, or the pair of J and P."""
    if given is not None:
        pairs = [(field_of([e])(e), checked_size(m, "a multiplicity")) for e, m in given]
        if extend:
            a = a.change_ring(compositum([a._field, *(e._field for e, _ in pairs)]))
        blocks = [(-f.g[0], primary.block_sizes(a, f)) for f in _given_factors(a, pairs)]
    elif extend or eigenvalues.lie_in_base_field(a):
        # Conjugate eigenvalues have the same blocks, which the base field can tell.
        found, sizes = (
            eigenvalues.in_one_field(a),
            (primary.block_sizes(a, f) for f in primary.factors(a)),
        )
        blocks = [(e, each) for c, each in zip(found, sizes) for e in c.roots]
        a = a.change_ring(blocks[0][0]._field) if blocks else a
    else:
        raise RuntimeError(f"Some eigenvalue does not exist in {a._field}.")
    return (_form(a, blocks), _transformation(a, blocks)) if transformation else _form(a, blocks)


def diagonalization(a: Matrix, extend: bool) -> tuple[Matrix, Matrix]:
    """D and P."""
    if not (extend or eigenvalues.lie_in_base_field(a)):
        raise ValueError(f"not diagonalizable over {a._field}")
    if not eigenspaces.is_semisimple(a):
        raise ValueError("not diagonalizable")
    return eigenspaces.eigenmatrices(a, left=False)


def _given_factors(a: Matrix, given: list[tuple[Number, int]]) -> list[primary.Factor]:
    """The factors for pairs of an eigenvalue and its multiplicity, which must all be right."""
    x = a._field["x"].gen()
    pairs = [(x - a._field(e), m) for e, m in given]
    distinct = {g for g, m in pairs if m}
    if (
        len(distinct) < len(pairs)
        or sum(m for _, m in pairs) != a.nrows()
        or prod(g**m for g, m in pairs) != a.charpoly()
    ):
        raise ValueError("The provided list of eigenvalues is not correct.")
    minimal = a.minpoly()
    return [primary.Factor(g, m, primary.valuation(minimal, g), minimal) for g, m in pairs]


def _form(a: Matrix, blocks: Blocks) -> Matrix:
    field, n = a._field, a.nrows()
    places = [(e, j) for e, sizes in blocks for size in sizes for j in range(size)]
    linked = [i for i, (_, j) in enumerate(places) if j]
    form = patterns.diagonal_planes(planes_of(field, 1, n, [e for e, _ in places]), n)
    ones = planes_of(field, 1, len(linked), [1] * len(linked))
    return a._sibling(form.replaced([i - 1 for i in linked], linked, ones))


def _transformation(a: Matrix, blocks: Blocks) -> Matrix:
    acting = a.transpose()
    chains = (rows for e, sizes in blocks for rows in _chains(acting - e, sizes))
    return a._sibling(joining.stacked(a._field, a.nrows(), chains).transpose())


def _chains(shifted: Matrix, sizes: list[int]) -> list[Planes]:
    """For N = ``shifted``, the rows v N^(l-1), ..., v N, v of a chain of each length l.

    Chains are independent if their eigenvectors v N^(l-1) are. So the v are the first rows in the
    echelon basis of the kernel of N^l that keep these independent, which is SageMath's choice.
    """
    eigenvectors, found = shifted[:0], []
    for length, number in Counter(sizes).items():
        power = shifted ** (length - 1)
        tops = (power * shifted if length > 1 else shifted).left_kernel_matrix()
        if tops.nrows() > number:
            candidates = eigenvectors.stack(tops * power)
            known, independent = eigenvectors.nrows(), candidates.pivot_rows()
            tops = tops.matrix_from_rows([i - known for i in independent[known:]])
        levels = krylov.iterates(tops._planes, shifted._planes, length)[::-1]
        eigenvectors = eigenvectors.stack(shifted._sibling(levels[0]))
        found.append(Planes.concatenate(levels, 1).reshape(number * length, shifted.ncols()))
    return found
