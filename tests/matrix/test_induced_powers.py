"""Symmetric and exterior powers, against their definitions."""

import random
from itertools import combinations, combinations_with_replacement
from math import prod

import pytest

from cyclofield import CyclotomicField, LimitError, Matrix, identity_matrix, polygens
from cyclofield.runtime import tuning


def sample(order, nrows, ncols, bound):
    K = CyclotomicField(order)
    random.seed(order * nrows + ncols)
    return Matrix(K, nrows, ncols, lambda i, j: K.random_element(bound, 3))


CASES = [(1, 1, 1, 5), (5, 3, 3, 2), (4, 2, 4, 2**70), (3, 4, 2, 2**30), (1, 5, 5, 1)]


@pytest.mark.parametrize("block", [1, tuning.POWER_BLOCK])
@pytest.mark.parametrize("case", CASES)
def test_rows_of_the_symmetric_power_are_products_of_linear_forms(case, block, monkeypatch):
    monkeypatch.setattr(tuning, "POWER_BLOCK", block)
    A = sample(*case)
    x = polygens(A.base_ring(), "x", A.ncols())
    forms = [sum(c * v for c, v in zip(row, x)) for row in A]
    for m in range(4):
        monomials = [*map(prod, combinations_with_replacement(x, m))]
        rows = [sum(c * v for c, v in zip(row, monomials)) for row in A.symmetric_power(m)]
        assert rows == [*map(prod, combinations_with_replacement(forms, m))]


@pytest.mark.parametrize("per_call", [0, 10**9])
@pytest.mark.parametrize("case", CASES)
def test_entries_of_the_exterior_power_are_minors(case, per_call, monkeypatch):
    monkeypatch.setattr(tuning, "MINORS_PER_CALL", per_call)
    A = sample(*case)
    for p in range(7):
        rows, columns = ([*combinations(range(n), p)] for n in A.dimensions())
        power = A.exterior_power(p)
        assert power.dimensions() == (len(rows), len(columns))
        assert power.list() == [A[[*r], [*c]].det() for r in rows for c in columns]


def test_extreme_sizes():
    assert (2 * identity_matrix(30)).exterior_power(29) == 2**29 * identity_matrix(30)
    assert Matrix([[2]]).symmetric_power(500) == 2**500
    assert Matrix(0, 0).symmetric_power(0) == Matrix(0, 0).exterior_power(0) == Matrix([[1]])
    assert Matrix(0, 2).symmetric_power(2).dimensions() == (0, 3)
    for power in Matrix.symmetric_power, Matrix.exterior_power:
        with pytest.raises(LimitError):
            power(identity_matrix(60), 30)
        with pytest.raises(ValueError, match="nonnegative"):
            power(identity_matrix(2), -1)
