import math
import random
from fractions import Fraction

import mpmath
import pytest

from cyclofield import CyclotomicField, E, LimitError

GOLDEN = E(5) + E(5) ** 4  # 0.618...
Q = CyclotomicField(1)


@pytest.mark.parametrize("k", [3, 4, 7, 12, 105])
@pytest.mark.parametrize("digits", [1, 15, 60])
def test_digits_are_correctly_rounded(k, digits):
    random.seed(k)
    a = CyclotomicField(k).random_element(10**6, 7)
    with mpmath.workdps(150):
        terms = enumerate(a.list())
        value = sum(mpmath.root(1, k, j) * int(c.numerator) / int(c.denominator) for j, c in terms)
        rounded = a.n(digits=digits)
        for ours, theirs in (rounded.real(), value.real), (rounded.imag(), value.imag):
            assert Fraction(str(ours)) == Fraction(mpmath.nstr(theirs, digits))
        assert complex(a) == complex(value)


@pytest.mark.parametrize(
    ("value", "digits", "text"),
    [
        (Q(0), 15, "0.000000000000000"),
        (E(4), 3, "1.00*I"),
        (-E(3), 3, "0.500 - 0.866*I"),
        (Q(1) / 30, 3, "0.0333"),
        (Q(9996) / 1000, 3, "10.0"),
        (Q(1234), 3, "1230."),
        (E(4) / 10**5 + 10**20, 3, "1.00e20 + 0.0000100*I"),
        (E(12) / 2, 1, "0.4 + 0.2*I"),
        (Q(1) / 4 + GOLDEN**300, 1, "0.3"),
        (Q(7) / 20 - GOLDEN**300, 1, "0.3"),
        (Q(10) ** 5000, 2, "1.0e5000"),
    ],
)
def test_ties_and_notation(value, digits, text):
    assert repr(value.n(digits=digits)) == text


def test_approximations_compute_at_their_own_precision():
    root = Q(2).sqrt().n(digits=50)
    assert abs(root * root - 2) < Fraction(1, 10**49)
    assert abs(E(8).n() ** 2 - 1j) < 1e-14
    assert float(1 / root) == 0.5**0.5


def test_bad_precisions():
    with pytest.raises(ValueError, match="digits"):
        E(5).n(digits=0)
    with pytest.raises(LimitError, match="max_memory"):
        E(5).n(digits=10**15)


def test_signs_survive_cancellation():
    tiny = GOLDEN**2001
    assert (tiny.sign(), (-tiny).sign(), (tiny - tiny).sign()) == (1, -1, 0)
    assert 0 < tiny < GOLDEN**2000 <= GOLDEN**2000
    assert (math.floor(3 - tiny), math.ceil(3 + tiny), int(tiny - 3)) == (2, 4, -2)
    assert [round(Q(5) / 2 + t) for t in (-tiny, 0, tiny)] == [2, 2, 3]
    assert abs(-tiny) == tiny
    assert float(GOLDEN**1000) == pytest.approx(((5**0.5 - 1) / 2) ** 1000, rel=1e-9, abs=0)


def test_only_real_numbers_are_ordered():
    z = E(5)
    for attempt in lambda: z < 1, lambda: z + 1 > z, lambda: z <= z, z.sign, z.floor, z.__float__:
        with pytest.raises(TypeError, match="real number"):
            attempt()
    assert sorted([Q(2).sqrt(), 1, GOLDEN, Fraction(3, 2)]) == [GOLDEN, 1, Q(2).sqrt(), 1.5]


def test_overflow_is_an_error():
    with pytest.raises(OverflowError):
        complex(E(5) * 10**400)
