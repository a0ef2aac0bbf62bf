"""Exact linear algebra over the cyclotomic fields Q(zeta_k), with SageMath's interface."""

from cyclofield.errors import LimitError

__all__ = [
    "LimitError",
]
