"""The compiled bases of numbers, vectors and matrices. ``values.pyi`` describes them."""

from cyclofield import kernel
from cyclofield.runtime import tuning

Value = kernel.Value
NumberValue = kernel.NumberValue
RectangleValue = kernel.RectangleValue
VectorValue = kernel.VectorValue
MatrixValue = kernel.MatrixValue
short_field = kernel.short_field
entry_weights = kernel.entry_weights


def use_short_forms(wanted: bool) -> None:
    limits = tuning.SHORT_WORDS, tuning.EDITED_WORDS, tuning.SHORT_WORK, tuning.INVERTED_DEGREE
    kernel.limit_short_values(*(limit * wanted for limit in limits))


use_short_forms(True)
