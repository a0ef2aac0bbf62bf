"""A large determinant by way of a divisor, which is the denominator of a random solution.

Remaindering alone takes about n primes, and so n^4 steps. Over Z, Abbott, Bronstein and Mulders
first divide by the denominator of A^-1 b, which lifting finds in n^3. Over another ring the
rational denominator is a norm, and useless. As in Suranimalee's thesis, a short algebraic one
serves.
"""

from __future__ import annotations

import logging
from functools import partial
from math import log2
from typing import Any

import numpy as np
from flint import fmpz, fmpz_mat, fmpz_poly
from numpy.typing import NDArray

from cyclofield.engine import bounds, costs, prime_loop
from cyclofield.engine.elimination.singular import is_surely_singular
from cyclofield.engine.planes import integer_planes
from cyclofield.engine.square import padic
from cyclofield.engine.square.projections import Projection
from cyclofield.engine.square.system import LooksSingular, System
from cyclofield.integers.arrays import Integers
from cyclofield.integers.primes import PRIME_BITS, Residues
from cyclofield.rings import Points, Ring
from cyclofield.rings.sizes import ROUNDING
from cyclofield.runtime import jobs, tuning
from cyclofield.runtime.executors import Workers

logger = logging.getLogger("cyclofield")

# The entries of the random vectors lie below this.
_RANGE = 1 << 7


def determinant(a: Integers, ring: Ring, rival: float) -> fmpz_poly | None:
    """det A; or None if this is unlikely to be the faster way, or if A only looks singular.

    ``rival`` is the time that remaindering alone takes on one core.
    """
    (d, n, _), rng = a.shape, np.random.default_rng(0)
    b = np.zeros((d, n, 1), np.int64)
    b[0] = rng.integers(-_RANGE, _RANGE, (n, 1))
    system = System(a, Integers(b), ring)
    digits, rest = 2 * system.cramer_bits / PRIME_BITS, _expected_primes(system) * system.prime_cost
    (preparation, step), lattice = padic.step_costs(system, float), _lattice_cost(system)
    lifting = digits * step
    if preparation + lifting + lattice + rest > tuning.DIVISOR_SHARE * rival:
        return None
    if workers := prime_loop.workers_for(lifting, (a,)):
        # Each worker prepares its own lifting, and one reduces the lattice.
        slots, setting_up = workers.slots, preparation + system.prime_cost
        waiting = setting_up + lifting / slots + max(lattice, (lattice + rest) / slots)
        if waiting > rival / prime_loop.parallel_tasks(rival) + tuning.REMOTE_SECONDS:
            return None
    elif digits * padic.step_costs(system)[1] + lattice + costs.on_threads(rest) > _wall(rival):
        return None
    known = _Determinants(system)
    try:
        fraction = _random_fraction(system, rng.integers(-_RANGE, _RANGE, n), workers, known)
    except LooksSingular:
        return fmpz_poly() if is_surely_singular(a, ring) else None
    system.kept = None
    return fraction and _from_fraction(system, *fraction, known)


def _wall(rival: float) -> float:
    """The wall time for all the primes, on threads or on an executor."""
    return min(
        costs.on_threads(rival), rival / prime_loop.parallel_tasks(rival) + tuning.REMOTE_SECONDS
    )


def _expected_primes(system: System) -> float:
    """Hadamard's bound is a bit or two a row too high, and primes must make up for that."""
    return 2 * system.n / PRIME_BITS


def _lattice_cost(system: System) -> float:
    return costs.lattice(system.d, 2 * system.cramer_bits)


class _Determinants:
    """The images of det A so far, in batches."""

    def __init__(self, system: System) -> None:
        self.system, self.stream = system, system.ring.primes()
        self.batches: list[tuple[Points, Residues]] = []

    def extend(self, bits: float) -> None:
        """Add primes whose product exceeds 2^bits."""
        points, system = self.stream.take_bits(bits), self.system
        jobs.report("primes", 0, 0)
        values = prime_loop.images(determinant_images, (system.a,), points, system.prime_cost)
        self.batches.append((points, values))

    def extend_during(self, task: prime_loop.Task, seconds: float, workers: Workers) -> Any:
        """The result of one worker's task of this length. The others add primes meanwhile."""
        cost, others = self.system.prime_cost, workers.slots - 1
        each = int(min(seconds / cost, _expected_primes(self.system) / max(others, 1)))
        parts = [self.stream.take(each) for _ in range(others if each else 0)]
        tasks = [prime_loop.batch_task(determinant_images, part, cost) for part in parts]
        result, *values = prime_loop.on_workers(workers, [task, *tasks], (self.system.a,))
        self.batches += zip(parts, values)
        return result


def determinant_images(points: Points, a: Residues) -> Residues:
    return points.determinants(a)


def _random_fraction(
    system: System, c: NDArray[np.int64], workers: Workers | None, known: _Determinants
) -> tuple[fmpz_poly, fmpz_poly] | None:
    """Short u and v with u / v = c A^-1 b, for certain; or None if v is not long enough to help."""
    ring, size = system.ring, bounds.cramer_bound(*system.norms)
    weight = log2(max(int(np.abs(c).sum()), 1)) + ROUNDING
    slack = ring.coefficient_growth + 2 * ring.power_sum + 2 * ring.degree + PRIME_BITS
    most = 2 * (size + weight) + slack
    # Every worker repeats the trials, so they leave out the longest.
    trials = [most / tuning.DIVISOR_TRIAL**i for i in ((3, 2) if workers else (3, 2, 1))]
    projection = Projection(c, trials, partial(_has_short_denominator, ring, slack))
    found = projection.shared(system, most, workers) if workers else projection.here(system, most)
    if found is None:
        return None
    value, modulus = found
    if workers:
        task = partial(_short_fraction_task, [*map(int, value.coeffs())], int(modulus), ring)
        u, v = map(fmpz_poly, known.extend_during(task, _lattice_cost(system), workers))
    else:
        u, v = short_fraction(value, modulus, ring)
    needed = bounds.fraction_bound(ring.element_bound(u), ring.element_bound(v), size, weight)
    return (u, v) if v and needed < modulus.bit_length() - 1 else None


def _has_short_denominator(ring: Ring, slack: float, value: fmpz_poly, modulus: fmpz) -> bool:
    """By chance alone, v is half as long as the modulus."""
    _, v = short_fraction(value, modulus, ring)
    return bool(2 * v.height_bits() < modulus.bit_length() - 2 * slack)


def _short_fraction_task(
    value: list[int], modulus: int, ring: Ring, _: Integers
) -> list[list[int]]:
    return [[*map(int, f.coeffs())] for f in short_fraction(fmpz_poly(value), fmpz(modulus), ring)]


def short_fraction(value: fmpz_poly, modulus: fmpz, ring: Ring) -> tuple[fmpz_poly, fmpz_poly]:
    """Short u and v with u = v * value modulo the number: a first vector of that lattice."""
    d = ring.degree
    rows = [[modulus * (i == j) for j in range(2 * d)] for i in range(d)]
    for i in range(d):
        multiple = ring.reduce(value.left_shift(i))
        rows.append([multiple[j] % modulus for j in range(d)] + [fmpz(i == j) for j in range(d)])
    first = fmpz_mat(rows).lll(False, 0.75).tolist()[0]
    return fmpz_poly(first[:d]), fmpz_poly(first[d:])


def _from_fraction(system: System, u: fmpz_poly, v: fmpz_poly, known: _Determinants) -> fmpz_poly:
    """det A, given that u det A = v N for an N in the ring.

    So det A / v times either of u and v lies in the ring, and so does m det A / v for any integer m
    in their ideal. With v w = M in Z, that is m w det A / M, whose bound is short.
    """
    ring, (multiple, cofactor) = system.ring, system.ring.rational_multiple(v)
    m = multiple.gcd(ring.rational_multiple(u)[0])
    factor = log2(int(m)) + ring.element_bound(cofactor) - log2(abs(int(multiple))) + ROUNDING
    bits = bounds.modulus_for(bounds.determinant_bound(system.norms[0]) + factor, ring)
    scalars = integer_planes([fmpz_poly([m]), v], ring, 1, 2)
    primes: list[Points] = []
    images = []
    while not primes or bits >= 0:
        if not known.batches:
            known.extend(bits)
        points, values = known.batches.pop()
        if (units := points.are_units(points.evaluate(scalars)[:, :, 0, 1].copy())).any():
            primes.append(points[units])
            images.append(values[units])
            bits -= primes[-1].bits()
    points = Points.join(primes)
    both = points.evaluate(scalars)
    top, bottom = (both[:, :, 0, j].copy() for j in (0, 1))
    values = points.scale(points.scale(np.concatenate(images), top), points.invert(bottom))
    logger.info("determinant, %d x %d: by a divisor, %d primes", system.n, system.n, len(points))
    return ring.reduce(fmpz_poly(points.recover(values).tolist()) * v) // m
