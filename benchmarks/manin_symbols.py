"""The two-term and three-term relations among the Manin symbols of a prime level."""

from __future__ import annotations

from itertools import product
from math import comb

import numpy as np
from sympy import primitive_root

from cyclofield import CyclotomicField, Matrix, coordinate_matrix

RELATIONS = [(1, 0, 0, 1), (0, -1, 1, 0)], [(1, 0, 0, 1), (0, -1, 1, -1), (-1, 1, -1, 0)]


def relations(level: int, order: int, weight: int = 2) -> Matrix:
    """For the character that sends the least primitive root to zeta_order.

    The nullity is the dimension of the space of modular symbols.
    """
    field, top = CyclotomicField(order), weight - 2
    base, logarithm = primitive_root(level), np.zeros(level, np.int64)
    powers = np.array([pow(base, e, level) for e in range(level - 1)])
    logarithm[powers] = np.arange(level - 1)
    roots = Matrix(field, 1, order, [field.gen() ** t for t in range(order)]).coefficient_array()[0]
    points = np.arange(level + 1)
    u, v = np.append(points[:-1], 1), (points < level).astype(np.int64)
    rows, columns, entries = [], [], []
    for (kind, moves), i in product(enumerate(RELATIONS), range(top + 1)):
        for a, b, c, d in moves:
            s, t = (u * a + v * c) % level, (u * b + v * d) % level
            target = np.where(t, s * powers[-logarithm[t]] % level, level)
            character = roots[logarithm[np.where(t, t, s)] % order]
            for x, y in product(range(i + 1), range(top - i + 1)):
                factor = comb(i, x) * a**x * b ** (i - x)
                if factor := factor * comb(top - i, y) * c**y * d ** (top - i - y):
                    rows.append(2 * (points * (top + 1) + i) + kind)
                    columns.append(target * (top + 1) + x + y)
                    entries.append(factor * character)
    n = (level + 1) * (top + 1)
    return coordinate_matrix(field, 2 * n, n, *map(np.concatenate, (rows, columns, entries)))
