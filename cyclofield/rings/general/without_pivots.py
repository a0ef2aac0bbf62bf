"""Characteristic polynomials and adjugates of images by products alone.

They serve where elimination finds no unit, so that no prime is unlucky for them.
"""

from __future__ import annotations

from math import isqrt

import numpy as np

from cyclofield.integers.primes import Residues
from cyclofield.rings.points import Points
from cyclofield.runtime.limits import check_memory


def charpoly(points: Points, a: Residues) -> Residues:
    """The rising coefficients of det(x - A), from the traces of the powers, by Newton's identities.

    After Preparata and Sarwate, the trace of A^(i s + j) is the dot product of A^j and the
    transpose of A^(i s), which takes about 2 sqrt(n) products in all.
    """
    count, d, n, _ = a.shape
    if points.primes.min() <= n:
        raise ZeroDivisionError("Newton's identities need primes above the size of the matrix")
    step = isqrt(n) + 1
    check_memory(8 * step * a.nbytes, "the characteristic polynomial")
    small = [points.identity(n)]
    while len(small) <= step:
        small.append(points.multiply(small[-1], a))
    rows = points.ready(np.stack(small[:step], 2).reshape(count, d, step, n * n))
    traces, large = [], small[0]
    for start in range(0, n + 1, step):
        large = points.multiply(large, small[step]) if start else large
        traces.append(points.multiply(rows, large.swapaxes(2, 3).reshape(count, d, n * n, 1)))
    sums = np.concatenate(traces, 2)
    # With det(x - A) = sum c_k x^(n-k), k c_k is minus the sum of the c_(k-i) Tr(A^i) for i > 0.
    rising = np.zeros((count, d, 1, n + 1), np.int32)
    rising[..., n] = 1
    for k in range(1, n + 1):
        total = points.multiply(rising[..., n - k + 1 :].copy(), sums[:, :, 1 : k + 1].copy())
        rising[..., n - k] = points.scale(total[..., 0], points.invert(points.constant(-k)))
    return rising[:, :, 0]


def adjugates(points: Points, a: Residues, b: Residues) -> Residues:
    """det A and then adj(A) B, flat.

    If det(x - A) = x q(x) + c, then q(A) = (-1)^(n-1) adj(A) by Cayley and Hamilton.
    """
    (count, d, n, m), coefficients = b.shape, charpoly(points, a)
    left, flat, product = points.ready(a), b.reshape(count, d, n * m), b
    for k in range(n - 1, 0, -1) if m else ():
        multiple = points.scale(flat, coefficients[:, :, k].copy()).reshape(b.shape)
        product = points.reduce(points.multiply(left, product) + multiple)
    values = np.concatenate([-coefficients[:, :, :1], product.reshape(flat.shape)], 2)
    return values if n % 2 else -values
