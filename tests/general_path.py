"""Keeping small values out of their short forms, so that they exercise the engine."""

from contextlib import contextmanager

from cyclofield.kernel.values import use_short_forms

_entered = []


@contextmanager
def general_path(wanted=True):
    _entered.append(wanted)
    use_short_forms(not any(_entered))
    try:
        yield
    finally:
        _entered.pop()
        use_short_forms(not any(_entered))
