"""What the steps of the algorithms cost, in seconds on one core. No proof depends on it."""

from __future__ import annotations

from math import sqrt

from cyclofield import kernel
from cyclofield.integers.arrays import Integers
from cyclofield.runtime import tuning
from cyclofield.runtime.settings import current

VECTOR_GAIN = tuning.AVX512_GAIN if kernel.VARIANT == "avx512" else 1


def on_threads(seconds: float) -> float:
    """The wall time of this much work on residues, to compare with Python's and FLINT's."""
    seconds /= VECTOR_GAIN
    return (
        seconds
        if seconds < 10 * tuning.CALL
        else max(seconds / current().threads, 10 * tuning.CALL)
    )


def evaluation(planes: Integers) -> float:
    """The images of a matrix at all roots modulo one prime."""
    d, size = len(planes.words), planes.words.size
    digits = planes.pool.size * (1.5 + 24 / max(size, 1)) * tuning.MULTIPLY_ADD
    return (
        size * (d * tuning.MULTIPLY_ADD + tuning.RESIDUE)
        + digits
        + d * d * tuning.RESIDUE
        + tuning.PRIME
    )


def multiplication(d: int, m: int, k: int, n: int) -> float:
    """The products of m x k and k x n images at d roots."""
    return (
        d
        * m
        * (k * max(n * tuning.MULTIPLY_ADD, tuning.THIN_MULTIPLY_ADD) + n * tuning.RESIDUE / 2)
    )


def elimination(d: int, n: int, m: int) -> float:
    """Solving n x n systems with m right-hand sides at d roots."""
    return (
        d
        * n
        * (n * (n / 3 + m) * tuning.MULTIPLY_ADD + (n + m) * 2 * tuning.RESIDUE + tuning.PIVOT)
    )


def recovery(d: int, entries: int, primes: float) -> float:
    """Interpolation and Chinese remaindering of a matrix."""
    per_residue = (d + min(primes, 3000)) * tuning.MULTIPLY_ADD + 3 * tuning.RESIDUE
    return (d * entries + 30) * primes * per_residue + d * entries * 8 * tuning.RESIDUE


def probe(d: int, bits: float) -> float:
    """A failed attempt at rational reconstruction."""
    return (
        10 * tuning.CALL
        + bits * tuning.EUCLID_BIT * (1 + min(bits / 5000, 20))
        + recovery(d, 1, bits / 30)
        + d * d * bits / 30 * tuning.RESIDUE
    )


def division(d: int, entries: int, bits: float) -> float:
    """Dividing by a generic determinant of this length, which makes the numbers d times longer."""
    if d == 1:
        return 2 * tuning.CALL
    inverse = 6 * d.bit_length() * tuning.CALL + 2 * d * d * bits * tuning.POLYNOMIAL_BIT
    return inverse + 20 * tuning.CALL + on_threads(recovery(d, entries, d * bits / 30))


def lattice(d: int, bits: float) -> float:
    """Finding a short fraction over the ring behind a residue of this length."""
    return 40 * tuning.CALL + d**3 * sqrt(d) * bits * (1 + bits / 1e5) * tuning.LATTICE_BIT


def steps_before_probe(done: int, step: float, d: int, setup: float = 0.0) -> int:
    """How many more primes or digits to compute, at this cost each, before the next attempt.

    The first attempts come early, since small answers are common and an overshoot costs them most.
    ``setup`` is the cost of a round, however short.
    """
    worth = (probe(d, 30 * done) + setup) / step
    return max(
        1, done // 8, int(min(worth / tuning.PROBING_SHARE, worth / 2 + 2 * done, 8 * done + 16))
    )
