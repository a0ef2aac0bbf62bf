"""Compare matrix groups with GAP: ``python scripts/compare_groups_with_gap.py --cases 400``.

A case is a sum of irreducible representations of a small group, in a random basis. Its number is
its seed: ``--first N --cases 1`` repeats it. ``--rational D`` adds the irreducible maximal finite
subgroups of GL(n, Q) for n up to D, as GAP stores them and in a random basis. It needs libgap.
"""

import argparse
import random
import sys
import time
from collections import Counter
from importlib import import_module
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parents[1]))

from cyclofield import LimitError, MatrixGroup
from tests.bridges.sage_names import sage_or_skip
from tests.disguises import disguised
from tests.groups.gap_cases import check_case


def check_rational_groups(libgap, dimension, counts):
    for number in range(1, int(libgap.ImfNumberQQClasses(dimension)) + 1):
        random.seed(number)
        theirs = libgap.ImfMatrixGroup(dimension, number, 1)
        generators = [*MatrixGroup(theirs).gens()]
        for basis, given in ("stored", generators), ("random", disguised(generators)):
            name, start = f"{theirs} in the {basis} basis", time.perf_counter()
            try:
                assert MatrixGroup(given).order() == int(theirs.Size()), name
                outcome = "agreed"
            except LimitError:
                outcome = "refused"
            counts[f"rational groups {outcome}"] += 1
            if (seconds := time.perf_counter() - start) > 2 or outcome == "refused":
                print(f"{name}: {outcome} after {seconds:.1f} s", flush=True)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--cases", type=int, default=400)
    parser.add_argument("--first", type=int, default=0)
    parser.add_argument("--largest-order", type=int, default=100)
    parser.add_argument("--rational", type=int, default=0, metavar="D")
    options = parser.parse_args()
    sage_or_skip()
    libgap, counts = import_module("sage.libs.gap.libgap").libgap, Counter()
    for seed in range(options.first, options.first + options.cases):
        G = check_case(libgap, seed, options.largest_order)
        counts[f"small groups of degree {G.degree():2} agreed"] += 1
        if seed % 50 == 49:
            print(f"agreed up to case {seed}", flush=True)
    for dimension in range(1, options.rational + 1):
        check_rational_groups(libgap, dimension, counts)
    for label, count in sorted(counts.items()):
        print(f"{count:6} {label}")


if __name__ == "__main__":
    main()
