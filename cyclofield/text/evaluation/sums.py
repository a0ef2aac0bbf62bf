"""Sums of terms such as ``3/2*E(7)^2``. Nearly all that other systems print has this form.

They are cut up by string methods, which is many times quicker than the parser's way through tokens.
"""

from __future__ import annotations

import re

from flint import fmpz, fmpz_poly

NAME = r"[A-Za-z_\u0391-\u03c9][A-Za-z0-9_\u0391-\u03c9]*+"

_POWER = rf"(?:E\([0-9]++\)|{NAME})(?:\s*+\^\s*+[0-9]++|)"
_TERM = rf"(?:[0-9]++(?:\s*+/\s*+[0-9]++|)(?:\s*+\*\s*+{_POWER}|)|{_POWER})"
_SUM = re.compile(rf"\s*+-?\s*+{_TERM}(?:\s*+[+-]\s*+{_TERM})*\s*+", re.ASCII)


def split_terms(text: str) -> tuple[list[str], list[str]] | None:
    """The coefficients and the powers of a sum of terms, or None for any other text.

    >>> split_terms("-z^2 + 3/2*E(7) - 5")
    (['-1', '3/2', '-5'], ['z^2', 'E(7)', ''])
    """
    if not _SUM.fullmatch(text):
        return None
    coefficients, powers = [], []
    for term in "".join(text.split()).replace("-", "+-").removeprefix("+").split("+"):
        coefficient, _, power = term.partition("*")
        if not power and not (bare := term.removeprefix("-"))[0].isdigit():
            coefficient, power = "-1" if term[0] == "-" else "1", bare
        coefficients.append(coefficient)
        powers.append(power)
    return coefficients, powers


def polynomial(coefficients: list[fmpz], exponents: list[int]) -> fmpz_poly:
    """The sum of the terms c x^e."""
    dense: list[fmpz | int] = [0] * (max(exponents) + 1)
    for coefficient, exponent in zip(coefficients, exponents):
        dense[exponent] = dense[exponent] + coefficient if dense[exponent] else coefficient
    return fmpz_poly(dense)
