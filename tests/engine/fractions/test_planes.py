"""The storage with a denominator for each entry, against lists and the common form."""

import pickle
import random
from fractions import Fraction

import numpy as np
import pytest
from gmpy2 import mpq, mpz

from cyclofield import CyclotomicField, Matrix, vector
from cyclofield.engine import Planes
from cyclofield.engine.fractions.planes import Fractions
from tests import oracle
from tests.engine.cases import planes
from tests.number_fields import FIELDS


@pytest.mark.parametrize("order", [1, 5])
def test_it_behaves_as_the_common_form(order):
    rows = oracle.random_matrix(random.Random(order), order, 4, 5, 70, 2**90, density=0.8)
    common = planes(rows, order)
    separate = Fractions.of(common)
    patch = common.take([0], [1, 2])
    for change in (
        lambda a: a,
        lambda a: -a,
        lambda a: a.transpose(),
        lambda a: a.reshape(10, 2),
        lambda a: a.take([3, 3, 0], slice(1, None)),
        lambda a: a.take([], [1]),
        lambda a: a.take([1], [1]),
        lambda a: a.replaced([3, 0], [4, 0], patch),
        lambda a: a + a.scaled(2, 3),
    ):
        found, expected = change(separate), change(common)
        assert found.polynomials() == expected.polynomials()
        assert (found.support() == expected.support()).all()
        assert found == expected and expected == found and found == Fractions.of(expected)
    assert separate != -separate
    assert separate.polynomial(2, 3) == rows[2][3]


def test_related_denominators_are_shared():
    long = 3**900
    m = Matrix(5, 5, lambda i, j: Fraction(i + 3 * j + 1, long))
    assert type(m._storage) is Planes and m.denominator() == long


def test_a_matrix_is_the_same_in_either_form():
    m = Matrix(5, 5, lambda i, j: Fraction(i - j, 2**200 + 5 * i + j))
    same = m + 0
    assert isinstance(m._storage, Fractions) and type(same._storage) is Planes
    assert pickle.loads(pickle.dumps(m)) == same and m.str() == same.str()
    assert m.stack(m[0] + m[1]) == same.stack(same[0] + same[1]) and Matrix(m.rows()) == m
    assert hash(Matrix(m, immutable=True)) == hash(Matrix(same, immutable=True))
    m[1, 2] = same[1, 2] = Fraction(1, 7)
    assert m == same and m.sparse_matrix() == same


def test_assignments_multiples_and_other_fields_keep_denominators_apart():
    field = CyclotomicField(5)
    values = [field.gen() ** t / (2**200 + 2 * t) for t in range(16)]
    m = Matrix(field, 4, 4, Fraction(5, 6))
    for t in range(1, 16):
        m[divmod(t, 4)] = values[t]
    values[0] = field(Fraction(5, 6))
    for found, factor in (m, 1), (m * 6, 6), (m.change_ring(CyclotomicField(15)), 1):
        assert isinstance(found._storage, Fractions)
        assert found.list() == [factor * x for x in values]
        assert found == Matrix(found.base_ring(), 4, 4, found.list())
    assert m * 0 == 0
    with pytest.raises(ValueError, match="not every entry"):
        m.change_ring(CyclotomicField(3))


@pytest.mark.parametrize("field", [CyclotomicField(1), CyclotomicField(5), *FIELDS], ids=str)
@pytest.mark.parametrize("bits", [2, 12, 80])
def test_lists_and_arrays_of_rationals(field, bits):
    rng = random.Random(bits)
    kinds = [Fraction, mpq, lambda a, _: a, lambda a, _: mpz(a)]
    values = [kinds[t % 4](rng.randint(-9, 9), rng.getrandbits(bits) + 1) for t in range(36)]
    assert vector(field, values).list() == [*map(field, values)]
    length = min(field.relative_degree(), 3)
    array = np.array(values, object).reshape(2, -1, length)
    assert Matrix(field, array).list() == [field([*c]) for c in array.reshape(-1, length)]
