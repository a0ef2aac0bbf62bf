"""A number over a subfield: its minimal polynomial, norm and trace there."""

from __future__ import annotations

from itertools import accumulate, repeat
from operator import mul
from typing import TYPE_CHECKING, Any

from cyclofield import engine
from cyclofield.engine import Planes
from cyclofield.field.checks import checked_name
from cyclofield.runtime import limits

if TYPE_CHECKING:
    from cyclofield.field.field import Field
    from cyclofield.field.number import Number
    from cyclofield.field.polynomials.polynomial import Polynomial


def multiplication_rows(a: Number, subfield: Field) -> list[list[Any]]:
    """The coefficients over a subfield of a times each power of a generator."""
    field, n = a._field, a._field._degree // subfield._degree
    limits.check_memory(200 * field._degree * n, "this matrix")
    if subfield is field.base_field():
        products = accumulate(repeat(field.gen(), n - 1), mul, initial=a)
        return [product.list() for product in products]
    f = minimal_polynomial(field.absolute_generator(), subfield)
    x, first = f.parent().gen(), a.polynomial().change_ring(subfield) % f
    rows = accumulate(range(n - 1), lambda g, _: g * x % f, initial=first)
    return [[g[i] for i in range(n)] for g in rows]


def minimal_polynomial(a: Number, subfield: Field, name: str = "x") -> Polynomial:
    """The factor over the subfield, of the minimal polynomial over Q, that vanishes at ``a``."""
    field, polynomials = a._field, subfield[checked_name(name)]
    if subfield._degree == 1:
        return polynomials(a._minimal_polynomial().coeffs())
    if subfield is field.base_field():
        n, entries = field.relative_degree(), multiplication_rows(a, subfield)
        flat = [c._polynomial for row in entries for c in row]
        rising = engine.characteristic_polynomial(
            Planes.from_polynomials(subfield._ring, n, n, flat)
        )
        f = polynomials([*map(subfield._from_polynomial, rising)])
        return f // f.gcd(f.derivative())
    if subfield._theta() not in field:
        raise ValueError(f"the {subfield} is not known to be a subfield of the {field}")
    factors = polynomials(a._minimal_polynomial().coeffs()).factor()
    return next(g for g, _ in factors if not g(a))


def trace(a: Number, subfield: Field) -> Number:
    """The trace down to a subfield."""
    f = minimal_polynomial(a, subfield)
    return -f[f.degree() - 1] * _index(a, f)


def norm(a: Number, subfield: Field) -> Number:
    """The norm down to a subfield."""
    f = minimal_polynomial(a, subfield)
    return (-f[0] if f.degree() % 2 else f[0]) ** _index(a, f)


def _index(a: Number, f: Polynomial) -> int:
    """The degree of the number's field over the stem field of its minimal polynomial."""
    return a._field._degree // f._field._degree // f.degree()
