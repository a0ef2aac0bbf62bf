"""The modular method: solve at many points and interpolate (Domzy's chapters 3 and 6).

Domzy stops early when adj(A) b and det A turn out small. Here the same test is made on x times its
least denominator, so it also stops when x is small and det A is not.
"""

from __future__ import annotations

import numpy as np

from cyclofield.integers.primes import PRIME_BITS
from cyclofield.polymatrix import adjugates, costs, images, planes
from cyclofield.polymatrix.expansions import Expansion
from cyclofield.polymatrix.lifting import Remainders, lift
from cyclofield.polymatrix.system import Degrees, System
from cyclofield.rings.polynomials import Poly
from cyclofield.rings.prime_fields import Array, PrimeField, prime_field
from cyclofield.runtime import jobs, tuning


class Samples(Expansion):
    """The values of x at ``points``, which are those of the points tried where A is regular."""

    def __init__(self, system: System, field: PrimeField) -> None:
        super().__init__(system, field)
        # det A and adj(A) b at all the points tried.
        self.values = field.array(np.zeros((0, 1 + system.n), np.int64))
        self.points, self.terms = self.values[:, 0], self.values[:, 1:]

    def extend(self, length: int) -> bool:
        while (missing := length - len(self.points)) > 0:
            if len(self.values) + missing > min(self.system.point_count, self.field.p):
                return False
            points, values = self._sample(missing)
            regular = values[:, 0] != 0
            if regular.any():
                values = values[regular]
                terms = self.field.scale(values[:, 1:], self.field.invert(values[:, 0]))
                self.points = np.concatenate([self.points, points[regular]])
                self.terms = np.concatenate([self.terms, terms])
        return True

    def _sample(self, count: int) -> tuple[Array, Array]:
        done = len(self.values)
        points = self.field.array(images.integer_points(done, done + count))
        values = images.adjugate_values_in(self.field, self.system, points)
        self.values = np.concatenate([self.values, values])
        return points, values

    def modulus(self, length: int) -> Poly:
        return self.field.vanishing(self.points[:length])

    def residue(self, column: Array) -> Poly:
        return self.field.polynomials(self.field.interpolate(self.points[: len(column)], column))[0]

    def times(self, f: Poly, length: int) -> Array:
        field, points = self.field, self.points[:length]
        values = field.scale(self.terms[:length], field.evaluate(f, points))
        return field.interpolate(points, values)

    def normalized(self, denominator: Poly) -> Poly:
        return denominator * (1 / denominator.leading_coefficient())

    def adjugate_times(self) -> list[Poly]:
        """det A and adj(A) b, from the values so far and the rest up to the bound."""
        count = self.system.point_count
        self.system.check_answer(count, self.field.p.bit_length())
        if count > len(self.values):
            self._sample(count - len(self.values))
        points = self.field.array(images.integer_points(0, count))
        return self.field.polynomials(self.field.interpolate(points, self.values))


def solve(system: System) -> list[Poly]:
    """A denominator and the numerators, not always in lowest terms. The first is 0 if det A is."""
    total = costs.modular(system)
    degrees = costs.guesses(system, total, costs.spare_point(system))
    guesses = [Degrees(degree, degree) for degree in degrees]
    if system.p is None:
        return _small_over_integers(system, guesses, total) or _cramer_over_integers(system, total)
    samples = Samples(system, prime_field(system.p))
    if solution := samples.first_solution(guesses):
        return solution.polynomials()
    if costs.works_in_the_field(system):
        return samples.adjugate_times()
    return adjugates.adjugate_times(system)


def _small_over_integers(system: System, guesses: list[Degrees], total: float) -> list[Poly] | None:
    """An answer of low degree, unless its coefficients are so long that Cramer's rule is faster."""
    most_primes = int(total / costs.attempt(0)) if guesses else 0
    return lift(system, lambda field: Samples(system, field), guesses, most_primes)


def _cramer_over_integers(system: System, total: float) -> list[Poly]:
    """det A and adj(A) b, or a solution with shorter coefficients if one is proved sooner."""
    stream, remainders, bits = images.points_for(system), Remainders(system), 0.0
    # The primes between two attempts should cost far more than an attempt.
    least = system.cramer_bits * tuning.ATTEMPT * 4 / (tuning.GUESSING_SHARE * total)
    while True:
        jobs.report("primes", len(remainders.primes), int(costs.prime_count(system)))
        missing = system.cramer_bits - bits
        wanted = max(least, bits / 3)
        if wanted + PRIME_BITS > missing * 3 / 4:
            wanted = missing
        system.check_answer(system.point_count, bits + wanted)
        points = stream.take_bits(wanted)
        remainders.add(points.primes, adjugates.adjugate_residues(system, points))
        if (bits := bits + points.bits()) > system.cramer_bits:
            return planes.to_polynomials(remainders.integers(), None)
        if fraction := remainders.solution():
            return fraction
