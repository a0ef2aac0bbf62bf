"""Sylvester's matrix of two polynomials, and its determinant, the resultant."""

from __future__ import annotations

import numpy as np
from flint import fmpq_poly

from cyclofield import engine
from cyclofield.engine import Planes
from cyclofield.field import residues
from cyclofield.field.polynomials import dense
from cyclofield.field.polynomials.dense import Dense
from cyclofield.field.residues import ZERO
from cyclofield.integers.arrays import Integers
from cyclofield.rings import Ring
from cyclofield.runtime.limits import check_memory


def shifts(f: Planes, count: int) -> Planes:
    """The rows of coefficients of f, x f, x^2 f, ..."""
    (d, _, length), row = f.numerators.shape, f.numerators.words[:, 0]
    check_memory(32 * d * count * (length + count), "Sylvester's matrix")
    words = np.zeros((d, count, length + count - 1), np.int64)
    for i in range(count):
        words[:, i, i : i + length] = row
    return Planes(f.ring, Integers(words, f.numerators.pool), f.denominator)


def resultant(f: Dense, g: Dense, ring: Ring) -> fmpq_poly:
    """The product of g at the roots of f, times the leading coefficient of f to the degree of g."""
    if not f or not g:
        return ZERO
    m, n = len(f) - 1, len(g) - 1
    if not m or not n:
        return residues.power(g[0] if m else f[0], m + n, ring)
    if all(c.is_constant() for c in f + g):
        return fmpq_poly([dense.to_rational(f).resultant(dense.to_rational(g))])
    left, right = (Planes.from_polynomials(ring, 1, len(h), h) for h in (f, g))
    # The coefficients rise, which changes the sign just as the exchange of f and g does.
    return engine.determinant(Planes.concatenate([shifts(right, m), shifts(left, n)], 0))
