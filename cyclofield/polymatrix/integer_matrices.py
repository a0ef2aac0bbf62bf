"""The determinant of an integer matrix, which :mod:`cyclofield.modular` offers."""

from __future__ import annotations

from typing import Any

from cyclofield.engine.determinants import integer_determinant
from cyclofield.modular.integers import Integers
from cyclofield.modular.polynomials import Reader
from cyclofield.polymatrix.reading import square_entries


def determinant(rows: Any) -> int:
    """The determinant of a square matrix of integers, given by its rows.

    It is computed modulo enough primes to exceed Hadamard's bound, and found by remaindering.

    >>> from cyclofield.modular import determinant
    >>> determinant([[10**20, 1], [3, 2]]) == 10**20 * 2 - 1 * 3
    True
    """
    entries, n = square_entries(rows)
    a = Integers.from_list(map(Reader(None).integer, entries), (1, n, n))
    return int(integer_determinant(a, 1)[0]) if n else 1
