"""Solving A x = b in lowest terms: whether A is regular, and which method to use."""

from __future__ import annotations

import logging
from itertools import count

from cyclofield.polymatrix import costs, modular, series
from cyclofield.polymatrix.adjugates import adjugate_times
from cyclofield.polymatrix.system import System
from cyclofield.rings import INTEGERS
from cyclofield.rings.polynomials import Poly, polynomial
from cyclofield.rings.prime_fields import prime_field
from cyclofield.runtime import jobs, tuning

ALGORITHMS = ("modular", "series")


logger = logging.getLogger("cyclofield")


@jobs.job("polynomial system")
def solve(system: System, algorithm: str | None) -> list[Poly]:
    """The denominator and then the numerators of the solution, in lowest terms."""
    algorithm = algorithm or choose(system)
    point = regular_point(system)
    if algorithm == "series" and point is not None:
        fraction = series.solve(system, point)
    else:
        algorithm, fraction = "modular", modular.solve(system)
    if fraction[0].is_zero():
        raise _singular()
    logger.info("polynomial system, %d x %d: %s", system.n, system.n, algorithm)
    return lowest_terms(fraction, system.p)


def choose(system: System) -> str:
    """The algorithm that is the faster if the answer is as large as its bounds."""
    return "series" if costs.series(system) < costs.modular(system) else "modular"


def regular_point(system: System) -> int | None:
    """A small integer at which A is regular; None if F_p has none. It may find that det A is 0."""
    p, n = system.p, system.n
    field = prime_field(p or int(INTEGERS.primes().take(1).primes[0]))
    a = field.reduce(system.a)
    for x in range(min(tuning.TRIAL_POINTS, field.p)):
        image = a[0]
        if x:
            powers = field.array([[pow(x, t, field.p) for t in range(len(a))]])
            image = field.multiplier(powers)(a.reshape(len(a), -1)).reshape(n, n)
        if field.solve(image, image[:, :0])[0]:
            return x
    if p is not None and p <= tuning.TRIAL_POINTS:
        return None
    (determinant,) = adjugate_times(System(system.a, system.b[:1, :, :0], p))
    if determinant.is_zero():
        raise _singular()
    return next((x for x in (count() if p is None else range(p)) if determinant(x) != 0), None)


def lowest_terms(fraction: list[Poly], p: int | None) -> list[Poly]:
    """A denominator and numerators without their gcd, and with a monic or positive denominator."""
    divisor = fraction[0]
    for numerator in fraction[1:]:
        if (divisor := divisor.gcd(numerator)).is_one():
            break
    leading = fraction[0].leading_coefficient()
    if p is None:
        divisor = divisor if (leading > 0) == (divisor.leading_coefficient() > 0) else -divisor
    else:
        divisor *= polynomial([int(leading / divisor.leading_coefficient())], p)
    return fraction if divisor.is_one() else [f // divisor for f in fraction]


def _singular() -> ValueError:
    return ValueError(
        "the matrix is singular, so the system has no unique solution; "
        "solve_fraction_free gives adj(A) b for any matrix"
    )
