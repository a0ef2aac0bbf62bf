"""Time calls from inside GAP, conversion included, and Repsn with and without our methods.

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
Timed := function(name, runs, compute, check)
  local least, run, start, value;
  least := infinity;
  for run in [1 .. runs] do
    start := NanosecondsSinceEpoch();
    value := compute();
    least := Minimum(least, NanosecondsSinceEpoch() - start);
  od;
  if not check(value) then
    Print("wrong: ", name, "\\n");
    QuitGap(1);
  fi;
  Print(name, ": ", Float(QuoInt(least, 10^5) / 10), " ms\\n");
  return value;
end;;
tiny := [[1, E(5)], [2, 3]];;
Determinant2 := {{}} -> CyclofieldDeterminantMat(tiny);;
Timed("the first call", 1, Determinant2, d -> d = 3 - 2 * E(5));;
Timed("a 2 x 2 determinant", 100, Determinant2, d -> d = 3 - 2 * E(5));;
Timed("{name}", 5, {{}} -> CyclofieldSolutionMat(A, b), x -> x * A = b);;

if LoadPackage("repsn", false) <> true then QuitGap(); fi;
SetInfoLevel(InfoWarning, 0);
G := PGL(2, 9);; H := DerivedSubgroup(G);;
chi := First(Irr(G), c -> c[1] = 8 and IsIrreducibleCharacter(RestrictedClassFunction(c, H)));;
rep := IrreducibleAffordingRepresentation(RestrictedClassFunction(chi, H));;
Extended := {{}} -> ExtendedRepresentationNormal(chi, rep);;
Affords := extended -> IsAffordingRepresentation(chi, extended);;
Timed("Repsn", 3, Extended, Affords);;
CyclofieldInstallMethods();
Timed("Repsn with the methods installed", 3, Extended, Affords);;
"""


def main(name: str = "solve/group-144-k55", *gap: str) -> None:
    problem = workloads.problem(name)
    columns, b = [list(column) for column in zip(*problem.a)], [row[0] for row in problem.b]
    functions = Path(cyclofield.__file__).with_name("cyclofield.g")
    with tempfile.TemporaryDirectory() as folder:
        entry = f"e -> CycList(Concatenation(e, 0 * [Length(e) + 1 .. {problem.order}]))"
        system = f"A := List({columns}, r -> List(r, {entry}));\nb := List({b}, {entry});\n"
        Path(folder, "system.g").write_text(system)
        subprocess.run(
            [*(gap or ["gap"]), "-q", "-A", "--quitonbreak"],
            input=PROGRAM.format(python=sys.executable, functions=functions, name=name),
            text=True,
            cwd=folder,
            check=True,
        )


if __name__ == "__main__":
    main(*sys.argv[1:])
