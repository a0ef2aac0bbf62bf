"""Gram and Schmidt's process against the textbook's, and the factorizations that it defines."""

import numpy as np
import pytest

from cyclofield import (
    CyclotomicField,
    E,
    LimitError,
    Matrix,
    NumberField,
    QuadraticField,
    diagonal_matrix,
    random_matrix,
)
from tests.tiny_primes import tiny_primes_first

FIELDS = [CyclotomicField(k) for k in (1, 3, 5, 8)]


def textbook(a):
    found = []
    for v in a:
        for g in found:
            v = v - (v * g.conjugate()) / (g * g.conjugate()) * g
        found += [v] if v else []
    return found


@pytest.mark.parametrize("field", FIELDS)
@pytest.mark.parametrize(
    "shape", [(0, 0, 0), (0, 0, 3), (3, 0, 2), (4, 4, 4), (6, 3, 5), (2, 2, 6)]
)
@pytest.mark.parametrize("tiny", [0, 12])
def test_gram_schmidt(field, shape, tiny):
    m, rank, n = shape
    a = random_matrix(field, m, rank) * random_matrix(field, rank, n)
    a = a[:1].stack(a)
    with tiny_primes_first(tiny):
        g, weights = a.gram_schmidt()
    assert g.rows() == textbook(a)
    assert weights * g == a


@pytest.mark.parametrize("field", FIELDS)
def test_cholesky_finds_the_factor_in_the_field(field):
    for n in 0, 1, 6:
        lower = Matrix(field, n, n, lambda i, j: field.random_element() if i > j else 0)
        lower += diagonal_matrix(field, [2 + i + field.gen().real() for i in range(n)])
        found = (lower * lower.H).cholesky()
        assert found == lower and found.base_ring() is field and found.is_immutable()


def test_cholesky_leaves_the_field():
    a = Matrix([[2, E(3), 0], [E(3) ** 2, 2, 1], [0, 1, 4]])
    lower = a.cholesky()
    assert lower * lower.H == a
    assert np.allclose(lower.numpy(), np.linalg.cholesky(a.numpy()))


@pytest.mark.parametrize(
    "rows", [[[0]], [[1, 2], [2, 1]], [[1, 1], [1, 1]], [[E(5) ** 2 + E(5) ** 3]]]
)
def test_cholesky_needs_a_positive_definite_matrix(rows):
    with pytest.raises(ValueError, match="not positive definite"):
        Matrix(rows).cholesky()
    with pytest.raises(ValueError, match="not Hermitian"):
        (Matrix(rows) + E(4)).cholesky()


@pytest.mark.parametrize(
    "a",
    [
        Matrix([[1, 2, 0], [E(4), 2 * E(4), 1], [0, 0, 1]]),
        Matrix([[1], [E(3)], [1]]),
        Matrix([[0, 1, 1], [0, 1, 3]]),
        Matrix(3, 0),
        Matrix(0, 3),
        Matrix(2, 2),
    ],
)
def test_qr(a):
    q, r = a.QR()
    assert q * r == a and q.H * q == 1 and q.is_square() and r.is_immutable()
    rank = a.rank()
    assert a.QR(full=False) == (q[:, :rank], r[:rank])
    assert [row.support()[0] for row in r[:rank]] == [*a.pivots()]
    assert all(r[k, j] > 0 for k, j in enumerate(a.pivots())) and not r[rank:]


def test_square_roots_beyond_the_small_cyclotomic_fields():
    a = Matrix([[79, 30, 7], [30, 103, 2], [7, 2, 59]])
    lower = a.cholesky()
    assert lower * lower.T == a and lower.base_ring()._degree == 8
    assert np.allclose(lower.numpy(), np.linalg.cholesky(a.numpy()))
    with pytest.raises(LimitError, match="square roots of the pivots"):
        (random_matrix(CyclotomicField(1), 30) + 100).QR()


def test_other_fields():
    field = NumberField("x^3 - 2", "c", embedding=1j)
    a = Matrix([[1, field.gen()], [2, 3]])
    g, weights = a.gram_schmidt()
    assert g.rows() == textbook(a) and weights * g == a
    s = QuadraticField(5).gen()
    q, r = (a := Matrix([[1, s], [s, 3]])).QR()
    assert q * r == a and q.is_unitary() and r[0, 0] > 0 < r[1, 1]
    with pytest.raises(ValueError, match="needs an embedding"):
        Matrix(NumberField("x^2 - 2", "s"), [[1, 1]]).QR()
