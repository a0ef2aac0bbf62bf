"""Questions about representations, each given as the list of its generators' matrices."""

from cyclofield.representations.eigenspaces import common_eigenspaces
from cyclofield.representations.forms import invariant_hermitian_forms
from cyclofield.representations.homomorphisms import intertwiners
from cyclofield.representations.irreducibility import is_absolutely_irreducible

__all__ = [
    "common_eigenspaces",
    "intertwiners",
    "invariant_hermitian_forms",
    "is_absolutely_irreducible",
]
