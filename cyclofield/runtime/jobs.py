"""A job is one operation of the user's: how far it has come, and what it holds until it ends.

Algorithms only note their position here. A thread of ``progress_bar`` shows it, so that the bar
appears and ticks during a long call of the kernel too.
"""

from __future__ import annotations

from collections.abc import Callable
from contextvars import ContextVar
from functools import wraps
from time import monotonic
from typing import Any, ParamSpec, TypeVar

from cyclofield.runtime import progress_bar

P = ParamSpec("P")
R = TypeVar("R")

# A job gets its thread once it is seen to take this long, so that short ones never pay for it.
WATCH_SECONDS = 0.01


class Job:
    """``position`` is (unit, done, total), with None for a total that is not known."""

    name: str
    started: float
    position: progress_bar.Position = "primes", 0, 0
    is_long = False
    # Whether the position is that of the whole, which the algorithms inside it must leave alone.
    is_overall = False
    watcher: progress_bar.Watcher | None = None
    # The workers that hold the job's operands until it ends.
    cluster: Any = None


_running: ContextVar[Job | None] = ContextVar("cyclofield.job", default=None)
running = _running.get


def job(name: str) -> Callable[[Callable[P, R]], Callable[P, R]]:
    """Make each call of a function a job with this name, unless it is part of another job."""

    def decorate(function: Callable[P, R]) -> Callable[P, R]:
        @wraps(function)
        def run(*arguments: P.args, **keywords: P.kwargs) -> R:
            if running():
                return function(*arguments, **keywords)
            this = Job()
            this.name, this.started = name, monotonic()
            try:
                _running.set(this)
                return function(*arguments, **keywords)
            finally:
                _running.set(None)
                if this.watcher:
                    this.watcher.stop()
                if this.cluster:
                    this.cluster.release()

        return run

    return decorate


def foresee(seconds: float) -> None:
    """Note that a step of about this length comes next."""
    this = running()
    if this and not this.is_long and monotonic() - this.started + seconds > WATCH_SECONDS:
        this.is_long = True
        if progress_bar.is_wanted():
            this.watcher = progress_bar.Watcher(this.name, this.started, lambda: this.position)
            this.watcher.start()


def report(unit: str, done: int, total: int | None = None) -> None:
    """Note the position of an algorithm that works in rounds; ``total`` is the most it can take."""
    if this := running():
        if not this.is_overall:
            this.position = unit, done, total
        foresee(0.0)


def report_overall(unit: str, done: int, total: int | None = None) -> None:
    """The same for a job of many algorithms, whose own reports are no longer shown."""
    if this := running():
        this.position, this.is_overall = (unit, done, total), True
        foresee(0.0)


def expect_primes(count: int, seconds: float) -> None:
    """Note that this many primes come next. They lengthen the job, unless its total covers them."""
    if this := running():
        unit, done, total = this.position
        if unit == "primes" and total is not None:
            this.position = unit, done, max(total, done + count)
        foresee(seconds)


def count_primes(count: int) -> None:
    """Note that this many primes are done."""
    if this := running():
        unit, done, total = this.position
        if unit == "primes":
            this.position = unit, done + count, total
