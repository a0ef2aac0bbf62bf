"""Compare decompose with GAP's character tables, on small groups in random bases.

    python scripts/compare_decompositions.py [--groups 300] [--seed 0] [--kind descended]

It needs the extra "peers", and the checkout on the path.
"""

import argparse
import random
from collections import Counter

from tests.representations.against_gap import LARGEST_DIMENSION, check_group, small_groups

parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
parser.add_argument("--groups", type=int, default=300, help="how many groups to try")
parser.add_argument("--seed", type=int, default=0)
parser.add_argument("--start", type=int, default=0, help="skip so many groups")
parser.add_argument("--kind", choices=LARGEST_DIMENSION, default="monomial")
arguments = parser.parse_args()
reports = []
for number, name in enumerate(small_groups(arguments.groups, arguments.seed)):
    if number >= arguments.start:
        rng = random.Random(f"{arguments.seed} {name}")
        reports.append(report := check_group(name, rng, arguments.kind))
        print(number, name, *report, flush=True)
print(f"All {len(reports)} agree.")
for (verdict, index), count in sorted(Counter(v for r in reports for v in r.verdicts).items()):
    print(f"{count:6} constituents of Schur index {index or '?'} are {verdict}")
for label, field in ("constituents", "bits"), ("bases", "basis_bits"):
    bits = sorted(getattr(report, field) for report in reports)
    print(f"Bits in the {label}: median {bits[len(bits) // 2]}, at most {bits[-1]}")
