"""The product digit by digit, against that of FLINT's polynomials."""

import random

import pytest

from cyclofield.engine.products import by_digits
from cyclofield.engine.products.over_ring import integer_product, product_by_entries
from tests import oracle
from tests.engine.cases import NUMBER_RINGS, planes


@pytest.mark.parametrize("order", [1, 4, 7, 105, *NUMBER_RINGS.values()])
@pytest.mark.parametrize(("m", "k", "n", "bits"), [(1, 1, 11, 700), (2, 3, 2, 61), (3, 2, 1, 2)])
def test_the_product(order, m, k, n, bits):
    rng = random.Random(bits)
    a = planes(oracle.random_matrix(rng, order, m, k, bits), order)
    b = planes(oracle.random_matrix(rng, order, k, n, 100), order)
    factors = a.numerators, b.numerators, a.ring
    assert by_digits.product(*factors, bits + 100) == product_by_entries(*factors)


def test_a_long_number_times_a_row_takes_this_route(caplog):
    rng = random.Random(0)
    a = planes(oracle.random_matrix(rng, 5, 1, 1, 3000), 5)
    b = planes(oracle.random_matrix(rng, 5, 1, 40, 1000), 5)
    factors = a.numerators, b.numerators, a.ring
    with caplog.at_level("DEBUG", "cyclofield"):
        assert integer_product(*factors) == product_by_entries(*factors)
    assert "by digits" in caplog.text
