"""How time and memory grow with the size and the length of the entries, and with two threads."""

import argparse
import multiprocessing
import re
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

from timing import sample, seconds
from workloads import DATA, problem

from cyclofield import CyclotomicField, Matrix, options


def resident(key: str) -> float:
    """Megabytes, from Linux's account of this process."""
    return int(re.search(rf"{key}:\s*(\d+)", Path("/proc/self/status").read_text())[1]) / 1e3


def report(name: str, a: Matrix, call: Callable[[], Any]) -> None:
    """Time the call in a fresh copy of the process, and see by how much the peak memory rises."""

    def measure() -> None:
        Path("/proc/self/clear_refs").write_text("5")
        before, start = resident("VmRSS"), time.perf_counter()
        call()
        elapsed, working = time.perf_counter() - start, resident("VmHWM") - before
        own = a._planes.numerators.nbytes / 1e6
        print(f"{name:36} {elapsed:8.3f} s   matrix {own:7.1f} MB   working {working:7.1f} MB")

    child = multiprocessing.get_context("fork").Process(target=measure)
    child.start()
    child.join()


def sizes() -> None:
    for n, bits in (100, 32), (300, 32), (1000, 32), (100, 320):
        a = sample(3, n, n, bits)
        small = a * sample(3, n, 1, 32, 1)
        report(f"product, n={n}, {bits} bits", a, partial(a.__mul__, a))
        report(f"small answer, n={n}, {bits} bits", a, partial(a.solve_right, small))
        report(
            f"generic answer, n={n}, {bits} bits",
            a,
            partial(a.solve_right, sample(3, n, 1, bits, 1)),
        )
        report(f"determinant, n={n}, {bits} bits", a, a.det)


def threads() -> None:
    a, b = sample(7, 160, 160, 32), sample(7, 160, 1, 32, 1)
    calls = {"det, 160 x 160": lambda: a[:, :].det(), "solve, 160 x 160": partial(a.solve_right, b)}
    for name in "solve/group-144-k55", "solve/group-256-k39", "solve/sparse-900-k28":
        left, right = stored_system(name)
        calls[name] = partial(left.solve_right, right)
    for name, call in calls.items():
        with options(threads=1):
            one = seconds(call, 2)
        with options(threads=2):
            print(f"{name:36} {one / seconds(call, 2):.2f} times as fast on two threads")


def huge() -> None:
    for name in "solve/huge-324-k136", "solve/huge-400-k171":
        a, b = stored_system(name)
        report(name, a, partial(a.solve_right, b))


def stored_system(name: str) -> tuple[Matrix, Matrix]:
    p = problem(name)
    field = CyclotomicField(p.order)
    a, b = (Matrix(field, [[field(e) for e in row] for row in rows]) for rows in (p.a, p.b))
    return a, b


def main() -> None:
    parts = {part.__name__: part for part in (sizes, threads, huge)}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("part", choices=parts)
    parser.add_argument("--data", type=Path, help="a folder with the data files that are not here")
    args = parser.parse_args()
    DATA.extend([args.data] if args.data else [])
    parts[args.part]()


if __name__ == "__main__":
    main()
