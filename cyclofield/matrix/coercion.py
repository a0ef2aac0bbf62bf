"""What depends on the kind of field: moves between fields, conjugation, and the hash."""

from __future__ import annotations

from math import ceil
from typing import TYPE_CHECKING, Any

import numpy as np
from flint import fmpq_poly

from cyclofield import engine
from cyclofield.engine import Planes, SparsePlanes, Storage
from cyclofield.engine.fractions.planes import Fractions
from cyclofield.engine.products.over_ring import integer_product
from cyclofield.field import CyclotomicField, Field, common_field, short_maps
from cyclofield.field.checks import checked_galois_exponent
from cyclofield.field.general import meeting
from cyclofield.integers.arrays import Integers
from cyclofield.kernel.values import entry_weights
from cyclofield.matrix.checks import check_shape
from cyclofield.rings import INTEGERS

if TYPE_CHECKING:
    from cyclofield.matrix.rectangle import Rectangle


def over(value: Rectangle, field: Field) -> Planes:
    """The entries in dense storage, written in a field that contains the base field."""
    return embedded(value._planes, value._field, field)


def within(value: Rectangle, field: Field) -> Planes | None:
    """The entries, written in any field, or None if one is not known to lie there."""
    return transferred(value._planes, value._field, field)


def stored_over(value: Rectangle, field: Field) -> Storage:
    """The like of ``over`` that keeps the kind of storage."""
    storage = value._storage
    if field is value._field:
        return storage
    return storage.with_values(embedded(storage.values, value._field, field))


def stored_within(value: Rectangle, field: Field) -> Storage | None:
    """The like of ``within`` that keeps the kind of storage."""
    storage = value._storage
    if field is value._field:
        return storage
    values = transferred(storage.values, value._field, field)
    return None if values is None else storage.with_values(values)


def embedded(planes: Planes, source: Field, target: Field) -> Planes:
    """Entries of one field in another that contains it."""
    if source is target:
        return planes
    check_shape(target, planes.nrows, planes.ncols)
    if isinstance(planes, Fractions):
        return planes.with_tops(embedded(planes.whole_tops(), source, target))
    if source._degree == 1 or _are_cyclotomic(source, target):
        return engine.embed(planes, target._ring)
    into = meeting.inclusion(source, target)
    assert into is not None
    return engine.apply(into, planes)


def transferred(planes: Planes, source: Field, target: Field) -> Planes | None:
    """Entries of one field in any other, or None. Two fields may share a ring and yet differ."""
    if source is target:
        return planes
    check_shape(target, planes.nrows, planes.ncols)
    if isinstance(planes, Fractions):
        tops = transferred(planes.whole_tops(), source, target)
        return None if tops is None else planes.with_tops(tops)
    if _are_cyclotomic(source, target):
        return planes if planes.ring is target._ring else engine.descend(planes, target._ring)
    if not planes.numerators.words[1:].any():
        return engine.descend(planes, target._ring)
    if (into := meeting.inclusion(source, target)) is not None:
        return engine.apply(into, planes)
    if (back := meeting.inclusion(target, source)) is not None:
        return engine.preimage(back, target._ring, planes)
    images = []
    for f in planes.polynomials():
        if (image := source._move(f, target)) is None:
            return None
        images.append(image)
    return Planes.from_polynomials(target._ring, planes.nrows, planes.ncols, images)


def _are_cyclotomic(source: Field, target: Field) -> bool:
    return isinstance(source, CyclotomicField) and isinstance(target, CyclotomicField)


def moved(value: Rectangle, field: Field) -> Storage:
    """The entries, written in a field that must hold them all."""
    if (storage := stored_within(value, field)) is not None:
        return storage
    if not (value._field._is_embedded and field._is_embedded):
        raise TypeError(
            f"not every entry is known to lie in the {field}: no map leads there from the "
            f"{value._field}"
        )
    if isinstance(field, CyclotomicField):
        raise ValueError(f"not every entry lies in the cyclotomic field of order {field._order}")
    raise ValueError(f"not every entry lies in the {field}")


def meet(first: Rectangle, second: Rectangle) -> tuple[Field, Storage, Storage]:
    """The common field, and both values written in it."""
    field = first._field
    if second._field is field:
        return field, first._storage, second._storage
    field = common_field(field, second._field)
    return field, stored_over(first, field), stored_over(second, field)


def are_equal(first: Rectangle, second: Rectangle) -> bool:
    """Equal entries lie in the smaller field, so the compositum need not be built."""
    small, large = sorted((first, second), key=lambda value: value._field._degree)
    lowered = stored_within(large, small._field)
    return lowered is not None and lowered == small._storage


def galois_conjugate(value: Rectangle, exponent: Any) -> Storage:
    """The image of every entry under zeta_k -> zeta_k^exponent."""
    field = value._field
    if not isinstance(field, CyclotomicField):
        raise TypeError(
            f"an exponent names no automorphism of the {field}; give one of its automorphisms() "
            "to apply_map()"
        )
    power = checked_galois_exponent(exponent, field._order)
    if field._degree == 1:
        return value._storage
    storage = value._storage
    return storage.with_values(engine.apply(field._ring.automorphism(power), storage.values))


def conjugate(value: Rectangle) -> tuple[Field, Storage]:
    """The complex conjugate of every entry: in the base field, unless that lacks one."""
    field, storage = value._field, value._storage
    if isinstance(field, CyclotomicField):
        short_maps.keep(short_maps.CONJUGATION, field._ring.automorphism(-1), field, field)
        return field, galois_conjugate(value, -1)
    if not storage.values.numerators.words[1:].any():
        return field, storage
    larger, conjugation = field._conjugation()
    if larger is field:
        short_maps.keep(short_maps.CONJUGATION, conjugation, field, field)
    image = engine.apply(conjugation, storage.values)
    own = transferred(image, larger, field)
    return (
        (larger, storage.with_values(image)) if own is None else (field, storage.with_values(own))
    )


def product_growth_bits(field: Field, terms: int) -> int:
    """About how many bits a sum of so many products has, beyond those of the factors."""
    if isinstance(field, CyclotomicField):
        return 2 * (terms * field._order).bit_length()
    return 2 * ceil(terms.bit_length() + field._ring.power_sum + field._ring.coefficient_growth)


def hash_entries(field: Field, storage: Storage) -> int:
    """The hash of one combination of the entries, which does not depend on their field.

    A zero or scalar matrix equals a number, and the weights on the diagonal add up to 1. So it
    hashes as that number does.
    """
    nrows, ncols = storage.nrows, storage.ncols
    if nrows * ncols <= 4096:
        planes, places = storage.dense(), np.arange(nrows * ncols)
    else:
        sparse = SparsePlanes.of(storage)
        planes, places = sparse.values, np.ascontiguousarray(sparse.places)
    weights = Integers(entry_weights(nrows, ncols, places).reshape(1, len(places), 1))
    entries = planes.numerators.reshape(1, field._degree, planes.nrows * planes.ncols)
    total = integer_product(entries, weights, INTEGERS)
    return hash(field._from_polynomial(fmpq_poly(total.tolist(), planes.denominator)))
