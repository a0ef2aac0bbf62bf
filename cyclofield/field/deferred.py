"""What a field or a number offers but only later files can make, as functions that they fill in."""

from __future__ import annotations

from functools import singledispatch
from typing import Any


@singledispatch
def extension(base: Any, polynomial: Any, name: Any, embedding: Any) -> Any:
    """The number field of a polynomial over ``base``."""
    raise TypeError("only a field has extensions")


@singledispatch
def matrix(field: Any, rows: list[list[Any]]) -> Any:
    """The matrix with these rows."""
    raise TypeError("a matrix needs a field")


@singledispatch
def operand(value: Any, field: Any) -> Any:
    """Our number or polynomial for one of SageMath's that meets ``field``, or else None."""
    return None
