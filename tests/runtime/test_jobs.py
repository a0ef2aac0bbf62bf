"""What a job tells: its bar and its log."""

import logging
import os
import pty
import re
import sys
import termios
import threading
from types import SimpleNamespace

import pytest

from cyclofield import Matrix, options
from cyclofield.runtime import jobs, progress_bar
from tests.samples import dense
from tests.subprocesses import run


class Screen:
    """A stream on which a test can wait for a text."""

    def __init__(self):
        self.text, self.changed = "", threading.Condition()

    def write(self, text):
        with self.changed:
            self.text += text
            self.changed.notify_all()

    def flush(self):
        pass

    def isatty(self):
        return True

    def shows(self, pattern):
        with self.changed:
            return self.changed.wait_for(lambda: re.search(pattern, self.text), 60)


@pytest.fixture
def no_delay(monkeypatch):
    monkeypatch.setattr(progress_bar, "DELAY_SECONDS", 0)
    monkeypatch.setattr(progress_bar, "REFRESH_SECONDS", 0.005)


def test_the_bar_follows_the_job_and_is_wiped_off(monkeypatch, no_delay):
    monkeypatch.setattr(sys, "stderr", screen := Screen())

    @jobs.job("task")
    def task():
        jobs.foresee(9)
        assert screen.shows(r"task: working \[")
        jobs.expect_primes(8, 9)
        jobs.count_primes(2)
        assert screen.shows(r"task:  25%.* 2/8 primes")
        jobs.count_primes(6)
        assert screen.shows("task: 8 primes done, finishing")
        jobs.report("digits", 3)
        jobs.count_primes(1)
        assert screen.shows("task: 3 digits so far")
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        task()
    assert re.search(r"\r +\r$", screen.text)
    assert jobs.running() is None
    assert "cyclofield progress" not in [thread.name for thread in threading.enumerate()]


def test_a_young_job_shows_nothing(monkeypatch):
    monkeypatch.setattr(sys, "stderr", screen := Screen())
    monkeypatch.setattr(progress_bar, "DELAY_SECONDS", 1000)
    dense(7, 60, bits=30).det()
    assert screen.text == ""


@pytest.mark.parametrize(
    ("name", "unit", "operation"),
    [
        ("determinant", "primes", Matrix.det),
        ("charpoly", "primes", Matrix.charpoly),
        ("adjugate", "primes", Matrix.adjugate),
        ("inverse", "primes", lambda m: m[:25, :25].inverse()),
        ("echelon form", "(primes|digits)", lambda m: m[1:].echelon_form()),
        ("power", "primes", lambda m: m**40),
        ("product", "primes", lambda m: (m * 2**200) * m),
        ("solve", "digits", lambda m: m.solve_right(m[0], algorithm="padic")),
        ("solve", "primes", lambda m: m.solve_right(m[0], algorithm="multimodular")),
    ],
)
def test_one_bar_for_each_operation(monkeypatch, name, unit, operation):
    ended = []

    def watcher(name, started, position):
        return SimpleNamespace(start=tuple, stop=lambda: ended.append((name, *position())))

    m = dense(5, 60, bits=20)
    monkeypatch.setattr(progress_bar, "Watcher", watcher)
    monkeypatch.setattr(jobs, "WATCH_SECONDS", 0)
    with options(progress=True):
        operation(m)
    ((shown_name, shown_unit, done, _),) = ended
    assert shown_name == name and re.fullmatch(unit, shown_unit) and done > 0


LONG_JOB = """
    import sys, time
    from cyclofield.runtime import jobs, progress_bar
    assert not {"tqdm", "dask", "distributed"} & set(sys.modules)
    progress_bar.DELAY_SECONDS = 0
    options(progress=%s)

    @jobs.job("task")
    def task():
        jobs.foresee(9)
        time.sleep(0.05)
    task()

    import multiprocessing
    multiprocessing.set_start_method("spawn")
"""


@pytest.mark.parametrize(("progress", "shown"), [(None, False), (True, True)])
def test_a_pipe_is_silent_unless_asked(progress, shown):
    process = run(LONG_JOB % progress)
    assert (process.stdout, bool(process.stderr)) == ("", shown)


@pytest.mark.parametrize(("progress", "shown"), [(None, True), (False, False)])
def test_a_terminal_shows_the_bar_unless_asked(progress, shown):
    reader, terminal = pty.openpty()
    termios.tcsetwinsize(terminal, (24, 80))
    run(LONG_JOB % progress, stderr=terminal)
    os.write(terminal, b"end")
    text = b""
    while not text.endswith(b"end"):
        text += os.read(reader, 4096)
    os.close(terminal), os.close(reader)
    assert (b"task: working" in text) == shown


def test_a_notebook_shows_the_bar(monkeypatch):
    shell = SimpleNamespace()
    monkeypatch.setitem(sys.modules, "IPython", SimpleNamespace(get_ipython=lambda: shell))
    monkeypatch.setattr(sys, "stderr", None)
    assert not progress_bar.is_wanted()
    shell.kernel = object()
    assert progress_bar.is_wanted()


@pytest.mark.parametrize(
    ("operation", "line"),
    [
        (Matrix.det, r"determinant, 12 x 12: \w+, \d+ primes"),
        (Matrix.charpoly, r"charpoly, 12 x 12: \w+, \d+ primes"),
        (Matrix.adjugate, r"adjugate, 12 x 12: cramer, \d+ primes"),
        (Matrix.rank, "rank, 12 x 12: full in one image"),
        (lambda m: m.stack(m[0]).augment(m[:, 0].stack(m[:1, 0])).rref(), "echelon form, 13 x 13"),
        (lambda m: m * m, r"product, 12 x 12 x 12: multimodular, \d+ primes"),
        (lambda m: m.solve_right(m[0], algorithm="cramer"), r"solve, 12 x 12: cramer, \d+ primes"),
        (lambda m: m.solve_right(m[0], algorithm="padic"), r"lifting: found after \d+ digits"),
        (lambda m: m.solver()(m[0]), r"solve from kept factors, 12 x 12: \w+, \d+ primes"),
    ],
)
def test_the_log_names_the_algorithm(caplog, operation, line):
    with caplog.at_level(logging.INFO, "cyclofield"):
        operation(dense(5, 12, bits=50))
    assert any(re.match(line, message) for message in caplog.messages), caplog.messages
