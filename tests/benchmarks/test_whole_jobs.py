"""The whole jobs run, and their checks tell a right answer from a wrong one."""

import subprocess
import sys
from pathlib import Path

FOLDER = Path(__file__).parents[2] / "benchmarks"


def test_each_job_is_reported():
    names = ["fields/det-golden-2", "modules/L2_7-24", "groups/order-weil-7"]
    command = [sys.executable, FOLDER / "whole_jobs.py", "--no-peers", *names]
    lines = subprocess.run(command, capture_output=True, text=True, check=True).stdout.splitlines()
    assert [line.split()[::2] for line in lines] == [[name, "ms", "MB"] for name in names]


def test_a_wrong_answer_is_noticed(monkeypatch):
    monkeypatch.syspath_prepend(FOLDER)
    from jobs import JOBS

    job = JOBS["fields/det-cube-root-3"]()
    determinant = job.ours()()
    assert job.right(determinant) and not job.right(determinant + 1)
