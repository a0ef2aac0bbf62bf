"""Rearranging planes, against the same on lists. Long entries move with their digits."""

import random

import pytest

from cyclofield.engine import Planes
from tests import oracle
from tests.engine.cases import planes, rows_of


@pytest.mark.parametrize("seed", range(60))
def test_rearrangements(seed):
    rng = random.Random(seed)
    n, shape = rng.choice([2, 5, 20]), {"bits": rng.choice([3, 62, 100]), "density": 0.7}
    a, b = (
        oracle.random_matrix(rng, 3, n, n, denominator=rng.choice([1, 9, 10**9]), **shape)
        for _ in "ab"
    )
    x, y = planes(a, 3), planes(b, 3)
    rows, columns = (
        rng.choice([range(1, n), rng.choices(range(n), k=rng.randint(1, 2 * n))]) for _ in "rc"
    )
    assert x.take(rows, columns) == planes([[a[i][j] for j in columns] for i in rows], 3)
    assert x.take(slice(None, None, -1), [1]) == planes([[row[1]] for row in a[::-1]], 3)
    assert x.transpose() == planes(list(zip(*a)), 3)
    assert Planes.concatenate([x, y], 0) == planes(a + b, 3)
    assert Planes.concatenate([x, y], 1) == planes([u + v for u, v in zip(a, b)], 3)
    assert x - y == planes([[f - g for f, g in zip(u, v)] for u, v in zip(a, b)], 3)
    assert (x + y) + -y == x
    assert rows_of(x.scaled(-6, 35)) == [[-6 * f / 35 for f in row] for row in a]
    assert x.polynomial(1, 0) == a[1][0]
    a[0][1], a[1][1] = b[0][:2]
    assert x.replaced([0, 1], [1, 1], y.take([0], [0, 1])) == planes(a, 3)


def test_the_pool_does_not_grow_with_repeated_changes():
    x = planes(oracle.random_matrix(random.Random(0), 3, 4, 4, bits=100), 3)
    size = x.numerators.nbytes
    for _ in range(10):
        x = Planes.concatenate([x.take([0, 1], slice(None)), x.take([2, 3], slice(None))], 0)
        x = x.replaced([0], [0], x.take([0], [0]))
    assert x.numerators.nbytes == size
