"""Random matrices, against their entries drawn one by one."""

import random

import pytest

from cyclofield import CyclotomicField, Matrix, random_matrix, random_vector
from tests.number_fields import FIELDS


def check_against_the_loop(field, n, share, top, bottom):
    random.seed(top + bottom)
    drawn = [
        field.random_element(top, bottom) if random.random() < share else 0 for _ in range(n * n)
    ]
    following = random.random()
    for sparse in False, True:
        random.seed(top + bottom)
        m = random_matrix(field, n, density=share, num_bound=top, den_bound=bottom, sparse=sparse)
        assert m.list() == drawn and m == Matrix(field, n, n, drawn)
        assert m.is_sparse() == sparse and random.random() == following


@pytest.mark.parametrize("field", [CyclotomicField(1), CyclotomicField(5), *FIELDS], ids=str)
@pytest.mark.parametrize("share", [0, 0.6, 1])
def test_every_kind_of_field(field, share):
    check_against_the_loop(field, 9, share, 2, 3)


@pytest.mark.parametrize("top", [0, 9, 2**31 - 1, 2**31, 2**62 - 1, 2**62])
@pytest.mark.parametrize("bottom", [1, 30, 1000, 2**32, 2**62 - 1, 2**70])
def test_every_size_of_bound(top, bottom):
    check_against_the_loop(CyclotomicField(3), 7, 0.9, top, bottom)


def test_a_large_sparse_matrix():
    def draw(seed):
        random.seed(seed)
        return random_matrix(CyclotomicField(5), 10**5, density=1e-6, num_bound=10**9, sparse=True)

    m = draw(0)
    assert m == draw(0) != draw(1)
    assert 9500 < len(m.nonzero_positions()) < 10500
    assert 2250 < len(m[50000:, :50000].nonzero_positions()) < 2750


def test_nothing_to_draw():
    field = CyclotomicField(3)
    assert random_vector(field, 0).list() == []
    assert random_matrix(field, 0, 10**8, sparse=True).dimensions() == (0, 10**8)


@pytest.mark.parametrize("bounds", [{"num_bound": -1}, {"den_bound": 0}])
def test_impossible_bounds(bounds):
    with pytest.raises(ValueError, match="at least"):
        random_matrix(CyclotomicField(3), 50, **bounds)
