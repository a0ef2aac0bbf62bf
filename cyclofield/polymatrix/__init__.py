"""Linear systems over Z[z] and F_p[z], after Domzy's thesis."""

from cyclofield.polymatrix.matrices import PolynomialMatrix

__all__ = ["PolynomialMatrix"]
