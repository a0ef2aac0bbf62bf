"""Trying a hook: one small call, with it and without it, must give the same."""

from __future__ import annotations

from typing import Any

from cyclofield.sage.crossing import DENSE, SPARSE
from cyclofield.sage.hook import Hook


def problem_with(hook: Hook) -> str | None:
    """Why the hook cannot be used, if so. It is not installed, before or after."""
    from sage.misc.randstate import seed
    from sage.misc.verbose import get_verbose, get_verbose_files, set_verbose

    hook.threshold, calls = 0, hook.calls
    verbosity = get_verbose(), get_verbose_files()
    try:
        set_verbose(0)  # or the trial would print, and might not reach the hook
        with seed(0):  # the user's random numbers stay as they were
            expected = hook.trial(_sample(hook.place))
            hook.install()
            found = hook.trial(_sample(hook.place))
        if hook.calls == calls:
            return "SageMath does not call it"
        return None if _traits(found) == _traits(expected) else "its result is not SageMath's"
    except Exception as error:
        return f"{type(error).__name__}: {error}"
    finally:
        hook.remove()
        hook.calls = calls
        set_verbose(*verbosity)


def _sample(place: str) -> Any:
    from sage.matrix.matrix_space import MatrixSpace
    from sage.rings.number_field.number_field import CyclotomicField, QuadraticField

    field = QuadraticField(3) if place == DENSE else CyclotomicField(5)
    z = field.gen()
    return MatrixSpace(field, 3, sparse=place == SPARSE)([1, z, 0, z**2 / 2, 2, z - 1, 0, 3, z**3])


def _traits(value: Any) -> Any:
    if isinstance(value, (list, tuple)):
        return type(value), [*map(_traits, value)]
    asked = [getattr(value, name, lambda: None) for name in ("is_mutable", "is_sparse")]
    parent = value.parent() if hasattr(value, "parent") else None
    return value, type(value), parent, [ask() for ask in asked]
