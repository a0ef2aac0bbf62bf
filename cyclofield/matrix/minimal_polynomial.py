"""The minimal polynomial of a matrix, as a product of those of vectors."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from cyclofield import engine
from cyclofield.engine import Planes
from cyclofield.field import Polynomial
from cyclofield.modular import ring

if TYPE_CHECKING:
    from cyclofield.matrix.matrices import Matrix


def minimal_polynomial(a: Matrix) -> Polynomial:
    """The minimal polynomial m of a square matrix A.

    Throughout, f divides m and ``rest`` is f(A). So m / f annihilates any v = u f(A), and f may be
    multiplied by the minimal polynomial of v. At the end f(A) = 0, or f has degree n, so f = m.
    A random u mostly needs one round.
    """
    field, n, rng = a._field, a.nrows(), np.random.default_rng(0)
    f, rest = Polynomial(field, [1]), a**0
    while rest:
        v = engine.multiply(random_row(field._order, n, rng), rest._planes)
        if v.is_zero():
            continue
        factor = Polynomial(field, map(field._from_polynomial, engine.annihilator(v, a._planes)))
        f *= factor
        if f.degree() == n:
            break
        rest *= factor(a)
    return f


def random_row(order: int, n: int, rng: np.random.Generator) -> Planes:
    """A row of small positive integers."""
    array = np.zeros((ring.degree(order), 1, n), np.int64)
    array[0] = rng.integers(1, 64, n)
    return Planes.from_array(order, array)
