"""A number over a subfield: its minimal polynomial, norm and trace there."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from cyclofield import engine
from cyclofield.engine import Planes
from cyclofield.runtime import limits

if TYPE_CHECKING:
    from cyclofield.field.field import Field
    from cyclofield.field.number import Number
    from cyclofield.field.polynomials.polynomial import Polynomial


def multiplication_rows(a: Number) -> list[list[Any]]:
    """The coefficients over the base field of a times each power of the generator."""
    field, products = a._field, [a]
    limits.check_memory(200 * field._degree * field.relative_degree(), "this matrix")
    while len(products) < field.relative_degree():
        products.append(products[-1] * field.gen())
    return [product.list() for product in products]


def minimal_polynomial(a: Number, subfield: Field, name: str = "x") -> Polynomial:
    """The factor over the subfield, of the minimal polynomial over Q, that vanishes at ``a``."""
    field, polynomials = a._field, subfield[name]
    if subfield._degree == 1:
        return polynomials(a._minimal_polynomial().coeffs())
    if subfield is field.base_field():
        n, entries = field.relative_degree(), multiplication_rows(a)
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
