"""Certified real information about a number, from ever tighter intervals."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from threading import RLock
from typing import Any

from flint import arb, ctx, fmpq
from gmpy2 import mpq

from cyclofield.field.rationals import to_mpq
from cyclofield.runtime import limits

# Intervals with rational ends that hold one real number. A rational is given exactly, as a point,
# and otherwise the widths tend to 0.
Enclosures = Iterator[tuple[mpq, mpq]]

# FLINT's working precision is one setting for all threads. The lock is reentrant, since a signal's
# handler may run at any moment.
_precision_lock = RLock()
_outer_precisions: list[int] = []


def settle(enclosures: Enclosures, rounding: Callable[[mpq], Any]) -> Any:
    """The value at the enclosed number of a monotone step function with rational steps.

    If it agrees at both ends, it is constant between them. That happens in the end, since an
    irrational number lies on no step.
    """
    return next(value for low, high in enclosures if (value := rounding(low)) == rounding(high))


def sign(enclosures: Enclosures) -> int:
    """The sign of the enclosed number."""
    return int(settle(enclosures, lambda x: (x > 0) - (x < 0)))


def point(value: fmpq) -> Enclosures:
    """The enclosure of a rational."""
    yield to_mpq(value), to_mpq(value)


def narrowing(compute: Callable[[], arb], terms: int, bits: int = 64) -> Enclosures:
    """Enclosures of an irrational number, which ``compute`` sums from so many terms."""
    while True:
        limits.check_memory(16 * bits * terms // 8, "a value of this precision")
        with precision(bits + 32):
            ball = compute()
            middle, radius = _exact(ball.mid()), _exact(ball.rad())
        yield middle - radius, middle + radius
        bits *= 2


@contextmanager
def precision(bits: int) -> Iterator[None]:
    """Set the working precision of FLINT's balls."""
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


def _exact(value: arb) -> mpq:
    mantissa, exponent = value.man_exp()
    return int(mantissa) * mpq(2) ** int(exponent)
