"""The modular greatest common divisor of polynomials over a number field.

At a place where neither leading coefficient vanishes, the monic gcd has an image that divides the
gcd of the images. So the degree there is an upper bound, and a common divisor of that degree is the
gcd. That is checked by division.
"""

from __future__ import annotations

from contextlib import suppress
from itertools import chain

import numpy as np
from flint import fmpq_poly, nmod_poly

from cyclofield import engine
from cyclofield.engine import Planes
from cyclofield.engine.products.change_of_ring import embed_element
from cyclofield.engine.products.least_ring import in_least_ring
from cyclofield.field.polynomials import dense
from cyclofield.field.polynomials.dense import Dense
from cyclofield.field.polynomials.places import places
from cyclofield.field.polynomials.sylvester import shifts
from cyclofield.field.residues import ONE
from cyclofield.integers.arrays import Integers
from cyclofield.integers.primes import Residues
from cyclofield.integers.reconstruction import running_denominator
from cyclofield.integers.remainders import chinese_remainder, product_of
from cyclofield.rings import Points, Ring
from cyclofield.runtime.errors import NoSolution
from cyclofield.runtime.limits import check_memory


def gcd(f: Dense, g: Dense, ring: Ring) -> Dense:
    """The monic greatest common divisor, or 0 if both are 0."""
    if not f or not g:
        return dense.monic(f or g, ring)
    if all(c.is_constant() for c in f + g):
        return dense.from_rational(dense.to_rational(f).gcd(dense.to_rational(g)))
    place = next(places(ring))
    left, right = place.image(f), place.image(g)
    if left is not None and right is not None and left.gcd(right).is_one():
        return [ONE]
    rows = in_least_ring(*(Planes.from_polynomials(ring, 1, len(h), h) for h in (f, g)))
    method = _modular_gcd if rows[0].ring.splits else _by_cofactors
    return [embed_element(c, rows[0].ring, ring) for c in method(*rows)]


def _by_cofactors(left: Planes, right: Planes) -> Dense:
    """Where the primes do not split, the engine solves f u = g v for v = f / gcd.

    There is a monic solution of degree deg f - k just if the gcd has degree at least k, and a place
    gives a k that it cannot exceed.
    """
    ring, f, g = left.ring, left.polynomials(), right.polynomials()
    images = ((place.image(f), place.image(g)) for place in places(ring))
    for k in (a.gcd(b).degree() for a, b in images if a is not None and b is not None):
        if k == 0:
            return [ONE]
        m, n = len(f) - k, len(g) - k
        rows = Planes.concatenate([shifts(left, n), -shifts(right, m)], 0).transpose()
        unknowns, last = (rows.take(slice(None), part) for part in (slice(-1), slice(-1, None)))
        with suppress(NoSolution):
            cofactor = [*engine.solve(unknowns, -last).polynomials()[n:], ONE]
            return dense.monic(dense.divide(f, cofactor, ring)[0], ring)
    raise AssertionError


def _modular_gcd(left: Planes, right: Planes) -> Dense:
    ring, f, g = left.ring, left.polynomials(), right.polynomials()
    planes = Integers.concatenate([left.numerators, right.numerators], 2)
    stream = ring.primes()
    length = min(len(f), len(g))
    lucky: list[tuple[Points, Residues]] = []
    while True:
        count = stream.used // 2 + 1
        check_memory(4 * count * planes.words.size, "this gcd of polynomials")
        batch = stream.take(count)
        for i, images in enumerate(batch.evaluate(planes)):
            divisors = _image_gcds(images[:, 0], len(f), int(batch.primes[i]))
            shortest = min(map(len, divisors), default=length)
            if shortest == 1 and divisors:
                return [ONE]
            if shortest < length:
                length, lucky = shortest, []
            if divisors and all(len(divisor) == length for divisor in divisors):
                lucky.append((batch[i : i + 1], np.array(divisors, np.int32)))
        candidate = _reconstruct(lucky) if lucky else None
        if candidate and not any(dense.divide(h, candidate, ring)[1] for h in (f, g)):
            return candidate


def _image_gcds(images: Residues, length: int, prime: int) -> list[list[int]]:
    """The centred gcd at each root, of the first ``length`` coefficients and the others.

    The list is empty if a leading coefficient vanishes at some root.
    """
    if not (images[:, [length - 1, -1]] % prime).all():
        return []
    half = prime // 2
    divisors = (
        nmod_poly(row[:length], prime).gcd(nmod_poly(row[length:], prime))
        for row in (images % prime).tolist()
    )
    return [[int(c + half) - half for c in divisor.coeffs()] for divisor in divisors]


def _reconstruct(lucky: list[tuple[Points, Residues]]) -> Dense | None:
    """A monic polynomial with small coefficients that has these images, or None."""
    points = Points.join([point for point, _ in lucky])
    planes = points.interpolate(np.stack([images for _, images in lucky]))
    columns = chinese_remainder(planes, points.primes).array().T.tolist()
    modulus = product_of(points.primes)
    denominator = running_denominator(chain.from_iterable(columns), modulus)
    if denominator is None:
        return None
    half = modulus // 2
    candidate = [
        fmpq_poly([(a * denominator + half) % modulus - half for a in column], denominator)
        for column in columns
    ]
    return candidate if candidate[-1].is_one() else None
