"""The numbers of an embedded number field as SymPy's expressions, in radicals or indexed roots."""

from __future__ import annotations

from functools import lru_cache
from typing import Any

from cyclofield.bridges.sympy_expressions import indexed_root
from cyclofield.field import CyclotomicField, Field, Number, complex_value


def expression(a: Number) -> Any:
    """A polynomial in the generators of the number's field."""
    import sympy

    if a.is_rational():
        return _rational(a._polynomial[0])
    field = a._field
    if not field._is_embedded:
        a._check_value()
        return expression(field.base_field()(a) if field._ambient is None else field._ambient[0](a))
    root, convert = _generator(field), _rational if field._base is None else expression
    return sympy.Add(*(convert(c) * root**t for t, c in enumerate(a.list()) if c))


def _rational(c: Any) -> Any:
    import sympy

    return sympy.Rational(int(c.numerator), int(c.denominator))


@lru_cache(maxsize=32)
def _generator(field: Field) -> Any:
    import sympy

    if isinstance(field, CyclotomicField):
        return sympy.exp(2 * sympy.pi * sympy.I / field._order)
    a, f = field.gen(), field.defining_polynomial().monic()
    if f.degree() == 1:
        return expression(-f[0])
    if f.degree() == 2:
        root = sympy.sqrt(expression(f[1] ** 2 / 4 - f[0]))
        shifted = a + f[1] / 2
        sign = 1 if complex_value.principal(shifted) == shifted else -1
        return sign * root - expression(f[1] / 2)
    if not any(f.list()[1:-1]) and a.is_real_positive():
        return sympy.root(expression(-f[0]), f.degree())
    return root_of(a)


def root_of(a: Number) -> Any:
    """The number as a ``CRootOf``. SymPy lists the real roots first."""
    import sympy

    falling = [*map(_rational, a._minimal_polynomial().coeffs()[::-1])]
    polynomial = sympy.Poly(falling, sympy.Symbol("x"))
    real = int(polynomial.count_roots())
    for index in range(real) if a.is_real() else range(real, polynomial.degree()):
        scale, root = (candidate := sympy.CRootOf(polynomial, index)).as_coeff_Mul()
        if indexed_root(root) * int(scale.p) == a * int(scale.q):
            return candidate
    raise AssertionError("a number is a root of its minimal polynomial")
