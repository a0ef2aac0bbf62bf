"""The functions of cyclofield.g against GAP's own, inside GAP."""

import os
import shutil
import signal
import sys
from pathlib import Path

import pytest

import cyclofield
from tests.text.systems import run_gap

FILE = Path(cyclofield.__file__).with_name("cyclofield.g")
ENVIRONMENT = {**os.environ, "PYTHONPATH": str(FILE.parents[1])}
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
    run = run_gap(PREAMBLE + program, cwd=hostile, env={**ENVIRONMENT, "TMPDIR": str(hostile)})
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


def test_orders_of_groups():
    program = """
    h := [[1, 1], [1, -1]] / Sqrt(2);;
    for gens in [[h, DiagonalMat([1, E(4)])], Group(h), Group([], h^0), [h, [[1, 1], [0, 1]]]] do
      Print(CyclofieldOrder(gens), " ");
    od;
    CyclofieldOrder([h, 0 * h]);
    """
    run = run_gap(PREAMBLE + program, env=ENVIRONMENT)
    assert run.stdout.split()[:4] == ["192", "2", "1", "infinity"]
    assert "singular" in run.stdout + run.stderr


def test_decompositions():
    program = """
    G := Group(List([(1, 2, 3, 4), (1, 2)], p -> PermutationMat(p, 4)));;
    Shown := function(gens, d)
      local blocks;
      blocks := Concatenation(List(d.constituents,
        c -> ListWithIdenticalEntries(c.multiplicity, c.generators)));
      Print(List(gens, g -> d.basis * g / d.basis) = List(TransposedMat(blocks), DirectSumMat));
      Perform(d.constituents, function(c)
        Print(" ", Length(c.generators[1]), "x", c.multiplicity, c.verdict{[1 .. 3]});
      end);
      Print("\\n");
    end;;
    Shown(GeneratorsOfGroup(G), CyclofieldDecompose(G));
    cycle := [PermutationMat((1, 2, 3), 4)];;
    Shown(cycle, CyclofieldDecompose(cycle, false));
    Shown(cycle, CyclofieldDecompose(cycle, true));
    Shown([One(G)], CyclofieldDecompose(Group([], One(G))));
    CyclofieldDecompose([[[1, 1], [0, 1]]]);
    CyclofieldDecompose([[[0, 1, 0], [0, 0, 1], [2, 0, 0]]], true);
    CyclofieldDecompose(cycle, 1);
    """
    run = run_gap(PREAMBLE + program, env=ENVIRONMENT)
    assert run.stdout.splitlines()[:4] == [
        "true 1x1abs 3x1abs",
        "true 1x2abs 2x1irr",
        "true 1x2abs 1x1abs 1x1abs",
        "true 1x4abs",
    ]
    assert all(cause in run.stderr for cause in ("no direct sum", "do not hold", "usage"))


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


SAME = """
Same := function(a, b)
  Print(a = b and IsMutable(a) = IsMutable(b)
        and (not IsMatrix(a) or IsMutable(a[1]) = IsMutable(b[1])), "\\n");
end;;
"""
COUNT_CALLS = """
calls := 0;; exchange := CYCLOFIELD.Exchange;;
CYCLOFIELD.Exchange := function(request) calls := calls + 1; return exchange(request); end;;
"""


def test_long_requests_and_long_numbers(tmp_path):
    (hostile := tmp_path / "a b; $(touch c) 'd").mkdir()
    program = """
    m := List([1 .. 5], i -> List([1 .. 5], j -> E(i + 2)^j / j + i^j));;
    long := [[7^9000, E(4) / 3^5000], [1, -2^62]];;
    many := List([1 .. 130], i -> List([1 .. 130], j -> 130 * i + j));;
    Add(many, many[1] + many[130]);; Add(many, many[130]);;
    Same(CyclofieldDeterminantMat(m), DeterminantMat(m));
    Same(CyclofieldInverse(long), Inverse(long));
    Same(CyclofieldCharacteristicPolynomial(long), CharacteristicPolynomial(long));
    Same(CyclofieldRankMat(many), 2);
    """
    run = run_gap(PREAMBLE + SAME + program, env={**ENVIRONMENT, "TMPDIR": str(hostile)})
    assert run.stdout.split() == ["true"] * 4, run.stderr


def test_installed_methods_give_what_gaps_own_give():
    program = """
    a := List([1 .. 5], i -> List([1 .. 5], j -> E(7)^(i * j) / i + j));;
    low := [a[1], 2 * a[1], a[2], a[1] - a[2], a[3]];;
    All := m -> [SolutionMat(m, a[2] + a[3]), SolutionMat(m, a[5]), NullspaceMat(m), RankMat(m),
      DeterminantMat(m), Inverse(m), InverseMutable(m), m^-1, CharacteristicPolynomial(m),
      CharacteristicPolynomial(m, 2), CharacteristicPolynomial(CF(7), CF(7), m, 1)];;
    Results := {} -> Concatenation(List([a, low, Immutable(a), List(a, Immutable)], All));;
    own := Results();;
    CyclofieldThreshold := 0;; CyclofieldInstallMethods(); CyclofieldInstallMethods();
    ListN(Results(), own, function(x, y) Same(x, y); return 0; end);;
    Print(calls);
    """
    run = run_gap(PREAMBLE + SAME + COUNT_CALLS + program)
    assert run.stdout.split() == ["true"] * 44 + ["44"], run.stderr


def test_installed_methods_on_thin_shapes():
    program = """
    thin := [[[0]], [[E(3) / 2]], [[0], [2^70], [-E(4)]], [[1, -E(5), 0]], NullMat(2, 3)];;
    All := m -> [SolutionMat(m, Sum(m)), SolutionMat(m, m[1] + 1), NullspaceMat(m), RankMat(m)];;
    Results := {} -> Concatenation(List(Concatenation(thin, Immutable(thin)), All));;
    own := Results();;
    CyclofieldThreshold := 0;; CyclofieldInstallMethods();
    ListN(Results(), own, function(x, y) Same(x, y); return 0; end);;
    Print(calls);
    """
    run = run_gap(PREAMBLE + SAME + COUNT_CALLS + program)
    assert run.stdout.split() == ["true"] * 40 + ["40"], run.stderr


def test_installed_methods_take_only_what_gains():
    program = """
    CyclofieldInstallMethods();
    Ranked := function(m) Print(RankMat(m), ":", calls, " "); end;;
    Ranked([[1, E(55)], [2, 3]]);
    Ranked(E(55) * IdentityMat(40));
    Ranked(NullMat(40, 40) + Z(5));
    Ranked(List([5, 7, 8, 9], p -> [1, 1, 1, E(p)]));
    Ranked(List([1 .. 8], i -> List([1 .. 8], j -> E(13)^(i * j))));
    CyclofieldThreshold := 0;;
    Print(Inverse(NullMat(2, 2)), " ", RankMat([[1, E(1009), E(1013)]]));
    """
    run = run_gap(PREAMBLE + COUNT_CALLS + program)
    assert run.stdout.split() == ["2:0", "40:0", "1:0", "2:0", "8:1", "fail", "1"], run.stderr


def server_with_faults(folder):
    """GAP's lines for a server that can tell its process id, signal itself, or sleep."""
    (script := folder / "server.py").write_text(
        "import os, signal, time\n"
        "from cyclofield.bridges import gap_server\n"
        "gap_server.OPERATIONS.update(\n"
        "    pid=os.getpid,\n"
        "    signal=lambda number: (os.kill(os.getpid(), number), time.sleep(60)),\n"
        "    signal_gap=lambda number: (os.kill(os.getppid(), number), time.sleep(60)),\n"
        ")\n"
        "gap_server.serve()\n"
    )
    return f"""{PREAMBLE} CyclofieldCommand := ["{sys.executable}", "{script}"];;
    Pid := {{}} -> CYCLOFIELD.Call("pid", [], rec());;
    Signal := {{whom, number}} -> CYCLOFIELD.Call(whom, [], rec(number := number));;
    """


def test_one_process_serves_until_it_is_lost(tmp_path):
    program = f"""
    first := Pid();; CyclofieldInverse([[1, 2]]);
    Print(Pid() = first, "\\n");
    Signal("signal", {signal.SIGKILL:d});
    Print(CyclofieldDeterminantMat([[2]]), "\\n");
    Signal("signal", {signal.SIGINT:d});
    Print(CyclofieldDeterminantMat([[3]]), "\\n");
    Signal("signal_gap", {signal.SIGINT:d});
    Print(CyclofieldDeterminantMat([[4]]), "\\n");
    """
    run = run_gap(server_with_faults(tmp_path) + program, env=ENVIRONMENT, timeout=50)
    assert run.stdout.split() == ["true", "2", "3", "4"], run.stderr
    assert run.stderr.count("died or was interrupted") == 2
    assert "user interrupt" in run.stderr


def test_a_process_that_died_between_calls_is_replaced(tmp_path):
    program = """
    first := Pid();; Exec("kill -KILL", String(first));
    # The terminal closes a moment before GAP learns that the process has ended.
    for i in [1 .. 3000] do
      if IsEndOfStream(CYCLOFIELD.process.stream) then break; fi;
      MicroSleep(10000);
    od;
    Print(Pid() <> first);
    """
    run = run_gap(server_with_faults(tmp_path) + program, env=ENVIRONMENT, timeout=50)
    assert run.stdout == "true", run.stderr


@pytest.mark.parametrize("end", ["", f'Signal("signal_gap", {signal.SIGKILL:d});'])
def test_the_process_ends_with_gap(tmp_path, end):
    """It holds GAP's standard error, so the run is over only when both have ended."""
    program = f'Print(Pid() > 0, "\\n"); {end}\n'
    run = run_gap(server_with_faults(tmp_path) + program, env=ENVIRONMENT, timeout=50)
    assert run.stdout == "true\n"


def test_a_command_that_fails_is_an_error():
    program = f"""
    CyclofieldCommand := ["{sys.executable}", "-c", "pass"];; CyclofieldRankMat(IdentityMat(300));
    CyclofieldCommand := ["/no/such/file"];; CyclofieldRankMat([[1]]);
    """
    run = run_gap(PREAMBLE + program, timeout=50)
    assert "died" in run.stderr
    assert "command is not found" in run.stderr


def test_a_fork_has_its_own_process(tmp_path):
    program = """
    if LoadPackage("io", false) <> true then Print("skip"); QuitGap(); fi;
    first := Pid();;
    Print(not first in ParListByFork([1, 2], i -> Pid(), rec(NumberJobs := 2)), Pid() = first);
    """
    run = run_gap(server_with_faults(tmp_path) + program, env=ENVIRONMENT, timeout=50)
    if run.stdout == "skip":
        pytest.skip("needs GAP's package IO")
    assert run.stdout == "truetrue", run.stderr
