"""Fractions with bounded terms behind a residue: of integers, and of polynomials."""

from __future__ import annotations

import numbers
from typing import Any

from flint import fmpq, fmpq_poly
from gmpy2 import gcd, isqrt, mpq, mpz

from cyclofield import kernel
from cyclofield.integers.arrays import LONG, WORD_BITS
from cyclofield.rings.polynomials import Poly, Reader, polynomial_fraction, prime_among
from cyclofield.runtime.arguments import checked_integer, shown
from cyclofield.runtime.limits import check_memory


class ReconstructionError(ArithmeticError, ValueError):
    """No fraction within the bounds has the given residue.

    >>> from cyclofield import modular
    >>> modular.rational_reconstruction(50, 1009, 3, 3)
    Traceback (most recent call last):
    cyclofield.modular.ReconstructionError: ...
    """

    __module__ = "cyclofield.modular"


def rational_reconstruction(
    a: Any, m: Any, numerator_bound: Any = None, denominator_bound: Any = None
) -> mpq:
    """The fraction r / s = a mod m with ``|r| <= numerator_bound`` and ``s <= denominator_bound``.

    Twice the product of the bounds must be below m, which makes the fraction unique. A bound that
    is left out is the largest that the other allows, and both default to about sqrt(m / 2).
    If there is no such fraction, this raises :class:`ReconstructionError`.

    >>> from cyclofield.modular import rational_reconstruction
    >>> print(rational_reconstruction(-22 * pow(7, -1, 10007), 10007))
    -22/7
    >>> print(rational_reconstruction(1000 * pow(3, -1, 10007), 10007, denominator_bound=4))
    1000/3
    """
    a, m = checked_integer(a, "the residue"), checked_integer(m, "the modulus", 1)
    top, bottom = _bounds(m, numerator_bound, denominator_bound)
    r0, r1, t0, t1 = mpz(m), mpz(a) % m, mpz(0), mpz(1)
    while r1 > top:
        # Lehmer's steps remove less than a word, so from this far they cannot pass the bound.
        if r1.bit_length() > top.bit_length() + 2 * WORD_BITS:
            shift = r0.bit_length() - WORD_BITS
            u, v, w, x = kernel.euclid_steps(int(r0 >> shift), int(r1 >> shift), LONG)
            if v:
                r0, r1, t0, t1 = u * r0 + v * r1, w * r0 + x * r1, u * t0 + v * t1, w * t0 + x * t1
                continue
        quotient, remainder = divmod(r0, r1)
        r0, r1, t0, t1 = r1, remainder, t1, t0 - quotient * t1
    if abs(t1) > bottom or gcd(r1, t1) != 1:
        raise ReconstructionError(
            f"rational reconstruction of {shown(a)} (mod {shown(m)}) does not exist: it fails for "
            f"numerators up to {shown(top)} and denominators up to {shown(bottom)}"
        )
    return mpq(r1, t1)


def _bounds(m: int, top: Any, bottom: Any) -> tuple[int, int]:
    room = (m - 1) // 2
    top = None if top is None else checked_integer(top, "the numerator's bound", 0)
    bottom = None if bottom is None else checked_integer(bottom, "the denominator's bound", 1)
    if bottom is None:
        bottom = max(int(isqrt(room)) if top is None else room // max(top, 1), 1)
        top = min(bottom, room) if top is None else top
    elif top is None:
        top = room // bottom
    if top * bottom > room:
        raise ValueError(
            f"twice the product of the bounds {shown(top)} and {shown(bottom)} must be below the "
            f"modulus {shown(m)}, or the fraction is not unique"
        )
    return top, bottom


def pade(f: Any, m: Any, n: Any, p: Any = None) -> tuple[Poly, Poly]:
    """The Pade approximant (r, s) to the power series f, with deg r <= m and deg s <= n.

    That is r / s = f mod z^(m+n+1), in lowest terms and with s(0) = 1. The coefficients lie in F_p
    if a prime p is given or f is python-flint's polynomial modulo p, and otherwise in Q.
    If there is no such fraction, this raises :class:`ReconstructionError`.

    >>> from cyclofield.modular import pade
    >>> pade([1, 1, 2, 3, 5, 8], 2, 3, p=101)  # Fibonacci's numbers: 1 / (1 - z - z^2)
    (1, 100*x^2 + 100*x + 1)
    >>> from fractions import Fraction
    >>> pade([1, 1, Fraction(1, 2)], 1, 1)
    (1/2*x + 1, (-1/2)*x + 1)
    """
    m = checked_integer(m, "the numerator's degree", 0)
    n = checked_integer(n, "the denominator's degree", 0)
    p = prime_among([f], p)
    check_memory((m + n + 1) * (64 + (p or 0).bit_length()), "an approximant of this degree")
    series = _rational_series(f) if p is None else Reader(p).polynomial(f)
    modulus = (series * 0 + 1).left_shift(m + n + 1)
    r, s = polynomial_fraction(series.truncate(m + n + 1), modulus, m)
    if s[0] == 0:
        raise ReconstructionError(
            f"the reconstruction failed: a Pade approximant of degrees ({m}, {n}) does not exist"
        )
    unit = 1 / s[0]
    return r * unit, s * unit


def _rational_series(f: Any) -> fmpq_poly:
    if isinstance(f, fmpq_poly):
        return f
    reader = Reader(None)
    if not isinstance(f, (list, tuple)):
        return fmpq_poly(reader.coefficients(f))
    return fmpq_poly(
        [
            fmpq(int(c.numerator), int(c.denominator))
            if isinstance(c, (numbers.Rational, fmpq)) and not isinstance(c, numbers.Integral)
            else fmpq(reader.integer(c))
            for c in f
        ]
    )
