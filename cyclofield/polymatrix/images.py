"""Values at points: which points, which primes, and det A and adj(A) b there."""

from __future__ import annotations

from itertools import islice
from typing import Any

import numpy as np

from cyclofield.engine import prime_loop
from cyclofield.engine.elimination.divisors import determinant_images
from cyclofield.engine.square.cramer import adjugate_images
from cyclofield.integers.arrays import Integers
from cyclofield.integers.primes import PRIME_BITS, Residues, descending_primes
from cyclofield.polymatrix import costs
from cyclofield.polymatrix.system import System
from cyclofield.rings import INTEGERS
from cyclofield.rings.fourier import RootsOfUnity, fourier_length
from cyclofield.rings.points import Points
from cyclofield.rings.prime_fields import Array, LongField, PrimeField, WordField
from cyclofield.runtime import tuning
from cyclofield.runtime.errors import LimitError

# The points are the integers from here on. Determinants from real problems often vanish at small
# integers, and a singular image is slow.
FIRST_POINT = 271828183


def integer_points(start: int, stop: int) -> Array:
    return np.arange(FIRST_POINT + start, FIRST_POINT + stop)


class PointStream:
    """Hands out primes, each once, with ``count`` distinct points modulo each."""

    def __init__(self, count: int, by_fourier: bool) -> None:
        self.count, self.order = count, fourier_length(count)
        self.fourier_primes = descending_primes(self.order) if by_fourier else None
        self.stream = INTEGERS.primes()

    def take_bits(self, bits: float) -> Points:
        """The next primes whose product exceeds 2^bits."""
        batches: list[Points] = []
        while not batches or (bits := bits - batches[-1].bits()) >= 0:
            batches.append(self._take(max(int(bits / PRIME_BITS), 0) + 1))
        return Points.join(batches)

    def _take(self, number: int) -> Points:
        if self.fourier_primes is None:
            primes = self.stream.take(number).primes
            primes = primes[primes >= self.count]
            points = integer_points(0, self.count) % primes[:, None]
            return Points(primes, points.astype(np.int32))
        if not (chosen := [*islice(self.fourier_primes, number)]):
            raise LimitError(f"too few primes p = 1 mod {self.order} lie below 2^{PRIME_BITS}")
        return RootsOfUnity.modulo(chosen, self.count)


def values(
    operation: prime_loop.Operation, operands: tuple[Integers, ...], points: Points, cost: float
) -> Residues:
    """The operation's results, which cost this much at one point.

    There are far more points than coefficients, so the images for one prime may not fit at once.
    """
    size = 4 * sum(operand.words[0].size for operand in operands)
    step = max(tuning.BATCH_BYTES // max(size, 1) // 16, 1) * 16
    if isinstance(points, RootsOfUnity):
        step = fourier_length(max(step // 2, *(len(x.words) for x in operands)))
    parts = []
    for start in range(0, points.points.shape[1], step):
        part = points.part(start, step)
        parts.append(prime_loop.images(operation, operands, part, cost * part.points.shape[1]))
    return parts[0] if len(parts) == 1 else np.concatenate(parts, axis=1)


def points_for(system: System) -> PointStream:
    """The points at which det A and adj(A) b over Z[z] are the cheapest."""
    return PointStream(system.point_count, costs.fourier_point(system) < costs.kernel_point(system))


def adjugate_values(system: System, points: Points) -> Residues:
    """det A and then adj(A) b, for each prime and point."""
    by_fourier = isinstance(points, RootsOfUnity)
    cost = costs.fourier_point(system) if by_fourier else costs.kernel_point(system)
    if system.m:
        return values(adjugate_images, (system.a, system.b), points, cost)
    return values(determinant_images, (system.a,), points, cost)


def adjugate_values_in(field: PrimeField, system: System, points: Array) -> Array:
    """The same for one prime, of any size."""
    if isinstance(field, WordField):
        return np.asarray(adjugate_values(system, field.at(points))[0])
    assert isinstance(field, LongField)
    a, b = ([field.matrix(plane) for plane in side.array()] for side in (system.a, system.b))
    rows = []
    for x in points.tolist():
        image = _horner(a, x)
        row = [int(determinant := image.det())]
        if system.m:
            row += map(int, _adjugate_times(image, _horner(b, x), determinant).entries())
        rows.append(row)
    return np.array(rows, object)


def _horner(coefficients: list[Any], x: int) -> Any:
    value = coefficients[-1]
    for coefficient in coefficients[-2::-1]:
        value = value * x + coefficient
    return value


def _adjugate_times(a: Any, b: Any, determinant: Any) -> Any:
    """adj(A) B for FLINT's matrices modulo p.

    By Cayley and Hamilton, adj(A) = (-1)^(n-1) (c(A) - c(0)) / A for the characteristic
    polynomial c, whether or not A is singular.
    """
    if determinant != 0:
        return a.solve(b) * determinant
    product = b
    for coefficient in a.charpoly().coeffs()[-2:0:-1]:
        product = a * product + b * coefficient
    return product if a.nrows() % 2 else -product
