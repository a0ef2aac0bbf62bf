"""The presentation of a space of modular symbols, which is one sparse kernel and one product.

SageMath takes the whole echelon form of the relations, and then fills in the result row by row.
"""

from __future__ import annotations

from typing import Any

import numpy as np

from cyclofield.sage.crossing import Declined, ours, theirs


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
    on_kept = relations.matrix_from_columns(kept)
    if (
        not kept
        or not len(mod) == len(syms) == relations.ncols()
        or any(mod[j] != (j, 1) for j in kept)
        or not relations.delete_columns(kept).is_zero()
    ):
        raise Declined
    basis = np.delete(kept, on_kept.pivots()).tolist()
    coordinates = on_kept.right_kernel_matrix(basis="pivot").transpose()
    position = {j: place for place, j in enumerate(kept)}
    multiples = {(i, position[j]): s for i, (j, s) in enumerate(mod) if s}
    spreading = ours(MatrixSpace(field, len(mod), len(kept), sparse=True)(multiples))
    space = MatrixSpace(field, len(mod), len(basis), sparse=sparse)
    return theirs(spreading * coordinates, space), basis
