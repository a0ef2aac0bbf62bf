"""Evaluating a polynomial at a matrix, or at an element of any other algebra."""

from __future__ import annotations

from collections.abc import Sequence
from math import isqrt
from typing import Any


def paterson_stockmeyer(coefficients: Sequence[Any], point: Any) -> Any:
    """The polynomial with these rising coefficients at ``point``, in about 2 sqrt(n) products.

    It is Horner's rule in point^s, whose coefficients are combinations of the lower powers.
    ``coefficients`` must not be empty.
    """
    step = max(isqrt(len(coefficients)), 1)
    powers = [point**0, point]
    while len(powers) <= step:
        powers.append(powers[-1] * point)
    value = None
    for start in reversed(range(0, len(coefficients), step)):
        block = powers[0] * coefficients[start]
        for power, c in zip(powers[1:], coefficients[start + 1 : start + step]):
            if c:
                block = block + power * c
        value = block if value is None else value * powers[step] + block
    return value
