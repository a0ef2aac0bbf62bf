"""Chinese remaindering and rational reconstruction (Chen and Monagan's Algorithm 1).

The number of primes follows the size of the answer, however large the determinant is.
"""

from __future__ import annotations

import numpy as np
from flint import fmpz_poly

from cyclofield import jobs, kernel
from cyclofield.engine import prime_loop
from cyclofield.engine.quotient import Quotient
from cyclofield.engine.system import Images, System
from cyclofield.modular.integers import Integers
from cyclofield.modular.reconstruction import Reconstruction
from cyclofield.modular.remainders import product_of


def solve(system: System) -> Quotient:
    """A^-1 B, over a rational denominator."""
    images, reconstruction = Images(system), Reconstruction()
    while True:
        jobs.report("primes", len(images.points))
        images.extend(system.next_round(len(images.points)))
        if solution := attempt(images, reconstruction):
            return solution


def attempt(images: Images, reconstruction: Reconstruction) -> Quotient | None:
    """The solution, if these images are enough to guess it; the zero test then proves it."""
    system, points, values = images.system, images.points, images.values
    if not len(points):
        return None
    inverses = kernel.invert(values[:, :, 0].copy(), points.primes)

    def entry(index: int) -> Integers:
        numerator = values[:, :, 1 + index, None].copy()
        return prime_loop.recover(kernel.scale(numerator, inverses, points.primes), points)

    def scaled(denominator: int) -> Integers:
        residues = np.array([[denominator % p] for p in points.primes.tolist()])
        factors = (inverses * residues % points.primes[:, None]).astype(np.int32)
        numerators = kernel.scale(values[:, :, 1:].copy(), factors, points.primes)
        return prime_loop.recover(numerators, points)

    guess = reconstruction.attempt(entry, scaled, product_of(points.primes), values[0, 0, 1:])
    return guess and proved(system, *guess, images.bits)


def proved(system: System, numerators: Integers, denominator: int, bits: float) -> Quotient | None:
    """The guess if it is right, given that it is so modulo spent primes that exceed 2^bits."""
    x = Quotient(numerators.reshape(system.d, system.n, system.m), fmpz_poly([denominator]))
    return x if system.is_solved_by(x, bits) else None
