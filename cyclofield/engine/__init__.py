"""The algorithms, on matrices given as integer arrays and a ring. Nothing here checks its input.

Operands have the same ring and fitting shapes. Elements are reduced polynomials in its generator.
"""

from cyclofield.engine.elimination.compounds import exterior_power
from cyclofield.engine.elimination.determinants import adjugate_times, determinant
from cyclofield.engine.elimination.echelon import echelon_form, kernel_basis, pivots, rank
from cyclofield.engine.modules.intertwiners import intertwiners
from cyclofield.engine.modules.norton import irreducibility_trials
from cyclofield.engine.modules.spinning import is_cyclic_vector
from cyclofield.engine.planes import Planes
from cyclofield.engine.products.change_of_ring import apply, descend, embed
from cyclofield.engine.products.induced_powers import symmetric_power
from cyclofield.engine.products.over_field import multiply, scale, tensor_product
from cyclofield.engine.solving.any_shape import inverse, solve
from cyclofield.engine.solving.kept_factors import Solver
from cyclofield.engine.solving.preimages import preimage
from cyclofield.engine.spectra.characteristic import characteristic_polynomial
from cyclofield.engine.square.chooser import ALGORITHMS

__all__ = [
    "ALGORITHMS",
    "Planes",
    "Solver",
    "adjugate_times",
    "apply",
    "characteristic_polynomial",
    "descend",
    "determinant",
    "echelon_form",
    "embed",
    "exterior_power",
    "intertwiners",
    "inverse",
    "irreducibility_trials",
    "is_cyclic_vector",
    "kernel_basis",
    "multiply",
    "pivots",
    "preimage",
    "rank",
    "scale",
    "solve",
    "symmetric_power",
    "tensor_product",
]
