"""A large determinant by way of a divisor, which is the denominator of a random solution.

Remaindering alone takes about n primes, and so n^4 steps. Over Z, Abbott, Bronstein and Mulders
first divide by the denominator of A^-1 b, which lifting finds in n^3. Over another ring the
rational denominator is a norm, and useless. As in Suranimalee's thesis, a short algebraic one
serves.
"""

from __future__ import annotations

import logging
from math import log2

import numpy as np
from flint import fmpz, fmpz_mat, fmpz_poly
from numpy.typing import NDArray

from cyclofield.engine import bounds, costs, prime_loop
from cyclofield.engine.planes import integer_planes
from cyclofield.engine.square import padic
from cyclofield.engine.square.system import LooksSingular, System
from cyclofield.integers.arrays import Integers
from cyclofield.integers.primes import PRIME_BITS, Residues
from cyclofield.rings import Points, Ring
from cyclofield.rings.sizes import ROUNDING
from cyclofield.runtime import jobs, tuning

logger = logging.getLogger("cyclofield")

# The entries of the random vectors lie below this.
_RANGE = 1 << 7


def determinant(a: Integers, ring: Ring, budget: float) -> fmpz_poly | None:
    """det A; or None if A looks singular, or if this is unlikely to keep within the budget."""
    (d, n, _), rng = a.shape, np.random.default_rng(0)
    b = np.zeros((d, n, 1), np.int64)
    b[0] = rng.integers(-_RANGE, _RANGE, (n, 1))
    system = System(a, Integers(b), ring)
    preparation, step = padic.step_costs(system)
    lifting = preparation + 2 * system.cramer_bits / PRIME_BITS * step
    # Hadamard's bound is a bit or two a row too high, and primes must make up for that.
    rest = 2 * n / PRIME_BITS * system.prime_cost + costs.lattice(d, 2 * system.cramer_bits)
    if lifting + rest > budget:
        return None
    try:
        fraction = _random_fraction(system, rng.integers(-_RANGE, _RANGE, n))
    except LooksSingular:
        return None
    return fraction and _from_fraction(system, *fraction)


def _random_fraction(system: System, c: NDArray[np.int64]) -> tuple[fmpz_poly, fmpz_poly] | None:
    """Short u and v with u / v = c A^-1 b, for certain; or None if v is not long enough to help."""
    ring, lifting = system.ring, padic.Lifting(system)
    lifting.keep_images()
    size = bounds.cramer_bound(*system.norms)
    weight = log2(max(int(np.abs(c).sum()), 1)) + ROUNDING
    slack = ring.coefficient_growth + 2 * ring.power_sum + 2 * ring.degree + PRIME_BITS
    most = int((2 * (size + weight) + slack) / lifting.base.bits()) + 1
    for count in sorted({most // tuning.DIVISOR_TRIAL**i + 1 for i in range(4)}):
        while len(lifting.digits) < count:
            lifting.lift()
        modulus, bits = fmpz(lifting.prime) ** count, count * lifting.base.bits()
        sums = np.array([digit @ c for digit in lifting.digits]).T.tolist()
        value = fmpz_poly([fmpz_poly(digits)(lifting.prime) for digits in sums])
        u, v = short_fraction(value, modulus, ring)
        # By chance alone, v is half as long as the modulus.
        if count < most and 2 * v.height_bits() < bits - 2 * slack:
            return None
    needed = bounds.fraction_bound(ring.element_bound(u), ring.element_bound(v), size, weight)
    return (u, v) if v and needed < bits else None


def short_fraction(value: fmpz_poly, modulus: fmpz, ring: Ring) -> tuple[fmpz_poly, fmpz_poly]:
    """Short u and v with u = v * value modulo the number: a first vector of that lattice."""
    d = ring.degree
    rows = [[modulus * (i == j) for j in range(2 * d)] for i in range(d)]
    for i in range(d):
        multiple = ring.reduce(value.left_shift(i))
        rows.append([multiple[j] % modulus for j in range(d)] + [fmpz(i == j) for j in range(d)])
    first = fmpz_mat(rows).lll(False, 0.75).tolist()[0]
    return fmpz_poly(first[:d]), fmpz_poly(first[d:])


def _from_fraction(system: System, u: fmpz_poly, v: fmpz_poly) -> fmpz_poly:
    """det A, given that u det A = v N for an N in the ring.

    So det A / v times either of u and v lies in the ring, and so does m det A / v for any integer m
    in their ideal. With v w = M in Z, that is m w det A / M, whose bound is short.
    """
    ring, (multiple, cofactor) = system.ring, system.ring.rational_multiple(v)
    m = multiple.gcd(ring.rational_multiple(u)[0])
    factor = log2(int(m)) + ring.element_bound(cofactor) - log2(abs(int(multiple))) + ROUNDING
    bits = bounds.modulus_for(bounds.determinant_bound(system.norms[0]) + factor, ring)
    divisor, stream = integer_planes([v], ring, 1, 1), ring.primes()
    batches: list[Points] = []
    while not batches or bits >= 0:
        batch = stream.take_bits(bits)
        if (units := batch.are_units(batch.evaluate(divisor)[:, :, 0, 0])).any():
            batches.append(batch[units])
            bits -= batches[-1].bits()
    points = Points.join(batches)
    jobs.report("primes", 0, 0)
    operands = system.a, integer_planes([fmpz_poly([m])], ring, 1, 1), divisor
    values = prime_loop.images(cofactor_images, operands, points, system.prime_cost)
    logger.info("determinant, %d x %d: by a divisor, %d primes", system.n, system.n, len(points))
    return ring.reduce(fmpz_poly(points.recover(values).tolist()) * v) // m


def cofactor_images(points: Points, a: Residues, m: Residues, v: Residues) -> Residues:
    """m det A / v."""
    multiple = points.scale(points.determinants(a), m[:, :, 0, 0])
    return points.scale(multiple, points.invert(v[:, :, 0, 0]))
