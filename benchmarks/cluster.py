"""What a Dask cluster costs: two worker processes on loopback, against one thread here.

Each time is the best of three. With two idle cores, the ideal is half the time of one thread.
"""

import logging
import random
import time

from distributed import Client, LocalCluster

from cyclofield import CyclotomicField, Matrix, options

ORDER, BITS, SIZES = 7, 20, (50, 100, 200, 400)
OPERATIONS = {"det": Matrix.det, "solve": lambda m: m.solve_right(m[0], algorithm="cramer")}


def sample(n, bits=BITS):
    field, rng = CyclotomicField(ORDER), random.Random(n)
    entries = [
        field([rng.randint(-(2**bits), 2**bits) for _ in range(field.degree())])
        for _ in range(n * n)
    ]
    return Matrix(field, n, n, entries)


def seconds(operation, m, executor):
    times = []
    for _ in range(3):
        uncached = m[:, :]
        with options(threads=1, executor=executor, progress=False):
            start = time.perf_counter()
            operation(uncached)
            times.append(time.perf_counter() - start)
    return min(times)


def main():
    with (
        LocalCluster(
            n_workers=2,
            threads_per_worker=1,
            host="127.0.0.1",
            dashboard_address=None,
            scheduler_kwargs={"dashboard_address": "127.0.0.1:0"},
            silence_logs=logging.ERROR,
        ) as cluster,
        Client(cluster) as client,
    ):
        print("operation    n  one thread  two workers  above half")
        for n in SIZES:
            m = sample(n)
            for name, operation in OPERATIONS.items():
                here, there = (seconds(operation, m, executor) for executor in (None, client))
                print(f"{name:9}{n:5}{here:12.3f}{there:13.3f}{there - here / 2:12.3f}", flush=True)


if __name__ == "__main__":
    main()
