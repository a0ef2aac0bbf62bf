"""A regular sparse system over the ring: one plan, replayed until the answer shows."""

from __future__ import annotations

import logging
from dataclasses import dataclass

import numpy as np
from flint import fmpq_poly, fmpz_poly

from cyclofield import kernel
from cyclofield.engine.planes import Planes, submatrix
from cyclofield.engine.products.over_field import scale
from cyclofield.engine.sparse import images, plans
from cyclofield.engine.sparse.images import SparseImages
from cyclofield.engine.sparse.planes import SparsePlanes, check_entries
from cyclofield.engine.sparse.products import is_zero_product
from cyclofield.engine.square.chooser import solve_square
from cyclofield.engine.square.quotient import Quotient
from cyclofield.engine.square.system import System
from cyclofield.integers.arrays import Integers
from cyclofield.integers.primes import Residues
from cyclofield.integers.reconstruction import Reconstruction
from cyclofield.integers.remainders import product_of
from cyclofield.rings import INTEGERS, Points
from cyclofield.runtime import jobs, tuning
from cyclofield.runtime.settings import current

logger = logging.getLogger("cyclofield")

# A determinant that is this much shorter than the modulus is taken for a guess at the true one.
_MARGIN_BITS = 12


@dataclass(frozen=True, slots=True)
class SparseQuotient:
    """Y / D, for Y and a nonzero D in the ring."""

    numerators: SparsePlanes
    denominator: fmpz_poly

    def null_vectors(self) -> SparsePlanes:
        """Y above -D. It is annihilated by [A | B] just if A Y = D B."""
        y = self.numerators
        bottom = SparsePlanes.scalar(y.ring, y.ncols, fmpq_poly(-self.denominator))
        places = np.concatenate([y.places, bottom.places + y.nrows * y.ncols])
        values = Planes.concatenate([y.values, bottom.values], 1)
        return SparsePlanes(y.nrows + y.ncols, y.ncols, places, values)

    def divide(self) -> SparsePlanes:
        """Y / D in lowest terms."""
        y = self.numerators
        if y.is_zero():
            return y
        return y.with_values(Quotient(y.values.numerators, self.denominator).divide(y.ring))


class SparseSystem:
    """A X = B, given as an integral [A | B] in which A is regular, and the images of X so far.

    Elimination in an image needs the points to be roots. Where they are not, the system is solved
    over Z, with each entry of A replaced by the matrix of the multiplication by it.
    """

    def __init__(self, augmented: SparsePlanes, plan: plans.Plan) -> None:
        self.field_ring = augmented.ring
        if not augmented.ring.splits:
            plan = plans.regular_plan(augmented := _over_integers(augmented))
        self.ring, self.n = augmented.ring, augmented.nrows
        self.m = augmented.ncols - self.n
        self.plan = plan
        columns = np.concatenate([self.plan.columns, np.arange(self.n, augmented.ncols)])
        self.augmented = augmented.take(self.plan.rows, columns)
        self.stream = self.ring.primes()
        self.images: SparseImages | None = None
        self.determinants: Residues = np.empty((0, self.ring.degree), np.int32)

    def extend(self, most_entries: int) -> bool:
        """Try some more primes, unless the kernel would have to hold more than so many entries."""
        a, d, done = self.augmented, self.ring.degree, len(self.determinants)
        round_of_lanes = tuning.SPARSE_IMAGES * (current().threads if done else 1)
        rounds = -(-(done // 5 * d + 1) // round_of_lanes)
        points = self.stream.take(max(rounds * round_of_lanes // d, 1))
        parts, determinants = [self.images] if self.images else [], [self.determinants]

        def replay(batch: Points, values: Residues) -> SparseImages:
            shape = a.nrows, a.ncols, a.places
            found = kernel.sparse_solve(
                *shape, values, batch.primes, self.plan.planned, most_entries
            )
            if found is None:
                raise plans.FillsIn
            places, x, units = found
            if not (lucky := batch.are_units(units)).all():
                batch, x, units = batch[lucky], x[lucky], units[lucky]
            determinants.append(units)
            return SparseImages(batch, places, x)

        entries = len(self.images.places) if self.images else 0
        cost = self.plan.cost(d) + 4 * d * entries * tuning.SPARSE_MULTIPLY_ADD
        try:
            parts += filter(len, images.batches(replay, (a.values.numerators,), points, cost))
        except plans.FillsIn:
            return False
        if parts:
            self.images, self.determinants = SparseImages.join(parts), np.concatenate(determinants)
        return True

    def solve(self) -> SparseQuotient:
        """A^-1 B."""
        x = self._solve_from_images()
        y = x.numerators.take(self.plan.columns.argsort(), slice(None))
        return SparseQuotient(y if self.ring is self.field_ring else self._folded(y), x.denominator)

    def _solve_from_images(self) -> SparseQuotient:
        """Each guess is congruent to the solution modulo the lucky primes, and then proved.

        A prime is unlucky only if it divides the norm of one of the planned minors or of det A.
        """
        reconstruction = Reconstruction()
        while True:
            if found := self.images:
                for guess in self._by_reconstruction, self._by_cramer:
                    x = guess(found, reconstruction)
                    bits = found.points.bits()
                    if x and is_zero_product(self.augmented, x.null_vectors(), self.stream, bits):
                        message = "solve, %d x %d: sparse, %d primes"
                        logger.info(message, self.n, self.n, self.stream.used)
                        return x
            jobs.report("primes", self.stream.used)
            images.within_memory(self.extend(images.most_entries()) or None, "the solution")

    def _by_reconstruction(
        self, found: SparseImages, state: Reconstruction
    ) -> SparseQuotient | None:
        points, places, values = found.points, found.places, found.values
        if not len(places):
            return SparseQuotient(SparsePlanes.zero(self.ring, self.n, self.m), fmpz_poly([1]))

        def entry(index: int) -> Integers:
            return points.recover(values[:, :, index, None].copy())

        def scaled(factor: int) -> Integers:
            return points.recover(points.scale(values, points.constant(factor)))

        guess = state.attempt(entry, scaled, product_of(points.primes), values[0, 0])
        return guess and self._quotient(found, guess[0], fmpz_poly([guess[1]]))

    def _by_cramer(self, found: SparseImages, state: Reconstruction) -> SparseQuotient | None:
        """adj(A) B over det A, if both look short. A generic answer is 2 d times shorter so."""
        points, short = found.points, found.points.bits() - _MARGIN_BITS
        determinant = points.recover(self.determinants[:, :, None])
        if determinant.bits() > short or not len(found.places):
            return None
        for part in found.values[:, :, :: len(found.places) // state.SAMPLE + 1], found.values:
            y = points.recover(points.scale(np.ascontiguousarray(part), self.determinants))
            if y.bits() > short:
                return None
        return self._quotient(found, y, fmpz_poly(determinant.tolist()))

    def _quotient(self, found: SparseImages, y: Integers, denominator: fmpz_poly) -> SparseQuotient:
        values = Planes(self.ring, y.reshape(self.ring.degree, 1, -1))
        numerators = SparsePlanes(self.n, self.m, found.places, values).with_values(values)
        return SparseQuotient(numerators, denominator)

    def _folded(self, y: SparsePlanes) -> SparsePlanes:
        """The matrix over the given ring whose entries have d rows of Y as their coefficients."""
        ring, (rows, columns) = self.field_ring, y.coordinates()
        places, indices = np.unique(rows // ring.degree * self.m + columns, return_inverse=True)
        words = np.zeros((ring.degree, 1, len(places)), np.int64)
        words[rows % ring.degree, 0, indices] = y.values.numerators.words.ravel()
        values = Planes(ring, Integers(words, y.values.numerators.pool))
        return SparsePlanes(self.n // ring.degree, self.m, places, values)


def solve_densely(augmented: SparsePlanes) -> SparseQuotient:
    """A^-1 B from [A | B], for a regular A that fills in."""
    ring, n = augmented.ring, augmented.nrows
    both = augmented.dense().numerators
    a, b = (submatrix(both, slice(None), part) for part in (slice(n), slice(n, None)))
    x = solve_square(System(a, b, ring, regular=True), None)
    return SparseQuotient(SparsePlanes.of(Planes(ring, x.numerators)), x.denominator)


def _over_integers(augmented: SparsePlanes) -> SparsePlanes:
    """The equations of [A | B] among the coefficients. Those of an entry follow one another."""
    ring, d, n = augmented.ring, augmented.ring.degree, augmented.nrows
    check_entries(ring, 4 * d * len(augmented.places), augmented.values.numerators.bits())
    a, b = augmented.take(slice(None), range(n)), augmented.take(slice(None), slice(n, None))
    blocks, power = [(0, d * n, _coefficients(b, 1))], a
    for t in range(d):
        blocks.append((0, t, _coefficients(power, d)))
        power = power.with_values(scale(power.values, fmpq_poly([0, 1])))
    return SparsePlanes.assemble(d * n, d * n + b.ncols, blocks)


def _coefficients(a: SparsePlanes, step: int) -> SparsePlanes:
    """The integer matrix with coefficient t of a_ij at (d i + t, step j)."""
    d, (rows, columns) = a.ring.degree, a.coordinates()
    values = Planes(INTEGERS, a.values.numerators.reshape(1, 1, -1))
    rows, columns = np.add.outer(np.arange(d), d * rows).ravel(), np.tile(step * columns, d)
    return SparsePlanes.from_coordinates(d * a.nrows, step * a.ncols, rows, columns, values)
