"""Plain elimination on polynomials modulo Phi_k or another f. It shares no code with the package.

A matrix is a list of rows of ``fmpq_poly``. An ``order`` is k, or the rising coefficients of f.
"""

from functools import cache

from flint import fmpq_poly, fmpz_poly

ZERO, ONE = fmpq_poly(), fmpq_poly([1])


@cache
def phi(order):
    return fmpq_poly([*order] if isinstance(order, tuple) else fmpz_poly.cyclotomic(order))


def invert(f, order):
    g, s, _ = f.xgcd(phi(order))
    return s / g[0]


def product(a, b, order, ncols=None):
    columns = list(zip(*b)) if b else [()] * ncols
    return [
        [sum((x * y for x, y in zip(row, column)), ZERO) % phi(order) for column in columns]
        for row in a
    ]


def eliminate(a, order):
    """The reduced echelon form, the pivots, and the signed product of the pivot entries."""
    rows, pivots, scale = [list(row) for row in a], [], ONE
    for j in range(len(rows[0]) if rows else 0):
        r = len(pivots)
        i = next((i for i in range(r, len(rows)) if rows[i][j] != 0), None)
        if i is None:
            continue
        rows[r], rows[i] = rows[i], rows[r]
        scale = scale * rows[r][j] * (1 if i == r else -1) % phi(order)
        inverse = invert(rows[r][j], order)
        rows[r] = [x * inverse % phi(order) for x in rows[r]]
        for i, row in enumerate(rows):
            if i != r and row[j] != 0:
                rows[i] = [(x - row[j] * y) % phi(order) for x, y in zip(row, rows[r])]
        pivots.append(j)
    return rows, pivots, scale


def determinant(a, order):
    _, pivots, scale = eliminate(a, order)
    return scale if len(pivots) == len(a) else ZERO


def solve(a, b, order):
    """The solution with free variables 0, or None."""
    ncols, width = len(a[0]), len(b[0])
    rows, pivots, _ = eliminate([[*x, *y] for x, y in zip(a, b)], order)
    if pivots and pivots[-1] >= ncols:
        return None
    solved = {j: row[ncols:] for j, row in zip(pivots, rows)}
    return [solved.get(j, [ZERO] * width) for j in range(ncols)]


def adjugate_times(a, b, order):
    """By Cramer's rule."""
    return [
        [
            determinant([[*row[:i], y[j], *row[i + 1 :]] for row, y in zip(a, b)], order)
            for j in range(len(b[0]))
        ]
        for i in range(len(a))
    ]


def characteristic_polynomial(a, order):
    """Rising coefficients, by the recurrence of Faddeev and LeVerrier."""
    n = len(a)
    coefficients, power = [ONE], [[ZERO] * n for _ in range(n)]
    for step in range(1, n + 1):
        for i in range(n):
            power[i][i] += coefficients[-1]
        power = product(a, power, order)
        coefficients.append(-sum((power[i][i] for i in range(n)), ZERO) / step)
    return coefficients[::-1]


def random_matrix(rng, order, nrows, ncols, bits=4, denominator=1, density=1.0):
    def entry():
        if rng.random() >= density:
            return ZERO
        coefficients = [rng.randint(-(2**bits), 2**bits) for _ in range(phi(order).degree())]
        return fmpq_poly(coefficients, rng.randint(1, denominator))

    return [[entry() for _ in range(ncols)] for _ in range(nrows)]


def random_of_rank(rng, order, nrows, ncols, rank, **shape):
    """A matrix of at most this rank."""
    left = random_matrix(rng, order, nrows, rank, **shape)
    return product(left, random_matrix(rng, order, rank, ncols, **shape), order, ncols)
