"""The choice of a field: no larger than a split needs it, and cyclotomic for a finite group."""

from __future__ import annotations

from math import gcd, lcm

from cyclofield.field import (
    CyclotomicField,
    CyclotomicNumber,
    Field,
    Number,
    Polynomial,
    common_field,
    stem_root,
)
from cyclofield.field.general.splitting import all_roots, cyclotomic_roots
from cyclofield.field.isolation import Pinned
from cyclofield.matrix.spectra.splitting import check_degree, in_one_field
from cyclofield.representations.splitting.corners import CornerSearch
from cyclofield.runtime import tuning


def easier_field(search: CornerSearch, ceiling: Field) -> Field | None:
    """The least field within the ceiling in which a word has a simple root of unity, if any."""
    if not isinstance(ceiling, CyclotomicField):
        return None
    fields = [
        _with_roots_of_unity(search.module.field, e.order)
        for e in search.eigenvalues
        if e.order and ceiling.zeta_order() % e.order == 0
        if e.multiplicity == search.least and e.polynomial.degree() > 1
    ]
    return min(fields, key=_degree, default=None)


def factors_within(f: Polynomial, ceiling: Field) -> list[Polynomial]:
    """The factors of an irreducible f over the ceiling, written over a small field between."""
    factors = [g for g, _ in f.change_ring(ceiling).factor()]
    if not isinstance(ceiling, CyclotomicField):
        return factors
    conductors = (c.conductor() for c in factors[0].list() if isinstance(c, CyclotomicNumber))
    field = _with_roots_of_unity(f._field, lcm(*conductors))
    return [g.change_ring(field) for g in factors]


def cyclotomic_factors(f: Polynomial, at_any_size: bool) -> list[Polynomial]:
    """The linear factors of an irreducible f over the least cyclotomic extension, if it has any.

    Unless the size does not matter, there are none if that field is far larger than a root's own.
    """
    if not isinstance(f._field, CyclotomicField) or not (roots := cyclotomic_roots(f)):
        return []
    field = roots[0]._field
    if at_any_size or field._degree <= tuning.CYCLOTOMIC_EXCESS * f._field._degree * f.degree():
        return [Polynomial(field, [-root, 1]) for root in roots]
    return []


def root_field(f: Polynomial) -> Field:
    """The extension by a root of an irreducible f, which is a complex number if the others are."""
    stem = stem_root(f, "a")._field
    if not f._field._is_embedded:
        return stem
    return f._field.extension(f, stem._name, Pinned(stem._values_of_generator()[-1]))  # type: ignore[attr-defined]


def roots_in_one_field(f: Polynomial) -> list[Number]:
    """All those of an irreducible f, in its splitting field. One that is too large is refused."""
    if f.degree() == 2:
        root = root_field(f).gen()
        return [root, -f[1] - root]
    if cyclotomic_roots(f):  # one root brings all, in a smaller field than the cyclotomic one
        return f.change_ring(root_field(f)).roots(multiplicities=False)
    subject = "the constituents over C need"
    check_degree(f._field, [f], subject)
    return in_one_field(f._field, [(f, [root for root, _ in all_roots(f)])], subject)[0]


def splitting_field(search: CornerSearch, polynomial: Polynomial) -> Field:
    """An extension over which a homogeneous module may split, if its centre is its field.

    The roots of unity of the words come first, so that a finite group stays cyclotomic. By Brauer's
    theorem they split it together. The last resort is a root of the given polynomial.
    """
    field, reached = search.module.field, search.corner.dimension
    outside = [e for e in search.eigenvalues if e.order and e.polynomial.degree() > 1]
    useful = [e for e in outside if e.multiplicity % reached]
    if useful and isinstance(field, CyclotomicField):
        # What is left of the corner may need a further extension, of a degree in proportion.
        options = [
            (_with_roots_of_unity(field, e.order or 1), gcd(e.multiplicity, reached))
            for e in useful
        ]
        return min(options, key=lambda pair: (pair[0]._degree * pair[1], pair[1]))[0]
    if useful:
        return root_field(min((e.polynomial for e in useful), key=Polynomial.degree))
    candidates = [*search.polynomials[: tuning.QUICK_CONDENSATIONS], polynomial]
    fields = [g._field for f in candidates for g in cyclotomic_factors(f, False)[:1]]
    if fields:
        return min(fields, key=_degree)
    if outside and isinstance(field, CyclotomicField):
        return min((_with_roots_of_unity(field, e.order or 1) for e in outside), key=_degree)
    return root_field(min(candidates, key=Polynomial.degree))


def _with_roots_of_unity(field: Field, order: int) -> Field:
    return common_field(field, CyclotomicField(order // 2 if order % 4 == 2 else order))


def _degree(field: Field) -> int:
    return field._degree
