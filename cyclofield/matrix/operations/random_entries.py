"""Drawing the places and the values of random entries."""

from __future__ import annotations

import random
from collections.abc import Iterator
from math import log1p
from typing import Any

from cyclofield.engine import Storage
from cyclofield.field import Field, Number
from cyclofield.field.rationals import as_integer
from cyclofield.matrix.checks import check_shape
from cyclofield.matrix.entries import planes_of
from cyclofield.runtime.arguments import describe

# A coefficient held in Python objects takes about this many bits.
BITS_PER_OBJECT = 256


def checked_density(density: Any) -> float:
    """The probability with which an entry is drawn."""
    if not 0 <= (share := float(density)) <= 1:
        raise ValueError(f"the density must lie between 0 and 1, not {describe(density)}")
    return share


def random_places(size: int, share: float) -> Iterator[int]:
    """Each number below ``size`` with this probability. The gaps are geometrically distributed."""
    place = -1
    while share:
        gap = log1p(-random.random()) / log1p(-share) if share < 1 else 0
        if (place := place + 1 + int(min(gap, size))) >= size:
            return
        yield place


def randomized(
    field: Field, a: Storage, density: Any, num_bound: Any, den_bound: Any, nonzero: bool
) -> Storage:
    """A with each entry drawn anew, with probability ``density``."""
    share, size = checked_density(density), a.nrows * a.ncols
    bits = sum(as_integer(bound, "a bound").bit_length() for bound in (num_bound, den_bound))
    if nonzero and num_bound == 0:
        raise ValueError("nonzero entries need a num_bound of at least 1")
    check_shape(field, 2, int(share * size), BITS_PER_OBJECT + 2 * bits)

    def draw() -> Number:
        while not (value := field.random_element(num_bound, den_bound)) and nonzero:
            pass
        return value

    if not (places := [divmod(t, a.ncols) for t in random_places(size, share)]):
        return a
    rows, columns = zip(*places)
    return a.replaced(rows, columns, planes_of(field, 1, len(places), [draw() for _ in places]))
