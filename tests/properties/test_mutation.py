"""Changes mixed with cached queries: no answer is stale, and no two objects share an entry."""

from copy import copy

import pytest
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, initialize, rule

from tests import oracle
from tests.oracle import ONE, ZERO
from tests.properties.inputs import plain, plain_rows
from tests.properties.strategies import assert_matrix, seeded, sources, transposed

N = 3
indices = st.integers(-N, N - 1)
IDENTITY = [[ONE if i == j else ZERO for j in range(N)] for i in range(N)]


class Mutation(RuleBasedStateMachine):
    """``rows`` models the matrix ``a``. The objects in ``kept`` must never change again."""

    @initialize(source=sources(orders=(1, 3, 4, 8), lengths=("units", "short", "boundary")))
    def start(self, source):
        self.source, self.order, self.kept = source, source.order, []
        self.rows, self.a = source.pair(N, N)

    def scalar(self):
        f = self.source.rng.choice((ZERO, self.source.scalar(), self.source.scalar()))
        return f, self.source.number(f)

    def keep(self, matrix, rows):
        self.kept.append((matrix, [list(row) for row in rows]))

    @rule(i=indices, j=indices)
    def set_entry(self, i, j):
        self.rows[i][j], self.a[i, j] = self.scalar()

    @rule(i=indices, j=indices)
    def copy_row(self, i, j):
        self.rows[i], self.a[i] = list(self.rows[j]), self.a[j]

    @rule(j=st.integers(0, N - 1), as_block=st.booleans())
    def set_column(self, j, as_block):
        column, block = self.source.pair(N, 1)
        if as_block:
            self.a.set_block(0, j, block)
        else:
            self.a.set_column(j, block.column(0))
        for row, (x,) in zip(self.rows, column):
            row[j] = x
        block[0, 0] += 1

    @rule(
        kind=st.sampled_from(("swap", "rescale", "add")),
        i=st.integers(0, N - 1),
        j=st.integers(0, N - 1),
        on_columns=st.booleans(),
    )
    def elementary_operation(self, kind, i, j, on_columns):
        a, (f, s), modulus = self.a, self.scalar(), oracle.phi(self.order)
        lines = transposed(self.rows, N) if on_columns else self.rows
        if kind == "swap":
            (a.swap_columns if on_columns else a.swap_rows)(i, j)
            lines[i], lines[j] = lines[j], lines[i]
        elif kind == "rescale":
            (a.rescale_col if on_columns else a.rescale_row)(i, s)
            lines[i] = [f * x % modulus for x in lines[i]]
        else:
            (a.add_multiple_of_column if on_columns else a.add_multiple_of_row)(i, j, s)
            lines[i] = [(x + f * y) % modulus for x, y in zip(lines[i], lines[j])]
        self.rows = transposed(lines, N) if on_columns else lines

    @rule(in_place=st.booleans())
    def go_on_with_the_echelon_form(self, in_place):
        if in_place:
            self.a.echelonize()
        else:
            self.keep(self.a, self.rows)
            self.a = self.a.echelon_form()
        self.rows = oracle.eliminate(self.rows, self.order)[0]

    @rule(duplicate=st.sampled_from((copy, lambda a: a.T.T, lambda a: a[:, :], lambda a: a * 1)))
    def go_on_with_a_copy(self, duplicate):
        self.keep(self.a, self.rows)
        self.a = duplicate(self.a)

    @rule()
    def refused_change(self):
        with pytest.raises(TypeError):
            self.a[0] = [1, 2, 0.5]

    @rule(i=indices, j=indices)
    def entry(self, i, j):
        assert plain(self.a[i, j]) == self.rows[i][j]

    @rule(names=st.permutations(("det", "rank", "pivots", "charpoly", "rref", "inverse", "kernel")))
    def queries(self, names):
        for name in names[:4]:
            self.check(self.a, self.rows, name)

    def check(self, a, rows, name):
        form, pivots, _ = oracle.eliminate(rows, self.order)
        result = None
        match name:
            case "det":
                assert plain(a.det()) == oracle.determinant(rows, self.order)
            case "rank":
                assert (a.rank(), a.is_invertible()) == (len(pivots), len(pivots) == N)
            case "pivots":
                assert a.pivots() == tuple(pivots)
            case "charpoly":
                expected = oracle.characteristic_polynomial(rows, self.order)
                assert [plain(c) for c in a.charpoly().list()] == expected
            case "rref":
                assert plain_rows(result := a.rref()) == form
            case "inverse" if len(pivots) == N:
                result = a.inverse()
                assert oracle.product(rows, plain_rows(result), self.order) == IDENTITY
                assert a.solve_right(a).is_one()
            case "kernel":
                result = a.right_kernel_matrix()
                assert result.rank() == result.nrows() == N - len(pivots)
                images = oracle.product(plain_rows(result), transposed(rows, N), self.order)
                assert all(x == 0 for row in images for x in row)
        if result is not None and result.nrows():
            result[0, 0] += 1  # which must not reach the cache

    def teardown(self):
        if hasattr(self, "a"):
            for matrix, rows in [*self.kept, (self.a, self.rows)]:
                assert_matrix(self.source, matrix, rows)
                for name in "det", "rank", "rref", "kernel":
                    self.check(matrix, rows, name)


TestMutation = Mutation.TestCase
TestMutation.settings = seeded(60, stateful_step_count=25)
