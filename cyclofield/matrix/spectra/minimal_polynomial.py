"""The minimal polynomial of a matrix, as a product of those of vectors."""

from __future__ import annotations

import numpy as np

from cyclofield.engine import Planes
from cyclofield.engine.spectra import krylov
from cyclofield.field import Field, Polynomial
from cyclofield.runtime import jobs


@jobs.job("minpoly")
def minimal_polynomial(field: Field, a: Planes) -> Polynomial:
    """The minimal polynomial m of a square matrix A.

    Throughout, f divides m, and ``rest`` holds the nonzero rows of V f(A), for rows V that generate
    the space. As m / f annihilates each of them, f may be multiplied by the minimal polynomial of
    one. When none is left, f(A) = 0 and so f = m.
    """
    f, rest = Polynomial(field, [1]), krylov.generating_rows(a)
    while rows := np.flatnonzero(rest.support().any(axis=1)).tolist():
        factor = krylov.annihilator(rest.take(rows[:1], slice(None)), a)
        f *= Polynomial(field, map(field._from_polynomial, factor))
        if f.degree() == a.nrows or len(rows) == 1:
            break
        rest = krylov.times_polynomial(rest.take(rows[1:], slice(None)), factor, a)
    return f
