"""Matrices as text, in the notations of GAP, PARI, SageMath and Magma."""

from cyclofield.field import CyclotomicNumber, Polynomial, conversion
from cyclofield.matrix import Matrix, Vector
from cyclofield.runtime import exports
from cyclofield.text import reading, writing
from cyclofield.text.reading import parse_matrix, parse_vector, read_matrix, read_vector

__all__ = ["parse_matrix", "parse_vector", "read_matrix", "read_vector"]

conversion.register_converter(reading.read_number)
for _kind in Matrix, Vector, CyclotomicNumber, Polynomial:
    exports.to_string.register(_kind, writing.write)
