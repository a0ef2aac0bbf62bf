"""What things cost, in seconds on one core: all that the choosers know. No proof depends on it.

The rates are rounded from ``benchmarks/rates.py`` on an AMD EPYC (Zen 3, AVX2); only their ratios
matter. ``benchmarks/chooser.py`` checks the shares and thresholds.
"""

from __future__ import annotations

from cyclofield.modular.integers import Integers
from cyclofield.settings import current

MULTIPLY_ADD = 0.07e-9  # in a matrix product modulo a prime
THIN_MULTIPLY_ADD = 0.2e-9  # in a product with a vector, which waits for memory
WORD_MULTIPLY_ADD = 1.3e-9  # in a sparse product of word-size coefficients
RESIDUE = 1.2e-9  # to read or write one
PIVOT = 30e-9
PRIME = 0.15e-6  # to set up the tables for one
CALL = 5e-6  # a step of an algorithm in Python, with its call of the kernel
POLYNOMIAL_PRODUCT = 2e-6  # of two short polynomials in FLINT, from Python
POLYNOMIAL_BIT = 2e-9  # and for each bit of a long product
CONVERSION = 0.2e-6  # of a coefficient between planes and FLINT

# A batch of images should stay in the last cache, and end soon enough to report progress.
BATCH_BYTES = 8 << 20
BATCH_SECONDS = 0.5

# A product treats rows and columns apart if they are this much beyond twice the usual length.
OUTLIER_BITS = 300

# A quotient with more bits than this in all is first examined for cancellation.
SHORT_QUOTIENT_BITS = 10**6

# Beyond this size, working on the entries themselves never beats the primes.
LARGEST_BY_ENTRIES = 8
# Expansion by minors is tried up to this many multiply-adds.
MINORS_WORK = 20000

# Matrices with this many coefficients are searched for a subfield that their powers do not show.
SUBFIELD_SEARCH = 5000

# Attempts at reconstruction take at most this share of the time for the images between them.
PROBING_SHARE = 1 / 6
# Lifting may look for a small answer for this share of the time that Cramer's rule would take.
LIFTING_SHARE = 1 / 12
# Contents of rows are removed if they make up this share of the rows' length. In an integral
# matrix with few coefficients, looking for them would cost more than they can.
FEW_COEFFICIENTS = 200
CONTENT_SHARE = 1 / 3
# Lifting keeps no images of A for a residual this many times d longer than A times a digit.
LONG_RESIDUAL = 32


def on_threads(seconds: float) -> float:
    """The wall time of this much work in the kernel, to compare with FLINT's on one thread."""
    return min(seconds, max(seconds / current().threads, 20 * CALL))


def evaluation(planes: Integers) -> float:
    """The images of a matrix at all roots modulo one prime."""
    d, size = len(planes.words), planes.words.size
    digits = planes.pool.size * (1.5 + 24 / max(size, 1)) * MULTIPLY_ADD
    return size * (d * MULTIPLY_ADD + RESIDUE) + digits + d * d * RESIDUE + PRIME


def multiplication(d: int, m: int, k: int, n: int) -> float:
    """The products of m x k and k x n images at d roots."""
    return d * m * (k * max(n * MULTIPLY_ADD, THIN_MULTIPLY_ADD) + n * RESIDUE / 2)


def elimination(d: int, n: int, m: int) -> float:
    """Solving n x n systems with m right-hand sides at d roots."""
    return d * n * (n * (n / 3 + m) * MULTIPLY_ADD + (n + m) * 2 * RESIDUE + PIVOT)


def recovery(d: int, entries: int, primes: float) -> float:
    """Interpolation and Chinese remaindering of a matrix."""
    per_residue = (d + min(primes, 3000)) * MULTIPLY_ADD + 3 * RESIDUE
    return (d * entries + 30) * primes * per_residue + d * entries * 8 * RESIDUE


def probe(d: int, bits: float) -> float:
    """A failed attempt at rational reconstruction."""
    return (
        14 * CALL
        + bits * (60e-9 + min(bits, 1e5) * 2e-12)
        + recovery(d, 1, bits / 30)
        + d * d * bits / 30 * RESIDUE
    )


def division(d: int, entries: int, bits: float) -> float:
    """Dividing by a generic determinant of this length, which makes the numbers d times longer."""
    if d == 1:
        return 2 * CALL
    inverse = 6 * d.bit_length() * CALL + 2 * d * d * bits * POLYNOMIAL_BIT
    return inverse + 30 * CALL + recovery(d, entries, d * bits / 30)


def steps_before_probe(done: int, step: float, d: int) -> int:
    """How many more primes or digits to compute, at this cost each, before the next attempt.

    The first attempts come early, since small answers are common and an overshoot costs them most.
    """
    worth = probe(d, 30 * done) / step
    return max(1, done // 8, int(min(worth / PROBING_SHARE, worth / 2 + 2 * done, 8 * done + 16)))
