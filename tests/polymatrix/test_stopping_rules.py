"""Inputs on which a bound or a certificate that was slightly weaker would give a wrong answer."""

import numpy as np
import pytest

from cyclofield import PolynomialMatrix
from cyclofield.integers.remainders import product_of
from cyclofield.polymatrix import planes
from cyclofield.polymatrix.lifting import Remainders
from cyclofield.polymatrix.series import Series
from cyclofield.polymatrix.system import Degrees, System
from cyclofield.rings import INTEGERS
from cyclofield.rings.prime_fields import prime_field
from cyclofield.runtime import tuning


def equation(a, b, p):
    return System(planes.from_lists([a], 1, 1, p), planes.from_lists([b], 1, 1, p), p)


@pytest.mark.parametrize("count", [1, 2, 3])
def test_coefficients_on_both_sides_of_half_the_modulus(count, monkeypatch):
    monkeypatch.setattr(tuning, "POLYNOMIAL_PRODUCT", 1)
    half, one = product_of(INTEGERS.primes().take(count).primes) // 2, PolynomialMatrix([[1]])
    for value in half, half + 1, -half - 1, half * 3 // 2:
        a = PolynomialMatrix([[[0, value]]])
        assert a.det() == a[0, 0]
        assert one.solve_fraction_free([a[0, 0]]) == ([a[0, 0]], 1)
        assert one * a == a


@pytest.mark.parametrize(("a", "b"), [([1, 0, 0, 1], [1]), ([1], [1, 0, 0, 1])])
def test_a_constant_that_fails_only_in_the_last_term(a, b):
    series = Series.expand(equation(a, b, 101), prime_field(101))
    assert series.solution(Degrees(0, 0)) is None
    assert [[*map(int, f.coeffs())] for f in series.solution(Degrees(3, 3)).polynomials()] == [a, b]


@pytest.mark.parametrize("count", [1, 2, 3])
def test_a_solution_that_is_wrong_by_the_whole_modulus(count):
    primes = INTEGERS.primes().take(count).primes
    for b, expected in (1, [1, 1]), (1 - product_of(primes), None):
        remainders = Remainders(equation([1], [b], None))
        remainders.add(primes, np.ones((count, 1, 2), np.int32))
        assert remainders.solution() == expected
