"""The sequence V, V A, V A^2, ... of some rows: what it spans, and its first relation."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from flint import fmpq_poly

from cyclofield.engine.modules.spinning import single_images, spin, spun_bases
from cyclofield.engine.planes import Planes
from cyclofield.engine.products.over_field import multiply
from cyclofield.engine.solving.any_shape import solve
from cyclofield.engine.spectra.characteristic import characteristic_polynomial
from cyclofield.rings import Ring
from cyclofield.runtime import tuning
from cyclofield.runtime.errors import NoSolution
from cyclofield.runtime.limits import check_memory


def random_rows(
    ring: Ring, nrows: int, ncols: int, rng: np.random.Generator, limit: int = 64
) -> Planes:
    """A matrix of positive integers below the limit."""
    array = np.zeros((ring.degree, nrows, ncols), np.int64)
    array[0] = rng.integers(1, limit, (nrows, ncols))
    return Planes.from_array(ring, array)


def generating_rows(a: Planes) -> Planes:
    """A few rows whose sequences span the whole space, as they do so in an image.

    The first is random, so it mostly has the minimal polynomial of A.
    """
    n, rng, count = a.nrows, np.random.default_rng(0), 1
    while count < n:
        rows = random_rows(a.ring, count, n, rng)
        batch, (seeds, image) = next(single_images([rows, a], rng))
        independent = seeds.take(batch.profile(seeds)[0], 2)
        if spin(batch, [image], batch.zeros(0, n), independent)[0].shape[2] == n:
            return rows
        count *= 2
    return Planes.concatenate([random_rows(a.ring, 1, n, rng), Planes.identity(a.ring, n)], 0)


def iterates(v: Planes, a: Planes, count: int) -> list[Planes]:
    """V, V A, V A^2, ..., so many in all, and at least one."""
    powers = [v]
    while len(powers) < count:
        check_memory(4 * count * powers[-1].numerators.nbytes, "this Krylov sequence")
        powers.append(multiply(powers[-1], a))
    return powers


def times_polynomial(v: Planes, coefficients: Sequence[fmpq_poly], a: Planes) -> Planes:
    """V f(A), from the rising coefficients of f."""
    power, total = v, Planes.zero(v.ring, 1, v.nrows * v.ncols)
    for start in range(0, len(coefficients), tuning.TERMS_AT_ONCE):
        part, powers = coefficients[start : start + tuning.TERMS_AT_ONCE], []
        check_memory(4 * len(part) * power.numerators.nbytes, "the minimal polynomial")
        for exponent in range(start, start + len(part)):
            power = multiply(power, a) if exponent else power
            powers.append(power.reshape(1, total.ncols))
        weights = Planes.from_polynomials(v.ring, 1, len(part), part)
        total += multiply(weights, Planes.concatenate(powers, 0))
    return total.reshape(v.nrows, v.ncols)


def annihilator(v: Planes, a: Planes) -> list[fmpq_poly]:
    """The rising coefficients of the least monic f with v f(A) = 0, for a nonzero row v.

    An image shows that the first m vectors are independent, so f has degree at least m. If m = n,
    f is the characteristic polynomial, which it divides. Otherwise an exact solution shows that the
    next vector depends on them; if there is none, the image was unlucky.
    """
    programs, powers = spun_bases([a], v), [v]
    while True:
        m = 1 + len(next(programs))
        if m == a.nrows:
            return characteristic_polynomial(a)
        while len(powers) <= m:
            check_memory(4 * m * powers[-1].numerators.nbytes, "the minimal polynomial")
            powers.append(multiply(powers[-1], a))
        if relation := _combination(Planes.concatenate(powers[:m], 0), -powers[m]):
            return [*relation.polynomials(), fmpq_poly([1])]


def _combination(rows: Planes, target: Planes) -> Planes | None:
    """The coefficients that combine the rows to the target, if there are any."""
    try:
        return solve(rows.transpose(), target.transpose())
    except NoSolution:
        return None
