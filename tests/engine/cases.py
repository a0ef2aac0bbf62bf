"""One table of named systems (order, A, B), for every algorithm."""

import random
from math import prod

from flint import fmpq_poly, fmpz_poly, nmod_poly

from cyclofield.engine import Planes
from cyclofield.integers.primes import descending_primes
from cyclofield.rings import cyclotomic_ring, number_ring
from tests import oracle
from tests.oracle import random_matrix, random_of_rank

# Modulo hardly any prime does this split.
SYMMETRIC = (-1, -1, 0, 0, 0, 0, 0, 0, 1)
NUMBER_RINGS = {
    "golden": (-1, -1, 1),
    "far from maximal": (-2 * 6**30, 0, 0, 1),
    "close roots": (-2, 4 * 10**6, -2 * 10**12, 0, 1),
    "symmetric": SYMMETRIC,
    "long and symmetric": (3**50, 1, 0, -(2**70), 0, 0, 0, 1),
}


def matrix(rows):
    """From entries that are numbers, or lists of rising coefficients."""
    return [[fmpq_poly(entry) for entry in row] for row in rows]


def ring_of(order):
    return number_ring(fmpz_poly([*order])) if isinstance(order, tuple) else cyclotomic_ring(order)


def planes(rows, order):
    return Planes.from_polynomials(
        ring_of(order), len(rows), len(rows[0]), [x for row in rows for x in row]
    )


def rows_of(a):
    entries = a.polynomials()
    return [entries[i * a.ncols : (i + 1) * a.ncols] for i in range(a.nrows)]


def _cases():
    rng = random.Random(1)

    def generic(order, n, m=1, **shape):
        a, b = (random_matrix(rng, order, n, width, **shape) for width in (n, m))
        return order, a, b

    def planted(order, a, m=1, **shape):
        return order, a, oracle.product(a, random_matrix(rng, order, len(a[0]), m, **shape), order)

    for order in 1, 2, 3, 4, 5, 6, 7, 8, 9, 12, 15:
        yield f"generic, order {order}", generic(order, 4, 2)
        yield f"singular, order {order}", planted(order, random_of_rank(rng, order, 4, 4, 3))
    for name, f in NUMBER_RINGS.items():
        yield f"generic, {name}", generic(f, 3, 2, denominator=3)
        yield f"singular, {name}", planted(f, random_of_rank(rng, f, 3, 3, 2))
        yield f"rational, {name}", (f, *generic(1, 3)[1:])
    yield "corank 2, symmetric", planted(SYMMETRIC, random_of_rank(rng, SYMMETRIC, 4, 4, 2))
    yield "scalar, symmetric", (SYMMETRIC, matrix([[[1, 1], 0], [0, [1, 1]]]), matrix([[1], [2]]))
    # Modulo the first prime no entry is a unit, though the determinant is one.
    for p in 101, next(descending_primes(1)):
        (factor, _), *others = nmod_poly([*SYMMETRIC], p).factor()[1]
        u, v = ([*map(int, g.coeffs())] for g in (factor, prod(g for g, _ in others)))
        yield f"zero divisors modulo {p}", (SYMMETRIC, matrix([[u, v], [v, u]]), matrix([[1], [0]]))
    yield "order 105", generic(105, 2, bits=1)
    yield "order 105, planted", planted(105, random_matrix(rng, 105, 2, 2, bits=1))
    yield "one entry", generic(7, 1)
    yield "many right-hand sides", generic(5, 3, 20)
    yield (
        "beyond the lanes",
        planted(
            3,
            [
                [fmpq_poly([int(j == (7 * i + 1) % 76), int(i == j) * 2]) for j in range(76)]
                for i in range(76)
            ],
            bits=40,
        ),
    )
    yield "larger", generic(4, 19, bits=2)
    yield "sparse", generic(5, 9, density=0.35)
    yield "denominators", generic(5, 4, denominator=30)
    yield "unrelated denominators", generic(3, 5, denominator=10**12)
    yield "long entries", generic(3, 3, bits=300)
    yield "small answer", planted(7, random_matrix(rng, 7, 5, 5, bits=90), bits=2, denominator=3)
    yield "long answer", planted(5, random_matrix(rng, 5, 4, 4), bits=300)
    yield "wide", planted(5, random_matrix(rng, 5, 3, 6))
    yield "tall", planted(5, random_matrix(rng, 5, 6, 3), 2)
    yield "tall, inconsistent", (5, random_matrix(rng, 5, 6, 3), random_matrix(rng, 5, 6, 1))
    yield "low rank", planted(12, random_of_rank(rng, 12, 6, 7, 2, denominator=4), 3)
    yield "corank 2", planted(3, random_of_rank(rng, 3, 5, 5, 3))
    yield (
        "corank 1, inconsistent",
        (3, random_of_rank(rng, 3, 4, 4, 3), random_matrix(rng, 3, 4, 2)),
    )
    yield "zero matrix", (3, matrix([[0, 0], [0, 0]]), matrix([[1], [0]]))
    yield "zero 1 x 1", (3, matrix([[0]]), matrix([[[2, 3]]]))
    yield "zero right-hand side", (3, matrix([[1, 2], [2, 4]]), matrix([[0], [0]]))
    yield "late pivots", (4, matrix([[0, [0, 1], 2, 0], [0, [0, 2], 4, 3]]), matrix([[1], [5]]))
    yield "rational, in a large field", (105, *generic(1, 4, denominator=5)[1:])
    yield "in a subfield", (8, matrix([[[1, 0, 2], 3], [[0, 0, 1], 5]]), matrix([[1], [[0, 0, 7]]]))

    order, a, b = generic(5, 4)
    a[1][2] += fmpq_poly([0, 3**500])
    yield "one huge entry", (order, a, b)
    order, a, b = generic(3, 4)
    yield "row contents", (order, [[x * 11 ** (30 * i) for x in row] for i, row in enumerate(a)], b)
    a = [
        [fmpq_poly([q**9 * (i == j)]) for j in range(6)] for i, q in enumerate([2, 3, 5, 7, 11, 13])
    ]
    yield "distinct denominators in the answer", (3, a, matrix([[[1, 1]]] * 6))

    for bits in 29, 30, 31, 32, 58, 59, 60, 61, 62, 63, 64, 89, 90, 128:
        edge = 2**bits
        a = matrix([[[edge, -edge], [edge - 1, 1 - edge]], [[-edge - 1, edge + 1], [0, edge]]])
        yield f"coefficients at 2^{bits}", (3, a, matrix([[[-edge, edge - 1]], [edge]]))

    # The first prime is 7 among the tiny ones, where 3 + 2z vanishes at one root only.
    for p in 7, next(descending_primes(3)):
        yield f"the entry {p}", (3, matrix([[p, [1, 1]]]), matrix([[1]]))
        yield f"determinant {p}", (3, matrix([[1, [0, 1]], [1, [p, 1]]]), matrix([[1], [0]]))
        yield (
            f"denominator {p}",
            (3, [[fmpq_poly([1, 2], p), fmpq_poly([1])]], [[fmpq_poly([1], p)]]),
        )
        yield f"consistent modulo {p}", (3, matrix([[[0, 1]], [[0, 1]]]), matrix([[1], [1 + p]]))
        yield f"zero modulo {p}", (3, matrix([[p, 0], [0, [0, p]]]), matrix([[p], [p]]))
    for name, entry in ("first", [3, 2]), ("second", [1, -2]):
        yield (
            f"pivots differ at the {name} root",
            (3, matrix([[entry, 0, 1], [0, 1, 0]]), matrix([[1], [1]])),
        )


CASES = dict(_cases())
SQUARE = [name for name, (_, a, _) in CASES.items() if len(a) == len(a[0]) and len(a) < 20]
