"""The registry through which higher layers teach ``K(x)`` further types."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from cyclofield.field.cyclotomic_field import CyclotomicField
    from cyclofield.field.number import CyclotomicNumber

Converter = Callable[[Any, "CyclotomicField"], "CyclotomicNumber | None"]

_converters: list[Converter] = []


def register_converter(function: Converter) -> Converter:
    """Let ``K(x)`` call ``function(x, K)`` for a type that it does not know.

    The function returns an element of any cyclotomic field, or None to pass. Usable as a
    decorator.
    """
    _converters.append(function)
    return function


def convert(value: object, field: CyclotomicField) -> CyclotomicNumber | None:
    """The first answer that a registered converter gives for ``value``, or None."""
    for function in _converters:
        if (element := function(value, field)) is not None:
            return element
    return None
