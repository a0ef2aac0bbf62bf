"""Heights and zero patterns, against the complex values of the entries one by one."""

import random

import pytest

import cyclofield as cf

FIELDS = [
    cf.CyclotomicField(1),
    cf.CyclotomicField(2),
    cf.CyclotomicField(15),
    cf.NumberField("7*x^3 - x + 1000", "a"),
    cf.NumberField("1000*x^2 - 3", "a"),
    cf.QuadraticField(2).extension("3*x^2 - a", "b"),
]


@pytest.mark.parametrize("sparse", [False, True])
@pytest.mark.parametrize("K", FIELDS, ids=str)
def test_height_is_the_largest_conjugate(K, sparse):
    random.seed(1)
    M = cf.random_matrix(K, 2, 3, density=0.7, num_bound=50, den_bound=4, sparse=sparse)
    largest = max(abs(complex(z)) for a in M.list() for z in a.complex_embeddings())
    assert float(M.height()) == pytest.approx(largest, rel=1e-12)
    assert largest * (1 - 1e-12) <= M.coefficient_bound() < 20 * largest
    assert M.zero_pattern_matrix().list() == [int(not a) for a in M.list()]


def test_heights_where_terms_cancel_or_all_count():
    unit = (cf.E(5) + cf.E(5) ** 4) ** 300
    assert repr(cf.Matrix([[unit * ~unit, cf.E(5)]]).height()) == "1.00000000000000"
    assert cf.Matrix(2, 0).height() == cf.Matrix(2, 2).height() == 0
    assert cf.Matrix(0, 2).coefficient_bound() == 0
    M = cf.Matrix([[1 + cf.NumberField("3*x^2 - 5", "a").gen()]])
    assert 1 <= float(M.coefficient_bound()) / float(M.height()) < 1.01
