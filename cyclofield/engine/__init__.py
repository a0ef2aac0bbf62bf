"""The algorithms, on matrices given as integer arrays and an order. Nothing here checks its input.

Operands have the same order and fitting shapes. Elements are polynomials in zeta, reduced.
"""

from cyclofield.engine.chooser import ALGORITHMS
from cyclofield.engine.determinants import characteristic_polynomial, determinant
from cyclofield.engine.echelon import echelon_form, pivots, rank
from cyclofield.engine.equations import adjugate_times, inverse, solve
from cyclofield.engine.fields import descend, embed, galois
from cyclofield.engine.planes import Planes
from cyclofield.engine.product import multiply, scale, tensor_product
from cyclofield.engine.solver import Solver

__all__ = [
    "ALGORITHMS",
    "Planes",
    "Solver",
    "adjugate_times",
    "characteristic_polynomial",
    "descend",
    "determinant",
    "echelon_form",
    "embed",
    "galois",
    "inverse",
    "multiply",
    "pivots",
    "rank",
    "scale",
    "solve",
    "tensor_product",
]
