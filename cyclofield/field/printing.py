"""Names and polynomial expressions, as plain text and as LaTeX, in SageMath's style."""

from __future__ import annotations

import re
from collections.abc import Sequence

from flint import fmpq, fmpq_poly

Powers = Sequence[tuple[str, int]]

_GREEK = re.compile(
    "alpha|beta|[gG]amma|[dD]elta|epsilon|zeta|eta|[tT]heta|iota|kappa|[lL]ambda|mu|nu|[xX]i"
    "|[pP]i|rho|[sS]igma|tau|upsilon|[pP]hi|varphi|chi|[pP]si|[oO]mega"
)


def latex_name(name: str) -> str:
    r"""A variable name in LaTeX: ``zeta7`` and ``zeta_7`` become ``\zeta_{7}``."""
    stem, _, subscript = name.strip("_").partition("_")
    if not subscript:
        stem = stem.rstrip("0123456789") or stem
        subscript = name.strip("_")[len(stem) :]
    if _GREEK.fullmatch(stem):
        stem = "\\" + stem
    elif len(stem) > 1 and not stem.isdigit():
        stem = rf"\mathit{{{stem}}}"
    return f"{stem}_{{{latex_name(subscript)}}}" if subscript else stem


def format_number(f: fmpq_poly, name: str, latex: bool = False) -> str:
    """A rational polynomial in the variable ``name``, which is LaTeX already if ``latex``."""
    show = _latex_rational if latex else str
    return format_sum([show(c) if c else "0" for c in f.coeffs()], name, latex)


def format_sum(coefficients: Sequence[str], name: str, latex: bool = False) -> str:
    """The polynomial with these rising, printed coefficients, highest power first."""
    terms = [(c, [(name, exponent)]) for exponent, c in enumerate(coefficients) if c != "0"]
    return format_terms(terms[::-1], latex)


def format_terms(terms: Sequence[tuple[str, Powers]], latex: bool = False) -> str:
    """The sum of these terms: each a printed coefficient, and variables with their exponents."""
    return " + ".join([_term(*term, latex) for term in terms]).replace(" + -", " - ") or "0"


def listing_key(f: fmpq_poly) -> tuple[object, ...]:
    """The order in which SageMath lists numbers: by length, then by coefficients from the top."""
    return max(f.length(), 1), *reversed(f.coeffs() or [f[0]])


def abridged(value: object) -> str:
    """A value for an error message."""
    text = repr(value)
    return text if len(text) <= 80 else f"{text[:40]} ... {text[-30:]}"


def is_sum(text: str) -> bool:
    """Whether a printed expression needs parentheses as a factor."""
    return " + " in text or " - " in text


def parenthesize(text: str, latex: bool) -> str:
    """``text`` in parentheses."""
    return rf"\left({text}\right)" if latex else f"({text})"


def _term(coefficient: str, powers: Powers, latex: bool) -> str:
    factors = [
        name if e == 1 else f"{name}^{{{e}}}" if latex else f"{name}^{e}" for name, e in powers if e
    ]
    if not factors:
        return coefficient
    power = (" " if latex else "*").join(factors)
    if coefficient in ("1", "-1"):
        return coefficient[:-1] + power
    if is_sum(coefficient):
        coefficient = parenthesize(coefficient, latex)
    return f"{coefficient} {power}" if latex else f"{coefficient}*{power}"


def _latex_rational(value: fmpq) -> str:
    if value.q == 1:
        return str(value.p)
    return rf"{'-' if value < 0 else ''}\frac{{{abs(value.p)}}}{{{value.q}}}"
