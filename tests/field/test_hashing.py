"""Values that compare equal hash alike, whatever their types."""

import math
from fractions import Fraction
from itertools import combinations

import pytest
from gmpy2 import mpq, mpz

from cyclofield import CyclotomicField, E, Infinity, Matrix, PolynomialRing, polygen, vector

I = E(4)  # noqa: E741
GOLDEN = E(5) + E(5) ** 4
ONE = CyclotomicField(1)(1)
NUMBERS = [
    *(ONE * q for q in (0, 1, -1, Fraction(1, 2), Fraction(1, 3), Fraction(1, 2**61 - 1), 2**70)),
    *(I, -I, I - 1, I / 2 - 3, I / 3 + 1, 2**60 * I, 10**400 * I, I - 1000004),
    *(E(3), E(8), GOLDEN, GOLDEN + Fraction(1, 10**60), I * GOLDEN),
]


def frozen(value):
    value.set_immutable()
    return value


def forms(a):
    """The number as each public type that can hold it."""
    yield from (a.n(), a.n(digits=3), abs(a))
    for field in a.parent(), CyclotomicField(120):
        x = polygen(field)
        row = Matrix(field, [[1, a]], immutable=True)
        yield from (field(a), x**0 * a, x + a, (x + a).factor(), row, row[0], row.row_space())
        yield from (Matrix(field, n, n, a, immutable=True) for n in (0, 1, 2))
        yield from (field, PolynomialRing(field, "x"), frozen(vector(field, [a])))


def test_every_pair():
    values = [form for a in NUMBERS for form in forms(a)]
    values += [0, 1, -1, True, 2**70, mpz(1), Fraction(1, 3), mpq(1, 2**61 - 1)]
    values += [0.0, 0.5, 1 / 3, 1j, -1j, 1 + 0j, 0.5j - 3, 2**60 * 1j, 1j - 1000004]
    values += [Infinity, math.inf, math.nan, complex(0, math.inf)]
    values += [frozen(Matrix(m, n)) for m, n in [(0, 2), (2, 0), (2, 3)]] + [frozen(vector([]))]
    for (a, a_hash), (b, b_hash) in combinations([(x, hash(x)) for x in values], 2):
        assert a_hash == b_hash or not a == b, (a, b)  # noqa: SIM201


@pytest.mark.parametrize("order", [4, 12, 420])
@pytest.mark.parametrize(("real", "imag"), [(0, 1), (-3, 0.5), (-1, -1), (-1000004, 1), (1, 2**60)])
def test_a_gaussian_rational_is_one_key(order, real, imag):
    a = CyclotomicField(order)(Fraction(real) + Fraction(imag) * I)
    assert len({a, a.n(), complex(real, imag)}) == 1
    assert a.n() == a == complex(real, imag) == a * polygen(a.parent()) ** 0


def test_an_approximation_compares_exactly():
    a, near = GOLDEN.n(), GOLDEN + Fraction(1, 10**60)
    assert a != GOLDEN and a != near and E(8).n() != E(8) and a == GOLDEN.n()
    assert (a < GOLDEN) == (a <= GOLDEN) == (GOLDEN > a) != (a >= GOLDEN)  # noqa: SIM300
    assert GOLDEN - Fraction(1, 10**15) < a < GOLDEN + Fraction(1, 10**15)
    assert (I / 3).n() == I / 3 != 1j / 3
    assert E(3) != complex(E(3))


def test_the_empty_matrix_equals_only_zero_once_it_has_a_hash():
    empty = Matrix(0, 0, immutable=True)
    assert empty * ~empty == 1 == empty**0 and empty.is_unitary()
    assert empty == 0 and empty != 1 and empty != I
    assert empty.is_zero() and empty.is_one() and empty.is_scalar(I)
