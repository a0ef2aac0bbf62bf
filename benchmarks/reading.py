"""How long ``parse_matrices`` takes on files of records: ``python benchmarks/reading.py [MB]``.

Each record has the two matrices of a representation of SL(2, Z), as in a table of modular data: a
symmetric S with random entries, and a diagonal T. The time is the CPU's. A tenth of the text is
read too, to show that the time is linear.
"""

import random
import sys
import time
import warnings

from cyclofield import parse_matrices

ORDERS = [3, 4, 5, 7, 8, 9, 12, 13, 15, 16, 20, 24]
# How each system writes a root of unity, an entry, a list, a record and a file.
SYSTEMS = {
    "GAP": (
        "E({k})^{e}",
        "{}",
        "[ {} ]",
        'rec( S := {S},\n  T := DiagonalMat({T}), level := {k}, name := "r{i}" )',
        "data := [\n{}\n];;",
    ),
    "GAP, with statements to skip": (
        "E({k})^{e}",
        "{}",
        "[ {} ]",
        'S{i} := {S};;\nT{i} := DiagonalMat({T});;\nPrint(Size(Group(S{i}, T{i})), "\\n");',
        "{}",
    ),
    "Magma": (
        "z^{e}",
        "{}",
        "[ {} ]",
        "K<z> := CyclotomicField({k});\nG{i} := MatrixGroup<{n}, K | {S}, DiagonalMatrix(K, {T})>;",
        "{}",
    ),
    "SageMath": (
        "zeta{k}^{e}",
        "{}",
        "[{}]",
        "{{'S': matrix({S}), 'T': diagonal_matrix({T}), 'level': {k}}}",
        "data = [\n{}\n]",
    ),
    "Mathematica": (
        "Exp[2 Pi I {e}/{k}]",
        "{}",
        "{{{}}}",
        '<|"S" -> {S}, "T" -> DiagonalMatrix[{T}], "level" -> {k}|>',
        "{{{}}}",
    ),
    "JSON": (
        "E({k})^{e}",
        '"{}"',
        "[{}]",
        '{{"S": {S}, "T": [{T}], "level": {k}, "name": "r{i}"}}',
        "[{}]",
    ),
}


def record(system: str, index: int, rng: random.Random) -> str:
    """One record, of a degree from 2 to 8."""
    root, cell, brackets, form, _ = SYSTEMS[system]
    k, n = rng.choice(ORDERS), rng.randint(2, 8)
    denominator = rng.choice(["", f"/{k}"])

    def power() -> str:
        return root.format(k=k, e=rng.randrange(1, k))

    def entry() -> str:
        terms = [f"{rng.randint(1, 5)}{denominator}*{power()}" for _ in range(rng.randint(0, 4))]
        return "".join(rng.choice("+-") + term for term in terms).removeprefix("+") or "0"

    def listed(items: list[str], form: str = cell) -> str:
        return brackets.format(", ".join(map(form.format, items)))

    lower = [[entry() for _ in range(i + 1)] for i in range(n)]
    rows = [listed([lower[max(i, j)][min(i, j)] for j in range(n)]) for i in range(n)]
    diagonal = listed([power() for _ in range(n)])
    return form.format(S=listed(rows, "{}"), T=diagonal, k=k, n=n, i=index)


def sample(system: str, size: float) -> tuple[str, int]:
    """A text of this many bytes, and the number of matrices in it."""
    rng, records, length = random.Random(1), [], 0
    while length < size:
        records.append(record(system, len(records), rng))
        length += len(records[-1]) + 2
    frame = SYSTEMS[system][-1]
    return frame.format(("\n" if frame == "{}" else ",\n").join(records)), 2 * len(records)


def seconds(text: str, count: int) -> float:
    """The CPU time to read a text, in which all the matrices must be found."""
    start = time.process_time()
    with warnings.catch_warnings(action="ignore"):
        found = parse_matrices(text)
    elapsed = time.process_time() - start
    assert len(found) == count
    return elapsed


def main() -> None:
    megabytes = float(sys.argv[1]) if sys.argv[1:] else 10
    print(f"{'':30}{'matrices':>9}{megabytes / 10:>6g} MB{megabytes:>6g} MB")
    for system in SYSTEMS:
        short, long = (sample(system, megabytes * size) for size in (1e5, 1e6))
        print(f"{system:30}{long[1]:9}{seconds(*short):7.2f} s{seconds(*long):7.2f} s", flush=True)


if __name__ == "__main__":
    main()
