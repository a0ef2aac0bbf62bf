"""Reading SymPy's expressions as algebraic numbers. Nothing is recognised by its digits."""

from __future__ import annotations

from math import prod
from typing import Any

from flint import fmpq, fmpq_poly, fmpz_poly
from gmpy2 import mpq

from cyclofield.bridges import radicals
from cyclofield.field import RATIONALS, Approximation, CyclotomicField, E, Number, NumberField
from cyclofield.field.general.separation import separating_bits
from cyclofield.matrix.entries import field_of
from cyclofield.runtime.arguments import describe

# Each function as a quotient of two of (1, sine, cosine).
_QUOTIENTS = {
    "sin": (1, 0),
    "cos": (2, 0),
    "tan": (1, 2),
    "cot": (2, 1),
    "sec": (0, 2),
    "csc": (0, 1),
}


class NotAlgebraic(TypeError):
    """An expression, or a part of it, is none of the forms that are read."""


class ExpressionReader:
    """Reads expressions, and remembers their parts, as the entries of a matrix share most."""

    def __init__(self) -> None:
        self._known: dict[Any, Number] = {}

    def read(self, expression: Any, place: str = "the expression") -> Number:
        """The number, if cyclotomic then of least order. ``place`` names it in an error."""
        try:
            return radicals.lowered(self._value(expression))
        except NotAlgebraic as error:
            (part,) = error.args
            cause = "it" if part is expression else _shown(part)
            raise TypeError(
                f"cannot read {place}, {_shown(expression)}, as an algebraic number: {cause} is "
                "not a rational, a root of unity, a radical, a CRootOf, or a trigonometric "
                "function of a rational multiple of pi"
            ) from None
        except ZeroDivisionError:
            raise ZeroDivisionError(f"{place}, {_shown(expression)}, divides by zero") from None

    def _value(self, expression: Any) -> Number:
        if (value := self._known.get(expression)) is None:
            if (value := self._evaluate(expression)) is None:
                raise NotAlgebraic(expression)
            self._known[expression] = value
        return value

    def _evaluate(self, x: Any) -> Number | None:
        import sympy

        if not isinstance(x, sympy.Expr) or x.is_Matrix:
            return None
        if x.is_Rational:
            return RATIONALS(_rational(x))
        if x.is_Add:
            terms = [*map(self._value, x.args)]
            return sum(terms, field_of(terms).zero())
        if x.is_Mul:
            return prod(map(self._value, x.args), start=RATIONALS.one())
        if x is sympy.I:
            return E(4)
        if x is sympy.GoldenRatio:
            return 1 + E(5) + E(5) ** 4
        if isinstance(x, sympy.exp):
            turns = _turns(x.exp / sympy.I)
            return None if turns is None else radicals.root_of_unity(turns)
        if x.is_Pow and x.exp.is_Rational:
            return radicals.principal_power(self._value(x.base), _rational(x.exp))
        if (name := type(x).__name__) in _QUOTIENTS and type(x) is getattr(sympy, name):
            turns = _turns(x.args[0])
            return None if turns is None else _trigonometric(name, turns)
        if isinstance(x, sympy.conjugate):
            return self._value(x.args[0]).conjugate()
        if isinstance(x, sympy.AlgebraicNumber):
            root, value = self._value(x.root), RATIONALS.zero()
            for coefficient in x.coeffs():
                value = value * root + _rational(coefficient)
            return value
        if isinstance(x, sympy.CRootOf):
            return _cyclotomic_root(x) or indexed_root(x)
        return None


def _rational(x: Any) -> fmpq:
    return fmpq(int(x.p), int(x.q))


def _turns(angle: Any) -> fmpq | None:
    """The angle over 2 pi, if that is rational."""
    import sympy

    turns = sympy.expand_mul(angle / (2 * sympy.pi))
    return _rational(turns) if turns.is_Rational else None


def _trigonometric(name: str, turns: fmpq) -> Number:
    def cosine(turns: fmpq) -> Number:
        return (radicals.root_of_unity(turns) + radicals.root_of_unity(-turns)) / 2

    def part(index: int) -> Number:
        return cosine(turns - fmpq(2 - index, 4)) if index else RATIONALS.one()

    numerator, denominator = map(part, _QUOTIENTS[name])
    return numerator / denominator


def indexed_root(x: Any) -> Number:
    """A ``CRootOf``, whose polynomial is irreducible, as the generator of its own field."""
    import sympy

    f = fmpq_poly([int(c) for c in reversed(x.poly.all_coeffs())])
    bits = separating_bits(f) + 2
    error = sympy.Rational(1, 2**bits)
    parts = x.eval_rational(error, error).as_real_imag()
    real, imag = (mpq(int(part.p), int(part.q)) for part in parts)
    return NumberField(f, "a", Approximation(real, imag, bits)).gen()


def _cyclotomic_root(x: Any) -> Number | None:
    """A root of a cyclotomic or a quadratic polynomial, as ``QQ.cyclotomic_field`` holds it."""
    coefficients = [int(c) for c in reversed(x.poly.all_coeffs())]
    if order := fmpz_poly(coefficients).is_cyclotomic():
        return radicals.primitive_root_near(complex(x.eval_approx(15)), CyclotomicField(order))
    if len(coefficients) != 3:
        return None
    c, b, a = coefficients
    # SymPy lists real roots rising, and of a complex pair the lower first.
    sign = 1 if (x.index == 1) == (a > 0) else -1
    root = radicals.rational_root(RATIONALS(b * b - 4 * a * c))
    return (sign * root - b) / (2 * a)


def _shown(expression: Any) -> str:
    try:
        text = str(expression)
    except ValueError:  # it holds an int beyond Python's limit on digits
        return describe(expression)
    return text if len(text) <= 80 else f"{text[:40]} ... {text[-30:]}"
