"""Which of the three solvers to run, when the size of the answer is not known beforehand."""

from __future__ import annotations

import logging
from math import inf

from cyclofield.engine import costs, prime_loop
from cyclofield.engine.square import berkowitz, cramer, multimodular, padic
from cyclofield.engine.square.quotient import Quotient
from cyclofield.engine.square.system import Images, LooksSingular, System
from cyclofield.integers.primes import PRIME_BITS
from cyclofield.integers.reconstruction import Reconstruction
from cyclofield.runtime import jobs, tuning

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
    if system.n <= tuning.LARGEST_BY_ENTRIES and berkowitz.is_cheaper(
        system.a, system.cramer_bits, system.prime_cost, system.m
    ):
        solution = berkowitz.adjugate_times(system.a, system.b, system.ring)
        if not solution.denominator:
            raise LooksSingular
        return "by entries", solution
    if budget := _lifting_budget(system):
        lifting = padic.Lifting(system)
        if lifted := lifting.run(budget):
            return "padic", lifted
        return solve_from_images(system, too_few=len(lifting.digits))
    return solve_from_images(system)


def solve_from_images(system: System, too_few: int = 0) -> tuple[str, Quotient]:
    """Reconstruction and Cramer's rule need the same images, so one loop runs both.

    ``too_few`` is a number of primes at which reconstruction is known to fail.
    """
    images, reconstruction = Images(system), Reconstruction()
    division = costs.division(system.d, system.n * system.m, system.cramer_bits)
    while True:
        done, missing = len(images.points), cramer.missing_primes(images)
        count = max(too_few - done, 0) + system.next_round(max(done, too_few))
        probe = tuning.ROUND + costs.probe(system.d, PRIME_BITS * (done + min(count, missing)))
        if missing * system.prime_seconds + division < tuning.FINISHING_FACTOR * (
            count * system.prime_seconds + 2 * probe
        ):
            count = missing
        jobs.report("primes", done, done + missing)
        images.extend(min(count, missing))
        finished = not cramer.missing_primes(images)
        hopeful = not finished or (division > 2 * probe and len(images.points) > too_few)
        if hopeful and (solution := multimodular.attempt(images, reconstruction)):
            return "multimodular", solution
        if finished:
            return "cramer", cramer.from_images(images.values, images.points, system)


def _lifting_budget(system: System) -> float:
    """For how long to lift: to the end, for a while in case the answer is small, or not at all."""
    if system.prime_seconds < tuning.LIFTING_CALLS * tuning.CALL:
        return 0.0
    preparation, step = padic.step_costs(system)
    d, entries, primes = system.d, system.n * system.m, system.cramer_bits / PRIME_BITS
    # An executor shares out the primes, while each digit waits for the one before.
    at_once = min(prime_loop.parallel_tasks(primes * system.prime_cost), max(primes, 1))
    each = min(system.prime_seconds, system.prime_cost / costs.VECTOR_GAIN / at_once)
    by_cramer = primes * each + costs.division(d, entries, system.cramer_bits)
    digits = 2 * d * primes
    recovery = 4 * costs.on_threads(costs.recovery(d, entries, digits))
    if preparation + digits * step + recovery < by_cramer:
        return inf
    # A small answer needs the prepared images for its zero test anyway.
    if (
        tuning.LIFTING_GAIN * step < system.prime_seconds
        and preparation < 2 * tuning.LIFTING_SHARE * by_cramer
    ):
        return tuning.LIFTING_SHARE * by_cramer
    return 0.0
