"""Sparse elimination at sizes where it is chosen, and on inputs that are made to mislead it."""

import logging
import random
from unittest import mock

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
    kernel,
    options,
    random_matrix,
    random_vector,
    vector,
)
from cyclofield.engine.sparse import echelon
from cyclofield.integers.primes import descending_primes
from tests.relations import relations
from tests.sparse_route import dense_route, sparse_route
from tests.tiny_primes import tiny_primes_first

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
        rows = a.right_kernel_matrix(basis=basis)
        assert rows.is_sparse() and rows.rank() == dimension and not a * rows.T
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
    a = random_matrix(CyclotomicField(1), 180, density=density, num_bound=9, den_bound=1) + 20
    theirs = fmpz_mat(a.coefficient_array()[:, :, 0].tolist())
    b = vector(range(180))
    with options(threads=threads):
        assert a.det() == int(theirs.det())
        assert a * a.solve_right(b) == b == a * a.sparse_matrix().solver()(b)


def test_a_dense_matrix_of_mostly_zeros_takes_the_route_and_stays_dense(caplog):
    a = relations(109, 3).dense_matrix()
    with caplog.at_level(logging.INFO, "cyclofield"):
        assert a.echelon_form().is_dense()
    assert "sparse" in caplog.text


@pytest.mark.parametrize(("per_row", "fills_in"), [(1, False), (10, True)])
def test_only_a_system_that_fills_in_is_left_to_the_dense_route(per_row, fills_in):
    random.seed(3)
    a = random_matrix(CyclotomicField(1), 200, density=per_row / 200, sparse=True) + 50
    with mock.patch.object(echelon, "solve", wraps=echelon.solve) as solve:
        assert a.solve_right(a.column(7)).dict() == {7: 1}
    assert solve.called != fills_in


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


@pytest.mark.parametrize("operation", ["det", "solve"])
def test_a_planned_pivot_vanishes_where_the_matrix_is_regular(operation):
    rng, n, misled = random.Random(1), 12, []
    rows = [[rng.randint(1, 40) * ((j - i) % n < 3) for j in range(n)] for i in range(n)]
    determinant, replay = int(fmpz_mat(rows).det()), kernel.sparse_solve

    def watched(*arguments):
        found = replay(*arguments)
        misled.extend(p for p in arguments[4][found[2][:, 0] == 0].tolist() if determinant % p)
        return found

    with tiny_primes_first(30), sparse_route(), mock.patch.object(kernel, "sparse_solve", watched):
        if operation == "det":
            assert Matrix(rows).det() == determinant
        else:
            assert Matrix(rows).solve_right([*map(sum, rows)]) == vector([1] * n)
    assert misled


@pytest.mark.parametrize(
    "field", [CyclotomicField(5), NumberField("x^9 - x - 1", "a")], ids=range(2)
)
def test_a_long_triangular_part_of_a_determinant(field):
    n, g = 3002, field.gen()
    entries = {(i, i): g + 2 for i in range(n)} | {(i, i + 1): 7 for i in range(n - 1)}
    a = Matrix(field, n, n, entries | {(1001, 1000): g})[::-1]
    with options(max_memory=10**8):
        assert a.det() == -((g + 2) ** (n - 2)) * ((g + 2) ** 2 - 7 * g)


@pytest.mark.parametrize("tiny", [0, 60])
def test_a_determinant_without_split_primes_needs_no_dense_copy(tiny):
    field, n = NumberField("3*x^9 - 1000*x - 7", "a"), 101
    g = field.gen()
    a = Matrix(field, n, n, {(i, (i + 1) % n): g - 1 for i in range(n)}) + g + 2
    with tiny_primes_first(tiny), options(max_memory=500000):
        assert a.det() == (g + 2) ** n + (g - 1) ** n


def test_the_sparse_basis_of_a_kernel_takes_the_better_pivots():
    a = relations(1201, 5)
    bases = [a.right_kernel_matrix(basis=basis) for basis in ("sparse", "pivot")]
    assert bases[0].density() <= bases[1].density()
    # With the first columns as pivots, each of the last n takes all of them.
    n = 300
    steps = Matrix(n, n, {(i + 1, i): -1 for i in range(n - 1)}) + 1
    copies = Matrix(n, n, {(0, j): 1 for j in range(n)})
    assert len(steps.augment(copies).right_kernel_matrix(basis="sparse").dict()) <= 3 * n


@pytest.mark.parametrize("sparse", [True, False])
@pytest.mark.parametrize("per_row", [2, 11])
def test_ranks_and_echelon_forms_agree_with_flint_on_every_route(per_row, sparse):
    random.seed(per_row)
    a = random_matrix(
        CyclotomicField(1), 190, 200, density=per_row / 200, den_bound=1, sparse=sparse
    )
    for b in a, a.stack(a[:20] + a[20:40]):
        form, denominator, rank = fmpz_mat(b.coefficient_array()[:, :, 0].tolist()).rref()
        assert b.rank() == rank and b.echelon_form() * int(denominator) == Matrix(form)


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
