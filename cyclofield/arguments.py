"""Checks on the plain Python values that users give, and their phrases in error messages."""

from __future__ import annotations

import operator
import sys
from collections.abc import Iterable, Mapping, Sequence, Set
from typing import Any


def describe(value: object) -> str:
    """A short phrase for ``value`` in an error message."""
    kind = type(value).__name__
    try:
        text = repr(value)
    except ValueError:  # it holds an int beyond Python's limit on digits
        return f"a value of type {kind}"
    return f"the {kind} {text}" if len(text) <= 60 else f"a value of type {kind}"


def shown(number: int) -> str:
    """An integer, for an error message."""
    bits = number.bit_length()
    return str(number) if bits < 200 else f"a number of {bits} bits"


def checked_integer(value: Any, purpose: str, least: int | None = None) -> int:
    """``value`` as an int, not below ``least``. An error names its ``purpose``."""
    try:
        number = operator.index(value)
    except TypeError:
        raise TypeError(f"{purpose} must be an integer, not {describe(value)}") from None
    if least is not None and number < least:
        raise ValueError(f"{purpose} must be at least {least}, not {shown(number)}")
    return number


def checked_size(value: Any, purpose: str) -> int:
    """``value`` as an int that is not negative."""
    size = checked_integer(value, purpose)
    if size < 0:
        raise ValueError(f"{purpose} must be nonnegative, not {describe(size)}")
    return size


def check_choice(value: object, choices: Sequence[str], name: str) -> None:
    """Refuse an option that is neither None nor one of ``choices``."""
    if value is not None and not (isinstance(value, str) and value in choices):
        listed = ", ".join(map(repr, choices))
        raise ValueError(f"{name} must be one of {listed}, not {describe(value)}")


def is_list(value: object) -> bool:
    """Whether ``value`` is an iterable with an order of its own, and no text."""
    return isinstance(value, Iterable) and not isinstance(value, (str, bytes, Mapping, Set))


def checked_list(values: Any, purpose: str) -> list[Any]:
    """``values`` as a new list."""
    if not is_list(values):
        raise TypeError(f"{purpose} must be a list, not {describe(values)}")
    return list(values)


def is_a(value: object, module: str, name: str) -> bool:
    """Whether ``value`` is of another package's class, without importing that package."""
    return isinstance(value, getattr(sys.modules.get(module), name, ()))
