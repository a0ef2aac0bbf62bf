"""Time a solve from inside GAP, with conversion and the start of Python included.

python benchmarks/inside_gap.py [workload [GAP's command ...]]
"""

import subprocess
import sys
import tempfile
from pathlib import Path

import workloads

import cyclofield

PROGRAM = """
CyclofieldCommand := ["{python}", "-m", "cyclofield"];;
Read("{functions}"); Read("system.g");
Milliseconds := function()
  local used;
  used := Runtimes();
  return [NanosecondsSinceEpoch() / 10^6, Sum(RecNames(used), name -> used.(name))];
end;;
times := [];;
for run in [1 .. 3] do
  start := Milliseconds();
  x := CyclofieldSolutionMat(A, b);
  Add(times, Milliseconds() - start);
od;
Print(x * A = b);
for column in TransposedMat(times) do Print(" ", Int(Minimum(column))); od;
"""


def main(name: str = "solve/group-144-k55", *gap: str) -> None:
    problem = workloads.problem(name)
    columns, b = [list(column) for column in zip(*problem.a)], [row[0] for row in problem.b]
    functions = Path(cyclofield.__file__).with_name("cyclofield.g")
    with tempfile.TemporaryDirectory() as folder:
        entry = f"e -> CycList(Concatenation(e, 0 * [Length(e) + 1 .. {problem.order}]))"
        system = f"A := List({columns}, r -> List(r, {entry}));\nb := List({b}, {entry});\n"
        Path(folder, "system.g").write_text(system)
        output = subprocess.check_output(
            [*(gap or ["gap"]), "-q", "-A", "-T"],
            input=PROGRAM.format(python=sys.executable, functions=functions),
            text=True,
            cwd=folder,
        )
    if not output.startswith("true "):
        raise SystemExit(f"GAP rejects the solution: {output}")
    elapsed, processor = (int(figure) / 1000 for figure in output.split()[1:])
    print(f"CyclofieldSolutionMat: {elapsed:.2f} s elapsed, {processor:.2f} s of processor time")


if __name__ == "__main__":
    main(*sys.argv[1:])
