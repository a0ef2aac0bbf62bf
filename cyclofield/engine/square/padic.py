"""Linear p-adic lifting, after Dixon (Chen and Monagan's Algorithm 2).

A is factored once at each root modulo one prime p. Each digit of X = X_0 + X_1 p + ... then costs
n^2 operations a root: X_i = A^-1 R_i mod p, where R_0 = B and R_(i+1) = (R_i - A X_i) / p.
"""

from __future__ import annotations

import logging
from collections.abc import Callable
from math import inf

import numpy as np
from gmpy2 import mpz

from cyclofield.engine import costs
from cyclofield.engine.products.over_ring import integer_product
from cyclofield.engine.square import multimodular
from cyclofield.engine.square.quotient import Quotient
from cyclofield.engine.square.system import System
from cyclofield.integers.arrays import Integers
from cyclofield.integers.primes import PRIME_BITS, Residues
from cyclofield.integers.reconstruction import Reconstruction
from cyclofield.integers.remainders import adic_multiple, adic_sum
from cyclofield.rings import Points
from cyclofield.runtime import jobs, tuning
from cyclofield.runtime.limits import check_memory
from cyclofield.runtime.settings import current

logger = logging.getLogger("cyclofield")


def solve(system: System) -> Quotient:
    """A^-1 B, over a rational denominator."""
    solution = Lifting(system).run(inf)
    assert solution is not None
    return solution


class DirectResidual:
    """The next residual by a product over the ring. It needs no preparation and no memory."""

    def __init__(self, system: System, prime: int) -> None:
        self.system, self.prime = system, prime

    def next(self, residual: Integers, digit: Integers) -> Integers:
        product = integer_product(self.system.a, digit, self.system.ring)
        return (residual - product).cancel(self.prime)[1]


class ResidualFromImages:
    """The next residual from images of A, kept at other primes: the paper's "Lift 2".

    The division by p is done on the images, so the primes need cover only the residual itself.
    """

    def __init__(self, system: System, prime: int, residual: Integers) -> None:
        points, self.a = system.keep_images(system.residual_bits)
        self.points, self.residual = points, points.evaluate(residual)
        self.inverses = points.invert(points.constant(prime))

    def next(self, residual: Integers, digit: Integers) -> Integers:
        points = self.points
        difference = self.residual - points.multiply(self.a, points.evaluate(digit))
        quotient = points.scale(difference.reshape(*self.inverses.shape, -1), self.inverses)
        self.residual = quotient.reshape(difference.shape)
        return points.recover(quotient).reshape(*residual.shape)


def step_costs(
    system: System, clock: Callable[[float], float] = costs.on_threads
) -> tuple[float, float]:
    """The time to prepare ``ResidualFromImages``, and that for a digit afterwards.

    The clock turns the kernel's work on one core into that time.
    """
    primes = int(system.residual_bits / PRIME_BITS) + 1
    d, n, m = system.d, system.n, system.m
    products = (primes + 1) * costs.multiplication(d, n, n, m)
    step = 12 * tuning.CALL + clock(products + 2 * costs.recovery(d, n * m, primes + 1))
    preparation = clock(primes * system.evaluation_cost)
    if 4 * primes * system.a.words.size > current().max_memory // 4:
        return inf, step + preparation * (1 + 1 / primes)
    return preparation, step


def _has_long_right_side(system: System) -> bool:
    """Whether B is so long that remaindering the whole residual costs more than evaluating A."""
    a, b = system.norms
    return b.entry > tuning.LONG_RESIDUAL * system.d * (a.entry + 2 * PRIME_BITS)


class Lifting:
    """The digits of A^-1 B found so far."""

    def __init__(self, system: System) -> None:
        self.system = system
        jobs.foresee(system.prime_cost)
        self.base, self.factors = _factor_at_a_lucky_prime(system)
        self.prime = int(self.base.primes[0])
        self.digits: list[Residues] = []
        self.residual = system.b
        self.method: DirectResidual | ResidualFromImages = DirectResidual(system, self.prime)

    def run(self, budget: float) -> Quotient | None:
        """The solution, or None if it takes longer than the budget."""
        reconstruction = Reconstruction()
        self.lift()
        solution = self.attempt(reconstruction)
        if solution is None:
            step = self.keep_images()
        while solution is None and len(self.digits) * step < budget:
            count = costs.steps_before_probe(len(self.digits), step, self.system.d)
            check_memory(16 * self.system.b.words.size * (len(self.digits) + count), "the solution")
            for _ in range(count):
                self.lift()
            solution = self.attempt(reconstruction)
        outcome = "found" if solution else "given up"
        logger.info("lifting: %s after %d digits", outcome, len(self.digits))
        return solution

    def keep_images(self) -> float:
        """Prepare for many digits, if that pays. Returns the time for one."""
        preparation, step = step_costs(self.system)
        # A direct residual evaluates A anew, so keeping its images pays from the first digit.
        if preparation < inf and not _has_long_right_side(self.system):
            self.method = ResidualFromImages(self.system, self.prime, self.residual)
        return step

    def lift(self) -> None:
        """Find one more digit."""
        if self.digits:
            last = Integers(self.digits[-1].astype(np.int64)).reshape(*self.residual.shape)
            self.residual = self.method.next(self.residual, last)
        values = self.base.substitute(self.factors, self.base.evaluate(self.residual))
        self.digits.append(self.base.interpolate(values)[0])
        jobs.report("digits", len(self.digits))

    def attempt(self, reconstruction: Reconstruction) -> Quotient | None:
        """The solution, if the digits are enough to guess it; the zero test then proves it."""
        digits, modulus = np.stack(self.digits), mpz(self.prime) ** len(self.digits)

        def entry(index: int) -> Integers:
            return adic_sum(digits[:, :, index].copy(), self.prime)

        def scaled(denominator: int) -> Integers:
            return adic_multiple(digits, self.prime, denominator)

        guess = reconstruction.attempt(entry, scaled, int(modulus), digits[0, 0])
        return guess and multimodular.proved(self.system, *guess, len(digits) * self.base.bits())


def _factor_at_a_lucky_prime(system: System) -> tuple[Points, Residues]:
    while True:
        base = system.stream.take(1)
        factors = base.factor(base.evaluate(system.a))
        if system.lucky(base, base.determinants_of(factors))[0]:
            return base, factors
