"""Matrices, vectors and subspaces: coercion, checks and printing above the engine."""

from cyclofield.matrix.blocks import block_diagonal_matrix, block_matrix
from cyclofield.matrix.constructor import matrix
from cyclofield.matrix.matrices import Matrix
from cyclofield.matrix.solving import Solver
from cyclofield.matrix.special import (
    column_matrix,
    diagonal_matrix,
    identity_matrix,
    ones_matrix,
    random_matrix,
    random_vector,
    zero_matrix,
)
from cyclofield.matrix.subspaces import Subspace
from cyclofield.matrix.vectors import Vector, vector, zero_vector

__all__ = [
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
    "random_vector",
    "vector",
    "zero_matrix",
    "zero_vector",
]
