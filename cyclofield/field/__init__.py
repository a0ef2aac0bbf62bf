"""Fields, their elements, and polynomials over them."""

from cyclofield.field.approximation import Approximation
from cyclofield.field.cyclotomic.field import (
    QQ,
    RATIONALS,
    CyclotomicField,
    E,
    as_element,
    compositum,
)
from cyclofield.field.cyclotomic.number import CyclotomicNumber
from cyclofield.field.field import Field, common_field
from cyclofield.field.general.field import NumberField, QuadraticField
from cyclofield.field.general.number import NumberFieldElement
from cyclofield.field.general.splitting import all_roots, stem_root
from cyclofield.field.infinity import Infinity
from cyclofield.field.maps import Embedding
from cyclofield.field.number import Number
from cyclofield.field.polynomials.factorization import Factorization
from cyclofield.field.polynomials.multivariate import (
    MultivariatePolynomial,
    MultivariatePolynomialRing,
    polygens,
)
from cyclofield.field.polynomials.polynomial import Polynomial, PolynomialRing, polygen
from cyclofield.field.polynomials.rational_function import RationalFunction

__all__ = [
    "QQ",
    "RATIONALS",
    "Approximation",
    "CyclotomicField",
    "CyclotomicNumber",
    "E",
    "Embedding",
    "Factorization",
    "Field",
    "Infinity",
    "MultivariatePolynomial",
    "MultivariatePolynomialRing",
    "Number",
    "NumberField",
    "NumberFieldElement",
    "Polynomial",
    "PolynomialRing",
    "QuadraticField",
    "RationalFunction",
    "all_roots",
    "as_element",
    "common_field",
    "compositum",
    "polygen",
    "polygens",
    "stem_root",
]
