"""The sparse route against plain elimination, with tiny primes so that planned pivots vanish."""

from contextlib import contextmanager

import pytest
from hypothesis import given
from hypothesis import strategies as st

from cyclofield import intertwiners
from tests import oracle
from tests.oracle import ZERO
from tests.properties.inputs import plain
from tests.properties.strategies import assert_matrix, number_fields, seeded, sources
from tests.properties.test_linear_algebra import identity, kernel, span, sylvester_rows
from tests.sparse_route import sparse_route
from tests.tiny_primes import tiny_primes_first

short = "units", "short", "unlucky"
any_source = sources(orders=(1, 3, 4, 5, 8, 12), lengths=short) | sources(orders=(1, 2, 3))
any_source |= number_fields((2, 3, 7), lengths=("units",), denominators=("common", "rows"))
sides = st.sampled_from((5, 7, 3, 6, 4, 2, 1))
regimes = st.tuples(st.sampled_from((20, 5, 0)), st.sampled_from((0.0, 8.0, 0.0, 30.0)))


@contextmanager
def sparse_conditions(regime):
    with tiny_primes_first(regime[0]), sparse_route(regime[1]):
        yield


def thinned(source, m, n):
    """About three entries a row, and sometimes a row that depends on two others."""
    rng = source.rng
    rows = [[x if rng.random() < 3.5 / n else ZERO for x in row] for row in source.rows(m, n)]
    while m > 2 and rng.random() < 0.3:
        i, j, k = rng.sample(range(m), 3)
        rows[i] = [x - 2 * y for x, y in zip(rows[j], rows[k])]
    return rows, source.matrix(rows, n)


@seeded(200)
@given(any_source, sides, sides, regimes)
def test_echelon_form_rank_and_kernels(source, m, n, regime):
    rows, a = thinned(source, m, n)
    form, pivots, _ = oracle.eliminate(rows, source.order)
    basis = kernel(rows, n, source.order)
    with sparse_conditions(regime):
        assert a.rank() == a.T.rank() == len(pivots)
        assert a.pivots() == tuple(pivots)
        assert_matrix(source, a.echelon_form(), form, n)
        assert_matrix(source, a.right_kernel_matrix(basis="computed"), basis, n)
        assert_matrix(source, a.right_kernel_matrix(), span(basis, source.order), n)
        free = a.right_kernel_matrix(basis="sparse")
    assert free.echelon_form() == a.right_kernel_matrix()


@seeded(200)
@given(any_source, sides, regimes)
def test_determinant_and_inverse(source, n, regime):
    rows, a = source.pair(n, n) if source.rng.random() < 0.5 else thinned(source, n, n)
    determinant = oracle.determinant(rows, source.order)
    with sparse_conditions(regime):
        assert plain(a.det()) == determinant
        if determinant == 0:
            with pytest.raises(ZeroDivisionError):
                a.inverse()
        else:
            assert_matrix(source, a.inverse(), oracle.solve(rows, identity(n), source.order))


@seeded(200)
@given(any_source, sides, st.none() | sides, regimes)
def test_products_and_solving(source, m, n, regime):
    n, width = n or m, source.rng.randint(1, 3)
    (rows, a), (x_rows, x) = thinned(source, m, n), source.pair(n, width)
    product = oracle.product(rows, x_rows, source.order)
    right = product if source.rng.random() < 0.6 else source.rows(m, width)
    b, expected = source.matrix(right), oracle.solve(rows, right, source.order)
    with sparse_conditions(regime):
        assert_matrix(source, a.sparse_matrix() * x, product)
        if expected is None:
            with pytest.raises(ValueError, match="no solutions"):
                a.solve_right(b)
        else:
            assert_matrix(source, a.solve_right(b), expected)


@seeded(60)
@given(sources(orders=(1, 3, 4), lengths=("units",)), st.integers(1, 4), st.integers(1, 4), regimes)
def test_intertwiners_of_monomial_matrices(source, m, n, regime):
    source.structure = "monomial"
    left = [source.rows(m, m) for _ in range(2)]
    right = left if m == n else [source.rows(n, n) for _ in left]
    equations = [row for pair in zip(left, right) for row in sylvester_rows(*pair)]
    with sparse_conditions(regime):
        found = intertwiners([*map(source.matrix, left)], [*map(source.matrix, right)])
    expected = span(kernel(equations, m * n, source.order), source.order)
    assert [[plain(x) for x in basis.list()] for basis in found] == expected
