"""Elimination and spectra of small matrices, against plain elimination."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from cyclofield import intertwiners, invariant_hermitian_forms
from tests import oracle
from tests.oracle import ONE, ZERO
from tests.properties.inputs import conditions, plain, plain_rows
from tests.properties.strategies import (
    assert_matrix,
    number_fields,
    regimes,
    seeded,
    sides,
    sources,
    transposed,
)

# The oracle inverts each pivot, which takes long in large fields.
small_fields = sources(orders=(1, 2, 3, 4, 5, 6, 8, 9, 12))
short_entries = sources(orders=(1, 3, 4, 5, 8, 12), lengths=("units", "short", "unlucky", "word"))
short_entries |= number_fields((2, 3), lengths=("units", "short", "unlucky"))
any_source = small_fields | sources(lengths=("units", "short"), denominators=("common", "rows"))
any_source |= number_fields(lengths=("units", "short", "unlucky"), denominators=("common", "rows"))
small_fields |= number_fields((2, 3))
algorithms = st.sampled_from((None, "multimodular", "padic", "cramer"))


def identity(n):
    return [[ONE if i == j else ZERO for j in range(n)] for i in range(n)]


def span(rows, order):
    form, pivots, _ = oracle.eliminate(rows, order)
    return form[: len(pivots)]


def kernel(rows, ncols, order):
    """The basis that is the identity in the free columns."""
    form, pivots, _ = oracle.eliminate(rows, order)
    row_of = dict(zip(pivots, form))
    return [
        [-row_of[j][free] if j in row_of else unit[j] for j in range(ncols)]
        for free, unit in enumerate(identity(ncols))
        if free not in row_of
    ]


@seeded(450)
@given(any_source, sides, sides, regimes)
def test_echelon_form_rank_and_kernels(source, m, n, regime):
    rows, a = source.pair(m, n)
    form, pivots, _ = oracle.eliminate(rows, source.order)
    basis = kernel(rows, n, source.order)
    with conditions(regime):
        assert a.rank() == len(pivots)
        assert a.pivots() == tuple(pivots)
        assert_matrix(source, a.echelon_form(), form, n)
        assert_matrix(source, a.right_kernel_matrix(basis="pivot"), basis, n)
        assert_matrix(source, a.T.left_kernel_matrix(), span(basis, source.order), n)


@seeded(360)
@given(any_source, sides, regimes)
def test_determinant_inverse_and_charpoly(source, n, regime):
    rows, a = source.pair(n, n)
    coefficients = oracle.characteristic_polynomial(rows, source.order)
    with conditions(regime):
        assert plain(a.det()) == coefficients[0] * (-1) ** n
        assert [plain(c) for c in a.charpoly().list()] == coefficients
        assert a.is_invertible() == (coefficients[0] != 0)
        if coefficients[0] != 0:
            assert oracle.product(rows, plain_rows(a.inverse()), source.order, n) == identity(n)
        else:
            with pytest.raises(ZeroDivisionError):
                a.inverse()


@seeded(400)
@given(any_source, sides.filter(bool), st.none() | sides.filter(bool), algorithms, regimes)
def test_solving(source, m, n, algorithm, regime):
    n, width = n or m, source.rng.randint(1, 3)
    rows, a = source.pair(m, n)
    right = source.rows(m, width)
    if source.rng.random() < 0.5:
        right = oracle.product(rows, source.rows(n, width), source.order)
    b, expected = source.matrix(right), oracle.solve(rows, right, source.order)
    with conditions(regime):
        solver = a.solver()
        for solve in (
            lambda: a.solve_right(b, algorithm=algorithm),
            lambda: a.T.solve_left(b.T).T,
            lambda: solver.solve(b),
            lambda: solver.solve(-b) * -1,
        ):
            if expected is None:
                with pytest.raises(ValueError, match="no solutions"):
                    solve()
            else:
                assert_matrix(source, solve(), expected)


@seeded(240)
@given(small_fields, st.integers(1, 3), regimes)
def test_adjugate(source, n, regime):
    (rows, a), (right, b) = source.pair(n, n), source.pair(n, 2)
    adjugate = oracle.adjugate_times(rows, identity(n), source.order)
    with conditions(regime):
        y, determinant = a.solve_fraction_free(b)
        assert_matrix(source, y, oracle.product(adjugate, right, source.order))
        assert plain(determinant) == oracle.determinant(rows, source.order)
        assert_matrix(source, a.adjugate(), adjugate)


@seeded(150)
@given(short_entries, st.integers(1, 3), st.booleans(), regimes)
def test_the_minimal_polynomial_is_the_first_relation_among_powers(source, n, double, regime):
    rows, a = source.pair(n, n)
    powers = [identity(n)]
    for _ in range(n):
        powers.append(oracle.product(powers[-1], rows, source.order))
    flat = [[x for row in power for x in row] for power in powers]
    relation = kernel(transposed(flat, n * n), n + 1, source.order)[0]
    with conditions(regime):
        found = [plain(c) for c in (a.block_sum(a.T) if double else a).minpoly().list()]
    assert found + [ZERO] * (n + 1 - len(found)) == relation


@seeded(120)
@given(short_entries, st.integers(1, 4), regimes)
def test_eigenspaces_of_a_disguised_triangular_matrix(source, n, regime):
    order, values = source.order, [source.scalar(), source.scalar()]
    rows = [[x * int(i < j) for j, x in enumerate(row)] for i, row in enumerate(source.rows(n, n))]
    diagonal = source.rng.choices(values, k=n)
    for i, value in enumerate(diagonal):
        rows[i][i] = value
    change = [[ONE * (min(i, j) + 1) for j in range(n)] for i in range(n)]
    rows = oracle.solve(change, oracle.product(rows, change, order), order)
    with conditions(regime):
        a = source.matrix(rows)
        found, diagonalizable = a.eigenvectors_right(), a.is_diagonalizable()
    assert sum(multiplicity for _, _, multiplicity in found) == n
    for value, vectors, multiplicity in found:
        assert multiplicity == diagonal.count(plain(value))
        shifted = [[x - plain(value) * y for x, y in zip(*two)] for two in zip(rows, identity(n))]
        expected = span(kernel(shifted, n, order), order)
        assert [[plain(x) for x in v] for v in vectors] == expected
    assert diagonalizable == (sum(len(vectors) for _, vectors, _ in found) == n)


@seeded(150)
@given(short_entries, sides, sides, sides, regimes)
def test_sums_and_intersections_of_subspaces(source, m1, m2, n, regime):
    (first, a), (second, b), order = source.pair(m1, n), source.pair(m2, n), source.order
    total = span(first + second, order)
    common = span(kernel(kernel(first, n, order) + kernel(second, n, order), n, order), order)
    with conditions(regime):
        u, v = a.row_space(), b.T.column_space()
        assert_matrix(source, (u + v).basis_matrix(), total, n)
        assert_matrix(source, u.intersection(v).basis_matrix(), common, n)
        assert u.is_subspace(v) == (total == span(second, order))
        for row in a.rows():
            assert u.coordinate_vector(row) * u.basis_matrix() == row


def sylvester_rows(a, b):
    """The equations of A X = X B, in the entries of X."""
    places = [(i, j) for i in range(len(a)) for j in range(len(b))]
    return [[a[i][r] * int(c == j) - b[c][j] * int(r == i) for r, c in places] for i, j in places]


@seeded(180)
@given(short_entries, st.integers(1, 3), st.integers(1, 2), regimes)
def test_intertwiners(source, n, count, regime):
    order, left = source.order, [source.rows(n, n) for _ in range(count)]
    change = [[ONE * (min(i, j) + 1) for j in range(n)] for i in range(n)]
    right = source.rng.choice(
        (
            [oracle.solve(change, oracle.product(g, change, order), order) for g in left],
            [[row[:2] for row in g[:2]] for g in left],
            [transposed(g, n) for g in left],
        )
    )
    equations = [row for pair in zip(left, right) for row in sylvester_rows(*pair)]
    expected = span(kernel(equations, n * len(right[0]), order), order)
    with conditions(regime):
        found = intertwiners([*map(source.matrix, left)], [*map(source.matrix, right)])
    assert [[plain(x) for x in m.list()] for m in found] == expected


@seeded(90)
@given(sources(orders=(3, 4, 5, 8), lengths=("units",)), st.integers(1, 3), regimes)
def test_invariant_forms(source, n, regime):
    """Over a field that is not real, the Hermitian solutions of g^H F g = F span all solutions."""
    g, places = source.pair(n, n)[1], [(i, j) for i in range(n) for j in range(n)]
    a, h = plain_rows(g), plain_rows(g.H)
    modulus = oracle.phi(source.order)
    equations = [
        [(h[i][r] * a[c][j] - int((r, c) == (i, j))) % modulus for r, c in places]
        for i, j in places
    ]
    with conditions(regime):
        forms = invariant_hermitian_forms([g])
    expected = span(kernel(equations, n * n, source.order), source.order)
    assert len(forms) == len(expected) and all(f.is_hermitian() for f in forms)
    assert span([[plain(x) for x in f.list()] for f in forms], source.order) == expected
