"""The algorithms, on matrices given as integer arrays and an order. Nothing here checks its input.

Operands have the same order and fitting shapes. Elements are polynomials in zeta, reduced.
"""

from cyclofield.engine.chooser import ALGORITHMS
from cyclofield.engine.determinants import characteristic_polynomial, determinant
from cyclofield.engine.echelon import echelon_form, kernel_basis, pivots, rank
from cyclofield.engine.equations import adjugate_times, inverse, solve
from cyclofield.engine.fields import descend, embed, galois
from cyclofield.engine.intertwining import intertwiners
from cyclofield.engine.multiplication import multiply, scale, tensor_product
from cyclofield.engine.norton import irreducibility_trials
from cyclofield.engine.planes import Planes
from cyclofield.engine.solver import Solver
from cyclofield.engine.spinning import is_cyclic_vector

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
    "intertwiners",
    "inverse",
    "irreducibility_trials",
    "is_cyclic_vector",
    "kernel_basis",
    "multiply",
    "pivots",
    "rank",
    "scale",
    "solve",
    "tensor_product",
]
