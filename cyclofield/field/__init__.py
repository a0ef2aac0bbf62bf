"""Fields, their elements, and polynomials over them."""

from cyclofield.field.approximation import Approximation
from cyclofield.field.cyclotomic.field import RATIONALS, CyclotomicField, E, as_element, compositum
from cyclofield.field.cyclotomic.number import CyclotomicNumber
from cyclofield.field.field import Field, common_field
from cyclofield.field.infinity import Infinity
from cyclofield.field.number import Number
from cyclofield.field.polynomials.factorization import Factorization
from cyclofield.field.polynomials.polynomial import Polynomial, PolynomialRing, polygen

__all__ = [
    "RATIONALS",
    "Approximation",
    "CyclotomicField",
    "CyclotomicNumber",
    "E",
    "Factorization",
    "Field",
    "Infinity",
    "Number",
    "Polynomial",
    "PolynomialRing",
    "as_element",
    "common_field",
    "compositum",
    "polygen",
]
