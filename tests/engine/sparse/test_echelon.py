"""Sparse elimination at sizes where it is chosen, and on inputs that are made to mislead it."""

import logging
import random

import pytest
from flint import fmpz_mat

from cyclofield import (
    CyclotomicField,
    E,
    LimitError,
    Matrix,
    NumberField,
    diagonal_matrix,
    identity_matrix,
    intertwiners,
    options,
    random_matrix,
    random_vector,
    vector,
)
from cyclofield.integers.primes import descending_primes
from tests.relations import relations
from tests.sparse_route import dense_route, sparse_route

FIRST_PRIME = next(descending_primes(1))


# The dimensions of the spaces of modular symbols are from PARI's mfdim.
@pytest.mark.parametrize(
    ("level", "order", "weight", "dimension"),
    [(109, 3, 2, 16), (31, 3, 6, 26), (211, 7, 4, 106), (1201, 5, 2, 198)],
)
def test_relations_among_manin_symbols(level, order, weight, dimension):
    a = relations(level, order, weight)
    assert a.right_nullity() == dimension == a.ncols() - a.T.rank()
    for basis in "echelon", "pivot", "sparse":
        kernel = a.right_kernel_matrix(basis=basis)
        assert kernel.is_sparse() and kernel.rank() == dimension and not a * kernel.T
    b = a * random_vector(a.base_ring(), a.ncols())
    x = a.solve_right(b)
    assert a * x == b and set(x.support()) <= set(a.pivots())
    if level < 200:
        with dense_route():
            assert a.dense_matrix().echelon_form() == a.echelon_form()


@pytest.mark.parametrize("threads", [1, 3])
@pytest.mark.parametrize("density", [0.02, 0.05])
def test_a_matrix_that_fills_in_agrees_with_flint(density, threads):
    random.seed(1)
    a = random_matrix(CyclotomicField(1), 150, density=density, num_bound=9, den_bound=1) + 20
    theirs = fmpz_mat(a.coefficient_array()[:, :, 0].tolist())
    b = vector(range(150))
    with options(threads=threads):
        assert a.det() == int(theirs.det())
        assert a * a.solve_right(b) == b


def test_a_dense_matrix_of_mostly_zeros_takes_the_route_and_stays_dense(caplog):
    a = relations(109, 3).dense_matrix()
    with caplog.at_level(logging.INFO, "cyclofield"):
        assert a.echelon_form().is_dense()
    assert "sparse" in caplog.text


def test_a_field_whose_polynomial_seldom_splits():
    field, n = NumberField("3*x^9 - 1000*x - 7", "a"), 120
    g = field.gen()
    assert not field._ring.splits
    a = Matrix(field, n, n, {(i, i): 1 for i in range(n)} | {(i, i ^ 1): g for i in range(n)})
    assert a.inverse() * (1 - g**2) == 2 - a
    assert a.stack(g * a).augment(a.stack(g * a)).rank() == n
    assert a.det() == (1 - g**2) ** (n // 2)


@pytest.mark.parametrize("gain", [0.0, 100.0])
def test_the_first_prime_divides_a_pivot(gain):
    p = FIRST_PRIME
    with sparse_route(gain):
        assert Matrix([[p, 1]]).echelon_form() == Matrix([[p, 1]]) / p
        assert Matrix([[1, 1], [1, 1 + p]]).det() == p
        assert Matrix([[1, 1, 2], [1, 1 + p, 2], [2, 2, 4]]).rank() == 2
        assert Matrix([[p, 1], [p, 1]]).solve_right([p, p]) == vector([1, 0])
        with pytest.raises(ValueError, match="no solutions"):
            Matrix([[1], [1]]).solve_right([1, 1 + p])


def test_an_entry_of_the_answer_vanishes_modulo_the_first_primes():
    primes = descending_primes(1)
    multiple = 1
    for _ in range(20):
        multiple *= next(primes)
    with sparse_route():
        a = Matrix([[1, 0, multiple], [0, 1, 1]])
        assert a.echelon_form() == a


def test_sizes_that_no_dense_matrix_has():
    n = 30000
    shift = Matrix(n, n, {(i, (i + 1) % n): 1 for i in range(n)})
    assert shift.det() == -1 and shift.inverse() == shift.T
    assert (shift - 1).right_kernel().basis_matrix() == Matrix(1, n, [1] * n)
    arrow = 2 * identity_matrix(n, sparse=True)
    arrow[0], arrow[:, 0] = 1, 1
    assert arrow.rank() == n
    with options(max_memory=10**9), pytest.raises(LimitError, match="a dense copy of a sparse"):
        shift.charpoly()


def test_filling_in_beyond_the_memory_limit_is_refused():
    random.seed(2)
    a = random_matrix(CyclotomicField(1), 3000, density=0.003, den_bound=1, sparse=True)
    with options(max_memory=10**6), pytest.raises(LimitError, match=r"fills in.*max_memory"):
        a.rank()


def test_intertwiners_of_a_large_monomial_representation():
    n = 60
    shift = Matrix(n, n, {(i, (i + 1) % n): 1 for i in range(n)})
    assert intertwiners([shift], [shift]) == [shift**i for i in range(n)]
    clock = diagonal_matrix([E(4) ** i for i in range(n)])
    assert intertwiners([shift, clock], [shift, clock]) == [shift**i for i in range(0, n, 4)]
