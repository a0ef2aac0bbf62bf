import cmath
import random
from fractions import Fraction

import pytest

from cyclofield import CyclotomicField, E, LimitError

ORDERS = [1, 2, 3, 4, 6, 7, 12, 16, 55, 105]


def value(a, order):
    return sum(float(c) * cmath.exp(2j * cmath.pi * j / order) for j, c in enumerate(a.list()))


@pytest.mark.parametrize("k", ORDERS)
def test_operations_agree_with_complex_numbers(k):
    random.seed(k)
    a, b = (CyclotomicField(k).random_element(9, 4) + 20 for _ in range(2))
    u, v = value(a, k), value(b, k)
    for exact, rounded in (a + b, u + v), (a - b, u - v), (a * b, u * v), (a / b, u / v):
        assert value(exact, k) == pytest.approx(rounded)
    assert value(a**-3, k) == pytest.approx(u**-3)
    assert a / b * b == a
    assert value(CyclotomicField(8 * k)(a * E(8)), 8 * k) == pytest.approx(u * 1j**0.5)


def test_zero():
    zero = CyclotomicField(5)(0)
    assert (zero**0, zero ** (10**30), bool(zero)) == (1, 0, False)
    for attempt in lambda: 1 / zero, lambda: E(5) / 0, lambda: zero**-1, lambda: E(3) / zero:
        with pytest.raises(ZeroDivisionError):
            attempt()


def test_huge_exponents():
    assert (-(E(7) ** 2)) ** (14 * 10**40 + 1) == -(E(7) ** 2)
    assert E(7) ** -(7 * 10**40 + 1) == E(7) ** 6
    for base in 1 + E(7), E(7) / 2, CyclotomicField(1)(2), (3 + 4 * E(4)) / 5:
        with pytest.raises(LimitError, match="max_memory"):
            base ** (10**15)
    assert E(7) ** (E(3) + E(3) ** 2) == E(7) ** 6
    with pytest.raises(TypeError, match="exponent"):
        E(7) ** Fraction(1, 2)


@pytest.mark.parametrize("k", ORDERS)
def test_equal_numbers_hash_alike(k):
    random.seed(k)
    a = CyclotomicField(k).random_element(10**25, 5)
    for multiple in 2, 3, 4, 10:
        b = CyclotomicField(k * multiple, "w")(a)
        assert a == b != a + 1
        assert hash(a) == hash(b)


@pytest.mark.parametrize(
    "q", [0, -1, 2**61 - 1, -(10**30), Fraction(-2, 3), Fraction(1, 2**61 - 1)]
)
def test_rationals_hash_as_in_python(q):
    assert hash(CyclotomicField(12)(q)) == hash(q)
    assert {q: "found"}[CyclotomicField(12)(q)] == "found"


def test_conjugates_do_not_collide():
    assert len({hash(E(360) ** j) for j in range(360)}) == 360


def test_comparison_with_floats_is_exact():
    K = CyclotomicField(5)
    assert K(1) / 2 == 0.5
    assert K(1) / 10 != 0.1
    assert K(1) / 10 < 0.1
    assert K(1) != float("nan")
    assert K(1) != "1"
