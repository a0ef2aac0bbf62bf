"""L D L^H, against plain elimination entry by entry."""

import random

import pytest

from cyclofield import (
    CyclotomicField,
    E,
    Matrix,
    NumberField,
    diagonal_matrix,
    options,
    random_matrix,
)
from tests.tiny_primes import tiny_primes_first

FIELDS = [CyclotomicField(k) for k in (1, 3, 4, 5, 12)]
ALPHA = 0.6403882032022076


def plain_ldl(a):
    rows, n = [row.list() for row in a], a.nrows()
    lower = Matrix(a.base_ring(), n, n, 1)
    for k in range(n):
        for i in range(k + 1, n):
            lower[i, k] = factor = rows[i][k] / rows[k][k]
            rows[i] = [x - factor * y for x, y in zip(rows[i], rows[k])]
    return lower, [rows[k][k] for k in range(n)]


def plain_bunch_kaufman(a):
    """The order of the pivots, with each Schur complement written out."""
    order, left = [], list(range(a.nrows()))
    while left:
        size = [[round(abs(complex(x)), 9) for x in row] for row in a]
        r = max(range(1, len(left)), key=size[0].__getitem__, default=0)
        first, second = size[0][r], max(size[r][:r] + size[r][r + 1 :], default=0)
        if not first or size[0][0] * second >= ALPHA * first**2:
            count, r = 1, 0
        else:
            count = 1 if size[r][r] > ALPHA * second else 2
        a = a.with_swapped_rows(count - 1, r).with_swapped_columns(count - 1, r)
        left[count - 1], left[r] = left[r], left[count - 1]
        order, left, pivot = order + left[:count], left[count:], a[:count, :count]
        a = a[count:, count:] - a[count:, :count] * (~pivot if pivot else pivot) * a[:count, count:]
    return order


@pytest.mark.parametrize("field", FIELDS)
@pytest.mark.parametrize("tiny", [0, 12])
def test_the_factors_are_those_of_plain_elimination(field, tiny):
    for n in 0, 1, 2, 5, 19 if field.degree() < 3 else 7:
        b = random_matrix(field, n) + 7
        for algorithm, a in ("symmetric", b + b.T), ("hermitian", b + b.H):
            with tiny_primes_first(tiny):
                lower, d = a.indefinite_factorization(algorithm)
            assert (lower, d.list()) == plain_ldl(a)
            assert lower.is_immutable()
        assert a.block_ldlt(classical=True) == (1, lower, diagonal_matrix(field, d.list()))


@pytest.mark.parametrize("field", FIELDS)
@pytest.mark.parametrize("tiny", [0, 12])
def test_pivoting_follows_bunch_and_kaufman(field, tiny):
    for n in [*range(9)] * 2:
        b = Matrix(field, n, n, lambda i, j: field.random_element() * (random.random() < 0.4))
        a = b + b.H
        if n % 3 == 0:
            a = a.matrix_from_rows_and_columns(*[random.choices(range(n), k=n)] * 2)
        with tiny_primes_first(tiny):
            p, lower, d = a.block_ldlt()
        assert p.T * a * p == lower * d * lower.H
        assert [j for _, j in p.T.nonzero_positions()] == plain_bunch_kaufman(a)
        assert all(i >= j for i, j in lower.nonzero_positions())
        assert lower.diagonal() == [1] * n
        pairs = [j for i, j in d.nonzero_positions() if i != j]
        assert len(pairs) == len({*pairs}) and all(abs(i - j) < 2 for i, j in d.nonzero_positions())


def test_minors_that_attain_hadamards_bound_are_recovered():
    h = Matrix([[1, 1], [1, -1]])
    a = 2**40 * h.tensor_product(h).tensor_product(h)
    lower, d = a.indefinite_factorization()
    assert (lower, d.list()) == plain_ldl(a)


def test_refusals():
    singular = Matrix([[1, 1, 2], [1, 1, 0], [2, 0, 1]])
    with pytest.raises(ValueError, match="2x2 leading principal submatrix is singular"):
        singular.indefinite_factorization()
    with pytest.raises(ValueError, match="no classical"):
        singular.block_ldlt(classical=True)
    assert singular[:2, :2].block_ldlt(classical=True)[2] == diagonal_matrix([1, 0])
    with pytest.raises(ValueError, match="not symmetric"):
        Matrix([[1, E(4)], [-E(4), 2]]).indefinite_factorization()
    with pytest.raises(ValueError, match="not hermitian"):
        Matrix([[E(4)]]).indefinite_factorization("hermitian")
    with pytest.raises(ValueError, match="not Hermitian"):
        Matrix([[E(4)]]).block_ldlt()
    with pytest.raises(ValueError, match="must be square"):
        Matrix(2, 3).indefinite_factorization()
    with pytest.raises(ValueError, match="'algorithm' must be"):
        singular.indefinite_factorization("skew")


def test_a_factor_that_cannot_fit_is_refused():
    b = random_matrix(CyclotomicField(5), 60)
    with options(max_memory=20 * 2**20), pytest.raises(ValueError, match="max_memory"):
        (b * b.H).indefinite_factorization("hermitian")


@pytest.mark.parametrize("f", ["2*x^3 - x - 5", "x^8 - x - 1"])
@pytest.mark.parametrize("tiny", [0, 40])
def test_other_fields(f, tiny):
    field = NumberField(f, "a", embedding=1.3)
    b = random_matrix(field, 5)
    a = b + b.T
    with tiny_primes_first(tiny):
        lower, d = a.indefinite_factorization()
        assert (lower, d.list()) == plain_ldl(a)
        a -= diagonal_matrix(a.diagonal())
        p, lower, d = a.block_ldlt()
    assert p.T * a * p == lower * d * lower.T
    assert [j for _, j in p.T.nonzero_positions()] == plain_bunch_kaufman(a)
