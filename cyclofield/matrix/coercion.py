"""What depends on the kind of field: moves between fields, conjugation, and the hash."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np

from cyclofield import engine
from cyclofield.engine import Planes
from cyclofield.field import (
    CyclotomicField,
    common_field,
)
from cyclofield.field.checks import checked_galois_exponent
from cyclofield.field.cyclotomic.hashing import HASH_MODULUS, hash_number, power_hashes
from cyclofield.matrix.checks import (
    check_shape,
)
from cyclofield.matrix.operations import (
    patterns,
)

if TYPE_CHECKING:
    from cyclofield.matrix.rectangle import Rectangle


def over(value: Rectangle, field: CyclotomicField) -> Planes:
    """The entries, written in a field that contains the base field."""
    planes = value._planes
    if planes.ring is field._ring:
        return planes
    check_shape(field, planes.nrows, planes.ncols)
    return engine.embed(planes, field._ring)


def within(value: Rectangle, field: CyclotomicField) -> Planes | None:
    """The entries, written in any field, or None if one does not lie there."""
    planes = value._planes
    if planes.ring is field._ring:
        return planes
    check_shape(field, planes.nrows, planes.ncols)
    return engine.descend(planes, field._ring)


def moved(value: Rectangle, field: CyclotomicField) -> Planes:
    """The entries, written in a field that must hold them all."""
    if (planes := within(value, field)) is None:
        raise ValueError(f"not every entry lies in the cyclotomic field of order {field._order}")
    return planes


def meet(first: Rectangle, second: Rectangle) -> tuple[CyclotomicField, Planes, Planes]:
    """The common field, and both values written in it."""
    field = first._field
    if second._field is field:
        return field, first._planes, second._planes
    field = common_field(field, second._field)
    return field, over(first, field), over(second, field)


def are_equal(first: Rectangle, second: Rectangle) -> bool:
    """Equal entries lie in the smaller field, so the compositum need not be built."""
    small, large = sorted((first, second), key=lambda value: value._field._degree)
    lowered = within(large, small._field)
    return lowered is not None and lowered == small._planes


def galois_conjugate(value: Rectangle, exponent: Any) -> Planes:
    """The image of every entry under zeta_k -> zeta_k^exponent."""
    field = value._field
    power = checked_galois_exponent(exponent, field._order)
    if field._degree == 1:
        return value._planes
    return engine.apply(field._ring.automorphism(power), value._planes)


def conjugate(value: Rectangle) -> Planes:
    """The complex conjugate of every entry."""
    return galois_conjugate(value, -1)


def product_growth_bits(field: CyclotomicField, terms: int) -> int:
    """About how many bits a sum of so many products has, beyond those of the factors."""
    return 2 * (terms * field._order).bit_length()


def hash_entries(field: CyclotomicField, planes: Planes) -> int:
    """The linear map that hashes numbers, applied to all entries at once.

    A zero or scalar matrix equals a number, so it hashes as that number does.
    """
    order = field._order
    residues = (planes.numerators.array() % HASH_MODULUS).astype(np.int64)
    weights = np.array(power_hashes(order), dtype=np.int64).reshape(-1, 1, 1)
    images = (residues * weights % HASH_MODULUS).sum(axis=0) % HASH_MODULUS
    if np.count_nonzero(images) <= planes.nrows:
        if planes.is_zero():
            return 0
        if patterns.is_scalar(planes):
            return hash_number(planes.polynomial(0, 0), order)
    return hash((planes.nrows, planes.denominator, images.tobytes()))
