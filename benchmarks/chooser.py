"""The default algorithm of solve_right beside the best forced one, on a grid and at cliffs."""

import argparse
from collections.abc import Iterator
from fractions import Fraction
from functools import partial
from itertools import product
from random import Random

from timing import capped, sample, seconds

from cyclofield import CyclotomicField, Matrix

ALGORITHMS = ("multimodular", "padic", "cramer")
ORDERS, SIZES, ENTRY_BITS, ANSWER_BITS = (1, 3, 7, 39), (4, 16, 64, 200), (4, 100), (4, 200, None)


def grid() -> Iterator[tuple[str, Matrix, Matrix]]:
    for order, n, bits, answer in product(ORDERS, SIZES, ENTRY_BITS, ANSWER_BITS):
        if answer is None and order * n * bits > 200000:
            continue  # a generic answer would take many seconds
        a = sample(order, n, n, bits)
        b = (
            sample(order, n, 1, bits, 1)
            if answer is None
            else a * (sample(order, n, 1, answer, 1) / 77)
        )
        yield f"k={order} n={n} entries={bits} answer={answer or 'generic'}", a, b


def cliffs() -> Iterator[tuple[str, Matrix, Matrix]]:
    yield "3 x 3, 300000 bits", sample(5, 3, 3, 300000), sample(5, 3, 1, 300000)
    yield "8 x 8, 20000 bits", sample(5, 8, 8, 20000), sample(5, 8, 1, 20000)
    a = sample(5, 60, 60, 4)
    a[7, 9] = 3**20000
    yield "one entry of 30000 bits", a, sample(5, 60, 1, 4)
    rng, field = Random(0), CyclotomicField(5)
    entries = [x / rng.randint(1, 10**6) for x in sample(5, 30, 30, 4).list()]
    yield "unrelated denominators", Matrix(field, 30, 30, entries), sample(5, 30, 1, 4)
    a = sample(5, 2000, 20, 8)
    yield "tall, 2000 x 20", a, a * sample(5, 20, 1, 8)
    yield "wide, 20 x 2000", sample(5, 20, 2000, 8), sample(5, 20, 1, 8)
    yield "1000 right-hand sides", sample(5, 20, 20, 8), sample(5, 20, 1000, 8)
    field = CyclotomicField(1155)
    hilbert = Matrix(field, [[Fraction(1, i + j + 1) for j in range(40)] for i in range(40)])
    yield "rational, over order 1155", hilbert, sample(1, 40, 1, 4).change_ring(field)
    a, b = (sample(7, 40, width, 8).change_ring(field) for width in (40, 1))
    yield "order 7, over order 1155", a, b


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("cases", choices=["grid", "cliffs"])
    cliff, ratios = parser.parse_args().cases == "cliffs", []
    print(f"{'milliseconds':42}", *(f"{name:>12}" for name in ("default", *ALGORITHMS)), "ratio")
    for name, a, b in cliffs() if cliff else grid():
        calls = [partial(a.solve_right, b, algorithm=x) for x in (None, *ALGORITHMS)]
        first = seconds(calls[0], 0)
        # Short calls take turns, so that a slow moment of the machine does not fall on one alone.
        rounds = [
            [capped(call, 2 * first) for call in calls] for _ in range(3 if first < 0.05 else 1)
        ]
        default, *forced = map(min, zip(*rounds))
        ratios.append(default / min(*forced, default))
        line = [
            f"{name:42}",
            *(f"{1e3 * t:12.2f}" for t in (default, *forced)),
            f"{ratios[-1]:5.2f}",
        ]
        if cliff:
            echelon = seconds(lambda a=a: a[:, :].echelon_form())
            times = seconds(partial(a.__mul__, a[:60].T))
            line.append(f"  echelon form {1e3 * echelon:.1f}, product {1e3 * times:.1f}")
        print(*line, flush=True)
    print(f"worst {max(ratios):.2f}; {sum(r > 1.5 for r in ratios)} of {len(ratios)} above 1.5")


if __name__ == "__main__":
    main()
