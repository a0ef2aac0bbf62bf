"""Checks on the integers and primes that users give to the toolbox."""

from __future__ import annotations

import operator
from collections.abc import Iterable, Mapping, Set
from functools import lru_cache
from typing import Any

from flint import fmpz


def shown(number: int) -> str:
    """An integer, for an error message."""
    bits = number.bit_length()
    return str(number) if bits < 200 else f"a number of {bits} bits"


def checked_integer(value: Any, purpose: str, least: int | None = None) -> int:
    """``value`` as an int, which is not below ``least``."""
    try:
        number = operator.index(value)
    except TypeError:
        raise TypeError(f"{purpose} must be an integer, not a {type(value).__name__}") from None
    if least is not None and number < least:
        raise ValueError(f"{purpose} must be at least {least}, not {shown(number)}")
    return number


def checked_prime(value: Any) -> int:
    """``value`` as an int, which is proved to be prime."""
    p = checked_integer(value, "the modulus")
    if p < 2:
        raise ValueError(f"the modulus must be a prime, not {shown(p)}")
    if not _is_prime(p):
        raise ValueError(f"the modulus must be a prime, but {shown(p)} is composite")
    return p


@lru_cache(maxsize=64)
def _is_prime(p: int) -> bool:
    return bool(fmpz(p).is_prime())


def is_list(value: object) -> bool:
    """Whether ``value`` is an iterable with an order of its own, and no text."""
    return isinstance(value, Iterable) and not isinstance(value, (str, bytes, Mapping, Set))


def checked_list(values: Any, purpose: str) -> list[Any]:
    """``values`` as a new list."""
    if not is_list(values):
        raise TypeError(f"{purpose} must be a list, not a {type(values).__name__}")
    return list(values)
