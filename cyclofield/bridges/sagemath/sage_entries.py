"""SageMath's matrices from their entries, while making and reading few of its numbers.

Each number costs it some microseconds, and its constructor of cyclotomic matrices reads every one,
zeros included. Unpickling and assigning to an entry read none in Python.
"""

from __future__ import annotations

from collections.abc import Hashable, Iterable
from typing import Any, TypeVar

import numpy as np

from cyclofield import kernel
from cyclofield.engine import Planes
from cyclofield.integers.arrays import Integers

T = TypeVar("T", bound=Hashable)

# SageMath's pickles of rational matrices, which every version of it reads, are in base 2^5.
_PICKLE_BITS = 5


def holds_coordinates(space: Any) -> bool:
    """Whether its matrices are kept as rational coordinates, and not as elements."""
    return bool(space.Element.__name__ == "Matrix_cyclo_dense")


def pickled(integers: Integers) -> str:
    """The data from which SageMath unpickles a rational matrix with these entries."""
    return kernel.write_numerals(integers.words, integers.pool, _PICKLE_BITS)


def integers_of(A: Any) -> Integers:
    """The entries of SageMath's dense integer matrix, row by row."""
    return Integers(*kernel.read_numerals(A._export_as_string(1 << _PICKLE_BITS), _PICKLE_BITS))


def unpickled(space: Any, data: Any) -> Any:
    """A new mutable matrix."""
    from sage.matrix.matrix0 import unpickle

    return unpickle(space.Element, space, False, None, data, 0)


def filled(space: Any, entries: Iterable[tuple[tuple[int, int], Any]] = ()) -> Any:
    """A new mutable matrix with these elements in these places, and zeros elsewhere."""
    if not holds_coordinates(space):
        return space(dict(entries))
    count = space.base_ring().degree() * space.nrows() * space.ncols()
    result = unpickled(space, ("0 " * count, 0))
    for place, entry in entries:
        result[place] = entry
    return result


def distinct(values: Iterable[T]) -> tuple[list[T], list[int]]:
    """The different values, and for each given one its place among them."""
    seen: dict[T, int] = {}
    places = [seen.setdefault(value, len(seen)) for value in values]
    return [*seen], places


def distinct_entries(a: Planes) -> tuple[Planes, list[int]]:
    """The same for the entries of a matrix, row by row. The different ones make a row."""
    coefficients = iter(a.numerators.transpose(1, 2, 0).tolist())
    _, places = distinct(zip(*[coefficients] * a.ring.degree))
    firsts = np.unique(places, return_index=True)[1].tolist()
    return a.reshape(1, len(places)).take([0], firsts), places
