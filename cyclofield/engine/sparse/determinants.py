"""The determinant of a sparse matrix, by replaying one plan up to Hadamard's bound."""

from __future__ import annotations

import logging
from math import fsum, inf, prod

import numpy as np
from flint import fmpq, fmpq_poly, fmpz_poly
from gmpy2 import mpz

from cyclofield import kernel
from cyclofield.engine import bounds, costs
from cyclofield.engine.elimination.determinants import integer_determinant
from cyclofield.engine.planes import integer_polynomials
from cyclofield.engine.products.change_of_ring import embed_element
from cyclofield.engine.sparse import echelon, images, plans, single_roots
from cyclofield.engine.sparse.planes import Numbers, SparsePlanes
from cyclofield.engine.sparse.rows import primitive_rows
from cyclofield.integers.primes import PRIME_BITS, Residues
from cyclofield.rings import Points, Ring
from cyclofield.rings.sizes import ROUNDING
from cyclofield.runtime import jobs, tuning
from cyclofield.runtime.limits import check_memory
from cyclofield.runtime.settings import current

logger = logging.getLogger("cyclofield")


@jobs.job("determinant")
def determinant(a: SparsePlanes) -> fmpq_poly:
    """det A, for square A."""
    small, contents = primitive_rows(a)
    roots = plans.roots(small.ring)
    while (plan := plans.plan_at(small, next(roots), replay=True)).rank < a.nrows:
        if echelon.rank(small) < a.nrows:
            return fmpq_poly()
    check_memory(a.nrows * (a.denominator.bit_length() - 1), "the determinant")
    factor = fmpq(int(prod(map(mpz, contents))), int(mpz(a.denominator) ** a.nrows))
    return embed_element(fmpq_poly(_regular_determinant(small, plan)) * factor, small.ring, a.ring)


def _regular_determinant(a: SparsePlanes, plan: plans.Plan) -> fmpz_poly:
    """A long triangular part is multiplied out, since each of its entries lengthens the bound."""
    ring, sign = a.ring, _sign(plan.rows) * _sign(plan.columns)
    a = a.take(plan.rows, plan.columns)
    k, bound = _triangular_size(a), _hadamard_bound(a)
    replays = bound / PRIME_BITS * plan.cost(ring.degree)
    if not k or (ring.splits and replays < 10 * k * tuning.POLYNOMIAL_PRODUCT):
        return sign * _by_replays(a, plan, bound)
    rows, columns = a.coordinates()
    factors = integer_polynomials(a.only((rows == columns) & (rows < k)).values.numerators)
    if k < a.nrows:
        a, order = a.take(slice(k, None), slice(k, None)), np.arange(a.nrows - k)
        plan = plans.Plan(order, order, max(plan.planned - k, 0), plan.work)
        factors.append(_by_replays(a, plan, _hadamard_bound(a)))
    while len(factors) > 1:
        pairs = zip(factors[::2], [*factors[1::2], fmpz_poly([1])])
        factors = [ring.reduce(f * g) for f, g in pairs]
    return sign * factors[0]


def _triangular_size(a: SparsePlanes) -> int:
    """How many of the first diagonal entries have only zeros to their right, or only zeros below.

    Expanding along those rows and columns in turn shows that they are factors of the determinant.
    """
    rows, columns = a.coordinates()
    has_right, has_below = np.zeros((2, a.nrows), bool)
    has_right[rows[columns > rows]] = has_below[columns[rows > columns]] = True
    return int(np.append(has_right & has_below, True).argmax())


def _by_replays(a: SparsePlanes, plan: plans.Plan, bound: float) -> fmpz_poly:
    """det A, where A is in the order of the plan.

    Primes at which a planned pivot vanishes are passed over. They are finitely many.
    """
    ring, d, n = a.ring, a.ring.degree, a.nrows
    bits, most = bounds.modulus_for(bound, ring), images.most_entries()
    cost = plan.cost(d) + costs.evaluation(a.values.numerators)
    if _is_quicker_densely(ring, n, bits, cost):
        return integer_determinant(a.dense().numerators, ring)

    def replay(batch: Points, values: Residues) -> Residues:
        found = kernel.sparse_solve(n, n, a.places, values, batch.primes, plan.planned, most)
        return images.within_memory(found, "the elimination")[2]

    def lucky_values(points: Points) -> tuple[Points, Residues]:
        each = cost * points.points.shape[1] / d
        found = np.concatenate([*images.batches(replay, (a.values.numerators,), points, each)])
        lucky = points.are_units(found)
        return points[lucky], found[lucky]

    if not ring.splits:
        logger.info("determinant, %d x %d: sparse, at single roots", n, n)
        return single_roots.recover(ring, bound, lucky_values)
    stream = ring.primes()
    points, values = stream.take(0), np.empty((0, d), np.int32)
    while (missing := bits - points.bits()) >= 0:
        more, found = lucky_values(stream.take_bits(missing))
        points, values = Points.join([points, more]), np.concatenate([values, found])
    logger.info("determinant, %d x %d: sparse, %d primes", n, n, stream.used)
    return fmpz_poly(points.recover(values[:, :, None]).tolist())


def _is_quicker_densely(ring: Ring, n: int, bits: float, cost: float) -> bool:
    """Whether the dense route fits the memory, and beats replays at this cost for a prime."""
    d = ring.degree
    if not ring.splits:  # where the dense route too takes twice as long
        lattice = costs.lattice(d // 3 + 1, d * bits) * PRIME_BITS / bits
        cost = (cost + lattice + d * tuning.SINGLE_ROOT) / 2
    # By way of a divisor, the dense route needs primes for about two bits a row.
    dense = costs.elimination(d, n, 0) * (min(1, 2 * n / bits) if n >= tuning.DIVISOR_SIZE else 1)
    return cost > dense and 64 * d * n * n < current().max_memory


def _hadamard_bound(a: SparsePlanes) -> float:
    """``bounds.determinant_bound``, with each line's length summed from its nonzero entries."""
    squares, totals = 2 * np.array(a.ring.norms(a.values.numerators).columns), []
    for lines in a.coordinates():
        largest = np.full(a.nrows, -inf)
        np.maximum.at(largest, lines, squares)
        sums = np.bincount(lines, np.exp2(squares - largest[lines]), a.nrows)
        totals.append(fsum(((largest + np.log2(sums)) / 2 + ROUNDING).tolist()))
    return min(totals)


def _sign(permutation: Numbers) -> int:
    """By sorting it with transpositions."""
    targets, sign = permutation.tolist(), 1
    for i in range(len(targets)):
        while (j := targets[i]) != i:
            targets[i], targets[j], sign = targets[j], j, -sign
    return sign
