import copy
import random
from decimal import Decimal
from fractions import Fraction
from math import gcd

import flint
import gmpy2
import numpy as np
import pytest
import sympy

from cyclofield import CyclotomicField, E, LimitError
from cyclofield.field import as_element, common_field, conversion

HALVES = [Fraction(3, 2), gmpy2.mpq(3, 2), flint.fmpq(3, 2), sympy.Rational(3, 2)]
ONES = [1, True, gmpy2.mpz(1), flint.fmpz(1), np.int8(1), np.uint64(1), np.True_, sympy.Integer(1)]
INEXACT = [0.5, 1.0, 1j, np.float32(1), gmpy2.mpfr(1), Decimal(1), sympy.Float(1)]


def test_a_field_is_unique_for_its_order_and_name():
    K = CyclotomicField(7)
    assert K is CyclotomicField(np.int64(7), "zeta7") is copy.copy(K) is copy.deepcopy(K)
    assert CyclotomicField(7, names=("z",)) is CyclotomicField(7, "z") is not K
    assert K._first_ngens(1) == (E(7),)


@pytest.mark.parametrize(
    ("order", "error"),
    [(0, ValueError), (-3, ValueError), (2.0, TypeError), ("7", TypeError), (10**15, LimitError)],
)
def test_bad_orders(order, error):
    with pytest.raises(error, match="order"):
        CyclotomicField(order)


@pytest.mark.parametrize("name", ["", "1z", "a b", "<b>", "z$", "_z", "z\n", ("a", "b"), 3])
def test_bad_names(name):
    with pytest.raises((TypeError, ValueError), match="name"):
        CyclotomicField(7, name)


@pytest.mark.parametrize(
    ("value", "meaning"), [(v, Fraction(3, 2)) for v in HALVES] + [(v, 1) for v in ONES]
)
def test_rationals_of_every_kind(value, meaning):
    K, z = CyclotomicField(5), E(5)
    assert K(value).list() == [meaning, 0, 0, 0]
    assert as_element(value).parent() is CyclotomicField(1)
    assert (value * z).list() == (z * value).list() == K([0, value]).list() == [0, meaning, 0, 0]
    assert (value - z).list() == [meaning, -1, 0, 0]
    assert value / z * z == value == (value + z) - z
    assert isinstance(value * K(2), type(z))


@pytest.mark.parametrize("value", INEXACT)
def test_floats_are_refused_with_advice(value):
    K = CyclotomicField(5)
    for attempt in K, as_element, K.gen().__add__, K.gen().__rmul__, lambda v: K([v]):
        with pytest.raises(TypeError, match="Fraction"):
            attempt(value)


def test_unknown_types_get_their_turn():
    class Other:
        def __rmul__(self, scalar):
            return "reflected"

    assert as_element(Other()) is None
    assert E(5) * Other() == "reflected"
    with pytest.raises(TypeError, match="cannot convert"):
        CyclotomicField(5)(Other())


def test_registered_converters(monkeypatch):
    class Omega:
        pass

    monkeypatch.setattr(conversion, "_converters", [])
    conversion.register_converter(lambda x, field: E(3) if isinstance(x, Omega) else None)
    assert CyclotomicField(9)(Omega()).list() == [0, 0, 0, 1, 0, 0]
    with pytest.raises(ValueError, match="does not lie"):
        CyclotomicField(5)(Omega())


def test_coefficient_lists_of_any_length():
    K = CyclotomicField(3)
    assert K([]) == 0
    assert K([1, 2, 3, 4, 5]).list() == K(np.arange(1, 6)).list() == [2, 4]
    with pytest.raises(TypeError, match="rational"):
        K([E(3)])


@pytest.mark.parametrize(
    ("k", "m", "joined"),
    [(3, 6, 3), (6, 3, 6), (1, 2, 1), (2, 5, 5), (6, 9, 9), (6, 5, 30), (4, 6, 12), (10, 15, 15)],
)
def test_common_fields_are_those_of_sage(k, m, joined):
    assert common_field(CyclotomicField(k), CyclotomicField(m)) is CyclotomicField(joined)
    assert (E(k) * E(m)).parent() is CyclotomicField(joined)


def test_a_least_common_multiple_meets_the_limit():
    with pytest.raises(LimitError, match="max_order"):
        E(1009) + E(1013)
    assert E(1009) != E(1013)


def test_known_conversions():
    assert E(10) == -(E(5) ** 3)
    assert CyclotomicField(9)(E(15) ** 5).list() == [0, 0, 0, 1, 0, 0]


@pytest.mark.parametrize("k", [1, 2, 3, 4, 6, 8, 9, 10, 12, 15, 18, 20, 30, 36])
def test_roots_of_unity_convert_just_when_the_field_holds_them(k):
    K = CyclotomicField(k)
    for m in 6, 14, 24, 45, 60:
        for j in range(m):
            root = E(m) ** j
            assert (root in K) == (K.zeta_order() % (m // gcd(j, m)) == 0)
            if root in K:
                assert complex(K(root)) == pytest.approx(np.exp(2j * np.pi * j / m))


@pytest.mark.parametrize("k", [1, 2, 6, 7, 15, 105])
def test_zeta(k):
    K = CyclotomicField(k)
    count = K.zeta_order()
    assert K.zeta() == E(count)
    assert all(K.zeta(n) == E(n) for n in range(1, count + 1) if count % n == 0)
    assert len(set(K.zeta(count, all=True))) == K.degree()
    with pytest.raises(ValueError, match="divides"):
        K.zeta(4)


def test_random_elements_follow_the_seed():
    K = CyclotomicField(11)
    random.seed(1)
    first = K.random_element()
    random.seed(1)
    assert first == K.random_element() != K.random_element()
