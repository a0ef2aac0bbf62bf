"""The eigenvalues, factor by factor, and the fields in which they are written."""

from __future__ import annotations

from itertools import islice
from typing import TYPE_CHECKING, NamedTuple

from cyclofield.field import Field, Number, Polynomial, all_roots, stem_root
from cyclofield.field.general.splitting import cyclotomic_roots
from cyclofield.matrix.spectra import finite_order, splitting

if TYPE_CHECKING:
    from cyclofield.matrix.matrices import Matrix

_SUBJECT = "all eigenvalues at once need"


class Conjugates(NamedTuple):
    """An irreducible factor of the characteristic polynomial, and some or all of its roots."""

    factor: Polynomial
    multiplicity: int
    roots: tuple[Number, ...]


def in_base_field(a: Matrix) -> list[Conjugates]:
    """Only the roots of the linear factors."""
    return [Conjugates(g, m, (-g[0],) if g.degree() == 1 else ()) for g, m in a.fcp()]


def lie_in_base_field(a: Matrix) -> bool:
    return all(g.degree() == 1 for g, _ in a.fcp())


def each_in_its_field(a: Matrix, name: str = "a") -> list[Conjugates]:
    """All of them, as ``all_roots`` writes them. Only a field without an embedding is split."""
    if lie_in_base_field(a):
        return in_base_field(a)
    cache, key = a._cache, f"eigenvalues in {name}"
    if key not in cache:
        _check_size(a._field, [g for g, _ in a.fcp() if g.degree() > 1])
        roots = (root for root, _ in all_roots(a.charpoly(), name))
        found = [Conjugates(g, m, tuple(islice(roots, g.degree()))) for g, m in a.fcp()]
        if field := finite_order.eigenvalue_field(a):
            found = [c._replace(roots=_sorted_as_in(field, c.roots)) for c in found]
        cache[key] = tuple(found)
    return list(cache[key])


def _check_size(field: Field, factors: list[Polynomial]) -> None:
    """Refuse the towers that ``all_roots`` would take very long to build."""
    if not field._is_embedded:
        subject = "without an embedding of the base field or format='galois', eigenvalues need"
        splitting.check_degree(field, factors, subject)
    elif field._degree > 1:
        large = (g for g in factors if not splitting.is_small_tower(field._degree * g.degree()))
        splitting.check_stem_fields(g for g in large if not cyclotomic_roots(g))


def _sorted_as_in(field: Field, roots: tuple[Number, ...]) -> tuple[Number, ...]:
    """The order of ``Polynomial.roots`` over a field that holds them all."""
    return tuple(sorted(roots, key=lambda root: field._sort_key(-field(root)._polynomial)))


def one_of_each(a: Matrix, name: str) -> list[Conjugates]:
    """A root of each factor: a root of unity if A has finite order, else in its stem field."""
    if finite_order.eigenvalue_field(a):
        return [c._replace(roots=c.roots[:1]) for c in each_in_its_field(a)]
    splitting.check_stem_fields(g for g, _ in a.fcp())
    return [Conjugates(g, m, (stem_root(g, f"{name}{i}"),)) for i, (g, m) in enumerate(a.fcp())]


def in_one_field(a: Matrix) -> list[Conjugates]:
    """All of them, in one field that contains the base field."""
    found = each_in_its_field(a)
    if field := finite_order.eigenvalue_field(a):
        return [c._replace(roots=tuple(map(field, c.roots))) for c in found]
    images = splitting.in_one_field(a._field, [(c.factor, c.roots) for c in found], _SUBJECT)
    return [c._replace(roots=tuple(roots)) for c, roots in zip(found, images)]


def listed(found: list[Conjugates]) -> list[Number]:
    """Each root as often as its multiplicity."""
    return [root for c in found for root in c.roots for _ in range(c.multiplicity)]
