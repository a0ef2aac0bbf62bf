"""Putting the hooks in, and taking them out."""

from __future__ import annotations

import numbers
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from typing import NamedTuple

from cyclofield.bridges.sagemath import sage_fields
from cyclofield.runtime.arguments import describe
from cyclofield.sage import self_check
from cyclofield.sage.table import HOOKS

_warned: set[str] = set()


class HookStatus(NamedTuple):
    installed: bool
    calls: int
    problem: str | None


class Status(dict[str, HookStatus]):
    def __repr__(self) -> str:
        width = max(map(len, self))
        return "\n".join(
            f"{name:{width}}  {'in ' if hook.installed else 'out'} {hook.calls:8} calls"
            + (f"  ({hook.problem})" if hook.problem else "")
            for name, hook in self.items()
        )


def enable(threshold: float | None = None) -> None:
    """Make SageMath's matrices over number fields compute with cyclofield.

    Each hook is first tried on a small case. Those that fail are left out, with one warning.
    Small matrices stay with SageMath. ``threshold`` is the size from which on they come here, in
    place of the tuned sizes; 0 sends them all.
    """
    if threshold is not None and not (isinstance(threshold, numbers.Real) and threshold >= 0):
        raise ValueError(f"threshold must be None or a number from 0 on, not {describe(threshold)}")
    sage_fields.start()
    disable()
    for hook in HOOKS:
        if not hook.verified:
            hook.problem = self_check.problem_with(hook)
            hook.verified = hook.problem is None
    if failed := [hook for hook in HOOKS if hook.problem and hook.name not in _warned]:
        _warned.update(hook.name for hook in failed)
        names = ", ".join(hook.name for hook in failed)
        message = f"cyclofield leaves these to SageMath: {names}; cyclofield.sage.status() says why"
        warnings.warn(message, RuntimeWarning, stacklevel=2)
    for hook in HOOKS:
        if hook.verified:
            hook.threshold = hook.default_threshold if threshold is None else float(threshold)
            hook.install()


def disable() -> None:
    """Give SageMath all its own methods back."""
    for hook in HOOKS:
        hook.remove()


@contextmanager
def enabled(threshold: float | None = None) -> Iterator[None]:
    """:func:`enable` for the length of a ``with`` block. Afterwards all is as it was before."""
    before = [(hook, hook.threshold) for hook in HOOKS if hook.installed]
    try:
        enable(threshold)
        yield
    finally:
        disable()
        for hook, earlier in before:
            hook.threshold = earlier
            hook.install()


def status() -> dict[str, HookStatus]:
    """For each hook's name: ``installed``, the ``calls`` it has served, and any ``problem``."""
    return Status({h.name: HookStatus(h.installed, h.calls, h.problem) for h in HOOKS})
