"""Linear maps as tables of words, for values in their short form. Their target field keeps them."""

from __future__ import annotations

from typing import TYPE_CHECKING, TypeVar

from cyclofield.kernel.values import MatrixValue, Value
from cyclofield.rings import LinearMap
from cyclofield.runtime import tuning

if TYPE_CHECKING:
    from cyclofield.field.field import Field

_Value = TypeVar("_Value", bound=Value)

CONJUGATION = "conjugation"


def included(value: _Value, target: Field) -> _Value | None:
    """The value over a field that plainly holds its own, if it is short in both."""
    source: Field = value._field
    if source is target:
        return value
    if (key := (type(source), source._ring)) not in target._tables:
        if not target._holds_ring_of(source):
            return None
        keep(key, target._ring.embedding(source._ring), source, target)
    return value._short_image(target._tables.get(key))


def keep(key: object, linear_map: LinearMap, source: Field, target: Field) -> None:
    """Put the column of images of the powers of theta into ``target._tables``, if it is short."""
    if key in target._tables:
        return
    table, d = None, source._degree
    if max(d, target._degree) <= tuning.MAPPED_DEGREE:
        make = target._number_type._from_words
        images = [
            make(target, [*map(int, f.numer().coeffs())], int(f.denom()))
            for f in map(linear_map.power, range(d))
        ]
        table = MatrixValue._from_words(target, d, 1, images)
    target._tables[key] = table
