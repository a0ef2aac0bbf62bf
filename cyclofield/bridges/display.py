"""What a notebook shows: LaTeX while a browser can typeset it, and otherwise a summary."""

from __future__ import annotations

from collections.abc import Iterable

import numpy as np

from cyclofield.field import MultivariatePolynomial, Number, Polynomial, RationalFunction
from cyclofield.matrix import Vector, printing
from cyclofield.matrix.rectangle import Rectangle
from cyclofield.runtime import exports

# The most that is typeset, in digits. A term counts as some more, for its sign and its power.
_MOST_DIGITS = 20_000
_DIGITS_PER_TERM = 10


def _fits(terms: int, bits: int) -> bool:
    return _DIGITS_PER_TERM * terms + 0.3 * bits <= _MOST_DIGITS


def _numbers_fit(numbers: Iterable[Number]) -> bool:
    terms = bits = 0
    for number in numbers:
        f = number._polynomial
        lengths = [c.bit_length() for c in f.numer().coeffs() if c]
        terms += len(lengths)
        bits += sum(lengths) + len(lengths) * f.denom().bit_length()
    return _fits(terms, bits)


@exports.to_display.register
def _number(value: Number) -> str | None:
    return f"${value._latex_()}$" if _numbers_fit([value]) else None


@exports.to_display.register
def _polynomial(value: Polynomial) -> str | None:
    return f"${value._latex_()}$" if _numbers_fit(value) else None


@exports.to_display.register
def _multivariate(value: MultivariatePolynomial) -> str | None:
    return f"${value._latex_()}$" if _numbers_fit(value._terms.values()) else None


@exports.to_display.register
def _quotient(value: RationalFunction) -> str | None:
    fits = _numbers_fit([*value.numerator(), *value.denominator()])
    return f"${value._latex_()}$" if fits else None


@exports.to_display.register
def _dense(value: Rectangle) -> str:
    nrows, ncols = value._stored.nrows, value._stored.ncols
    if not printing.is_summarized(nrows, ncols):
        planes = value._planes
        terms = int(np.count_nonzero(planes.numerators.words))
        bits = int(planes.numerators.bit_lengths().sum()) + terms * planes.denominator.bit_length()
        if _fits(terms, bits):
            return f"${value._latex_()}$"
    field = value._field._repr_latex_().strip("$")
    if isinstance(value, Vector):
        return rf"$\text{{vector of degree }} {ncols} \text{{ over }} {field}$"
    kind = "sparse" if value.is_sparse() else "dense"
    return rf"${nrows} \times {ncols} \text{{ {kind} matrix over }} {field}$"
