"""The options in force: lasting ones for the process, under those of the caller's blocks."""

from __future__ import annotations

import numbers
import os
import sys
import threading
from contextvars import ContextVar
from dataclasses import dataclass, fields, replace
from typing import Any, Self

from cyclofield.runtime import machine
from cyclofield.runtime.arguments import is_a

MAX_THREADS = 1024


@dataclass(frozen=True)
class Settings:
    """One value for every option. All but ``progress`` and ``executor`` are positive integers."""

    threads: int = min(machine.usable_cores(), MAX_THREADS)
    progress: bool | None = None
    executor: Any = None
    max_order: int = 10**6
    max_degree: int = 256
    max_memory: int = machine.usable_memory() // 2
    max_nesting: int = 64
    max_exponent: int = 10**7
    max_expansion: int = 2**28
    max_orbit: int = 10**6
    max_elements: int = 10**7


_Changes = dict[str, Any]

_lasting = Settings()
# The changes of calls that may yet be entered by ``with``, the oldest first.
_undecided: list[_Changes] = []
# Guards those two. It is reentrant, since a finalizer may run at any moment.
_lock = threading.RLock()


class _View:
    """Changes that one context sees on top of the lasting options, the innermost last.

    Whoever alters a layer also replaces ``_lasting``, which makes every view merge anew.
    """

    __slots__ = ("layers", "merged")

    def __init__(self, layers: list[_Changes]) -> None:
        self.layers = layers
        self.merged: tuple[Settings | None, Settings] = None, _lasting


_view: ContextVar[_View | None] = ContextVar("cyclofield.options", default=None)


def current() -> Settings:
    """The options in force for the calling thread."""
    view = _view.get()
    if view is None:
        return _lasting
    base, merged = view.merged
    return merged if base is _lasting else _merge(view)


def _merge(view: _View) -> Settings:
    changes: _Changes = {}
    with _lock:
        base = _lasting
        for layer in view.layers:
            changes.update(layer)
    merged = replace(base, **changes)
    view.merged = base, merged
    return merged


def _layers() -> list[_Changes]:
    view = _view.get()
    return [layer for layer in view.layers if layer] if view else []


def _show(layers: list[_Changes]) -> None:
    _view.set(_View(layers) if layers else None)


def options(**changes: Any) -> Options:
    """Change options, for a ``with`` block or from now on. See :doc:`options` for the list.

    A block concerns only the thread or asyncio task that runs it:

    >>> with options(threads=1, max_order=100):
    ...     options().max_order
    100

    A plain call lasts, and all threads see it. ``None`` stands for an option's default.

    >>> options(max_order=10**7)
    options(..., max_order=10000000, ...)
    >>> options(max_order=None).max_order
    1000000
    """
    return Options({name: _checked(name, value) for name, value in changes.items()})


class Options:
    """What :func:`options` returns. Its attributes are the values now in force."""

    # A call cannot know whether ``with`` will follow. So its changes hold at once for the caller
    # alone, and become lasting when this object is dropped or displayed without being entered.

    __slots__ = ("_changes", "_proposal")

    def __init__(self, changes: _Changes) -> None:
        self._changes, self._proposal = changes, dict(changes)
        if changes:
            with _lock:
                _undecided.append(self._proposal)
            _show([*_layers(), self._proposal])

    def __enter__(self) -> Self:
        self._decide(lasting=False)
        if self._changes:
            _show([*_layers(), self._changes])
        return self

    def __exit__(self, *exception: object) -> None:
        layers = _layers()
        mine = [i for i, layer in enumerate(layers) if layer is self._changes]
        if mine:
            del layers[mine[-1]]
        _show(layers)

    def __del__(self) -> None:
        self._decide(lasting=True)

    def _decide(self, lasting: bool) -> None:
        global _lasting
        proposal = self._proposal
        with _lock:
            waiting = _undecided.copy()
            place = next((i for i, other in enumerate(waiting) if other is proposal), None)
            if place is None:
                return
            _undecided[:] = [other for other in _undecided if other is not proposal]
            changes = proposal.copy() if lasting else {}
            proposal.clear()
            # An older call whose result is still held must not undo this one later.
            for older in waiting[:place]:
                for name in changes:
                    older.pop(name, None)
            _lasting = replace(_lasting, **changes)

    def __getattr__(self, name: str) -> Any:
        if name not in _NAMES:
            raise AttributeError(_no_such_option(name))
        return getattr(current(), name)

    def __dir__(self) -> list[str]:
        return list(_NAMES)

    def __repr__(self) -> str:
        self._decide(lasting=True)  # a prompt keeps the result that it displays
        return f"options({', '.join(f'{name}={getattr(self, name)!r}' for name in _NAMES)})"


_NAMES = tuple(field.name for field in fields(Settings))


def _no_such_option(name: str) -> str:
    return f"there is no option {name!r}; the options are {', '.join(_NAMES)}"


def _checked(name: str, value: Any) -> Any:
    if name not in _NAMES:
        raise TypeError(_no_such_option(name))
    if value is None:
        return getattr(Settings, name)
    kind = type(value).__name__
    if name == "progress":
        if not isinstance(value, bool):
            raise TypeError(f"progress must be True, False or None, not of type {kind}")
        return value
    if name == "executor":
        from concurrent.futures import Executor

        if not isinstance(value, Executor) and not is_a(value, "distributed.client", "Client"):
            raise TypeError(
                "executor must be a concurrent.futures.Executor, a distributed.Client or None, "
                f"not of type {kind}"
            )
        if getattr(value, "asynchronous", False) is True:
            raise ValueError("executor must be a Client that blocks, not an asynchronous one")
        return value
    if isinstance(value, float) and value.is_integer():  # as in max_memory=8e9
        value = int(value)
    if isinstance(value, bool) or not isinstance(value, numbers.Integral):
        came = repr(value) if isinstance(value, (bool, float)) else f"of type {kind}"
        raise TypeError(f"{name} must be a positive integer or None, not {came}")
    number, largest = int(value), MAX_THREADS if name == "threads" else sys.maxsize
    if not 1 <= number <= largest:
        came = str(number) if abs(number) < 10**30 else f"an integer of {number.bit_length()} bits"
        raise ValueError(f"{name} must lie between 1 and {largest}, not {came}")
    return number


def _after_fork() -> None:
    """The child has none of the threads that served an executor, or that held the lock."""
    global _lasting, _lock
    _lock = threading.RLock()
    _lasting = replace(_lasting, executor=None)
    for layer in _layers():
        layer.pop("executor", None)


os.register_at_fork(after_in_child=_after_fork)
