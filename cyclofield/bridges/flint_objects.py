"""FLINT's integer and rational matrices, and answers in their kind."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from flint import fmpq_mat, fmpq_poly, fmpz_mat

from cyclofield.engine import Planes
from cyclofield.field import RATIONALS, Field, Number, Polynomial
from cyclofield.integers.arrays import Integers
from cyclofield.matrix import Matrix, Vector
from cyclofield.matrix import conversion as matrix_conversion
from cyclofield.matrix.checks import check_shape
from cyclofield.rings import INTEGERS


def is_matrix(value: object) -> bool:
    return isinstance(value, (fmpz_mat, fmpq_mat))


@matrix_conversion.register_converter
def _matrix_from(value: Any, field: Field | None) -> Matrix | None:
    if not is_matrix(value):
        return None
    nrows, ncols = value.nrows(), value.ncols()
    check_shape(RATIONALS, nrows, ncols)
    if isinstance(value, fmpq_mat):
        return Matrix(RATIONALS, nrows, ncols, value.entries())
    numerators = Integers.from_list(value.entries(), (1, nrows, ncols))
    return Matrix._from_planes(RATIONALS, Planes(INTEGERS, numerators))


def answer(value: Any, arguments: Sequence[Any]) -> Any:
    """A result in the type that FLINT's method gives. One that is not rational stays ours.

    Matrices are rational, and a vector is a column.
    """
    is_integral = isinstance(arguments[0], fmpz_mat)
    if isinstance(value, Number):
        number = value._polynomial[0]
        return number.p if is_integral else number
    if isinstance(value, Polynomial):
        f = fmpq_poly([c._polynomial[0] for c in value])
        return f.numer() if is_integral else f
    if (planes := value._within(RATIONALS)) is None:
        return value
    if isinstance(value, Vector):
        planes = planes.transpose()
    integers = fmpz_mat(planes.nrows, planes.ncols, planes.numerators.tolist())
    return fmpq_mat(integers) / planes.denominator
