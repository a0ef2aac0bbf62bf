"""The precision of FLINT's ball arithmetic, safely among threads and across a fork."""

from __future__ import annotations

import os
from collections.abc import Iterator
from contextlib import contextmanager
from threading import RLock

from flint import ctx

# FLINT's working precision is one setting for all threads. The lock is reentrant, since a signal's
# handler may run at any moment.
_precision_lock = RLock()
_outer_precisions: list[int] = []


@contextmanager
def working_precision(bits: int) -> Iterator[None]:
    """Compute with balls of this many bits, while other threads wait for their turn."""
    with _precision_lock:
        _outer_precisions.append(ctx.prec)
        try:
            ctx.prec = bits
            yield
        finally:
            ctx.prec = _outer_precisions[-1]
            _outer_precisions.pop()


def _after_fork() -> None:
    """The child lacks the thread that would release the lock and restore the precision."""
    global _precision_lock, _outer_precisions
    if _precision_lock.acquire(blocking=False):
        _precision_lock.release()
        return
    if _outer_precisions:
        ctx.prec = _outer_precisions[0]
    _precision_lock, _outer_precisions = RLock(), []


os.register_at_fork(after_in_child=_after_fork)
