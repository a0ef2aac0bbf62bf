"""Groups of matrices: finiteness, order and invariants."""

from cyclofield.groups.matrix_group import MatrixGroup

__all__ = ["MatrixGroup"]
