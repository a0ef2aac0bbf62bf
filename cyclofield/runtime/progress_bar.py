"""Showing the position of a long job as a tqdm bar, from a thread of its own."""

from __future__ import annotations

import os
import sys
import threading
from collections.abc import Callable
from contextlib import suppress
from contextvars import copy_context
from functools import cache
from time import monotonic
from typing import Any

from cyclofield.runtime.settings import current

Position = tuple[str, int, int | None]

DELAY_SECONDS = 2.0
REFRESH_SECONDS = 0.2

# The bar leaves room on its line for the terminal's echo of Ctrl-C.
_WITH_TOTAL = "{desc}: {percentage:3.0f}%|{bar:20}| {n}/{total} {unit} [{elapsed}<{remaining}]"
_FINISHING = "{desc}: {n} {unit} done, finishing [{elapsed}]"
_WITHOUT_TOTAL = "{desc}: {n} {unit} so far [{elapsed}]"
_WITHOUT_COUNT = "{desc}: working [{elapsed}]"

# The processes in which a thread is importing tqdm. A child forked meanwhile would wait for ever
# for that import to end, so it shows no bars.
_importing: list[int] = []


def is_wanted() -> bool:
    """By default, in a terminal or a notebook, but not in workers, whose bars would collide."""
    if any(process != os.getpid() for process in _importing):
        return False
    choice = current().progress
    if choice is not None:
        return choice
    multiprocessing = sys.modules.get("multiprocessing")
    if multiprocessing and multiprocessing.parent_process():
        return False
    ipython = sys.modules.get("IPython")
    if ipython and hasattr(ipython.get_ipython(), "kernel"):
        return True
    try:
        return sys.stderr.isatty()
    except (AttributeError, ValueError):  # there is no such stream, or it is closed
        return False


class Watcher:
    """Draws a job's position once the job is old enough, and wipes it off at the end."""

    def __init__(self, name: str, started: float, position: Callable[[], Position]) -> None:
        self.name, self.started, self.position = name, started, position
        self.stream = sys.stderr
        self.ended = threading.Event()
        # A notebook tells by the context which cell the output belongs to.
        self.thread = threading.Thread(
            target=copy_context().run, args=(self._watch,), name="cyclofield progress", daemon=True
        )

    def start(self) -> None:
        with suppress(RuntimeError):  # without a thread to spare, the job goes on unseen
            self.thread.start()

    def stop(self) -> None:
        self.ended.set()
        if self.thread.is_alive():
            self.thread.join()

    def _watch(self) -> None:
        if self.ended.wait(self.started + DELAY_SECONDS - monotonic()):
            return
        with (
            suppress(OSError, ValueError),  # the stream was closed meanwhile
            _bar_class()(
                desc=self.name, file=self.stream, leave=False, dynamic_ncols=True, bar_format=" "
            ) as bar,
        ):
            bar.start_t -= monotonic() - self.started
            while True:
                bar.unit, bar.n, total = self.position()
                bar.total = total if total and bar.n < total else None
                bar.bar_format = _layout(bar.n, total)
                bar.refresh()
                if self.ended.wait(REFRESH_SECONDS):
                    return


def _layout(done: int, total: int | None) -> str:
    if total and done < total:
        return _WITH_TOTAL
    if not done:
        return _WITHOUT_COUNT
    return _WITHOUT_TOTAL if total is None else _FINISHING


@cache
def _bar_class() -> Any:
    """The bar in text, which every notebook shows, with or without widgets."""
    _importing.append(os.getpid())
    try:
        from tqdm import tqdm
    finally:
        _importing.pop()
    bar: Any = type("Bar", (tqdm,), {"monitor_interval": 0})
    # The lock that tqdm would make fixes the start method of multiprocessing for good.
    bar.set_lock(threading.RLock())
    return bar


os.register_at_fork(after_in_child=_bar_class.cache_clear)
