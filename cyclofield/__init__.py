"""Exact linear algebra over the cyclotomic fields Q(zeta_k), with SageMath's interface."""

from cyclofield.errors import LimitError
from cyclofield.field import CyclotomicField, CyclotomicNumber, E

__all__ = [
    "CyclotomicField",
    "CyclotomicNumber",
    "E",
    "LimitError",
]
