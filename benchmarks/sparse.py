"""Time and memory of sparse matrices. Each line is measured in a process of its own.

python benchmarks/sparse.py growth   # relations among Manin symbols, from level 3001 to 300,151
python benchmarks/sparse.py million  # building a 10^6 x 10^6 matrix, and a product with a vector
python benchmarks/sparse.py fill     # random matrices that fill in, beside the dense route
"""

from __future__ import annotations

import argparse
import resource
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from copy import copy
from typing import Any
from unittest import mock

import numpy as np
from manin_symbols import relations

from cyclofield import CyclotomicField, Matrix, coordinate_matrix, vector
from cyclofield.runtime import tuning

LEVELS = 3001, 10061, 30011, 100151, 300151
OPERATIONS: dict[str, Callable[[Matrix, Any], Any]] = {
    "rank": lambda a, b: a.rank(),
    "det": lambda a, b: a.det(),
    "solve": lambda a, b: a.solve_right(b),
    "echelon form": lambda a, b: a.echelon_form(),
    "sparse kernel": lambda a, b: a.right_kernel_matrix(basis="sparse"),
}


def timed(call: Callable[[], Any]) -> tuple[Any, float]:
    start = time.perf_counter()
    return call(), time.perf_counter() - start


def peak() -> str:
    return f"{resource.getrusage(resource.RUSAGE_SELF).ru_maxrss >> 10:5} MB"


def random_sparse(order: int, nrows: int, ncols: int, per_row: int) -> tuple[Matrix, Any]:
    """A matrix with a full diagonal, and a vector for each of its rows to multiply."""
    field, rng = CyclotomicField(order), np.random.default_rng(nrows)
    rows = np.arange(nrows).repeat(per_row)
    columns = rng.integers(0, ncols, len(rows))
    columns[::per_row] = np.arange(nrows) % ncols
    entries = rng.integers(1, 4, (len(rows), field.degree()))
    a = coordinate_matrix(field, nrows, ncols, rows, columns, entries)
    return a, vector(field, rng.integers(-9, 10, (ncols, field.degree())))


def growth(level: int, operation: str) -> str:
    a = relations(level, 5)
    b = a * vector(np.arange(a.ncols()) % 7)
    answer, seconds = timed(lambda: OPERATIONS[operation](a, b))
    size = ""
    if isinstance(answer, Matrix):
        size = f"{int(answer.density() * answer.nrows() * answer.ncols())} entries"
    return f"level {level:6} {operation:14} {seconds:8.3f} s {peak()}  {size}"


def million() -> str:
    (a, v), building = timed(lambda: random_sparse(5, 10**6, 10**6, 3))
    return f"built in {building:.2f} s, multiplied in {timed(lambda: a * v)[1]:.2f} s, {peak()}"


def fill(order: int, n: int, per_row: int, operation: str) -> str:
    a, b = random_sparse(order, n, n + 2 * (operation == "echelon form"), per_row)
    dense, run = a.dense_matrix(), OPERATIONS[operation]
    ours, theirs = [], []
    while len(ours) < 5 and sum(ours + theirs) < 3:
        answer, seconds = timed(lambda: run(copy(a), b))
        ours.append(seconds)
        with mock.patch.object(tuning, "SPARSE_AREA", 1 << 62):
            expected, seconds = timed(lambda: run(copy(dense), b))
        theirs.append(seconds)
        assert answer == expected
    name = f"{operation}, n = {n}, k = {order}, {per_row} a row"
    return f"{name:42} {min(ours):7.3f} s, {min(ours) / min(theirs):5.2f} of the dense route"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("measure", choices=["growth", "million", "fill"])
    parser.add_argument("--up-to", type=int, default=max(LEVELS), help="the highest level")
    options = parser.parse_args()
    tasks: dict[str, list[tuple[Any, ...]]] = {
        "growth": [
            (growth, level, operation)
            for operation in ("rank", "sparse kernel", "echelon form", "solve")
            for level in LEVELS
            if level <= options.up_to
        ],
        "million": [(million,)],
        "fill": [
            (fill, order, n, per_row, operation)
            for order, n in [(1, 120), (1, 800), (5, 120), (5, 400)]
            for per_row in (3, 7, n // 17)
            for operation in ("rank", "det", "solve", "echelon form")
        ],
    }
    for task in tasks[options.measure]:
        with ProcessPoolExecutor(1) as pool:
            print(pool.submit(*task).result(), flush=True)


if __name__ == "__main__":
    main()
