"""Drawing a matrix's entries anew."""

import random

import pytest

import cyclofield as cf


@pytest.mark.parametrize("sparse", [False, True])
def test_randomize_replaces_its_share_within_the_bounds(sparse):
    random.seed(2)
    M = cf.Matrix(cf.CyclotomicField(3), 20, 20, [9] * 400, sparse=sparse)
    assert M.rank() == 1
    M.randomize(0.25, 1, 1, nonzero=True)
    drawn = [a for a in M.list() if a != 9]
    assert 60 < len(drawn) < 140 and all(a and {*a.list()} <= {-1, 0, 1} for a in drawn)
    assert M.is_sparse() == sparse and M.rank() > 1


@pytest.mark.parametrize(
    "arguments", [{"density": 2}, {"den_bound": 0}, {"num_bound": 0, "nonzero": True}]
)
def test_a_refusal_changes_nothing(arguments):
    M = cf.identity_matrix(2)
    with pytest.raises(ValueError):
        M.randomize(**arguments)
    assert M == 1
    M.set_immutable()
    with pytest.raises(ValueError, match="immutable"):
        M.randomize()
