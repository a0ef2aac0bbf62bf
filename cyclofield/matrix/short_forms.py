"""Between the two forms of a small matrix: its storage, and words inside the object."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from cyclofield.engine import Planes, SparsePlanes, Storage
from cyclofield.field import Field
from cyclofield.field.hashing import hash_table
from cyclofield.integers.arrays import Integers
from cyclofield.kernel.values import MatrixValue, RectangleValue
from cyclofield.runtime import tuning


class TwoForms(RectangleValue):
    """What the compiled base asks of its subclass, apart from the general operators."""

    __slots__ = ()
    _field: Field
    _stored: Storage

    _hash_table = staticmethod(hash_table)

    def _general_form(self, numerators: NDArray[np.int64], denominator: int) -> Storage:
        planes = Planes(self._field._ring, Integers(numerators), denominator)
        return SparsePlanes.of(planes) if self._short_is_sparse else planes

    def _short_form(self, words: int) -> tuple[NDArray[np.int64], int, bool] | None:
        stored = self._stored
        size, is_sparse = (
            stored.nrows * stored.ncols * self._field._degree,
            type(stored) is SparsePlanes,
        )
        if size > (min(words, tuning.SHORT_WORDS) if is_sparse else words):
            return None
        if type(values := stored.values) is not Planes or not values.numerators.is_short:
            return None
        return stored.dense().numerators.words, stored.denominator, is_sparse


class _Gathered(TwoForms, MatrixValue):
    __slots__ = ()


def gathered(field: Field, nrows: int, ncols: int, entries: Sequence[Any]) -> Planes | None:
    """The matrix with these entries, row by row, if all are ints or short numbers of the field."""
    matrix = _Gathered._from_words(field, nrows, ncols, entries)
    return None if matrix is None else matrix._stored.dense()
