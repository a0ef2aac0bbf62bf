"""Which of the three solvers to run, when the size of the answer is not known beforehand."""

from __future__ import annotations

import logging
from math import inf

from cyclofield import jobs
from cyclofield.engine import costs, cramer, multimodular, padic, prime_loop
from cyclofield.engine.quotient import Quotient
from cyclofield.engine.system import Images, System
from cyclofield.modular.primes import PRIME_BITS
from cyclofield.modular.reconstruction import Reconstruction

logger = logging.getLogger("cyclofield")

_SOLVERS = {"multimodular": multimodular.solve, "padic": padic.solve, "cramer": cramer.solve}
ALGORITHMS = tuple(_SOLVERS)


def solve_square(system: System, algorithm: str | None) -> Quotient:
    """A^-1 B by the named algorithm, or by the cheapest."""
    if algorithm is None:
        algorithm, solution = _solve_by_default(system)
    else:
        solution = _SOLVERS[algorithm](system)
    logger.info("solve, %d x %d: %s, %d primes", system.n, system.n, algorithm, system.stream.used)
    return solution


def _solve_by_default(system: System) -> tuple[str, Quotient]:
    budget = _lifting_budget(system)
    if budget and (solution := padic.Lifting(system).run(budget)):
        return "padic", solution
    return solve_from_images(system)


def solve_from_images(system: System) -> tuple[str, Quotient]:
    """Reconstruction and Cramer's rule need the same images, so one loop runs both."""
    images, reconstruction = Images(system), Reconstruction()
    while True:
        done, missing = len(images.points), cramer.missing_primes(images)
        count = system.next_round(done)
        jobs.report("primes", done, done + missing)
        images.extend(missing if missing < 2 * count else count)
        finished = not cramer.missing_primes(images)
        hopeful = not finished or _division_cost(system) > 10 * costs.probe(system.d, images.bits)
        if hopeful and (solution := multimodular.attempt(images, reconstruction)):
            return "multimodular", solution
        if finished:
            return "cramer", cramer.from_images(images.values, images.points, system)


def _division_cost(system: System) -> float:
    """Dividing by a generic determinant makes the numbers d times longer."""
    primes = system.d * system.cramer_bits / PRIME_BITS
    return costs.recovery(system.d, system.n * system.m + 4, primes) if system.d > 1 else 0.0


def _lifting_budget(system: System) -> float:
    """For how long to lift: to the end, for a while in case the answer is small, or not at all."""
    if system.prime_cost < 50 * costs.CALL:
        return 0.0
    preparation, step = padic.step_costs(system)
    primes = system.cramer_bits / PRIME_BITS
    # An executor shares out the primes, while each digit waits for the one before.
    at_once = min(prime_loop.parallel_tasks(), max(primes, 1))
    by_cramer = primes * system.prime_cost / at_once + _division_cost(system)
    digits = 2 * system.d * primes
    reconstruction = 4 * costs.recovery(system.d, system.n * system.m, digits)
    if preparation + digits * step + reconstruction < by_cramer:
        return inf
    if preparation + 4 * step < 2 * system.prime_cost:
        return costs.LIFTING_SHARE * by_cramer
    return 0.0
