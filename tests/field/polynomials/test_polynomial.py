import random
from fractions import Fraction
from itertools import islice

import pytest
from flint import fmpq_mat

from cyclofield import CyclotomicField, E, LimitError, Polynomial, PolynomialRing, polygen
from cyclofield.field.polynomials.evaluation import paterson_stockmeyer
from cyclofield.field.polynomials.places import places

ORDERS = [1, 2, 3, 6, 7, 12, 35]


def random_polynomial(K, degree, bound=9):
    return Polynomial(K, [K.random_element(bound, 3) for _ in range(degree)] + [K.gen() + 2])


def euclid(f, g):
    while g:
        f, g = g, f % g
    return f.monic()


@pytest.mark.parametrize("k", ORDERS)
@pytest.mark.parametrize(("m", "n"), [(0, 0), (0, 4), (1, 1), (3, 8), (9, 2), (17, 6)])
def test_product_and_division(k, m, n):
    random.seed(k)
    K = CyclotomicField(k)
    f, g = random_polynomial(K, m), random_polynomial(K, n)
    assert (f * g).list() == [sum(f[i] * g[j - i] for i in range(j + 1)) for j in range(m + n + 1)]
    quotient, remainder = f.quo_rem(g)
    assert (quotient, remainder) == (f // g, f % g)
    assert quotient * g + remainder == f
    assert remainder.degree() < n
    assert f * g / g == f
    assert g**3 == g * g * g


def test_sparse_division():
    x = polygen(CyclotomicField(5))
    assert divmod(x**40 + 1, x**10 - E(5)) == (
        x**30 + E(5) * x**20 + E(5) ** 2 * x**10 + E(5) ** 3,
        E(5) ** 4 + 1,
    )


@pytest.mark.parametrize("k", ORDERS)
@pytest.mark.parametrize("bound", [3, 10**20])
def test_gcd_agrees_with_euclid(k, bound, primes):
    random.seed(k)
    K = CyclotomicField(k)
    common = random_polynomial(K, 2, bound)
    f, g = common * random_polynomial(K, 1), common * random_polynomial(K, 1)
    assert f.gcd(g) == euclid(f, g)
    assert f.gcd(g + 1) == 1
    assert f.gcd(0) == f.monic()
    assert f.lcm(g) * f.gcd(g) == (f * g).monic()


@pytest.mark.parametrize("index", [0, 1])
def test_gcd_at_unlucky_places(index):
    x, z = polygen(CyclotomicField(5)), E(5)
    place = next(islice(places(CyclotomicField(5)._ring), index, None))
    large = x - 10**40 * z
    for vanishing in place.prime, z - place.root:
        assert (large * (x + vanishing)).gcd(large * x) == large
        assert (x + z + vanishing).gcd(x + z) == 1
        for common in vanishing * x + z, x + z / vanishing:
            assert (common * (x + 1)).gcd(common * (x + 2)) == common.monic()


def test_evaluation():
    x = polygen(CyclotomicField(3))
    f = x**2 + E(3)
    assert f(E(4)) == E(3) - 1
    assert f(x=Fraction(1, 2)) == E(3) + Fraction(1, 4)
    assert f(x + 1) == x**2 + 2 * x + 1 + E(3)
    assert repr(f(polygen(CyclotomicField(1), "t"))) == "t^2 + zeta3"
    with pytest.raises(TypeError, match="exact"):
        f(0.5)


@pytest.mark.parametrize("length", [1, 2, 3, 4, 9, 11])
def test_evaluation_at_a_matrix(length):
    matrix = fmpq_mat([[1, 2], [3, 4]])
    coefficients = [j % 3 + (j == 0) for j in range(length)]
    expected = sum((matrix**j * c for j, c in enumerate(coefficients)), fmpq_mat(2, 2))
    assert paterson_stockmeyer(coefficients, matrix) == expected


def test_rings_fields_and_names():
    K = CyclotomicField(3)
    x, t = K["x"].gen(), PolynomialRing(K, names=("t",))._first_ngens(1)[0]
    assert (x + E(4)).base_ring() is CyclotomicField(12)
    assert x != t == K["t"](x)
    assert x in K["x"]
    assert x + E(4) not in K["x"]
    assert hash(x + E(3)) == hash((x + E(3)).change_ring(CyclotomicField(12)))
    assert hash(x**0 * 5) == hash(5)
    with pytest.raises(TypeError, match="one variable"):
        x + t
    with pytest.raises(ValueError, match="does not lie"):
        (x + E(3)).change_ring(CyclotomicField(4))
    with pytest.raises(TypeError, match="CyclotomicField"):
        Polynomial(3, [1])


def test_refusals():
    x = polygen(CyclotomicField(3))
    for attempt in lambda: x // 0, lambda: x / (x - x), (x - x).monic:
        with pytest.raises(ZeroDivisionError):
            attempt()
    for attempt in lambda: 1 / x, lambda: x**-1, (x - x).factor, (x - x).roots:
        with pytest.raises(ArithmeticError):
            attempt()
    for attempt in lambda: x ** (10**12), lambda: (x + 1) ** (10**7):
        with pytest.raises(LimitError, match="max_memory"):
            attempt()


def test_the_class_of_fields_is_no_field():
    with pytest.raises(TypeError, match="a CyclotomicField is needed"):
        PolynomialRing(CyclotomicField)
