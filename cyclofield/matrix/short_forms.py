"""Between the two forms of a small dense matrix: its storage, and words inside the object."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from cyclofield.engine import Planes, Storage
from cyclofield.field import Field
from cyclofield.field.hashing import hash_table
from cyclofield.integers.arrays import Integers
from cyclofield.kernel.values import MatrixValue, RectangleValue


class TwoForms(RectangleValue):
    """What the compiled base asks of its subclass, apart from the general operators."""

    __slots__ = ()
    _field: Field
    _stored: Storage

    _hash_table = staticmethod(hash_table)

    def _general_form(self, numerators: NDArray[np.int64], denominator: int) -> Planes:
        return Planes(self._field._ring, Integers(numerators), denominator)

    def _short_form(self, words: int) -> tuple[NDArray[np.int64], int] | None:
        if type(stored := self._stored) is not Planes:
            return None
        numerators = stored.numerators
        if numerators.words.size > words or numerators.pool.size:
            return None
        return numerators.words, stored.denominator


class _Gathered(TwoForms, MatrixValue):
    __slots__ = ()


def gathered(field: Field, nrows: int, ncols: int, entries: Sequence[Any]) -> Planes | None:
    """The matrix with these entries, row by row, if all are ints or short numbers of the field."""
    matrix = _Gathered._from_words(field, nrows, ncols, entries)
    return None if matrix is None else matrix._stored.dense()
