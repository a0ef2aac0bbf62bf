"""The race runs, and its check tells a right answer from a wrong one."""

import subprocess
import sys
from pathlib import Path

from cyclofield import CyclotomicField, Matrix

FOLDER = Path(__file__).parents[2] / "benchmarks"


def test_the_race_reports_each_workload():
    command = [sys.executable, FOLDER / "race.py", "--no-peers", "det/tiny*", "solve/tiny*"]
    lines = subprocess.run(command, capture_output=True, text=True, check=True).stdout.splitlines()
    assert [line.split()[::2] for line in lines] == [
        ["solve/tiny-4-k5", "ms"],
        ["det/tiny-4-k5", "ms"],
    ]


def test_a_wrong_answer_is_noticed(monkeypatch):
    monkeypatch.syspath_prepend(FOLDER)
    from verify import agrees
    from workloads import random_system

    problem = random_system(3, 5)
    determinant = Matrix(CyclotomicField(problem.order), problem.a).det()
    assert agrees("det", problem, determinant)
    assert not agrees("det", problem, determinant + 1)
