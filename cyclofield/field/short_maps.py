"""Linear maps as tables of words, for values in their short form. Their target field keeps them."""

from __future__ import annotations

from collections.abc import Hashable
from typing import TYPE_CHECKING

from cyclofield.kernel.values import VectorValue
from cyclofield.rings import LinearMap
from cyclofield.runtime import tuning

if TYPE_CHECKING:
    from cyclofield.field.field import Field

# The key of an automorphism of a cyclotomic field is its exponent, and this one serves any field.
CONJUGATION = -1


def keep(key: Hashable, linear_map: LinearMap, source: Field, target: Field) -> None:
    """Put the images of the powers of theta into ``target._tables``; None if they are not short."""
    if key in target._tables:
        return
    table, d = None, source._degree
    if max(d, target._degree) <= tuning.MAPPED_DEGREE:
        make = target._number_type._from_words
        images = [
            make(target, [*map(int, f.numer().coeffs())], int(f.denom()))
            for f in map(linear_map.power, range(d))
        ]
        table = VectorValue._from_words(target, 1, d, images)
    target._tables[key] = table
