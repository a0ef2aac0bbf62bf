"""Exact linear algebra over the cyclotomic fields Q(zeta_k), with SageMath's interface."""

from cyclofield.errors import LimitError
from cyclofield.field import CyclotomicField, CyclotomicNumber, E
from cyclofield.matrix import (
    Matrix,
    Solver,
    Subspace,
    Vector,
    block_diagonal_matrix,
    block_matrix,
    column_matrix,
    diagonal_matrix,
    identity_matrix,
    matrix,
    ones_matrix,
    random_matrix,
    vector,
    zero_matrix,
    zero_vector,
)

__all__ = [
    "CyclotomicField",
    "CyclotomicNumber",
    "E",
    "LimitError",
    "Matrix",
    "Solver",
    "Subspace",
    "Vector",
    "block_diagonal_matrix",
    "block_matrix",
    "column_matrix",
    "diagonal_matrix",
    "identity_matrix",
    "matrix",
    "ones_matrix",
    "random_matrix",
    "vector",
    "zero_matrix",
    "zero_vector",
]
