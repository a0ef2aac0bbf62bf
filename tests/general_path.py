"""Keeping small values out of their short forms, so that they exercise the engine."""

from contextlib import contextmanager

from cyclofield.field import short_maps
from cyclofield.kernel.values import use_short_forms
from cyclofield.runtime import tuning


@contextmanager
def general_path(wanted=True):
    before = tuning.SHORT_WORK, short_maps.keep
    try:
        if wanted:  # a field would otherwise remember that its tables could not be made
            tuning.SHORT_WORK, short_maps.keep = 0, lambda *arguments: None
        use_short_forms(tuning.SHORT_WORK > 0)
        yield
    finally:
        tuning.SHORT_WORK, short_maps.keep = before
        use_short_forms(tuning.SHORT_WORK > 0)
