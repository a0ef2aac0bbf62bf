"""Solving with one matrix many times: its factorizations modulo primes are kept."""

from __future__ import annotations

import logging

import numpy as np

from cyclofield.engine import costs
from cyclofield.engine.elimination.contents import PrimitiveRows
from cyclofield.engine.elimination.echelon import relations
from cyclofield.engine.planes import Planes, complement, integer_planes, submatrix
from cyclofield.engine.products import zero_test
from cyclofield.engine.solving.any_shape import spread_rows
from cyclofield.engine.square.chooser import solve_from_images
from cyclofield.engine.square.quotient import Quotient
from cyclofield.engine.square.system import Images, System
from cyclofield.integers.arrays import Integers
from cyclofield.integers.primes import PRIME_BITS, Residues
from cyclofield.rings import Points
from cyclofield.runtime import jobs, tuning
from cyclofield.runtime.errors import NoSolution
from cyclofield.runtime.settings import current

logger = logging.getLogger("cyclofield")


class Solver:
    """Gives what ``solve`` gives, for n^2 operations an image once a prime has been seen."""

    @jobs.job("solver")
    def __init__(self, a: Planes) -> None:
        self.ring, self.ncols = a.ring, a.ncols
        self.primitive = PrimitiveRows(a)
        planes = self.primitive.planes
        found = relations(planes, a.ring, None)
        self.rows, self.pivots = found.rows, found.pivots
        self.other_rows = complement(found.rows, a.nrows)
        whole = len(self.rows) == a.nrows == a.ncols
        self.square = planes if whole else submatrix(planes, self.rows, self.pivots)
        self.rest = submatrix(planes, self.other_rows, self.pivots)
        self.norms = a.ring.norms(self.square)
        self.factors: dict[int, Residues] = {}

    @jobs.job("solve")
    def solve(self, b: Planes) -> Planes:
        """The X with A X = B whose rows are zero outside the pivots of A."""
        if b.is_zero():
            return Planes.zero(self.ring, self.ncols, b.ncols)
        b = self.primitive.right_hand_side(b)
        top, rest = (
            submatrix(b.numerators, rows, slice(None)) for rows in (self.rows, self.other_rows)
        )
        x = self._solve_square(top) if self.rows else None
        if x is None or (
            self.other_rows
            and not zero_test.solves(
                self.rest, x.numerators, x.denominator, rest, self.ring.primes()
            )
        ):
            raise NoSolution
        return spread_rows(x.divide(self.ring).scaled(1, b.denominator), self.pivots, self.ncols)

    def _solve_square(self, b: Integers) -> Quotient:
        system = _FactoredSystem(self, b)
        algorithm, x = solve_from_images(system)
        n, primes = system.n, system.stream.used
        logger.info("solve from kept factors, %d x %d: %s, %d primes", n, n, algorithm, primes)
        return x

    def factors_at(self, point: Points) -> Residues:
        """The factorizations at the roots modulo one prime, kept while memory allows."""
        prime = int(point.primes[0])
        factors = self.factors.get(prime)
        if factors is None:
            factors = point.factor(point.evaluate(self.square))
            if (len(self.factors) + 1) * factors.nbytes <= current().max_memory // 8:
                self.factors[prime] = factors
        return factors


class _FactoredSystem(System):
    """A system whose images come from the solver's factorizations."""

    def __init__(self, solver: Solver, b: Integers) -> None:
        super().__init__(solver.square, b, solver.ring, regular=True)
        self.solver = solver
        self.norms = solver.norms, solver.ring.norms(b)
        self.is_small = self.prime_cost < tuning.KEEPING_CALLS * tuning.CALL

    def next_round(self, done: int) -> int:
        """The factorizations are here, so there are no workers to keep busy."""
        return costs.steps_before_probe(done, self.prime_cost, self.d)

    def cramer_images(self, points: Points) -> Residues:
        if self.is_small:
            return super().cramer_images(points)
        jobs.expect_primes(len(points), len(points) * self.prime_cost)
        b = points.evaluate(self.b)
        values = np.zeros((len(points), self.d, 1 + self.n * self.m), np.int32)
        for i in range(len(points)):
            point = points[i : i + 1]
            factors = self.solver.factors_at(point)
            jobs.count_primes(1)
            determinants = point.determinants_of(factors)
            if point.are_units(determinants)[0]:
                x = point.substitute(factors, b[i : i + 1]).reshape(1, self.d, -1)
                values[i, :, :1], values[i, :, 1:] = (
                    determinants.T,
                    point.scale(x, determinants)[0],
                )
        return values

    def is_solved_by(self, x: Quotient, known_bits: float) -> bool:
        """The zero test, in the form Y det A = D adj(A) B, so that it too reuses the factors."""
        if self.is_small:
            return super().is_solved_by(x, known_bits)
        needed = self.bits_needed(x)
        denominator = integer_planes([x.denominator], self.ring, 1, 1)
        while known_bits <= needed:
            images = Images(self)
            images.extend(int((needed - known_bits) / PRIME_BITS) + 1)
            points, values = images.points, images.values[..., None, :]
            if len(points):
                y = points.evaluate(x.numerators.reshape(self.d, 1, -1))
                determinants, adjugates = values[..., :1].copy(), values[..., 1:].copy()
                if zero_test.difference(
                    points, determinants, y, points.evaluate(denominator), adjugates
                ).any():
                    return False
            known_bits += images.bits
        return True
