"""Time a solve from inside SageMath, conversion included, and the import of the package.

python benchmarks/inside_sage.py [workload]
"""

import subprocess
import sys

import workloads
from timing import seconds

import cyclofield

PATIENCE = 10  # seconds of repeats for each figure


def main(name: str = "solve/group-144-k55") -> None:
    problem = workloads.problem(name)
    field = cyclofield.CyclotomicField(problem.order)
    A = cyclofield.Matrix(field, [[field(entry) for entry in row] for row in problem.a])
    b = cyclofield.vector(field, [field(row[0]) for row in problem.b])
    sage_A, sage_b = A.to_sage(), b.to_sage()
    x = cyclofield.solve_right(sage_A, sage_b)
    if any(row * x != entry for row, entry in zip(sage_A, sage_b)):
        raise SystemExit("SageMath rejects the solution")
    calls = {
        "solve_right on Sage's objects": lambda: cyclofield.solve_right(sage_A, sage_b),
        "solve_right on cyclofield's": lambda: cyclofield.Matrix(A).solve_right(b),
        "start Python and import cyclofield": lambda: subprocess.run(
            [sys.executable, "-c", "import cyclofield"], check=True
        ),
    }
    for label, call in calls.items():
        print(f"{label:40}{seconds(call, PATIENCE):6.2f} s")


if __name__ == "__main__":
    main(*sys.argv[1:])
