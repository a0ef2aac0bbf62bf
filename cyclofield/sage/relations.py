"""The presentation of a space of modular symbols, which is one sparse kernel and one product.

SageMath takes the whole echelon form of the relations, and then fills in the result row by row.
"""

from __future__ import annotations

from collections import defaultdict
from functools import cache
from operator import neg, pos
from typing import Any

from cyclofield.sage.crossing import Declined, ours, theirs

_Entries = dict[tuple[int, int], Any]


def gens_to_basis_matrix(
    syms: Any, relation_matrix: Any, mod: Any, field: Any, sparse: Any, /
) -> tuple[Any, list[int]]:
    """The matrix whose row i is symbol i in terms of a basis, and the symbols of that basis.

    ``mod[i] = (j, s)`` says that symbol i is s times symbol j, and the relations are among those j.
    The basis is their free columns. In the kernel's basis that is the identity there, column j
    holds the coordinates of symbol j.
    """
    from sage.matrix.matrix_space import MatrixSpace

    if not isinstance(mod, list) or field is not relation_matrix.base_ring():
        raise Declined
    kept = sorted({j for j, s in mod if s})
    relations = ours(relation_matrix)
    if (
        not len(mod) == len(syms) == relations.ncols()
        or any(mod[j] != (j, 1) for j in kept)
        or not relations.delete_columns(kept).is_zero()
    ):
        raise Declined
    on_kept = relations.matrix_from_columns(kept)
    coordinates = on_kept.right_kernel_matrix(basis="pivot").transpose()
    basis = [kept[place] for place in on_kept.nonpivots()]
    position = {j: place for place, j in enumerate(kept)}
    multiples = {(i, position[j]): s for i, (j, s) in enumerate(mod) if s}
    space = MatrixSpace(field, len(mod), len(basis), sparse=sparse)
    if not basis:
        return space(0), basis
    if sparse:
        on_basis = theirs(coordinates, MatrixSpace(field, *coordinates.dimensions(), sparse=True))
        return space(_multiples_of_rows(multiples, on_basis._dict()), coerce=False), basis
    spreading = ours(MatrixSpace(field, len(mod), len(kept), sparse=True)(multiples))
    return theirs(spreading * coordinates, space), basis


def _multiples_of_rows(multiples: _Entries, entries: _Entries) -> _Entries:
    """The product of two matrices, of which the first has at most one entry in each row.

    SageMath multiplies an element by a root of unity faster than it makes one from ours.
    """
    rows = defaultdict(list)
    for (j, column), a in entries.items():
        rows[j].append((column, a))
    times = {
        s: pos if s == 1 else neg if s == -1 else cache(s._mul_) for s in {*multiples.values()}
    }
    product = {}
    for (i, j), s in multiples.items():
        multiply = times[s]
        product.update({(i, column): multiply(a) for column, a in rows[j]})
    return product
