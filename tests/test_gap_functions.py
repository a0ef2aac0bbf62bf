"""The functions of cyclofield.g against GAP's own, inside GAP."""

import os
import shutil
import sys
from pathlib import Path

import cyclofield
from tests.text.systems import run_gap

FILE = Path(cyclofield.__file__).with_name("cyclofield.g")
PREAMBLE = f'CyclofieldCommand := ["{sys.executable}", "-m", "cyclofield"];; Read("{FILE}");\n'


def test_conventions_are_gaps(tmp_path):
    hostile = tmp_path / "a b; $(touch c) 'd"
    hostile.mkdir()
    program = """
    Same := function(a, b) Print(a = b and IsMutable(a) = IsMutable(b), " "); end;;
    u := [E(5), 1/2, 3^70, E(3)];; v := [0, 1, E(5)^2, -1];; w := [1, 0, 0, Sqrt(2)];;
    low := [0 * u, u, E(4) * u, v, u - v, w, u + w];;
    square := [u, v, w, [1 .. 4]];;
    Same(CyclofieldSolutionMat(low, 2 * u + v - w), SolutionMat(low, 2 * u + v - w));
    Same(CyclofieldSolutionMat(low, [1 .. 4]), fail);
    Same(CyclofieldSolutionMat([[2]], [-E(3)]), SolutionMat([[2]], [-E(3)]));
    Same(CyclofieldNullspaceMat(low), NullspaceMat(low));
    Same(CyclofieldNullspaceMat([u, v]), NullspaceMat([u, v]));
    Same(CyclofieldDeterminantMat(square), DeterminantMat(square));
    Same(CyclofieldInverse(square), Inverse(square));
    Same(CyclofieldInverse([[1, 2], [2, 4]]), fail);
    """
    run = run_gap(PREAMBLE + program, cwd=hostile, env={**os.environ, "TMPDIR": str(hostile)})
    assert run.stdout.split() == ["true"] * 8, run.stderr


def test_bad_input_is_an_error_and_never_fail():
    calls = [
        "CyclofieldInverse([[1, 2]])",
        "CyclofieldSolutionMat([[1, 2]], [1])",
        "CyclofieldDeterminantMat([[Z(2)]])",
        "CyclofieldNullspaceMat([[1], [2, 3]])",
    ]
    run = run_gap(PREAMBLE + "".join(f'Print("answer", {call});\n' for call in calls))
    assert "answer" not in run.stdout
    assert (run.stdout + run.stderr).count("Error, cyclofield:") == len(calls)


def test_the_command_is_found_beside_the_installed_file(tmp_path):
    package = tmp_path / "lib" / "python3" / "site-packages" / "cyclofield"
    package.mkdir(parents=True)
    (command := tmp_path / "bin" / "cyclofield").parent.mkdir()
    command.write_text(f'#!/bin/sh\nexec "{sys.executable}" -m cyclofield "$@"\n')
    command.chmod(0o755)
    program = f'Read("{shutil.copy(FILE, package)}"); Print(CyclofieldDeterminantMat([[7]]));'
    assert run_gap(program + f'Print(CyclofieldCommand = ["{command}"]);').stdout == "7true"


def test_thin_shapes():
    program = """
    Same := function(a, b) Print(a = b and IsMutable(a) = IsMutable(b), "\\n"); end;;
    for m in [[[0]], [[E(3)]], [[0], [2], [-E(4)]], [[1, -E(5)]]] do
      for v in Set([3 * m[Length(m)], m[1] + 1]) do
        Same(CyclofieldSolutionMat(m, v), SolutionMat(m, v));
      od;
      Same(CyclofieldNullspaceMat(m), NullspaceMat(m));
    od;
    for m in [[[0]], [[-1/2]]] do
      Same(CyclofieldDeterminantMat(m), DeterminantMat(m));
      Same(CyclofieldInverse(m), Inverse(m));
    od;
    """
    run = run_gap(PREAMBLE + program)
    assert run.stdout.split() == ["true"] * 16, run.stderr


def test_rows_without_entries():
    """GAP's own functions have no method for them."""
    program = """
    Print(CyclofieldNullspaceMat([[], []]) = IdentityMat(2));
    Print(CyclofieldSolutionMat([[], []], []) = [0, 0]);
    """
    assert run_gap(PREAMBLE + program).stdout == "truetrue"
