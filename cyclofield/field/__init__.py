"""Cyclotomic fields, their elements, and polynomials over them."""

from cyclofield.field.approximation import Approximation
from cyclofield.field.cyclotomic_field import (
    RATIONALS,
    CyclotomicField,
    E,
    as_element,
    common_field,
    compositum,
)
from cyclofield.field.infinity import Infinity
from cyclofield.field.number import CyclotomicNumber
from cyclofield.field.polynomials.factorization import Factorization
from cyclofield.field.polynomials.polynomial import Polynomial, PolynomialRing, polygen

__all__ = [
    "RATIONALS",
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
    "compositum",
    "polygen",
]
