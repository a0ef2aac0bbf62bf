"""The order of a matrix, and the field that holds its eigenvalues if that order is finite."""

from __future__ import annotations

from math import lcm
from typing import TYPE_CHECKING

from flint import nmod_poly

from cyclofield.field import CyclotomicField, Field, Number, Polynomial
from cyclofield.field.general import norms
from cyclofield.field.polynomials.places import places
from cyclofield.rings.cyclotomic import arithmetic as ring
from cyclofield.runtime import settings

if TYPE_CHECKING:
    from cyclofield.matrix.matrices import Matrix


def order_of(a: Matrix) -> int | None:
    """The order, if it is finite. A^m = 1 says that the minimal polynomial divides x^m - 1."""
    n, traces = a.nrows(), (a.trace(), a.trace_of_product(a))
    if not isinstance(a._field, CyclotomicField):
        possible = all(t.is_integral() and abs(t.trace()) <= a._field._degree * n for t in traces)
        return _order_by_norm(a.minpoly()) if possible else None
    return order_of_x(a.minpoly()) if all(may_sum_roots(t, n) for t in traces) else None


def _order_by_norm(f: Polynomial) -> int | None:
    """The same as ``order_of_x`` in any field: the norm has the conjugates of the roots."""
    if not (f.is_squarefree() and all(c.is_integral() for c in f)):
        return None
    norm = norms.polynomial_norm(f._coefficients, f._field._ring)
    orders = [int(g.is_cyclotomic()) for g, _ in norm.numer().factor()[1]]
    return lcm(*orders) or None


def eigenvalue_field(a: Matrix) -> Field | None:
    """The base field if it holds all eigenvalues, or the least cyclotomic extension that does.

    The latter needs a cyclotomic base, and a finite order within ``max_order``. Otherwise None.
    """
    field = a._field
    if all(f.degree() == 1 for f, _ in a.fcp()):
        return field
    if not isinstance(field, CyclotomicField) or (order := order_of(a)) is None:
        return None
    order = lcm(field._order, order // 2 if order % 4 == 2 else order)
    return CyclotomicField(order) if order <= settings.current().max_order else None


def may_sum_roots(a: Number, count: int) -> bool:
    """A necessary condition for a sum of so many roots of unity, such as a trace.

    It is an integer, and none of its conjugates exceeds their number in absolute value.
    """
    return a.is_integral() and bool((a * a.conjugate()).trace() <= a._field._degree * count**2)


def order_of_x(f: Polynomial) -> int | None:
    """The least positive m for which a monic f divides x^m - 1, if there is one."""
    if not _may_have_only_roots_of_unity(f):
        return None
    orders = [_order_of_roots(g) if multiplicity == 1 else None for g, multiplicity in f.factor()]
    return None if None in orders else lcm(*filter(None, orders))


def _may_have_only_roots_of_unity(f: Polynomial) -> bool:
    """A necessary condition, which spares most polynomials their factorization.

    Roots of unity are integers, and so are then the coefficients. Their conjugates are their
    inverses, so the conjugate of f is the reverse of f, made monic.
    """
    coefficients = f.list()
    return all(c.is_integral() for c in coefficients) and all(
        c.conjugate() * coefficients[0] == mirrored
        for c, mirrored in zip(coefficients, reversed(coefficients))
    )


def _order_of_roots(f: Polynomial) -> int | None:
    """The common order of the roots of a monic, irreducible, integral f; None if it is infinite.

    A finite order divides ``exponent_bound``, and reduction modulo a prime that does not divide
    that bound keeps it. So the order of x modulo (f, p) is the only candidate. It must generate an
    extension of f's degree, which makes it small, and only then is it checked exactly.
    """
    assert isinstance(f._field, CyclotomicField)
    k = f._field._order
    if f.degree() == 1:
        order = (-f[0]).multiplicative_order() if f[0] else None
        return order if isinstance(order, int) else None
    order = exponent_bound(k, f.degree())
    place = next(place for place in places(f._field._ring) if order % place.prime)
    image, x = place.image(f._coefficients), nmod_poly([0, 1], place.prime)
    if image is None or not x.pow_mod(order, image).is_one():
        return None
    for q in ring.prime_divisors(order):
        while order % q == 0 and x.pow_mod(order // q, image).is_one():
            order //= q
    is_right = _relative_degree(order, k) == f.degree() and _power_of_x(order, f) == 1
    return order if is_right else None


def exponent_bound(k: int, degree: int) -> int:
    """A multiple of the order of every root of unity that has this degree over Q(zeta_k).

    If a prime power divides such an order, its own roots of unity lie in the extension, so their
    degree divides the given one. For a prime q that does not divide k, that degree is q - 1.
    """
    bound = 1
    for q in {*ring.prime_divisors(k), *range(2, degree + 2)}:
        if ring.prime_divisors(q) == (q,):
            power = 1
            while degree % _relative_degree(power * q, k) == 0:
                power *= q
            bound *= power
    return bound


def _relative_degree(order: int, k: int) -> int:
    """The degree of a root of unity of this order over Q(zeta_k)."""
    return ring.degree(lcm(order, k)) // ring.degree(k)


def _power_of_x(exponent: int, modulus: Polynomial) -> Polynomial:
    x, power = modulus.parent().gen(), modulus.parent().one()
    for digit in f"{exponent:b}":
        power = (power * power * x if digit == "1" else power * power) % modulus
    return power
