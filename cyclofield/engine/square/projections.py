"""One combination c A^-1 b of the unknowns, modulo ever larger numbers, by lifting.

Each digit waits for the one before. But liftings at different primes are independent, so workers
can each take a share of the digits, and Chinese remaindering joins their results.
"""

from __future__ import annotations

from functools import partial

import numpy as np
from flint import fmpz, fmpz_poly
from gmpy2 import invert
from numpy.typing import NDArray

from cyclofield.engine import prime_loop
from cyclofield.engine.square import padic
from cyclofield.engine.square.system import System
from cyclofield.integers.arrays import Integers
from cyclofield.integers.primes import PRIME_BITS
from cyclofield.rings import Ring
from cyclofield.runtime import jobs
from cyclofield.runtime.executors import Workers

# An element of the ring, and the number modulo which it is known.
Residue = tuple[fmpz_poly, fmpz]


class Projection:
    """By one lifting, here."""

    def __init__(self, system: System, c: NDArray[np.int64]) -> None:
        self.lifting, self.c = padic.Lifting(system), c
        self.lifting.keep_images()

    def modulo(self, bits: float) -> Residue:
        """The combination modulo a number above 2^bits."""
        lifting = self.lifting
        while len(lifting.digits) * lifting.base.bits() <= bits:
            lifting.lift()
        sums = np.array([digit @ self.c for digit in lifting.digits]).T.tolist()
        value = fmpz_poly([fmpz_poly(digits)(lifting.prime) for digits in sums])
        return value, fmpz(lifting.prime) ** len(lifting.digits)


class SharedProjection:
    """By a lifting on each worker, with new primes in each round."""

    def __init__(self, system: System, c: NDArray[np.int64], workers: Workers) -> None:
        self.system, self.c, self.workers = system, c, workers
        self.value, self.modulus, self.used = fmpz_poly(), fmpz(1), 0

    def modulo(self, bits: float) -> Residue:
        """The combination modulo a number above 2^bits."""
        system, slots = self.system, self.workers.slots
        while (missing := bits - self.modulus.bit_length() + 1) >= 0:
            jobs.report("digits", self.modulus.bit_length() // PRIME_BITS)
            share = partial(_lift, system.ring, self.c, missing / slots)
            tasks = [partial(share, self.used + i) for i in range(slots)]
            self.used += slots
            for value, modulus in prime_loop.on_workers(self.workers, tasks, (system.a, system.b)):
                self._join(fmpz_poly(value), fmpz(modulus))
        return self.value, self.modulus

    def _join(self, value: fmpz_poly, modulus: fmpz) -> None:
        """A worker that passed over an unlucky prime may have taken another's. It adds nothing."""
        if modulus.gcd(self.modulus) == 1:
            steps = (value - self.value) * int(invert(int(self.modulus), int(modulus)))
            self.value += fmpz_poly([step % modulus for step in steps.coeffs()]) * self.modulus
            self.modulus *= modulus


def _lift(
    ring: Ring, c: NDArray[np.int64], bits: float, skipped: int, a: Integers, b: Integers
) -> tuple[list[int], int]:
    """A worker's share. It travels as Python's integers, since FLINT's cannot be pickled."""
    system = System(a, b, ring)
    system.stream.take(skipped)
    value, modulus = Projection(system, c).modulo(bits)
    return [*map(int, value.coeffs())], int(modulus)
