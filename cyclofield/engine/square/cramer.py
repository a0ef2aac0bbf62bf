"""Cramer's rule: det A and adj(A) B by Chinese remaindering (Chen and Monagan's Algorithm 3).

Both lie in the ring, and are about 2d times cheaper to recover than their quotient is in general.
"""

from __future__ import annotations

import logging

from flint import fmpz_poly

from cyclofield.engine import prime_loop
from cyclofield.engine.planes import submatrix
from cyclofield.engine.square import berkowitz
from cyclofield.engine.square.quotient import Quotient
from cyclofield.engine.square.system import Images, System
from cyclofield.integers.arrays import Integers
from cyclofield.integers.primes import PRIME_BITS, Residues
from cyclofield.rings import Points
from cyclofield.runtime import tuning
from cyclofield.runtime.limits import check_memory

logger = logging.getLogger("cyclofield")


def solve(system: System) -> Quotient:
    """adj(A) B / det A."""
    images = Images(system)
    if not system.regular and system.prime_cost * missing_primes(images) > tuning.SHORT_SECONDS:
        images.extend(1)
    while missing := missing_primes(images):
        images.extend(missing)
    return from_images(images.values, images.points, system)


def missing_primes(images: Images) -> int:
    """How many more primes, at least, Cramer's bound asks for."""
    missing = images.system.cramer_bits - images.bits
    return int(missing / PRIME_BITS) + 1 if missing >= 0 else 0


def from_images(values: Residues, points: Points, system: System) -> Quotient:
    """adj(A) B and det A modulo the primes: exactly, if they pass Cramer's bound."""
    both = points.recover(values)
    determinant = fmpz_poly(Integers(both.words[:, 0].copy(), both.pool).tolist())
    numerators = submatrix(both.reshape(system.d, 1, -1), slice(None), slice(1, None))
    return Quotient(numerators.reshape(system.d, system.n, system.m), determinant)


def adjugate_times(system: System) -> Quotient:
    """adj(A) B and det A, for any A. No prime is unlucky here."""
    if berkowitz.is_cheaper(system.a, system.cramer_bits, system.prime_cost, system.m):
        logger.info("adjugate, %d x %d: by entries, 0 primes", system.n, system.n)
        return berkowitz.adjugate_times(system.a, system.b, system.ring)
    check_memory(int(system.b.words.size * system.cramer_bits / 2), "the adjugate")
    points = system.stream.take_bits(system.cramer_bits)
    values = prime_loop.images(adjugate_images, (system.a, system.b), points, system.prime_cost)
    logger.info("adjugate, %d x %d: cramer, %d primes", system.n, system.n, len(points))
    return from_images(values, points, system)


def adjugate_images(points: Points, a: Residues, b: Residues) -> Residues:
    return points.adjugates(a, b)
