"""Chen and Monagan's Table 4: random systems over Q(zeta_7) with coefficients of c bits.

It prints comma-separated seconds. A cell beyond the cap stays empty.
"""

import argparse
from functools import partial
from math import inf

from timing import capped, sample

SIZES, LENGTHS = (10, 20, 40, 80, 160), [2**i for i in range(1, 11)]
METHODS = ("multimodular", "padic", "cramer", "fraction-free")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--cap", type=float, default=60, help="seconds allowed to one call")
    cap = parser.parse_args().cap
    print("n", "method", *(f"c = {c}" if c == 2 else c for c in LENGTHS), sep=",")
    for n in SIZES:
        systems = [(sample(7, n, n, c), sample(7, n, 1, c, 1)) for c in LENGTHS]
        for method in METHODS:
            times: list[float] = []
            for a, b in systems:
                forced = partial(a.solve_right, algorithm=method)
                call = a.solve_fraction_free if method == "fraction-free" else forced
                # At lengths where it matters, doubling c more than doubles the time.
                hopeless = times and 2 * times[-1] > cap
                times.append(inf if hopeless else capped(partial(call, b), cap))
            cells = [f"{t:.2g}" if t < inf else "" for t in times]
            print(n, method, *cells, sep=",", flush=True)


if __name__ == "__main__":
    main()
