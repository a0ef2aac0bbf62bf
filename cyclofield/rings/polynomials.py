"""The rings Z[z] and F_p[z]: users' polynomials on the way in, and FLINT's on the way out."""

from __future__ import annotations

import numbers
import operator
from collections.abc import Iterable
from functools import lru_cache
from typing import Any, TypeAlias

from flint import (
    fmpq,
    fmpq_poly,
    fmpz_mod,
    fmpz_mod_poly,
    fmpz_mod_poly_ctx,
    fmpz_poly,
    nmod,
    nmod_poly,
)

from cyclofield.integers.primes import checked_prime
from cyclofield.runtime.arguments import is_list, shown
from cyclofield.runtime.limits import check_memory

# An fmpz_poly, nmod_poly or fmpz_mod_poly. They share their methods, but no type that has them.
Poly: TypeAlias = Any

NMOD_LIMIT = 1 << 64

_context = lru_cache(maxsize=16)(fmpz_mod_poly_ctx)


def polynomial(coefficients: list[Any], p: int | None) -> Poly:
    """FLINT's polynomial with these rising coefficients, over F_p, or over Z if p is None."""
    f = fmpz_poly(coefficients)
    if p is None:
        return f
    return nmod_poly(f, p) if p < NMOD_LIMIT else _context(p)(f)


def ring_name(p: int | None) -> str:
    return "Z[z]" if p is None else f"F_{fmpz_poly([p])}[z]"


def prime_among(values: Iterable[object], p: Any) -> int | None:
    """The prime p, checked; by default the modulus of the first value that has one."""
    if p is None:
        p = next((f.modulus() for f in values if isinstance(f, (nmod_poly, fmpz_mod_poly))), None)
    return None if p is None else checked_prime(p)


def polynomial_fraction(f: Poly, modulus: Poly, degree: int) -> tuple[Poly, Poly]:
    """The least (r, s) with r = s f modulo M, deg r <= degree, and deg s < deg M - degree.

    It is the first remainder in Euclid's algorithm that is short enough, with its cofactor. Every
    other such pair is a multiple of it. A common factor of r and s divides M.
    """
    r0, r1, s0, s1 = modulus, f, f * 0, f * 0 + 1
    while r1.degree() > degree:
        quotient, remainder = divmod(r0, r1)
        r0, r1, s0, s1 = r1, remainder, s1, s0 - quotient * s1
    return r1, s1


class Reader:
    """Reads polynomials over F_p, or over Z if p is None. SymPy's must share their variable."""

    def __init__(self, p: int | None) -> None:
        self.p = p
        self.variable: Any = None

    def polynomial(self, value: Any) -> Poly:
        return polynomial(self.coefficients(value), self.p)

    def coefficients(self, value: Any) -> list[int]:
        """The rising coefficients, which are not yet reduced modulo p."""
        if type(value) in (list, tuple):
            try:
                return list(map(operator.index, value))
            except TypeError:
                return list(map(self.integer, value))
        if isinstance(value, (nmod_poly, fmpz_mod_poly)):
            self._check_modulus(int(value.modulus()))
            return list(map(int, value.coeffs()))
        if isinstance(value, (fmpz_poly, fmpq_poly)):
            return self.coefficients(value.coeffs())
        if type(value).__module__.startswith("sympy") and not is_list(value):
            return self._from_sympy(value)
        if hasattr(value, "as_expr") and hasattr(value, "ring"):  # SymPy's sparse kind is a dict
            return self._from_sympy(value)
        return self.coefficients(list(value)) if is_list(value) else [self.integer(value)]

    def integer(self, value: Any) -> int:
        """A coefficient."""
        if isinstance(value, nmod):
            self._check_modulus(value.modulus())
            return int(value)
        if isinstance(value, fmpz_mod):
            # It does not tell its modulus, but -1 does.
            self._check_modulus(int(value * 0 - 1) + 1)
            return int(value)
        if isinstance(value, (numbers.Rational, fmpq)) and value.denominator == 1:
            return int(value.numerator)
        # A cyclotomic number, which this layer does not know by its type, may be an integer.
        is_rational = getattr(value, "is_rational", None)
        if callable(is_rational) and is_rational() and value == int(value):
            return int(value)
        try:
            return operator.index(value)
        except TypeError:
            kind = type(value).__name__
            raise TypeError(f"a coefficient must be an integer, not a {kind}") from None

    def _check_modulus(self, modulus: int) -> None:
        if modulus != self.p:
            raise ValueError(
                f"an element of {ring_name(self.p)} is needed, not one modulo {shown(modulus)}"
            )

    def _from_sympy(self, value: Any) -> list[int]:
        import sympy

        domain = getattr(getattr(value, "ring", value), "domain", None)
        if getattr(domain, "is_FiniteField", False):
            self._check_modulus(int(domain.characteristic()))  # type: ignore[union-attr]
        if not hasattr(value, "as_expr"):
            return [self.integer(value)]
        expression = value.as_expr()
        for symbol in expression.free_symbols:
            if self.variable not in (None, symbol):
                raise ValueError(f"one variable is needed, not both {self.variable} and {symbol}")
            self.variable = symbol
        refusal = TypeError("a SymPy expression must be a polynomial with integer coefficients")
        if expression.has(sympy.Float):
            raise refusal
        # The sparse form tells the degree before it takes the memory.
        ring, _ = sympy.ring([self.variable or sympy.Dummy()], sympy.QQ)
        try:
            terms = ring.from_expr(expression)
        except ValueError:
            raise refusal from None
        length = 1 + max((exponent for (exponent,) in terms), default=0)
        check_memory(24 * length, "a polynomial of this degree")
        coefficients = [0] * length
        for (exponent,), coefficient in terms.items():
            if coefficient.denominator != 1:
                raise refusal
            coefficients[exponent] = int(coefficient.numerator)
        return coefficients
