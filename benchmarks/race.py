"""Time cyclofield beside its peers, in one run, and check its answers.

    python benchmarks/race.py                        every workload against its fastest peer
    python benchmarks/race.py --all-peers 'det/*'    against every route of every peer
    python benchmarks/race.py --no-peers 'solve/huge*' --data FOLDER

The peers come with `pip install ".[peers]"`. Each route runs in a process of its own. Converting
the input is not timed. A route that passes the cap counts as the cap, so its ratio is a lower
bound.
"""

from __future__ import annotations

import argparse
import csv
import json
import multiprocessing
import statistics
import time
from fnmatch import fnmatch
from multiprocessing.connection import Connection
from pathlib import Path

from systems import SYSTEMS
from verify import agrees
from workloads import DATA, WORKLOADS, Problem, problem

FASTEST = Path(__file__).with_name("fastest.json")
SETUP_SECONDS = 600
COLUMNS = ("Workload", "cyclofield, ms", "Fastest peer", "Peer, ms", "Ratio")
# These take so little arithmetic that, like the tiny ones, they measure overhead.
OVERHEAD_BOUND = {"det/table-12-k855", "inverse/table-31-k120", "mul/sparse-105-k3"}


def measure(pipe: Connection, system: str, route: str | int, operation: str, p: Problem) -> None:
    routes = SYSTEMS[system](operation, p)
    if isinstance(route, int):
        route = [*routes, ""][min(route, len(routes))]
    if not route:
        return pipe.send("")
    call, times, began = routes[route](), [], time.perf_counter()
    pipe.send(route)
    while True:
        start = time.perf_counter()
        answer = call()
        times.append(time.perf_counter() - start)
        if len(times) == 1:
            pipe.send(times[0])
        if times[-1] > 1 or (len(times) >= 3 and time.perf_counter() - began > 0.5):
            break
        call = routes[route]()
    right = system != "cyclofield" or agrees(operation, p, answer)
    pipe.send(statistics.median(times) if right else None)


def run(
    system: str, route: str | int, name: str, p: Problem, cap: float
) -> tuple[str, float | None]:
    """The route's name ('' past the last) and its seconds: inf past the cap, None if it failed."""
    ours, theirs = multiprocessing.Pipe()
    arguments = (theirs, system, route, name.split("/")[0], p)
    child = multiprocessing.get_context("fork").Process(target=measure, args=arguments)
    child.start()
    theirs.close()
    label = ""
    try:
        label = ours.recv() if ours.poll(SETUP_SECONDS) else ""
        if not label:
            return "", None
        if not ours.poll(cap):
            return label, float("inf")
        ours.recv()
        return label, ours.recv()
    except EOFError:
        return label, None
    finally:
        child.kill()
        child.join()


def peers(name: str, p: Problem, cap: float, systems: list[str]) -> dict[str, float]:
    """Seconds for every route of the given systems."""
    times = {}
    for system in systems:
        for index in range(9):
            route, seconds = run(system, index, name, p, cap)
            if not route:
                break
            if seconds is not None:
                times[f"{system}:{route}"] = seconds
    return times


def rival(name: str, p: Problem, args: argparse.Namespace) -> tuple[str, float] | None:
    """The fastest route of the peers that were asked for, and its seconds."""
    times: dict[str, float | None] = {}
    if args.all_peers:
        times.update(peers(name, p, args.cap, [s for s in SYSTEMS if s != "cyclofield"]))
    elif not args.no_peers:
        label = json.loads(FASTEST.read_text())[name]
        system, route = label.split(":")
        times[label] = run(system, route, name, p, args.cap)[1]
    finished = [(label, min(t, args.cap)) for label, t in times.items() if t is not None]
    return min(finished, key=lambda pair: pair[1], default=None)


def target(name: str) -> int:
    """The ratio that the workload should reach."""
    return 3 if "tiny" in name or name in OVERHEAD_BOUND else 10


def arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawTextHelpFormatter
    )
    parser.add_argument(
        "patterns", nargs="*", default=["*"], help="the huge ones run only if named"
    )
    parser.add_argument("--cap", type=float, default=60, help="seconds allowed to one call")
    parser.add_argument("--all-peers", action="store_true")
    parser.add_argument("--no-peers", action="store_true")
    parser.add_argument("--data", type=Path, help="a folder with the data files that are not here")
    parser.add_argument("--csv", type=Path, help="write the table to this file")
    return parser.parse_args()


def main() -> int:
    args, table, failed = arguments(), [], False
    DATA.extend([args.data] if args.data else [])
    for name in WORKLOADS:
        if not any(fnmatch(name, s) and ("huge" in s or "huge" not in name) for s in args.patterns):
            continue
        try:
            p = problem(name)
        except FileNotFoundError as missing:
            print(f"{name:28} skipped: it needs {missing} from --data")
            continue
        _, mine = run("cyclofield", "default", name, p, args.cap)
        if mine is None or mine > args.cap:
            failed = True
            print(f"{name:28} {'FAILED OR WRONG' if mine is None else 'TOO SLOW'}", flush=True)
        elif other := rival(name, p, args):
            label, theirs = other
            above = ">" if theirs >= args.cap else ""
            ratio = f"{above}{theirs / mine:.1f}"
            table.append((name, milliseconds(mine), label, above + milliseconds(theirs), ratio))
            print("{:28} {:>9} ms   {:16} {:>9} ms {:>8}x".format(*table[-1]), flush=True)
        else:
            print(f"{name:28} {milliseconds(mine):>9} ms", flush=True)

    ratios = {row[0]: float(row[-1].lstrip(">")) for row in table}
    if counted := [r for name, r in ratios.items() if target(name) == 10 and "huge" not in name]:
        print(f"geometric mean of {len(counted)}: {statistics.geometric_mean(counted):.1f}x")
        print("below target:", [name for name in ratios if ratios[name] < target(name)] or "none")
    if args.csv:
        with args.csv.open("w") as file:
            csv.writer(file, lineterminator="\n").writerows([COLUMNS, *table])
    return int(failed)


def milliseconds(seconds: float) -> str:
    return f"{seconds * 1e3:.3g}" if seconds < 0.1 else f"{seconds * 1e3:.0f}"


if __name__ == "__main__":
    raise SystemExit(main())
