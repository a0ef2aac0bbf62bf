"""The determinant of an integer matrix, for users."""

from __future__ import annotations

from typing import Any

from cyclofield.engine.elimination.determinants import integer_determinant
from cyclofield.integers.arrays import Integers
from cyclofield.polymatrix.reading import square_entries
from cyclofield.rings import INTEGERS
from cyclofield.rings.polynomials import Reader


def determinant(rows: Any) -> int:
    """The determinant of a square matrix of integers, given by its rows.

    It is computed modulo enough primes to exceed Hadamard's bound, and found by remaindering.

    >>> from cyclofield.modular import determinant
    >>> determinant([[10**20, 1], [3, 2]]) == 10**20 * 2 - 1 * 3
    True
    """
    entries, n = square_entries(rows)
    a = Integers.from_list(map(Reader(None).integer, entries), (1, n, n))
    return int(integer_determinant(a, INTEGERS)[0]) if n else 1
