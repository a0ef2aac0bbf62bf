"""An element of the ring from its values at one root modulo each prime.

Most primes have a root of f, even if hardly any splits. If e vanishes at a root modulo p, then p
divides its norm, which is the resultant of f and e. So an e that vanishes at roots modulo distinct
primes is 0, once their product exceeds |e|^d. The candidate comes from a lattice.
"""

from __future__ import annotations

from collections.abc import Callable

from flint import fmpz, fmpz_mat, fmpz_poly

from cyclofield.engine.sparse import plans
from cyclofield.integers.primes import Residues
from cyclofield.integers.remainders import chinese_remainder, product_of
from cyclofield.rings import Points, Ring
from cyclofield.rings.sizes import ROUNDING
from cyclofield.runtime import tuning


def recover(
    ring: Ring, bound: float, values_at: Callable[[Points], tuple[Points, Residues]]
) -> fmpz_poly:
    """The x with log2 |x| <= bound, given its values at all but finitely many roots.

    The pairs (c, w) with c = w x at the roots so far are a lattice. Its vectors other than the
    multiples of (x, 1) grow with the primes, by the argument above, so in the end that one is the
    first of a reduced basis.
    """
    d, roots, bits = ring.degree, plans.roots(ring), 0.0
    basis = fmpz_mat([[int(i == j) for j in range(d + 1)] for i in range(d + 1)])
    while True:
        points, values = values_at(Points.join([next(roots) for _ in range(tuning.SINGLE_ROOTS)]))
        if not len(points):
            continue
        basis, bits = _narrowed(basis, points, values), bits + points.bits()
        *coefficients, w = basis.tolist()[0]
        if abs(w) == 1 and bits > d * (bound + 1 + ROUNDING):
            x = fmpz_poly(coefficients) * w
            if bits > d * (ring.element_bound(x) + 1 + ROUNDING):
                return x


def _narrowed(basis: fmpz_mat, points: Points, values: Residues) -> fmpz_mat:
    """A reduced basis of those vectors (c, w) for which c = w x at these roots too."""
    n, modulus = basis.nrows(), fmpz(int(product_of(points.primes)))
    root, x = (
        fmpz(chinese_remainder(residues[:, :, None].copy(), points.primes).tolist()[0])
        for residues in (points.reduce(points.points), values)
    )
    form = fmpz_mat(n, 1, [*(pow(root, t, modulus) for t in range(n - 1)), -x])
    errors = (basis * form).entries()
    rows = [[errors[i] % modulus, *(fmpz(i == j) for j in range(n))] for i in range(n)]
    rows.append([modulus] + [fmpz()] * n)
    # In Hermite's form, the rows after the first span the combinations that have no error.
    _, *exact = fmpz_mat(rows).hnf().tolist()
    combinations = fmpz_mat([row[1:] for row in exact]).lll(False, 0.75)
    return (combinations * basis).lll(False, 0.75)
