import math
import random
from fractions import Fraction

import pytest
from flint import fmpq, fmpq_mat

from cyclofield import CyclotomicField, E

ORDERS = [1, 2, 3, 6, 8, 9, 12, 15, 20, 21]


def samples(k):
    random.seed(k)
    K = CyclotomicField(k)
    a = K.random_element(9, 3)
    return [a, a + a.conjugate(), K(Fraction(-2, 3)), K(0), K.zeta() ** 3]


def multiplication_matrix(a):
    K = a.parent()
    rows = [(a * K.gen() ** j).list() for j in range(K.degree())]
    return fmpq_mat([[fmpq(int(c.numerator), int(c.denominator)) for c in row] for row in rows])


@pytest.mark.parametrize("k", ORDERS)
def test_invariants_are_those_of_the_multiplication_matrix(k):
    for a in samples(k):
        matrix = multiplication_matrix(a)
        assert a.charpoly().list() == matrix.charpoly().coeffs()
        assert a.minpoly().list() == matrix.minpoly().coeffs()
        assert str(a.norm()) == str(matrix.det())
        assert str(a.trace()) == str(sum(matrix[i, i] for i in range(matrix.nrows())))
        assert a.galois_conjugates() == a.minpoly().roots(a.parent(), multiplicities=False)
        assert a.polynomial()(a.parent().gen()) == a == a.parent()(list(a))
        assert a.parent()(a.polynomial()) == a
        assert (a * a.denominator()).is_integral()


@pytest.mark.parametrize("k", ORDERS)
def test_the_conductor_is_the_least_order_whose_galois_group_fixes_the_number(k):
    n = 6 * k
    for a in map(CyclotomicField(n), samples(k)):
        fixing = {e for e in range(n) if math.gcd(e, n) == 1 and a.galois_conjugate(e) == a}
        least = next(
            m
            for m in range(1, n + 1)
            if n % m == 0 and all(e in fixing for e in range(1, n, m) if math.gcd(e, n) == 1)
        )
        assert a.conductor() == least
        assert a.descend().parent() is CyclotomicField(least)
        assert a.descend() == a


def test_an_automorphism_needs_a_unit():
    with pytest.raises(ValueError, match="prime to"):
        E(6).galois_conjugate(2)


@pytest.mark.parametrize("k", [1, 2, 9, 12, 105])
def test_multiplicative_order(k):
    K = CyclotomicField(k)
    count = K.zeta_order()
    for j in range(count):
        assert (K.zeta() ** j).multiplicative_order() == count // math.gcd(j, count)
    for a in K(0), K(2), (3 + 4 * E(4)) / 5, 1 + E(5):
        assert a.multiplicative_order() == math.inf


@pytest.mark.parametrize("k", [1, 3, 6, 8, 10, 60])
def test_roots_of_rationals_are_principal_and_in_the_smallest_field(k):
    K = CyclotomicField(k)
    for q in *range(-31, 32), Fraction(-27, 50), 5 * (10**40 + 121) ** 2:
        root = K(q).sqrt()
        assert root**2 == q
        assert complex(root) == pytest.approx(complex(q) ** 0.5)
        assert root.parent() is (K if root in K else CyclotomicField(root.conductor()))
        assert K(q).is_square() == (root in K)


def test_a_root_beyond_the_limit():
    for q in 10**40 + 121, 999983 * 999979, -266230:
        for K in CyclotomicField(1), CyclotomicField(5):
            root = K(q).sqrt()
            assert root**2 == q and root.parent().absolute_degree() == 2 * K.degree()
            assert complex(root) == pytest.approx(complex(q) ** 0.5)


@pytest.mark.parametrize("k", [*ORDERS, 55])
def test_roots_inside_the_field(k):
    for a in samples(k):
        root = (a * a).sqrt(extend=False)
        assert root in (a, -a)
        assert root.real() > 0 or (root.real() == 0 and root.imag() >= 0)


def test_roots_outside_the_field():
    assert (E(4).sqrt(), (-E(4)).sqrt(), E(3).sqrt()) == (E(8), E(8) ** -1, E(6))
    assert E(4).sqrt(all=True, extend=False) == []
    assert (2 + E(5)).is_square(root=True) == (False, None)
    for attempt in lambda: (2 + E(5)).sqrt(extend=False), lambda: E(4).sqrt(extend=False):
        with pytest.raises(ValueError, match="not a square"):
            attempt()
