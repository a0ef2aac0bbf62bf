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
from functools import partial
from typing import Any
from unittest import mock

import numpy as np
from manin_symbols import relations

from cyclofield import CyclotomicField, Matrix, NumberField, coordinate_matrix, vector
from cyclofield.runtime import tuning

LEVELS = 3001, 30011, 300151
OPERATIONS: dict[str, Callable[[Matrix, Any], Any]] = {
    "rank": lambda a, b: a.rank(),
    "det": lambda a, b: a.det(),
    "solve": lambda a, b: a.solve_right(b),
    "echelon form": lambda a, b: a.echelon_form(),
}


def timed(call: Callable[[], Any]) -> tuple[Any, float]:
    start = time.perf_counter()
    return call(), time.perf_counter() - start


def peak() -> str:
    return f"{resource.getrusage(resource.RUSAGE_SELF).ru_maxrss >> 10:5} MB"


def random_sparse(field: Any, nrows: int, ncols: int, per_row: int) -> tuple[Matrix, Any]:
    """A matrix with a full diagonal, and a vector for each of its rows to multiply."""
    rng = np.random.default_rng(nrows)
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
    (a, v), building = timed(lambda: random_sparse(CyclotomicField(5), 10**6, 10**6, 3))
    right, left = timed(lambda: a * v)[1], timed(lambda: v * a)[1]
    return f"built in {building:.2f} s, A v in {right:.2f} s, v A in {left:.2f} s, {peak()}"


def fill(name: int | str, n: int, per_row: int) -> str:
    """For each operation the dense route's time, and the ratios to it in either storage."""
    field = CyclotomicField(name) if isinstance(name, int) else NumberField(name, "a")
    cells = []
    for operation, run in OPERATIONS.items():
        a, b = random_sparse(field, n, n + 2 * (operation == "echelon form"), per_row)
        dense, rounds = a.dense_matrix(), []
        while len(rounds) < 40 and np.sum(rounds) < (1.0 if len(rounds) < 7 else 0.1):
            ours = [timed(partial(run, copy(x), b)) for x in (a, dense)]
            with mock.patch.object(tuning, "SPARSE_AREA", 1 << 62):
                expected, seconds = timed(partial(run, copy(dense), b))
            assert all(answer == expected for answer, _ in ours)
            rounds.append([seconds, ours[0][1], ours[1][1]])
        theirs, sparse, converted = np.min(rounds, axis=0)
        cells.append(
            f"{operation} {1000 * theirs:5.1f} ms {sparse / theirs:4.2f} {converted / theirs:4.2f}"
        )
    return f"{name!s:>11}, n = {n}, {per_row:2} a row: " + " | ".join(cells)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("measure", choices=["growth", "million", "fill"])
    parser.add_argument("--up-to", type=int, default=max(LEVELS), help="the highest level")
    options = parser.parse_args()
    tasks: dict[str, list[tuple[Any, ...]]] = {
        "growth": [
            (growth, level, operation)
            for operation in ("rank", "echelon form", "solve")
            for level in LEVELS
            if level <= options.up_to
        ],
        "million": [(million,)],
        "fill": [
            (fill, name, n, per_row)
            for name, n in [
                (1, 200),
                (1, 800),
                (5, 250),
                ("x^3 - x - 1", 200),
                ("x^8 - x - 1", 120),
            ]
            for per_row in (3, 6, n // 17)
        ],
    }
    for task in tasks[options.measure]:
        with ProcessPoolExecutor(1) as pool:
            print(pool.submit(*task).result(), flush=True)


if __name__ == "__main__":
    main()
