"""Which of SageMath's matrices we compute with, and their way here and back."""

from __future__ import annotations

from functools import cache
from typing import Any

from cyclofield.bridges.sagemath import sage_objects
from cyclofield.matrix import Matrix

CYCLOTOMIC = "sage.matrix.matrix_cyclo_dense:Matrix_cyclo_dense"
DENSE = "sage.matrix.matrix_generic_dense:Matrix_generic_dense"
SPARSE = "sage.matrix.matrix_generic_sparse:Matrix_generic_sparse"


class Declined(Exception):
    """The call is left to SageMath, and nothing has been changed."""


def place_of(kind: type) -> str:
    return f"{kind.__module__}:{kind.__name__}"


@cache
def _are_served(kind: Any, ring_kind: Any) -> bool:
    from sage.rings.number_field.number_field import NumberField_generic

    return place_of(kind) in (CYCLOTOMIC, DENSE, SPARSE) and issubclass(
        ring_kind, NumberField_generic
    )


def is_served(A: Any) -> bool:
    """Whether this is a matrix over a number field, and not of a subclass with its own ways."""
    kinds: Any = type(A), type(getattr(A, "_base_ring", None))
    return _are_served(*kinds)


def ours(A: Any) -> Matrix:
    """The matrix. One without entries is left to SageMath, with its special cases."""
    if not (A.nrows() and A.ncols()):
        raise Declined
    try:
        converted = sage_objects.in_counterpart(A)
    except (TypeError, ValueError) as error:  # a field that we do not read
        raise Declined from error
    assert converted is not None
    result: Matrix = converted[0]
    return result


def theirs(M: Matrix, space: Any) -> Any:
    """A new mutable matrix with this parent, and an empty cache."""
    stored = M.sparse_matrix() if space.is_sparse() else M.dense_matrix()
    result = stored.to_sage(space.base_ring())
    if result.parent() is not space:  # the user chose another implementation
        return space(result.list())
    return result.__copy__() if result.is_immutable() else result


def like(A: Any, M: Matrix) -> Any:
    """The same, stored as ``A`` is."""
    return theirs(M, A.matrix_space(M.nrows(), M.ncols()))
