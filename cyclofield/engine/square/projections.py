"""One combination c A^-1 b of the unknowns, modulo a large number, by lifting.

Each digit waits for the one before. But liftings at different primes are independent, so workers
can each take a share of the digits, and Chinese remaindering joins their results.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from contextlib import closing
from dataclasses import dataclass
from functools import partial
from itertools import count

import numpy as np
from flint import fmpz, fmpz_poly
from gmpy2 import invert
from numpy.typing import NDArray

from cyclofield.engine import prime_loop
from cyclofield.engine.square import padic
from cyclofield.engine.square.system import System
from cyclofield.integers.arrays import Integers
from cyclofield.rings import Ring
from cyclofield.runtime.executors import Workers

# An element of the ring, and the number modulo which it is known.
Residue = tuple[fmpz_poly, fmpz]


@dataclass(frozen=True)
class Projection:
    """The row c. At each of the rising lengths ``trials``, a test may find it useless to go on."""

    c: NDArray[np.int64]
    trials: Sequence[float]
    is_useless: Callable[[fmpz_poly, fmpz], bool]

    def here(self, system: System, bits: float) -> Residue | None:
        """The combination modulo a number above 2^bits, or None if it is useless."""
        lifting = padic.Lifting(system)
        lifting.keep_images()
        for trial in self.trials:
            value, modulus = self._lifted(lifting, min(trial, bits))
            if modulus.bit_length() <= bits and self.is_useless(value, modulus):
                return None
        return self._lifted(lifting, bits)

    def _lifted(self, lifting: padic.Lifting, bits: float) -> Residue:
        while len(lifting.digits) * lifting.base.bits() <= bits:
            lifting.lift()
        sums = np.array([digit @ self.c for digit in lifting.digits]).T.tolist()
        value = fmpz_poly([fmpz_poly(digits)(lifting.prime) for digits in sums])
        return value, fmpz(lifting.prime) ** len(lifting.digits)

    def shared(self, system: System, bits: float, workers: Workers) -> Residue | None:
        """The same, by a lifting on each worker.

        One that passes over an unlucky prime may take another's. A further round makes up for it.
        """
        value, modulus, starts = fmpz_poly(), fmpz(1), count()
        while (missing := bits - modulus.bit_length() + 1) >= 0:
            share = partial(self._share, system.ring, missing / workers.slots)
            tasks = [partial(share, next(starts)) for _ in range(workers.slots)]
            with closing(prime_loop.on_workers(workers, tasks, (system.a, system.b))) as parts:
                for part in parts:
                    if part is None:
                        return None
                    if modulus.gcd(other := part[1]) == 1:
                        steps = (fmpz_poly(part[0]) - value) * int(invert(int(modulus), other))
                        value += fmpz_poly([step % other for step in steps.coeffs()]) * modulus
                        modulus *= other
        return value, modulus

    def _share(
        self, ring: Ring, bits: float, start: int, a: Integers, b: Integers
    ) -> tuple[list[int], int] | None:
        """A worker's part. It travels as Python's integers, since FLINT's cannot be pickled."""
        system = System(a, b, ring)
        system.stream.take(start)
        found = self.here(system, bits)
        return found and ([*map(int, found[0].coeffs())], int(found[1]))
