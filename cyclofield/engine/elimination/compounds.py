"""The exterior power of a matrix: all its minors of one size."""

from __future__ import annotations

from itertools import combinations, product
from math import comb

from cyclofield.engine.elimination.determinants import determinant
from cyclofield.engine.planes import Planes
from cyclofield.engine.products.induced_powers import expanded_minors
from cyclofield.runtime import jobs, tuning
from cyclofield.runtime.limits import check_memory


@jobs.job("exterior power")
def exterior_power(a: Planes, size: int) -> Planes:
    """Expansion passes through all smaller minors. If those are far more, each is eliminated."""
    nrows, ncols, half = comb(a.nrows, size), comb(a.ncols, size), a.ncols // 2
    count = nrows * ncols
    if not count or size <= half:
        return expanded_minors(a, size)
    if comb(a.nrows - size + half, half) * comb(a.ncols, half) < tuning.MINORS_PER_CALL * count:
        return expanded_minors(a, size)
    check_memory(count * (200 + 16 * a.ring.degree), "this power")
    minors = []
    for rows, columns in product(*(combinations(range(n), size) for n in (a.nrows, a.ncols))):
        minors.append(determinant(a.take(rows, columns)))
        jobs.report("minors", len(minors), count)
    return Planes.from_polynomials(a.ring, nrows, ncols, minors)
