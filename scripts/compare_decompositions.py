"""Compare decompose with GAP's character tables, on small groups in random bases.

    python scripts/compare_decompositions.py [--groups 300] [--seed 0]

It needs the extra "peers", and the checkout on the path.
"""

import argparse
import random
import time

from tests.representations.against_gap import check_group, small_groups

parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
parser.add_argument("--groups", type=int, default=300, help="how many groups to try")
parser.add_argument("--seed", type=int, default=0)
parser.add_argument("--start", type=int, default=0, help="skip so many groups")
arguments = parser.parse_args()
undecided = 0
for number, name in enumerate(small_groups(arguments.groups, arguments.seed)):
    if number >= arguments.start:
        began = time.process_time()
        report = check_group(name, random.Random(f"{arguments.seed} {name}"))
        undecided += report.undecided
        print(number, name, report, f"{time.process_time() - began:.2f} s", flush=True)
print(f"All agree. {undecided} constituents were undecided.")
