"""Sending even the smallest matrices along the sparse route, or the largest along the dense one."""

from contextlib import contextmanager
from unittest import mock

from cyclofield import kernel
from cyclofield.engine.sparse import determinants
from cyclofield.runtime import tuning
from tests.general_path import general_path


@contextmanager
def sparse_route(dense_gain=0.0):
    """With a positive ``dense_gain`` the plans end early, and leave a dense remainder."""
    plan = kernel.sparse_plan
    thresholds = dict.fromkeys(("SPARSE_AREA", "SPARSE_SHARE", "SPARSE_COEFFICIENTS"), 1)
    thresholds |= {"MONOMIAL_UNKNOWNS": 1, "PROBED_AREA": 0, "EMPTY_LINES": 0}
    with (
        general_path(),
        mock.patch.object(determinants, "_is_quicker_densely", lambda *_: False),
        mock.patch.multiple(tuning, FEW_RELATIONS=1, MULTIPLY_ADD=1e-3, **thresholds),
        mock.patch.object(kernel, "sparse_plan", lambda *a: plan(*a[:6], dense_gain, a[7])),
    ):
        yield


def dense_route():
    return mock.patch.multiple(tuning, SPARSE_AREA=1 << 62, MONOMIAL_UNKNOWNS=1 << 62)
