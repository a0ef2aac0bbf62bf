"""One hook: a method of SageMath's, its replacement, and the choice between them at each call."""

from __future__ import annotations

import inspect
from collections.abc import Callable
from contextlib import suppress
from contextvars import ContextVar
from dataclasses import dataclass, field
from functools import cache, wraps
from importlib import import_module
from typing import Any

from cyclofield.runtime import tuning
from cyclofield.runtime.errors import LimitError
from cyclofield.sage import attributes
from cyclofield.sage.crossing import Declined, is_served

# Set while SageMath runs an algorithm that the user named, so that all its steps are its own.
_suspended = ContextVar("suspended", default=False)


@dataclass
class Hook:
    """The place of a method, as ``module:class`` or ``module``, and what stands in for it.

    ``replacement`` has just the arguments that we know. ``size`` measures a call, and those below
    ``threshold`` stay with SageMath. ``trial`` makes a call of it on a given square matrix.
    ``subject`` is the position of the matrix among the arguments.
    """

    place: str
    method: str
    replacement: Callable[..., Any]
    trial: Callable[[Any], Any]
    size: Callable[..., float]
    default_threshold: float
    subject: int = 0
    threshold: float = 0
    calls: int = 0
    verified: bool = False
    problem: str | None = None
    _restore: Callable[[], None] | None = field(default=None, repr=False)

    @property
    def name(self) -> str:
        return f"{self.place.replace(':', '.').rpartition('.')[2]}.{self.method}"

    @property
    def installed(self) -> bool:
        return self._restore is not None

    def install(self) -> None:
        if not self.installed:
            module, _, kind = self.place.partition(":")
            owner = getattr(import_module(module), kind) if kind else import_module(module)
            original = getattr(owner, self.method)
            wrapper = self._around(original)
            value = _Method(original, wrapper, self.threshold) if kind else wrapper
            self._restore = attributes.replace(owner, self.method, value)

    def remove(self) -> None:
        if self._restore is not None:
            self._restore()
            self._restore = None

    def _around(self, original: Callable[..., Any]) -> Callable[..., Any]:
        subject = self.subject

        @wraps(original)
        def method(*arguments: Any, **keywords: Any) -> Any:
            A = arguments[subject] if len(arguments) > subject else None
            if not is_served(A) or _suspended.get() or not self.installed:
                return original(*arguments, **keywords)
            if not _accepts(self.replacement, len(arguments), *keywords):
                return _left_to(original, arguments, keywords)
            if not self.threshold or self.size(*arguments[subject:]) >= self.threshold:
                with suppress(Declined, LimitError, MemoryError):
                    return self._serve(arguments, keywords)
            return original(*arguments, **keywords)

        return method

    def _serve(self, arguments: tuple[Any, ...], keywords: dict[str, Any]) -> Any:
        """A call that ends in one of SageMath's exceptions is served too."""
        self.calls += 1
        try:
            return self.replacement(*arguments, **keywords)
        except (Declined, LimitError, MemoryError):
            self.calls -= 1
            raise


class _Method:
    """Hands a matrix that is not ours SageMath's method itself, with no frame of ours around it.

    So it does from ``set_verbose(2)`` on, which asks for SageMath's steps and names their callers,
    and for a matrix so tiny that measuring the call would take as long as making it.
    """

    def __init__(self, original: Any, wrapper: Any, threshold: float) -> None:
        from sage.misc.verbose import get_verbose

        self.original, self.wrapper, self.verbosity = original, wrapper, get_verbose
        self.tiny = threshold * tuning.SAGE_TINY_SHARE

    def __get__(self, A: Any, kind: type | None = None) -> Any:
        if A is None or (
            A.nrows() + A.ncols() >= self.tiny and is_served(A) and self.verbosity() < 2
        ):
            return self.wrapper.__get__(A, kind)
        return self.original.__get__(A, kind)


@cache
def _accepts(function: Callable[..., Any], count: int, *keywords: str) -> bool:
    """Whether it can be called with so many positional arguments, and with these keywords."""
    try:
        inspect.signature(function).bind(*range(count), **dict.fromkeys(keywords))
    except TypeError:
        return False
    return True


def _left_to(
    original: Callable[..., Any], arguments: tuple[Any, ...], keywords: dict[str, Any]
) -> Any:
    """A call with an argument that we do not know, which may name an algorithm."""
    is_named = len(arguments) > 1 or keywords.get("algorithm") not in (None, "default")
    token = _suspended.set(is_named)
    try:
        return original(*arguments, **keywords)
    finally:
        _suspended.reset(token)
