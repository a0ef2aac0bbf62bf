"""Rational forms and similarity, for disguised sums of companion matrices."""

import pytest

from cyclofield import (
    CyclotomicField,
    E,
    Matrix,
    QuadraticField,
    block_diagonal_matrix,
    diagonal_matrix,
    polygen,
)


def companion(f):
    n = f.degree()
    return Matrix(f.base_ring(), n, n, lambda i, j: -f[i] if j == n - 1 else int(i == j + 1))


def chains(field):
    x = polygen(field)
    g, h = x**2 - 3 * field.gen(), x - 1
    return [
        [h],
        [h, h, h],
        [x**5 - x - 1],
        [g, g],
        [h, g * h, g**2 * h],
        [g**2, g**2 * x],
        [g, g, g**2 * x],
        [x, x**2 * h, x**2 * h, x**3 * h**2],
    ]


@pytest.mark.parametrize("field", [CyclotomicField(1), QuadraticField(2)])
def test_the_invariant_factors_are_found(field, disguised):
    for chain in chains(field):
        expected = block_diagonal_matrix([*map(companion, chain)])
        a, b = disguised(expected), disguised(expected)
        assert a.rational_form("invariants") == [f.list() for f in chain]
        assert a.rational_form() == expected == a.rational_form("bottom").T
        for other in b, expected, a:
            similar, s = a.is_similar(other, transformation=True)
            assert similar and ~s * other * s == a and s.base_ring() is field


def test_the_edges():
    a = Matrix([[0, 0, 5], [1, 0, 6], [0, 1, 7]])
    assert a.rational_form("left") == Matrix([[7, 1, 0], [6, 0, 1], [5, 0, 0]])
    assert a.rational_form("top") == Matrix([[7, 6, 5], [1, 0, 0], [0, 1, 0]])
    assert Matrix(0, 0).rational_form().dimensions() == (0, 0)


def test_equal_polynomials_do_not_make_matrices_similar(disguised):
    x = polygen(CyclotomicField(3))
    a, b = (
        disguised(block_diagonal_matrix([companion(x**n) for n in sizes]))
        for sizes in ([3, 2, 2], [3, 3, 1])
    )
    assert (a.charpoly(), a.minpoly(), a.rank()) == (b.charpoly(), b.minpoly(), b.rank())
    assert a.is_similar(b) is False and a.is_similar(b + 1, True) == (False, None)


def test_similarity_across_fields():
    a, b = Matrix([[0, -1], [1, 0]]), diagonal_matrix([E(4), -E(4)])
    _, s = a.is_similar(b, True)
    assert ~s * b * s == a and Matrix(0, 0).is_similar(Matrix(0, 0), True)[0]


def test_refusals():
    with pytest.raises(ValueError, match="same size"):
        Matrix(2, 2).is_similar(Matrix(3, 3))
    with pytest.raises(ValueError, match="square"):
        Matrix(2, 3).is_similar(Matrix(2, 3))
    with pytest.raises(TypeError):
        Matrix(2, 2).is_similar("garbage")
    with pytest.raises(TypeError, match="square"):
        Matrix(2, 3).rational_form()
    with pytest.raises(ValueError, match="format"):
        Matrix(2, 2).rational_form("middle")
