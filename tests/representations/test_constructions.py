"""Sums, products, duals, equivalence and unitary bases."""

import pytest

from cyclofield import (
    E,
    Matrix,
    diagonal_matrix,
    direct_sum,
    dual,
    identity_matrix,
    is_equivalent,
    tensor_product,
    unitarize,
    zero_matrix,
)
from tests.representations.modules import A5, PAULI, Q8, S3, disguised, summed
from tests.tiny_primes import tiny_primes_first


def character(generators):
    g, h = generators
    return [x.trace() for x in (g, h, g * h, g * h * h)]


def test_characters_add_multiply_and_conjugate():
    A, B = disguised([E(3) * g for g in S3]), PAULI
    a, b = character(A), character(B)
    assert character(direct_sum(A, B, A)) == [2 * x + y for x, y in zip(a, b)]
    assert character(tensor_product(A, B, A)) == [x * x * y for x, y in zip(a, b)]
    assert character(dual(A)) == [x.conjugate() for x in a]
    assert tensor_product(S3) == S3 and tensor_product(S3)[0] is not S3[0]


def test_bad_constructions():
    with pytest.raises(ValueError, match="equally many matrices, not 2 and 1"):
        direct_sum(S3, S3[:1])
    with pytest.raises(TypeError, match="at least one representation"):
        tensor_product()
    with pytest.raises(ValueError, match=r"generators\[1\] is singular"):
        dual([S3[0], zero_matrix(2)])


def jordan(*sizes):
    return summed(*([Matrix(n, n, lambda i, j: int(j == i + 1))] for n in sizes))


@pytest.mark.parametrize("A", [S3, summed(S3, S3, A5), Q8, jordan(3, 1, 2), [zero_matrix(0)]])
def test_equivalent_ones_come_with_the_matrix(A):
    B = disguised(A)
    for tiny in 0, 5:
        with tiny_primes_first(tiny):
            answer, X = is_equivalent(A, B, transformation=True)
        assert answer and X.is_invertible()
        assert all(a * X == X * b for a, b in zip(A, B))


@pytest.mark.parametrize(
    ("A", "B"),
    [
        (S3, A5),
        (S3, [S3[0], -S3[1]]),
        (jordan(3, 1), jordan(2, 2)),
        (jordan(3, 3), jordan(4, 1, 1)),
        # Only scalars commute with either, and each maps to the other.
        ([diagonal_matrix([1, 2]), *jordan(2)], [diagonal_matrix([1, 2]), jordan(2)[0].T]),
    ],
)
def test_inequivalent_ones(A, B):
    assert is_equivalent(A, disguised(B), transformation=True) == (False, None)
    assert is_equivalent(B, A) is False


def test_equivalence_across_fields():
    assert is_equivalent(Q8, summed(PAULI, PAULI))


ROTATION = [Matrix([[3, 4], [-4, 3]]) / 5]


@pytest.mark.parametrize("A", [S3, PAULI, summed(S3, S3), Q8, A5, ROTATION, [A5[0]]])
def test_unitarize(A):
    B = disguised(A, bound=2)
    U, T = unitarize(B, transformation=True)
    assert T.is_invertible() and unitarize(B) == U
    assert all(u.is_unitary() and T * g == u * T for g, u in zip(B, U))


def test_unitary_matrices_stay():
    assert unitarize(A5, transformation=True) == (A5, identity_matrix(5))


@pytest.mark.parametrize(
    "rows", [[[1, 1], [0, 1]], [[2, 1], [1, 1]], [[0, 0], [0, 1]], [[1, 0], [0, 2]]]
)
def test_no_unitary_basis(rows):
    with pytest.raises(ValueError, match="no positive definite form"):
        unitarize([Matrix(rows)])
