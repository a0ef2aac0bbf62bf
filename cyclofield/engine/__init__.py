"""The algorithms, on matrices given as integer arrays and a ring. Nothing here checks its input.

Operands have the same ring and fitting shapes. Elements are reduced polynomials in its generator.
"""

from cyclofield.engine.elimination.compounds import exterior_power
from cyclofield.engine.elimination.determinants import adjugate_times
from cyclofield.engine.modules.norton import irreducibility_trials
from cyclofield.engine.modules.spinning import is_cyclic_vector
from cyclofield.engine.planes import Planes
from cyclofield.engine.products.change_of_ring import apply, descend, embed
from cyclofield.engine.products.induced_powers import symmetric_power
from cyclofield.engine.products.over_field import multiply, scale, tensor_product
from cyclofield.engine.routes import (
    Storage,
    any_kernel_basis,
    determinant,
    echelon_form,
    intertwiners,
    inverse,
    kernel_basis,
    like,
    pivots,
    product,
    rank,
    solve,
)
from cyclofield.engine.solving.kept_factors import Solver
from cyclofield.engine.solving.preimages import preimage
from cyclofield.engine.sparse.planes import SparsePlanes
from cyclofield.engine.spectra.characteristic import characteristic_polynomial
from cyclofield.engine.square.chooser import ALGORITHMS

__all__ = [
    "ALGORITHMS",
    "Planes",
    "Solver",
    "SparsePlanes",
    "Storage",
    "adjugate_times",
    "any_kernel_basis",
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
    "like",
    "multiply",
    "pivots",
    "preimage",
    "product",
    "rank",
    "scale",
    "solve",
    "symmetric_power",
    "tensor_product",
]
