"""Exchange with SageMath, GAP, PARI, FLINT, SymPy and NumPy, and display in notebooks.

Importing these modules registers them with the lower layers. They import another system only once
one of its objects is met or asked for.
"""

from cyclofield.bridges import (  # noqa: F401
    arrays,
    display,
    group_objects,
    plot,
    representation_objects,
    scipy_objects,
    sympy_objects,
)
from cyclofield.bridges.functions import (
    charpoly,
    det,
    echelon_form,
    inverse,
    rank,
    right_kernel_matrix,
    solve_right,
)
from cyclofield.bridges.sagemath import sage_constructors, sage_objects  # noqa: F401

__all__ = [
    "charpoly",
    "det",
    "echelon_form",
    "inverse",
    "rank",
    "right_kernel_matrix",
    "solve_right",
]
