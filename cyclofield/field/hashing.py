"""A hash that depends on a number's complex value, and not on the field in which it is written.

A number z goes to the real part of z exp(i), correctly rounded to a float. As exp(i) is
transcendental, that part is irrational unless z = 0, so enough precision always decides the
rounding. It is a linear form in the coefficients, and one product of integers mostly suffices. A
large number adds its mean conjugate, which tells apart neighbours that share a float.

A number of Q(i) can equal one of Python's own, so it takes Python's hash.

``kernel/src/short/hash.cpp`` gives the same hash for numbers in their short form.
"""

from __future__ import annotations

import math
import sys
from functools import lru_cache
from operator import mul
from typing import TYPE_CHECKING

from flint import acb
from gmpy2 import mpq

from cyclofield.field import isolation
from cyclofield.field.rationals import to_mpq
from cyclofield.integers.arrays import LONG, WORD_BITS

if TYPE_CHECKING:
    from cyclofield.field.field import Field
    from cyclofield.field.number import Number

_WEIGHT_BITS = 90
_LARGE = 2.0**44


def hash_number(a: Number) -> int:
    """The hash of a number. In Q(i) it is that of int, Fraction and complex."""
    f, field = a._polynomial, a._field
    if f.is_constant():
        return hash(to_mpq(f[0]))
    if parts := a._gaussian_parts():
        return hash_complex(*parts)
    coefficients, denominator = [*map(int, f.numer().coeffs())], int(f.denom())
    error, bits, weights = sum(map(abs, coefficients)), _WEIGHT_BITS, _kept_weights(field)
    while True:
        total, scale = sum(map(mul, coefficients, weights)), denominator << bits
        if (value := _quotient(total - error, scale)) == _quotient(total + error, scale):
            break
        bits *= 2
        weights = _weights(field, bits)
    if abs(value) < _LARGE:
        return hash(value)
    return hash_complex(value, to_mpq(a._trace() / field._degree))


def hash_table(field: Field) -> tuple[int, list[int], list[int], Number | None]:
    """For the kernel: a scale, the halves of weights below 2^124 within 2 of the truth, and i."""
    weights = _weights(field, 2 * WORD_BITS)
    excess = max(*map(int.bit_length, weights), 2 * WORD_BITS) - 2 * WORD_BITS + 1
    highs, lows = zip(*(divmod(weight >> excess, LONG) for weight in weights))
    i = field._theta()._known_i()
    return (
        2 * WORD_BITS - excess,
        [*highs],
        [*lows],
        None if i is None else field._from_polynomial(i),
    )


def _quotient(numerator: int, denominator: int) -> float:
    try:
        return numerator / denominator
    except OverflowError:
        return math.inf if numerator > 0 else -math.inf


def _weights(field: Field, bits: int) -> list[int]:
    """Integers within 1 of 2^bits times the real part of each theta^t exp(i)."""

    def attempt() -> list[int] | None:
        powers, square = [acb(0, 1).exp() * 2**bits], field._theta()._ball()
        while len(powers) < field._degree:
            powers += [power * square for power in powers[: field._degree - len(powers)]]
            square *= square
        raised = [power.real + 0.5 for power in powers]
        if not all(ball.rad() < 0.25 for ball in raised):
            return None
        ends = (ball.mid().man_exp() for ball in raised)
        return [int(m << int(e) if e > 0 else m >> -int(e)) for m, e in ends]

    return isolation.decide(attempt, bits + 38)


@lru_cache(maxsize=64)
def _kept_weights(field: Field) -> list[int]:
    return _weights(field, _WEIGHT_BITS)


def hash_complex(real: mpq | float, imag: mpq) -> int:
    """Python's documented hash of a complex number, for parts that need not be floats."""
    half = 1 << (sys.hash_info.width - 1)
    value = (hash(real) + sys.hash_info.imag * hash(imag) + half) % (2 * half) - half
    return -2 if value == -1 else value
