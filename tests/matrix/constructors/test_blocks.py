"""Special matrices, and matrices made of blocks."""

import random

import pytest

from cyclofield import (
    CyclotomicField,
    E,
    LimitError,
    Matrix,
    block_diagonal_matrix,
    block_matrix,
    diagonal_matrix,
    identity_matrix,
    ones_matrix,
    random_matrix,
    zero_matrix,
)

K = CyclotomicField(3)
A = Matrix([[1, 2], [3, 4]])
R = Matrix([[E(3), 5]])


def test_block_forms():
    expected = Matrix([[1, 2, E(4), 0], [3, 4, 0, E(4)], [E(3), 5, 0, 0]])
    assert block_matrix([[A, E(4)], [R, 0]]) == expected
    assert block_matrix(2, 2, [A, E(4), R, 0]) == expected
    assert block_matrix([A, E(4), R, 0], ncols=2, subdivide=False) == expected
    assert block_matrix([[A, E(4)], [R.augment(0 * R)]]) == expected
    assert block_matrix([[expected[:2]], [R, 0]]) == expected
    assert block_matrix(K, [[A]]).base_ring() is K
    assert block_matrix([]).dimensions() == (0, 0)


def test_sizes_pass_along_a_chain_of_numbers():
    M = block_matrix([[A, 1, 0], [0, 2, 3], [0, 0, 4]])
    assert M[2:, 2:] == Matrix([[2, 3], [0, 4]]).tensor_product(identity_matrix(2))


@pytest.mark.parametrize(
    ("args", "error"),
    [
        (([[A, R]],), ValueError),
        (([[A], [R.T]],), ValueError),
        (([[A, 0], [0, 1]],), ValueError),
        (([[A, A], [R, 1]],), ValueError),
        (([[A, A], [A]],), ValueError),
        (([[A], []],), ValueError),
        (([A, A],), ValueError),
        ((2, [A, A, A]), ValueError),
        ((0, [A]), ValueError),
        ((2, 1, [[A, A]]), ValueError),
        (([[A, 0.5]],), TypeError),
        (([[A, A[0]]],), TypeError),
        ((A,), TypeError),
    ],
)
def test_block_errors(args, error):
    with pytest.raises(error):
        block_matrix(*args)


def test_direct_sums():
    expected = Matrix([[1, 2, 0, 0], [3, 4, 0, 0], [0, 0, E(3), 5]])
    assert block_diagonal_matrix(A, R) == block_diagonal_matrix([A, R]) == expected
    assert A.block_sum(R) == expected
    assert block_diagonal_matrix(Matrix(1, 0), R) == Matrix([[0, 0], [E(3), 5]])
    assert block_diagonal_matrix().dimensions() == (0, 0)


def test_special_matrices():
    assert identity_matrix(K, 2).list() == identity_matrix(n=2).list() == [1, 0, 0, 1]
    assert zero_matrix(K, 1, ncols=2).dimensions() == (1, 2)
    assert diagonal_matrix(K, 2, [E(3)]).list() == [E(3), 0, 0, 0]
    assert diagonal_matrix([]).dimensions() == ones_matrix(0).dimensions() == (0, 0)
    with pytest.raises(ValueError, match="diagonal"):
        diagonal_matrix(1, [1, 2])


@pytest.mark.parametrize(
    "build", [identity_matrix, zero_matrix, ones_matrix, diagonal_matrix, random_matrix]
)
def test_huge_sizes_are_refused(build):
    with pytest.raises(LimitError):
        build(K, 10**7, sparse=False)


def test_random_matrices():
    random.seed(1)
    M = random_matrix(K, 20, density=0.25, num_bound=100, den_bound=1)
    assert 60 < len(M.nonzero_positions()) < 140 and M.denominator() == 1
    random.seed(1)
    assert random_matrix(K, 20, density=0.25, num_bound=100, den_bound=1) == M
