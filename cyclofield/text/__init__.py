"""Matrices as text, in the notations of other systems."""

from cyclofield.field import Number, Polynomial, conversion
from cyclofield.matrix import Matrix, Vector
from cyclofield.runtime import exports
from cyclofield.text import reading, writing
from cyclofield.text.faults import ParseWarning
from cyclofield.text.reading import (
    parse_matrices,
    parse_matrix,
    parse_vector,
    read_matrices,
    read_matrix,
    read_vector,
)

__all__ = [
    "ParseWarning",
    "parse_matrices",
    "parse_matrix",
    "parse_vector",
    "read_matrices",
    "read_matrix",
    "read_vector",
]

conversion.register_converter(reading.read_number)
for _kind in Matrix, Vector, Number, Polynomial:
    exports.to_string.register(_kind, writing.write)
