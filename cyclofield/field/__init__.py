"""Cyclotomic fields, their elements, and polynomials over them."""

from cyclofield.field.approximation import Approximation
from cyclofield.field.cyclotomic_field import CyclotomicField, E, as_element, common_field
from cyclofield.field.infinity import Infinity
from cyclofield.field.number import CyclotomicNumber
from cyclofield.field.polynomials.factorization import Factorization
from cyclofield.field.polynomials.polynomial import Polynomial, PolynomialRing, polygen

__all__ = [
    "Approximation",
    "CyclotomicField",
    "CyclotomicNumber",
    "E",
    "Factorization",
    "Infinity",
    "Polynomial",
    "PolynomialRing",
    "as_element",
    "common_field",
    "polygen",
]
