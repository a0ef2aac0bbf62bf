"""Operators, against arithmetic on single elements."""

import operator
from fractions import Fraction
from itertools import product

import numpy as np
import pytest
from flint import fmpq, fmpz
from gmpy2 import mpq, mpz

from cyclofield import CyclotomicField, E, LimitError, Matrix, random_matrix, vector

K = CyclotomicField(5)
z = K.gen()
ORDERS = [(1, 1), (2, 1), (5, 5), (3, 6), (6, 3), (3, 4), (4, 12)]


@pytest.mark.parametrize("orders", ORDERS)
def test_products(orders):
    F, G = map(CyclotomicField, orders)
    for m, n, p in product([0, 1, 3], repeat=3):
        A, B = random_matrix(F, m, n), random_matrix(G, n, p)
        expected = Matrix(m, p, lambda i, j: sum(A[i, t] * B[t, j] for t in range(n)))  # noqa: B023
        assert A * B == A @ B == expected
        assert (A * B).base_ring() is (F.gen() * G.gen()).parent()
        assert [v * B for v in A] == expected.rows()
        assert [A @ v for v in B.columns()] == expected.columns()
        assert [u * v for u in A for v in B.columns()] == expected.list()
        kronecker = A.tensor_product(B)
        assert kronecker.dimensions() == (m * n, n * p)
        assert kronecker.list() == [a * b for u in A for v in B for a in u for b in v]
        if m == p:
            assert A.trace_of_product(B) == expected.trace() == sum(expected.diagonal())


@pytest.mark.parametrize("orders", ORDERS)
@pytest.mark.parametrize("operation", [operator.add, operator.sub])
def test_sums(orders, operation):
    A, B = (random_matrix(CyclotomicField(k), 2, 3, num_bound=2**63) for k in orders)
    assert operation(A, B).list() == list(map(operation, A.list(), B.list()))
    assert operation(A[0], B[1]).list() == list(map(operation, A[0], B[1]))


@pytest.mark.parametrize(
    "s",
    [3, True, -(2**80), Fraction(-2, 3), mpq(1, 3), mpz(2), fmpz(2), fmpq(1, 2), np.int64(2), E(3)],
)
def test_numbers_as_operands(s):
    M = random_matrix(K, 2)
    a, b, c, d = M.list()
    t = CyclotomicField(15)(s)
    assert (M * s).list() == (s * M).list() == [a * t, b * t, c * t, d * t]
    assert (M / s).list() == [a / t, b / t, c / t, d / t]
    assert (M + s).list() == (s + M).list() == [a + t, b, c, d + t]
    assert (s - M).list() == (-(M - s)).list() == [t - a, -b, -c, t - d]
    assert (s / M) * M == t
    assert (s * M[0]).list() == (M[0] * s).list() == [a * t, b * t]


def test_sum_starts_from_zero():
    M = Matrix(K, [[1, z, 2]])
    assert sum([M, M]) == 2 * M and sum([M[0], M[0]]) == 2 * M[0]


def test_trace_beyond_a_word():
    assert Matrix(K, 8, 8, 2**62 - 1).trace() == 8 * (2**62 - 1)


def test_powers():
    M = random_matrix(K, 3)
    expected = Matrix(K, 3, 3, 1)
    for n in range(12):
        assert M**n == expected and M**-n * expected == 1
        expected *= M
    assert (Matrix(K, 0, 0) ** -2).dimensions() == (0, 0)


def test_huge_powers_that_stay_small():
    n = 10**30 + 1
    P = random_matrix(K, 2, num_bound=10**20)
    M = P * Matrix([[z, 0], [0, -1]]) / P
    assert M**n == M
    assert P * Matrix([[1, 1], [0, 1]]) ** n / P == (P * Matrix([[1, 1], [0, 1]]) / P) ** n
    assert Matrix([[1, z], [0, 1]]) ** n == Matrix([[1, n * z], [0, 1]])


@pytest.mark.parametrize(
    "rows", [[[2]], [[Fraction(1, 2)]], [[1, 1], [1, 0]], [[0, 1, 0], [0, 0, 1], [1 + z, 0, 0]]]
)
def test_huge_powers_are_refused(rows):
    with pytest.raises(LimitError):
        Matrix(rows) ** 2**60


def test_huge_products_are_refused():
    row = Matrix(1, 10**6)
    for build in row.T.__mul__, row.T.tensor_product, row.T.block_sum:
        with pytest.raises(LimitError):
            build(row)
    with pytest.raises(LimitError):
        row.right_kernel_matrix()


def test_division():
    M, N = random_matrix(K, 2, 3), random_matrix(K, 3)
    assert (M / N) * N == M and (M[0] / N) * N == M[0]
    assert (z * M[0]) / M[0] == z


@pytest.mark.parametrize(
    ("expression", "error"),
    [
        ("S + S.T", TypeError),
        ("S * S", TypeError),
        ("S * v", TypeError),
        ("v * S.T", TypeError),
        ("v * S[0]", TypeError),
        ("S + 1", TypeError),
        ("v + 1", TypeError),
        ("v + v.row()", TypeError),
        ("S * 0.5", TypeError),
        ("S * [1, 2, 3]", TypeError),
        ("S @ 2", TypeError),
        ("S / v", TypeError),
        ("Z ** 0.5", TypeError),
        ("Z < Z", TypeError),
        ("S ** 2", ArithmeticError),
        ("~S", ArithmeticError),
        ("v / vector([1, 1])", ArithmeticError),
        ("S.trace_of_product(S)", ArithmeticError),
        ("S.trace()", ValueError),
        ("S / 0", ZeroDivisionError),
        ("~Z", ZeroDivisionError),
        ("Z ** -1", ZeroDivisionError),
        ("Z / Z", ZeroDivisionError),
        ("S.augment(S.T)", TypeError),
        ("S.stack(v)", TypeError),
    ],
)
def test_errors(expression, error):
    names = {"S": Matrix(K, 2, 3, range(6)), "Z": Matrix(K, 2), "v": vector([1, z])}
    with pytest.raises(error):
        eval(expression, {"vector": vector}, names)
