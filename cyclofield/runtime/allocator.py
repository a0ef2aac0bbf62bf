"""Letting a worker reuse the memory of one batch of images for the next.

Dask starts its workers with ``MALLOC_TRIM_THRESHOLD_``. Under it, glibc gives every large block
back to the system at once, and the page faults on fresh ones take a quarter of a worker's time.
"""

from __future__ import annotations

import ctypes
import os
import re
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import cache
from typing import Any

# The numbers of two parameters of ``mallopt``, and the default of the second.
_TRIM_THRESHOLD, _MMAP_THRESHOLD, _DEFAULT = -1, -3, 128 << 10
# What glibc's own adjustment reaches at most.
_LARGEST_BLOCK = 32 << 20

_lock, _tasks = threading.Lock(), 0


def _unlock_in_child() -> None:
    """The thread that may have held the lock does not exist after a fork."""
    global _lock
    _lock = threading.Lock()


os.register_at_fork(after_in_child=_unlock_in_child)


@cache
def _eager_allocator() -> tuple[Any, int] | None:
    """glibc and its threshold for trimming, if this process was started with that one alone."""
    with suppress(OSError), open("/proc/self/environ", "rb") as file:
        found = dict(re.findall(rb"(?:^|\0)MALLOC_(TRIM|MMAP)_THRESHOLD_=(\d+)", file.read()))
        library = ctypes.CDLL(None)
        if [*found] == [b"TRIM"] and hasattr(library, "malloc_trim"):
            return library, min(int(found[b"TRIM"]), 2**31 - 1)
    return None


@contextmanager
def reusing_freed_memory() -> Iterator[None]:
    """Suspend the eager trimming. When the last task ends, it resumes and all is given back."""
    global _tasks
    if (eager := _eager_allocator()) is None:
        yield
        return
    library, threshold = eager
    with _lock:
        _tasks += 1
        library.mallopt(_TRIM_THRESHOLD, 2 * _LARGEST_BLOCK)
        library.mallopt(_MMAP_THRESHOLD, _LARGEST_BLOCK)
    try:
        yield
    finally:
        with _lock:
            if not (_tasks := _tasks - 1):
                library.mallopt(_TRIM_THRESHOLD, threshold)
                library.mallopt(_MMAP_THRESHOLD, _DEFAULT)
                library.malloc_trim(0)
