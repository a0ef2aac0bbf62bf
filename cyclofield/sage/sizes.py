"""How large a call is, as the side of a dense square matrix that would gain as much."""

from __future__ import annotations

from collections import Counter
from functools import lru_cache
from typing import Any

from cyclofield.runtime import tuning


def side(A: Any, *_: Any) -> float:
    return int(min(A.nrows(), A.ncols()))


@lru_cache(maxsize=32)
def _share(field: Any) -> float:
    return (int(field.absolute_degree()) + 2) / (tuning.SAGE_TUNED_DEGREE + 2)


def generic(A: Any, *_: Any) -> float:
    return side(A) * _share(A.base_ring())


def kernel(A: Any, *_: Any) -> float:
    """Few equations leave a large kernel, whose entries SageMath takes from PARI one by one."""
    return int(A.ncols())


def elimination(A: Any, *_: Any) -> float:
    """SageMath often reduces a reduced matrix, and is then done before we have read it."""
    if (size := generic(A)) < tuning.SAGE_GENERIC_SIZE:
        return size
    places = A.__copy__().nonzero_positions(copy=False)
    leading = dict(reversed(places))
    columns = {*leading.values()}
    is_reduced = len(leading) == len(columns) == sum(j in columns for _, j in places)
    return 0 if is_reduced else size


def dense_product(A: Any, B: Any) -> float:
    """Three times the multiplications for each entry that is converted.

    Here a high degree gains nothing, as making the result's elements gets dearer too.
    """
    m, k, n = int(A.nrows()), int(A.ncols()), int(B.ncols())
    return 3 * m * k * n / max(m * k + k * n + m * n, 1) * min(_share(A.base_ring()), 1)


def sparse_product(A: Any, B: Any) -> float:
    """The same. SageMath also merges the positions of every row with those of every column."""
    left, right = A._dict(), B._dict()
    if len(left) + len(right) < tuning.SAGE_CALL_ENTRIES:
        return 0
    columns, rows = Counter(j for _, j in left), Counter(i for i, _ in right)
    products = sum(count * rows[j] for j, count in columns.items())
    comparisons = len({i for i, _ in left}) * len(right) + len({j for _, j in right}) * len(left)
    converted = len(left) + sum(rows[j] for j in columns) + min(products, A.nrows() * B.ncols())
    work = products * _share(A.base_ring()) + comparisons / tuning.SAGE_COMPARISONS
    return float(3 * work / (converted + tuning.SAGE_CALL_ENTRIES))
