"""Determinants on a Dask cluster of two worker processes on loopback, against one thread here.

    python benchmarks/cluster.py [ORDER,SIZE ...]

Each side takes the route that it thinks best. It needs two idle cores.
"""

import logging
import sys
import time
from logging.handlers import BufferingHandler

from distributed import Client, LocalCluster
from timing import sample

from cyclofield import options

BITS = 20
CASES = "13,300", "13,520", "7,900"


def determinant(m, executor):
    """The determinant, its seconds and its route."""
    logger, log = logging.getLogger("cyclofield"), BufferingHandler(10**6)
    logger.setLevel(logging.INFO)
    logger.handlers, uncached = [log], m[:, :]
    with options(threads=1, executor=executor, progress=False):
        start = time.perf_counter()
        value, seconds = uncached.det(), time.perf_counter() - start
    return value, seconds, log.buffer[-1].getMessage().split(": ")[1].split(",")[0]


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
        client.run(sample, 1, 1, 1, BITS)  # the workers import the package
        print("order     n  one thread  two workers  ratio  routes")
        for case in sys.argv[1:] or CASES:
            order, n = map(int, case.split(","))
            m = sample(order, n, n, BITS)
            values, (here, there), routes = zip(determinant(m, None), determinant(m, client))
            if values[0] != values[1]:
                raise SystemExit("the answers differ")
            print(f"{order:5}{n:6}{here:12.2f}{there:13.2f}{here / there:7.2f} ", ", ".join(routes))


if __name__ == "__main__":
    main()
