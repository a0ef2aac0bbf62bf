"""The tests on matrices."""

from fractions import Fraction
from itertools import product

import pytest

from cyclofield import CyclotomicField, E, Matrix, diagonal_matrix, random_matrix

K = CyclotomicField(5)
z = K.gen()
NAMES = ["zero", "one", "scalar", "diagonal", "symmetric", "hermitian", "unitary", "invertible"]
NAMES += ["positive_definite", "positive_semidefinite"]


@pytest.mark.parametrize(
    ("M", "true"),
    [
        (Matrix(K, 0, 0), " ".join(NAMES)),
        (Matrix(K, 2, 3), "zero"),
        (Matrix(K, 0, 3), "zero"),
        (Matrix([[1, 0], [0, 1], [0, 0]]), ""),
        (Matrix(K, 2, 2), "zero scalar diagonal symmetric hermitian positive_semidefinite"),
        (Matrix(K, 2, 2, 1), " ".join(NAMES[1:])),
        (Matrix(K, 2, 2, z), "scalar diagonal symmetric unitary invertible"),
        (Matrix([[1, 0], [0, -1]]), "diagonal symmetric hermitian unitary invertible"),
        (Matrix([[1, z], [0, 1]]), "invertible"),
        (Matrix([[1, z], [z**4, 1]]), "hermitian positive_semidefinite"),
        (Matrix([[3, 4], [-4, 3]]) / 5, "unitary invertible"),
    ],
)
def test_table(M, true):
    assert [name for name in NAMES if getattr(M, f"is_{name}")()] == true.split()


@pytest.mark.parametrize("signs", list(product([-1, 0, 1], repeat=3)))
def test_definiteness_follows_the_signature(signs):
    P = random_matrix(K, 3)
    assert P.is_invertible()
    M = P.H * diagonal_matrix(signs) * P
    assert M.is_positive_definite() == (min(signs) > 0)
    assert M.is_positive_semidefinite() == (min(signs) >= 0)


def test_definiteness_is_exact():
    root = E(8) - E(8) ** 3
    p, q = 1, 1
    for _ in range(60):  # the convergents of the square root of 2 lie on alternate sides of it
        p, q = p + 2 * q, p + q
    for a in Fraction(p, q), Fraction(2 * q, p):
        assert Matrix([[a, root], [root, a]]).is_positive_definite() == (a * a > 2)
