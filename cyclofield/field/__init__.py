"""Cyclotomic fields, their elements, and polynomials over them."""

from cyclofield.field.cyclotomic_field import CyclotomicField, E, as_element, common_field
from cyclofield.field.number import CyclotomicNumber

__all__ = [
    "CyclotomicField",
    "CyclotomicNumber",
    "E",
    "as_element",
    "common_field",
]
