"""The registry through which higher layers teach us other systems' numbers and fields."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from cyclofield.field.field import Field
    from cyclofield.field.number import Number

Converter = Callable[[Any, "Field"], "Number | None"]
FieldConverter = Callable[[Any], "Field | None"]

_converters: list[Converter] = []
_field_converters: list[FieldConverter] = []


class OtherRing(TypeError):
    """A ring of SageMath's stands where a number field is needed."""


def register_converter(function: Converter) -> Converter:
    """Let ``K(x)`` call ``function(x, K)`` for a type that it does not know.

    The function returns an element of any cyclotomic field, or None to pass. Usable as a
    decorator.
    """
    _converters.append(function)
    return function


def convert(value: object, field: Field) -> Number | None:
    """The first answer that a registered converter gives for ``value``, or None."""
    for function in _converters:
        if (element := function(value, field)) is not None:
            return element
    return None


def register_field_converter(function: FieldConverter) -> FieldConverter:
    """Let ``function(x)`` give our field for a foreign one, or None to pass. A decorator."""
    _field_converters.append(function)
    return function


def convert_field(value: object) -> Field | None:
    """The first answer that a registered converter of fields gives for ``value``, or None."""
    for function in _field_converters:
        if (field := function(value)) is not None:
            return field
    return None
