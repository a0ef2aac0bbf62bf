"""Quotients of polynomials in one variable."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from cyclofield.field.number import Number
from cyclofield.field.polynomials.polynomial import Polynomial
from cyclofield.field.printing import is_sum
from cyclofield.runtime.arguments import checked_size, describe
from cyclofield.runtime.exports import Immutable, SymPyExport
from cyclofield.runtime.limits import check_memory

_BYTES_PER_TERM = 200

_Pair = tuple[Polynomial, Polynomial]


class RationalFunction(SymPyExport, Immutable):
    """A quotient of polynomials, kept in lowest terms with a monic denominator. It is immutable.

    The operators ``+ - * /`` work as usual, and calling it evaluates it.

    >>> t = polygen(CyclotomicField(1), "t")
    >>> f = RationalFunction(1 + t, 1 - t**2); f
    -1/(t - 1)
    >>> f(3), f * (1 - t) == 1
    (-1/2, True)
    """

    __slots__ = ("_denominator", "_numerator")
    _op_priority = 20.0  # SymPy's numbers defer to our reflected operators
    __array_ufunc__ = None  # and so do NumPy's

    def __init__(self, numerator: Any, denominator: Any = 1) -> None:
        given = [f for f in (numerator, denominator) if isinstance(f, Polynomial)]
        if not given:
            raise TypeError(f"a polynomial is needed, not {describe(numerator)}")
        f, g = given[0]._operand(numerator), given[0]._operand(denominator)
        if not g:
            raise ZeroDivisionError("the denominator of a rational function must not be 0")
        name = next((h._name for h in (f, g) if h.degree() > 0), given[0]._name)
        common = f.gcd(g) * g.leading_coefficient()
        parts = (Polynomial(common._field, (h / common).list(), name) for h in (f, g))
        self._numerator, self._denominator = parts

    def numerator(self) -> Polynomial:
        """The numerator.

        >>> t = polygen(CyclotomicField(1), "t")
        >>> RationalFunction(t, 2 * t + 2).numerator()
        1/2*t
        """
        return self._numerator

    def denominator(self) -> Polynomial:
        """The denominator, which is monic.

        >>> t = polygen(CyclotomicField(1), "t")
        >>> RationalFunction(t, 2 * t + 2).denominator()
        t + 1
        """
        return self._denominator

    def series(self, prec: Any) -> list[Number]:
        """The first ``prec`` coefficients of the power series at 0, which must be no pole.

        >>> t = polygen(CyclotomicField(1), "t")
        >>> RationalFunction(t, 1 - t - t**2).series(8)
        [0, 1, 1, 2, 3, 5, 8, 13]
        """
        length, f, g = checked_size(prec, "prec"), self._numerator, self._denominator
        check_memory(_BYTES_PER_TERM * length, "the series")
        if not g[0]:
            raise ZeroDivisionError("there is no power series, as 0 is a pole")
        inverse, later = ~g[0], [(i, c) for i, c in enumerate(g) if i and c]
        terms: list[Number] = []
        for m in range(length):
            terms.append((f[m] - sum(c * terms[m - i] for i, c in later if i <= m)) * inverse)
        return terms

    def __call__(self, value: Any) -> Any:
        above, below = self._numerator(value), self._denominator(value)
        return RationalFunction(above, below) if isinstance(above, Polynomial) else above / below

    def _parts_of(self, other: object) -> _Pair | None:
        if isinstance(other, RationalFunction):
            return other._numerator, other._denominator
        f = self._numerator._like(other)
        return None if f is None else (f, f**0)

    def _combine(self, other: object, operation: Callable[..., _Pair]) -> RationalFunction:
        if (parts := self._parts_of(other)) is None:
            return NotImplemented  # type: ignore[no-any-return]
        return RationalFunction(*operation(self._numerator, self._denominator, *parts))

    def __add__(self, other: object) -> RationalFunction:
        return self._combine(other, lambda a, b, c, d: (a * d + b * c, b * d))

    def __sub__(self, other: object) -> RationalFunction:
        return self._combine(other, lambda a, b, c, d: (a * d - b * c, b * d))

    def __rsub__(self, other: object) -> RationalFunction:
        return self._combine(other, lambda a, b, c, d: (b * c - a * d, b * d))

    def __mul__(self, other: object) -> RationalFunction:
        return self._combine(other, lambda a, b, c, d: (a * c, b * d))

    def __truediv__(self, other: object) -> RationalFunction:
        return self._combine(other, lambda a, b, c, d: (a * d, b * c))

    def __rtruediv__(self, other: object) -> RationalFunction:
        return self._combine(other, lambda a, b, c, d: (b * c, a * d))

    __radd__, __rmul__ = __add__, __mul__

    def __neg__(self) -> RationalFunction:
        return self * -1

    def __bool__(self) -> bool:
        return bool(self._numerator)

    def __eq__(self, other: object) -> bool:
        if isinstance(other, RationalFunction):
            return (self._numerator, self._denominator) == (other._numerator, other._denominator)
        return self._denominator.is_one() and self._numerator == other

    def __hash__(self) -> int:
        f, g = self._numerator, self._denominator
        return hash(f if g.is_one() else (f, g))

    def __repr__(self) -> str:
        if self._denominator.is_one():
            return repr(self._numerator)
        texts = repr(self._numerator), repr(self._denominator)
        return "/".join(f"({text})" if is_sum(text) or "/" in text else text for text in texts)

    def _latex_(self) -> str:
        above, below = self._numerator._latex_(), self._denominator._latex_()
        return above if self._denominator.is_one() else rf"\frac{{{above}}}{{{below}}}"
