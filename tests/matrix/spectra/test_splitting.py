"""The bound on the degree of a splitting field, against known Galois groups."""

import pytest

from cyclofield import CyclotomicField, polygen
from cyclofield.matrix.spectra.splitting import least_degree

Q = CyclotomicField(1)
x = polygen(Q)


@pytest.mark.parametrize(
    ("f", "order", "bound"),
    [
        (x**3 - 3 * x + 1, 3, 3),
        (x**3 - 2, 6, 6),
        (x**4 + 1, 4, 2),
        (x**4 - 2, 8, 4),
        (x**4 + 8 * x + 12, 12, 12),
        (x**5 - 5 * x + 12, 10, 10),
        (x**5 - 2, 20, 20),
        (x**5 + 20 * x + 16, 60, 60),
        (x**7 - 7 * x + 3, 168, 84),
        (x**8 - x - 1, 40320, 40320),
    ],
)
def test_the_bound_divides_the_order(f, order, bound):
    assert least_degree(Q, [f]) == bound and order % bound == 0


def test_square_roots_count_as_far_as_they_are_independent():
    assert least_degree(Q, [x**2 - m for m in (2, 3, 6, 4, 5, -30)]) == 16
    field = CyclotomicField(8)
    assert least_degree(field, [polygen(field) ** 2 - m for m in (2, 3, 6, -1)]) == 2
