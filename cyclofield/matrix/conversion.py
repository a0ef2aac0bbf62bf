"""The registry through which higher layers teach matrices and vectors further types."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from cyclofield.field import Field
from cyclofield.matrix.rectangle import Rectangle

Converter = Callable[[Any, Field | None], Rectangle | None]

_converters: list[Converter] = []


def register_converter(function: Converter) -> Converter:
    """Let ``Matrix``, ``vector`` and right-hand sides call ``function(x, K)`` for a foreign ``x``.

    K is the field that the user named, or None. The function returns a matrix or a vector over
    any cyclotomic field, which is then moved into K, or it returns None to pass. It never sees
    lists, tuples, dicts or NumPy arrays. Usable as a decorator.
    """
    _converters.append(function)
    return function


def convert(value: object, field: Field | None) -> Rectangle | None:
    """The first answer that a registered converter gives for ``value``, or None."""
    for function in _converters:
        if (converted := function(value, field)) is not None:
            return converted
    return None
