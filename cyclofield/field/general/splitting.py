"""The roots of a polynomial that lie outside its field."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import count
from math import lcm
from typing import TYPE_CHECKING

from flint import fmpq_poly

from cyclofield.field import complex_value
from cyclofield.field.cyclotomic import factoring, subfields
from cyclofield.field.cyclotomic.field import CyclotomicField
from cyclofield.field.general import abelian, meeting, norms
from cyclofield.field.isolation import Pinned
from cyclofield.field.polynomials.polynomial import Polynomial
from cyclofield.integers.primes import prime_divisors
from cyclofield.rings.cyclotomic import arithmetic

if TYPE_CHECKING:
    from cyclofield.field.number import Number


def stem_root(f: Polynomial, name: str) -> Number:
    """A root of an irreducible polynomial: in its field, or as the generator of its stem field.

    That field has no embedding, so the root stands for all its conjugates at once.
    """
    if f.degree() == 1:
        return -f[0] / f[1]
    return f._field.extension(f, meeting.fresh_name(name, f._field)).gen()


def all_roots(f: Polynomial, name: str = "a") -> list[tuple[Number, int]]:
    """All the roots of a non-zero polynomial, with multiplicities, factor by factor.

    The field of each root contains that of ``f``. Cyclotomic roots share the least such cyclotomic
    field, unless it is too large. The others generate embedded extensions, named ``a0``, ``a1``,
    ... Over a field without an embedding they come from a tower that splits ``f``.
    """
    field = f._field
    names = (n for i in count() if (n := f"{name}{i}") not in field.variable_names())
    if not field._is_embedded:
        return _in_splitting_tower(f, names)
    roots: list[tuple[Number, int]] = []
    for g, multiplicity in f.factor():
        found = [-g[0]] if g.degree() == 1 else cyclotomic_roots(g) or _embedded_roots(g, names)
        roots += [(root, multiplicity) for root in found]
    fields = {root._field for root, _ in roots}
    orders = [k._order for k in fields - {field} if isinstance(k, CyclotomicField)]
    if orders and meeting.is_small_order(order := lcm(*orders), max(k._degree for k in fields)):
        common = CyclotomicField(order)
        shared = {field, *(k for k in fields if isinstance(k, CyclotomicField))}
        roots = [(common(root) if root._field in shared else root, m) for root, m in roots]
    return roots


def cyclotomic_roots(f: Polynomial) -> list[Number]:
    """The roots of a monic irreducible polynomial, if a small cyclotomic field holds them and its
    coefficients' field, in the least such field. Otherwise the list is empty."""
    generator = meeting.cyclotomic_generator(f._field)
    if generator is None:
        return []
    base, field = generator._field, f._field
    if isinstance(field, CyclotomicField):
        g = factoring.orbit_product(f._coefficients, base._order)
    else:
        g = norms.radical(norms.polynomial_norm(f._coefficients, field._ring))
    if n := int(g.numer().is_cyclotomic()):
        conductor: int | None = n // 2 if n % 4 == 2 else n
    else:
        conductor = meeting.small_conductor(g, prime_divisors(base._order))
    if conductor is None:
        return []
    order = lcm(base._order, conductor)
    if not meeting.is_small_order(order, base._degree * f.degree()):
        return []
    target = base._of_order(order)
    f = f.change_ring(target)
    if n or arithmetic.degree(order) <= 2 * g.degree():
        roots = f.roots(multiplicities=False)
    else:
        roots = _conjugate_roots(f, g, conductor, target)
    return roots if len(roots) == f.degree() else []


def _conjugate_roots(
    f: Polynomial, g: fmpq_poly, conductor: int, field: CyclotomicField
) -> list[Number]:
    """The roots of ``f`` among those of its rational multiple g, without factoring in the field."""
    moved = (subfields.move(root, conductor, field._order) for root in abelian.roots(g, conductor))
    roots = [field._from_polynomial(root) for root in moved if root is not None]
    own = roots if f.degree() == g.degree() else [root for root in roots if not f(root)]
    return sorted(own, key=lambda root: field._sort_key(-root._polynomial))


def _embedded_roots(f: Polynomial, names: Iterator[str]) -> list[Number]:
    """One extension for each root of a monic irreducible ``f``, but one for both of a quadratic."""
    field, name = f._field, next(names)
    values = field.extension(f, name)._values_of_generator()
    if f.degree() == 2:
        root = field.extension(f, name, Pinned(values[-1])).gen()
        return [root, -f[1] - root]
    each = zip([name, *(next(names) for _ in values[1:])], values)
    return [field.extension(f, name, Pinned(value)).gen() for name, value in each]


def _in_splitting_tower(f: Polynomial, names: Iterator[str]) -> list[tuple[Number, int]]:
    field, roots, waiting = f._field, [], list(f.factor())
    while waiting:
        g, multiplicity = waiting.pop(0)
        if g.degree() == 1:
            roots.append((-g[0], multiplicity))
        elif g._field is not field:
            waiting[:0] = [(h, multiplicity) for h, _ in g.change_ring(field).factor()]
        else:
            root = stem_root(g, next(names))
            field, rest = root._field, g // Polynomial(root._field, [-root, 1], g._name)
            roots.append((root, multiplicity))
            waiting[:0] = [(h, multiplicity) for h, _ in rest.factor()]
    return [(field(root), multiplicity) for root, multiplicity in roots]


def square_root(a: Number, extend: bool) -> Number | None:
    """A square root, which is the principal one if the field is embedded."""
    field = a._field
    if not a:
        return a
    f = Polynomial(field, [-a, 0, 1])
    roots = f.roots(multiplicities=False)
    if not roots and extend and field._is_embedded:
        roots = cyclotomic_roots(f)
    if roots:
        return complex_value.principal(roots[0]) if field._is_embedded else roots[0]
    return complex_value.adjoined_square_root(a) if extend else None
