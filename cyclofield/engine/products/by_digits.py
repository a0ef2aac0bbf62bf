"""A few long entries times many: the product over the ring as one over Z, digit by digit.

Remaindering is quadratic in the length of the answer. This takes the product of the two lengths,
and needs no tables for primes.
"""

from __future__ import annotations

from functools import lru_cache

import numpy as np
from flint import fmpz_poly
from numpy.typing import NDArray

from cyclofield import kernel
from cyclofield.engine import costs
from cyclofield.integers.arrays import Integers
from cyclofield.integers.primes import PRIME_BITS
from cyclofield.rings import Ring
from cyclofield.runtime import tuning
from cyclofield.runtime.limits import check_memory


def product(a: Integers, b: Integers, ring: Ring, bits: float) -> Integers:
    """A B over the ring. ``bits`` is about the length of its coefficients."""
    (d, m, k), n = a.shape, b.shape[2]
    check_memory(int(d * m * (n + 3 * d * k) * (bits / 4 + 80)), "the product")
    return _over_integers(_acting(a, ring), b.reshape(d * k, n)).reshape(d, m, n)


def cost(a: Integers, b: Integers, a_bits: float, b_bits: float) -> float:
    """The time that ``product`` takes, for entries of these lengths."""
    (d, m, k), n = a.shape, b.shape[2]
    left, right = max(a_bits, 0) / PRIME_BITS + 16, max(b_bits, 0) / PRIME_BITS + 1
    acting = d * d * m * k * left * (d * tuning.MULTIPLY_ADD + 2 * tuning.RESIDUE)
    # With few columns, a tile has few sums to share its loads.
    products = d * d * m * k * (n + 2) * left * right * tuning.MULTIPLY_ADD
    carries = d * m * n * (left + right) * tuning.RESIDUE
    return 3 * tuning.CALL + acting + costs.on_threads(products + carries)


def _over_integers(a: Integers, b: Integers) -> Integers:
    return Integers(*kernel.digit_product(a.words, a.pool, b.words, b.pool))


def _acting(a: Integers, ring: Ring) -> Integers:
    """The integer matrix by which A acts on the coefficients of a column, plane by plane."""
    d, m, k = a.shape
    if d == 1:
        return a.reshape(m, k)
    shifts, powers = _tables(ring)
    padded = np.zeros((m * k, d + 1), np.int64)
    padded[:, :d] = a.words.reshape(d, m * k).T
    unreduced = Integers(padded.take(shifts, 1).reshape(m * k * d, 2 * d - 1), a.pool)
    reduced = _over_integers(unreduced, powers).reshape(m, k, d, d)
    return reduced.transpose(3, 0, 2, 1).reshape(d * m, d * k)


@lru_cache(maxsize=16)
def _tables(ring: Ring) -> tuple[NDArray[np.int64], Integers]:
    """Which coefficient of g each of x^t g is, or d for none; and the reduced x^s, row by row."""
    d = ring.degree
    shifts = np.arange(2 * d - 1) - np.arange(d)[:, None]
    powers = (ring.reduce(fmpz_poly([1]).left_shift(s)).coeffs() for s in range(2 * d - 1))
    table = Integers.from_columns(powers, (d, 2 * d - 1)).transpose(1, 0)
    return np.where((shifts >= 0) & (shifts < d), shifts, d), table
