"""The modular toolbox: split primes, evaluation, interpolation, remaindering and reconstruction.

The names in ``__all__`` are public, and work for primes of any size. A polynomial is given as an
integer, a list of rising coefficients, or python-flint's or SymPy's polynomial. One that comes back
is python-flint's: ``nmod_poly`` for p below 2^64, and ``fmpz_mod_poly`` above.
"""

from cyclofield.modular.approximants import ReconstructionError, pade, rational_reconstruction
from cyclofield.modular.congruences import crt
from cyclofield.modular.determinants import determinant
from cyclofield.modular.heights import cyclotomic_height, cyclotomic_polynomial
from cyclofield.modular.interpolation import evaluate, interpolate
from cyclofield.modular.splitting import cyclotomic_roots, split_primes

__all__ = [
    "ReconstructionError",
    "crt",
    "cyclotomic_height",
    "cyclotomic_polynomial",
    "cyclotomic_roots",
    "determinant",
    "evaluate",
    "interpolate",
    "pade",
    "rational_reconstruction",
    "split_primes",
]


def __dir__() -> list[str]:
    return __all__
