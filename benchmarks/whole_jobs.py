"""Time whole jobs, as users bring them, beside their peers, and check each answer.

    python benchmarks/whole_jobs.py 'groups/*' 'small/*'
    python benchmarks/whole_jobs.py --no-peers

The peers come with `pip install ".[peers]"`, and some checks need them too. Each side runs in a
process of its own, whose peak memory is shown. A time is the least of up to five calls on fresh
inputs. A peer that passes the cap counts as the cap, so its ratio is a lower bound.
"""

from __future__ import annotations

import argparse
import csv
from collections import defaultdict
from fnmatch import fnmatch
from pathlib import Path
from statistics import geometric_mean

from jobs import JOBS
from jobs.timing import run
from race import milliseconds

COLUMNS = ("Job", "cyclofield, ms", "MB", "Peer", "Peer, ms", "Peer, MB", "Ratio")


def arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawTextHelpFormatter
    )
    parser.add_argument("patterns", nargs="*", default=["*"])
    parser.add_argument("--cap", type=float, default=60, help="seconds allowed to one call")
    parser.add_argument("--no-peers", action="store_true")
    parser.add_argument("--csv", type=Path, help="write the table to this file")
    return parser.parse_args()


def main() -> int:
    args, table, failed = arguments(), [], False
    ratios = defaultdict(list)
    for name, make in JOBS.items():
        if not any(fnmatch(name, pattern) for pattern in args.patterns):
            continue
        job = make()
        ours = run(job, True, args.cap)
        theirs = run(job, False, args.cap) if job.peer and not args.no_peers else None
        problem = ours.failure or (theirs and theirs.failure and f"the peer, {theirs.failure}")
        if problem or ours.seconds > args.cap:
            failed = True
            print(f"{name:36} FAILED: {problem or 'too slow'}", flush=True)
            continue
        row = [name, milliseconds(ours.seconds), ours.megabytes, "", "", "", ""]
        if theirs:
            above, seconds = ">" * (theirs.seconds > args.cap), min(theirs.seconds, args.cap)
            ratio = seconds / ours.seconds
            ratios[name.split("/")[0]].append(ratio)
            shown = above + milliseconds(seconds)
            row[3:] = job.peer_name, shown, theirs.megabytes or "", f"{above}{ratio:.1f}"
        table.append(row)
        peer = "   {:6} {:>8} ms {:>5} MB {:>8}x".format(*row[3:]) if theirs else ""
        print("{:36} {:>8} ms {:>5} MB".format(*row[:3]) + peer, flush=True)

    for kind, values in ratios.items():
        mean = geometric_mean(values)
        print(f"{kind}: least {min(values):.1f}x, geometric mean of {len(values)}: {mean:.1f}x")
    if args.csv:
        with args.csv.open("w") as file:
            csv.writer(file, lineterminator="\n").writerows([COLUMNS, *table])
    return int(failed)


if __name__ == "__main__":
    raise SystemExit(main())
