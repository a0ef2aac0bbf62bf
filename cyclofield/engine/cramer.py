"""Cramer's rule: det A and adj(A) B by Chinese remaindering (Chen and Monagan's Algorithm 3).

Both lie in Z[zeta], and are about 2d times cheaper to recover than their quotient is in general.
"""

from __future__ import annotations

import logging

import numpy as np
from flint import fmpz_poly

from cyclofield import kernel
from cyclofield.engine import berkowitz, prime_loop
from cyclofield.engine.quotient import Quotient
from cyclofield.engine.system import Images, System
from cyclofield.limits import check_memory
from cyclofield.modular.integers import Integers
from cyclofield.modular.primes import PRIME_BITS, Points, Residues

logger = logging.getLogger("cyclofield")


def solve(system: System) -> Quotient:
    """adj(A) B / det A."""
    images = Images(system)
    if not system.regular and system.prime_cost * missing_primes(images) > 1e-3:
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
    both = prime_loop.recover(values, points)
    determinant = fmpz_poly(Integers(both.words[:, 0].copy(), both.pool).tolist())
    return Quotient(both[:, 1:].reshape(system.d, system.n, system.m), determinant)


def adjugate_times(system: System) -> Quotient:
    """adj(A) B and det A, for any A. No prime is unlucky here."""
    if berkowitz.is_cheaper(system.a, system.cramer_bits, system.prime_cost, system.m):
        logger.info("adjugate, %d x %d: by entries, 0 primes", system.n, system.n)
        return berkowitz.adjugate_times(system.a, system.b, system.order)
    check_memory(int(system.b.words.size * system.cramer_bits / 2), "the adjugate")
    points = system.stream.take_bits(system.cramer_bits)
    values = prime_loop.images(adjugate_images, (system.a, system.b), points, system.prime_cost)
    logger.info("adjugate, %d x %d: cramer, %d primes", system.n, system.n, len(points))
    return from_images(values, points, system)


def adjugate_images(a: Residues, b: Residues, primes: Residues) -> Residues:
    """det A and then adj(A) B, for each image, singular or not."""
    values = kernel.cramer(a, b, primes)
    for i, j in np.argwhere(values[:, :, 0] == 0):
        values[i, j, 1:] = _singular_adjugate_times(a[i, j], b[i, j], primes[i : i + 1]).ravel()
    return values


def _singular_adjugate_times(a: Residues, b: Residues, prime: Residues) -> Residues:
    """adj(A) B for a singular A modulo one prime.

    Below rank n - 1 every minor vanishes. At rank n - 1, let i and j be the row and column outside
    a regular minor, and R = A + e_i e_j^T. Then R is regular, and the formula of Sherman and
    Morrison for adj(R - e_i e_j^T) becomes adj(A) = adj(R) e_i e_j^T adj(R) / det R.
    """
    n, p = len(a), int(prime[0])
    rows, columns = kernel.rank_profile(a, p)
    if len(rows) < n - 1:
        return np.zeros_like(b)
    i, j = (n * (n - 1) // 2 - sum(indices) for indices in (rows, columns))
    regular, unit = a.copy(), np.zeros((n, 1), np.int32)
    regular[i, j] = (int(a[i, j]) + 1 + p // 2) % p - p // 2
    unit[i] = 1
    values = kernel.cramer(regular[None, None], np.hstack([unit, b])[None, None], prime)
    solved = values[0, 0, 1:].reshape(n, -1)
    column = kernel.scale(
        solved[None, None, :, 0].copy(), kernel.invert(values[:, :, 0], prime), prime
    )
    return kernel.multiply(column[..., None], solved[None, None, j : j + 1, 1:].copy(), prime)
