"""The first call in a new number field, and its memory beside a cyclotomic field's.

    python benchmarks/number_fields.py first     # field, matrix and call, in a new process
    python benchmarks/number_fields.py memory    # growth of the peak of the process, at n = 100

The fields and sizes are those of `whole_jobs.py 'fields/*'`. Memory is compared in even degrees,
as no cyclotomic field has an odd one.
"""

import multiprocessing
import resource
import sys
import time
from collections.abc import Callable
from typing import Any

import numpy as np
from jobs.fields import FIELDS, OPERATIONS

from cyclofield import QQ, CyclotomicField, Matrix, NumberField

ORDER_OF_DEGREE = {2: 3, 4: 5, 6: 7, 12: 13}
MEMORY_SIZE = 100


def cost(make_field: Callable[..., Any], argument: Any, operation: str, n: int) -> list[float]:
    """The seconds and megabytes that it takes to make a field and a matrix, and to ask once."""
    peak, start = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss, time.perf_counter()
    field = make_field(argument)
    data = np.random.default_rng(n).integers(-256, 257, (n + 1, n, field.degree()))
    a, b = Matrix(field, data[:n]), Matrix(field, data[n:])[0]
    {
        "det": a.det,
        "charpoly": a.charpoly,
        "solve": lambda: a.solve_right(b),
        "kernel": lambda: a[: n - 3, :].right_kernel_matrix(),
    }[operation]()
    seconds = time.perf_counter() - start
    return [seconds, (resource.getrusage(resource.RUSAGE_SELF).ru_maxrss - peak) / 1024]


def number_field(coefficients: list[int]) -> NumberField:
    return NumberField(QQ["x"](coefficients), "a")


def fresh(*arguments: Any) -> list[float]:
    """The cost in a process that has imported cyclofield, and has done nothing else."""
    with multiprocessing.get_context("fork").Pool(1) as pool:
        return pool.apply(cost, arguments)


def first_call(f: list[int], operation: str) -> str:
    return f"{1000 * fresh(number_field, f, operation, 40 if len(f) < 9 else 24)[0]:.0f} ms"


def memory(f: list[int], operation: str) -> str:
    if (order := ORDER_OF_DEGREE.get(len(f) - 1)) is None:
        return "-"
    ours = fresh(number_field, f, operation, MEMORY_SIZE)[1]
    return f"{ours:.0f} / {fresh(CyclotomicField, order, operation, MEMORY_SIZE)[1]:.0f} MB"


def main() -> None:
    measures = {"first": first_call, "memory": memory}
    if not {*sys.argv[1:]} <= measures.keys():
        raise SystemExit(__doc__)
    for kind in sys.argv[1:] or measures:
        print(f"{kind:20}", *(f"{operation:>14}" for operation in OPERATIONS))
        for name, f in FIELDS.items():
            cells = (f"{measures[kind](f, operation):>14}" for operation in OPERATIONS)
            print(f"{name:20}", *cells, flush=True)


if __name__ == "__main__":
    main()
