"""The primary decomposition, against the blocks from which a matrix was made."""

import pytest

from cyclofield import CyclotomicField, Matrix, block_diagonal_matrix, polygen, random_matrix
from tests.matrix.spectra.test_frobenius import companion


@pytest.mark.parametrize("field", [CyclotomicField(1), CyclotomicField(3)])
def test_the_components_are_those_of_the_blocks(field):
    x = polygen(field)
    g, h = x**6 - x - field.gen(), x**7 - 2
    for groups in [[x**2, x], [g, g], [h], [x**2 - 2]], [[g**2], [x - 1]], [[h]], [[h], [x]]:
        blocks = [block_diagonal_matrix([*map(companion, group)]) for group in groups]
        n = sum(block.nrows() for block in blocks)
        p = random_matrix(field, n) + 9
        a, expected, start = ~p * block_diagonal_matrix(blocks) * p, {}, 0
        for block in blocks:
            [(f, m)], rows = block.fcp(), slice(start, start := start + block.nrows())
            expected[f] = (p[rows].row_space(), m == 1), ((~p).T[rows].row_space(), m == 1)
        order = [f for f, _ in a.fcp()]
        if field.degree() == 1:
            order.sort(key=lambda f: expected[f][0][0].dimension())
        assert [*zip(*a.decomposition(dual=True))] == [expected[f] for f in order]
        assert a.decomposition("kernel") == [expected[f][0] for f in order]


def test_a_subspace_is_decomposed_within_the_whole(disguised):
    a = disguised(Matrix([[1, 0, 0, 0], [0, 2, 1, 0], [0, 0, 2, 0], [0, 0, 0, 3]]))
    parts = a.decomposition_of_subspace((a - 1).image())
    assert parts == [((a - 3).kernel(), True), (((a - 2) ** 2).kernel(), False)]
    assert a.decomposition_of_subspace(a.kernel()) == [] == Matrix(0, 0).decomposition()
    with pytest.raises(ArithmeticError, match="not invariant"):
        a.decomposition_of_subspace(Matrix([[1, 2, 3, 5]]).image())
    with pytest.raises(ValueError, match="square"):
        Matrix(2, 3).decomposition()
