"""What a Dask cluster costs: two worker processes on loopback, against one thread here.

Each time is the best of three. "Serial" is the processor time of the calling thread while it has
the cluster. "Overhead" is what remains beyond that and half of the other work. It needs two idle
cores.
"""

import logging
import random
import time

from distributed import Client, LocalCluster

from cyclofield import CyclotomicField, Matrix, options

ORDER, BITS, SIZES = 7, 20, (50, 100, 200)
OPERATIONS = {"det": Matrix.det, "solve": lambda m: m.solve_right(m[0], algorithm="cramer")}


def sample(n):
    field, rng = CyclotomicField(ORDER), random.Random(n)
    entries = [
        field([rng.randint(-(2**BITS), 2**BITS) for _ in range(field.degree())])
        for _ in range(n * n)
    ]
    return Matrix(field, n, n, entries)


def seconds(operation, m, executor):
    times = []
    for _ in range(3):
        uncached = m[:, :]
        with options(threads=1, executor=executor, progress=False):
            start, own = time.perf_counter(), time.thread_time()
            operation(uncached)
            times.append((time.perf_counter() - start, time.thread_time() - own))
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
        print("operation    n  one thread  two workers  serial  overhead")
        for n in SIZES:
            m = sample(n)
            for name, operation in OPERATIONS.items():
                here, _ = seconds(operation, m, None)
                there, serial = seconds(operation, m, client)
                overhead = there - serial - max(here - serial, 0) / 2
                print(f"{name:9}{n:5}{here:12.3f}{there:13.3f}{serial:8.3f}{overhead:10.3f}")


if __name__ == "__main__":
    main()
