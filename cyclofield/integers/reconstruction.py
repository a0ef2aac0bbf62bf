"""Rational reconstruction: from residues modulo M to the fractions behind them.

The fractions are candidates. They are congruent to the residues, and the caller proves the rest.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from typing import Any

import numpy as np
from gmpy2 import gcd, mpz
from numpy.typing import NDArray

from cyclofield import kernel
from cyclofield.integers.arrays import WORD_BITS, Integers
from cyclofield.runtime import tuning

# A candidate must be this many bits shorter than the modulus, beyond what chance gives.
MARGIN_BITS = 4


def maximal_quotient_fraction(
    residue: int, modulus: int, threshold: int | None = None
) -> tuple[int, int] | None:
    """The fraction (a, b) = residue that precedes the largest quotient in Euclid's algorithm.

    This is Monagan's maximal-quotient reconstruction. A fraction with 2 |a| b < M appears in the
    algorithm on (M, residue), followed by a quotient of about M / (|a| b), however unequal the
    sizes of a and b are. It is None if no quotient exceeds the threshold. By default that is well
    above the largest quotient of a random residue, which is about log2 M.
    """
    r0, r1, t0, t1 = mpz(modulus), mpz(residue) % modulus, mpz(0), mpz(1)
    if r1 == 0:
        return 0, 1
    largest = r0.bit_length() << MARGIN_BITS if threshold is None else threshold
    best = None
    # A quotient is at most r0.
    while r1 and r0 > largest:
        limit = int(min(largest, 1 << WORD_BITS))
        if r0.bit_length() <= tuning.KERNEL_EUCLID_BITS:
            state = kernel.euclid_run(*kernel.pack([(r0, r1, t0, t1)], 4, 1), limit)
            r0, r1, t0, t1 = map(mpz, kernel.unpack(*state))
            if not r1:
                break
        else:
            a, b, c, d = _small_steps(r0, r1, limit)
            if b:
                r0, r1, t0, t1 = a * r0 + b * r1, c * r0 + d * r1, a * t0 + b * t1, c * t0 + d * t1
                continue
        quotient, remainder = divmod(r0, r1)
        if quotient > largest:
            largest, best = quotient, (r1, t1)
        r0, r1, t0, t1 = r1, remainder, t1, t0 - quotient * t1
    # A common factor of the two would divide the modulus too.
    if best is None or gcd(best[0], best[1]) != 1:
        return None
    numerator, denominator = map(int, best)
    return (numerator, denominator) if denominator > 0 else (-numerator, -denominator)


def _small_steps(r0: Any, r1: Any, limit: int) -> Sequence[Any]:
    """The matrix of the next few steps of Euclid's algorithm, with no quotient above the limit.

    This is Lehmer's method: the leading bits decide the first quotients. For long numbers it takes
    a quarter of the bits, and recurs. The steps on those hold for the whole numbers while both
    y and x - y exceed twice the matrix's entries, which are below the square root of the start.
    """
    bits = r0.bit_length()
    if bits > tuning.RECURSION_BITS:
        x, y = r0 >> (bits - bits // 4), r1 >> (bits - bits // 4)
        a, b, c, d = mpz(1), mpz(0), mpz(0), mpz(1)
        while y:
            e, f, g, h = _small_steps(x, y, limit)
            x, y = e * x + f * y, g * x + h * y
            if not f or min(y, x - y).bit_length() <= bits // 8 + 4:
                break
            a, b, c, d = e * a + f * c, e * b + f * d, g * a + h * c, g * b + h * d
        if b:
            return a, b, c, d
    shift = max(bits - WORD_BITS, 0)
    return kernel.euclid_steps(int(r0 >> shift), int(r1 >> shift), limit)


def running_denominator(
    residues: Iterable[int], modulus: int, margin: int = MARGIN_BITS
) -> int | None:
    """A common denominator of the fractions behind the residues; None if one has no fraction.

    Each residue is first multiplied by the denominator so far. It is then mostly a small integer,
    which costs one product and no run of Euclid's algorithm.
    """
    denominator, m = mpz(1), mpz(modulus)
    small = m // (m.bit_length() << margin)
    for residue in residues:
        scaled = residue * denominator % m
        if min(scaled, m - scaled) > small:
            fraction = maximal_quotient_fraction(scaled, m)
            if fraction is None or (denominator := denominator * fraction[1]) > m:
                return None
    return int(denominator)


class Reconstruction:
    """Attempts, at growing moduli, to reconstruct a matrix with one common denominator.

    An attempt first probes one entry, the witness, so that most failures cost next to nothing.
    If the witness passes and another entry fails, that one is the witness from then on.

    A fraction can pass for a small integer at every modulus: modulo p^i, 1 / (1 - p) is about
    p^(i-1). So a guess that rests on smallness alone doubles the margin for later ones. Once that
    exceeds the length of the true denominator, no fraction passes, and a large enough modulus gives
    the right guess. A margin as long as the modulus already lets nothing pass, so it stops there:
    any number of guesses may fail, as when the first primes all divide the answer.
    """

    SAMPLE = 32

    def __init__(self) -> None:
        self.witness: int | None = None
        self.margin = MARGIN_BITS

    def attempt(
        self,
        entry: Callable[[int], Integers],
        scaled: Callable[[int], Integers],
        modulus: int,
        hint: NDArray[np.int32],
    ) -> tuple[Integers, int] | None:
        """Numerators and their denominator, or None.

        ``entry(i)`` gives the coefficients of entry i, and ``scaled(D)`` gives D times all the
        coefficients, with the powers along the first axis. Both are centred modulo ``modulus``.
        ``hint`` holds a residue for each entry; the first witness is one where it is not small.
        """
        if self.witness is None:
            self.witness = int(hint.argmax())
        denominator = running_denominator(entry(self.witness).tolist(), modulus, self.margin)
        small = (modulus // (modulus.bit_length() << self.margin)).bit_length() + 1
        while denominator is not None and denominator < modulus:
            numerators = scaled(denominator)
            large = np.flatnonzero(numerators.bit_lengths() > small)
            if not large.size:
                self.margin = min(2 * self.margin, modulus.bit_length())
                return numerators, denominator
            sample = large[:: large.size // self.SAMPLE + 1]
            self.witness = int(sample[-1]) % len(hint)
            residues = numerators.reshape(-1)[sample[::-1]].tolist()
            factor = running_denominator(residues, modulus, self.margin)
            if factor == 1:  # integers after all, which only the doubled margin called large
                return numerators, denominator
            denominator = None if factor is None else denominator * factor
        return None
