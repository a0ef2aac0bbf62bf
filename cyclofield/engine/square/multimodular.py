"""Chinese remaindering and rational reconstruction (Chen and Monagan's Algorithm 1).

The number of primes follows the size of the answer, however large the determinant is.
"""

from __future__ import annotations

from flint import fmpz_poly

from cyclofield.engine.square.quotient import Quotient
from cyclofield.engine.square.system import Images, System
from cyclofield.integers.arrays import Integers
from cyclofield.integers.reconstruction import Reconstruction
from cyclofield.integers.remainders import product_of
from cyclofield.runtime import jobs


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
    inverses = points.invert(values[:, :, 0].copy())

    def entry(index: int) -> Integers:
        numerator = values[:, :, 1 + index, None].copy()
        return points.recover(points.scale(numerator, inverses))

    def scaled(denominator: int) -> Integers:
        factors = points.scale(inverses[:, :, None], points.constant(denominator))[:, :, 0]
        return points.recover(points.scale(values[:, :, 1:].copy(), factors))

    guess = reconstruction.attempt(entry, scaled, product_of(points.primes), values[0, 0, 1:])
    return guess and proved(system, *guess, images.bits)


def proved(system: System, numerators: Integers, denominator: int, bits: float) -> Quotient | None:
    """The guess if it is right, given that it is so modulo spent primes that exceed 2^bits."""
    x = Quotient(numerators.reshape(system.d, system.n, system.m), fmpz_poly([denominator]))
    return x if system.is_solved_by(x, bits) else None
