"""Eigenvalues outside the field, against NumPy's, and their spaces against plain kernels."""

import numpy as np
import pytest

from cyclofield import (
    CyclotomicField,
    E,
    LimitError,
    Matrix,
    NumberField,
    QuadraticField,
    block_diagonal_matrix,
    common_eigenspaces,
    options,
    polygen,
)
from tests.matrix.spectra.test_frobenius import companion

x = polygen(CyclotomicField(1))
FIELDS = [CyclotomicField(1), CyclotomicField(3), QuadraticField(2, "s")]
ABSTRACT = NumberField("2*x^3 - 3", "t")


def of_blocks(*polynomials):
    return block_diagonal_matrix([*map(companion, polynomials)])


def assert_close(values, expected):
    assert np.allclose(np.poly([*map(complex, values)]), np.poly(expected))


def test_the_least_cyclotomic_field():
    values = Matrix([[0, 2], [-2, 0]]).eigenvalues()
    assert values == [2 * E(4), -2 * E(4)] and values[0].parent() is CyclotomicField(4)
    values = Matrix([[0, 1], [1, 1]]).eigenvalues()
    assert {*values} == {-E(5) - E(5) ** 4, -(E(5) ** 2) - E(5) ** 3}
    a = of_blocks(x**2 - 2, x**3 - 3 * x + 1, x - 5)
    assert {e.parent() for e in a.eigenvalues()} == {CyclotomicField(72)}
    assert_close(a.eigenvalues(), a.numpy())
    assert a.eigenvalues(extend=False) == [5]


@pytest.mark.parametrize("field", FIELDS)
@pytest.mark.parametrize("left", [True, False])
@pytest.mark.parametrize("format", ["all", "galois"])
def test_eigenspaces_are_the_kernels(field, left, format, disguised):
    y, z = polygen(field), field.gen()
    f, g = y**3 - y - z, y**2 + 3 * y + 7
    for blocks in [f, g, y], [f, f], [g**2, g], [y - 1, y**6 - 2 * y - 2]:
        for a in of_blocks(*blocks), disguised(of_blocks(*blocks)):
            found = (a.eigenspaces_left if left else a.eigenspaces_right)(format, "r", True)
            for e, space, _ in found[:2] + found[-1:]:
                kernel = (a - e).left_kernel() if left else (a - e).right_kernel()
                assert space == kernel and space.dimension() and space.base_ring() is e.parent()
            if format == "all":
                assert_close([e for e, _, m in found for _ in range(m)], a.numpy())
            else:
                for (e, _, m), (h, multiplicity) in zip(found, a.fcp(), strict=True):
                    assert h(e) == 0 and m == multiplicity
                    assert e.parent()._degree == h.degree() * field._degree


def test_stem_fields_are_named_as_in_sage():
    a = Matrix(3, 3, range(9))
    assert [(repr(e), repr(space.gen())) for e, space in a.eigenspaces_left("galois")] == [
        ("0", "(1, -2, 1)"),
        ("a1", "(1, 1/15*a1 + 2/5, 2/15*a1 - 1/5)"),
    ]


def test_finite_order_keeps_its_roots_of_unity():
    a = of_blocks(x**4 + 1, x**2 + x + 1)
    field = CyclotomicField(24)
    expected = [f.roots(field, multiplicities=False) for f, _ in a.fcp()]
    assert a.eigenvalues() == expected[0] + expected[1]
    found = [e for e, _ in a.eigenspaces_left("galois")]
    assert found == [roots[0] for roots in expected] and found[0].parent() is field


def test_an_order_beyond_the_limit_is_no_obstacle():
    a = of_blocks(*(x**m - 1 for m in (3, 5, 7)))
    with options(max_order=50):
        assert_close(a.eigenvalues(), a.numpy())
        assert all(space.gen() * a == e * space.gen() for e, space in a.eigenspaces_left("galois"))


@pytest.mark.parametrize(
    ("polynomials", "degree"),
    [
        ([x**3 - 2, x], 6),
        ([x**4 - 2, x**2 + 1], 8),
        ([x**3 - 2, x**2 - 101], 12),
        ([x**4 - x - 1], 24),
        ([x**2 - 10**7 - 19, x**2 - 4 * (10**7 + 19)], 2),
    ],
)
def test_eigenmatrices_lie_over_the_splitting_field(polynomials, degree, disguised):
    a = disguised(of_blocks(*polynomials))
    d, p = a.eigenmatrix_left()
    assert p * a == d * p and p.is_invertible() and p.base_ring()._degree == degree
    assert np.allclose([*map(complex, d.diagonal())], [*map(complex, a.eigenvalues())])


def test_canonical_forms_adjoin_the_eigenvalues(disguised):
    a = disguised(of_blocks((x**3 - 2) ** 2, x - 1))
    j, p = a.jordan_form(transformation=True, extend=True)
    assert a * p == p * j and p.is_invertible() and j.diagonal() == a.eigenvalues()
    assert [j[i, i + 1] for i in range(6)] == [0, 1, 0, 1, 0, 1]
    d, p = a.eigenmatrix_right()
    assert a * p == p * d and p.rank() == 4
    d, p = (b := of_blocks(x**3 - 2)).diagonalization(extend=True)
    assert ~p * b * p == d and d.is_diagonal()


def test_a_large_splitting_field_is_refused_but_not_needed():
    a = companion(x**9 - x - 1)
    for method in a.eigenmatrix_left, lambda: a.jordan_form(extend=True):
        with pytest.raises(LimitError, match="degree at least 362880"):
            method()
    assert_close(a.eigenvalues(), a.numpy())
    assert all(v * a == e * v for e, (v,), _ in a.eigenvectors_left())


def test_a_large_stem_field_is_refused_unless_it_is_cyclotomic():
    y = polygen(CyclotomicField(5))
    a = companion(y**40 - y - E(5))
    for method in a.eigenvalues, lambda: a.eigenspaces_left("galois"):
        with pytest.raises(LimitError, match="tower of degree at least 160"):
            method()
    with options(max_degree=8):
        assert companion(y**2 + 4).eigenvalues() == [2 * E(4), -2 * E(4)]


def test_a_field_without_an_embedding():
    y = polygen(ABSTRACT)
    a = of_blocks(y**2 - ABSTRACT.gen(), y - 1)
    d, p = a.eigenmatrix_left()
    assert p * a == d * p and p.is_invertible() and d.diagonal() == a.eigenvalues()
    a = companion(y**7 - y - 1)
    with pytest.raises(LimitError, match="format='galois'"):
        a.eigenvalues()
    [(e, space)] = a.eigenspaces_right("galois")
    assert a * space.gen() == e * space.gen()


@pytest.mark.parametrize("level", [2, 3, 5])
def test_fusion_rules_give_verlindes_quotients(level):
    """The characters of su(2) at level k are sin((i+1)(j+1) t) / sin((j+1) t), t = pi / (k+2)."""
    n, z = level + 1, E(2 * level + 4)

    def rule(i):
        def entry(j, k):
            return int(abs(i - j) <= k <= min(i + j, 2 * level - i - j) and (i + j + k) % 2 == 0)

        return Matrix(n, n, entry)

    def sine(m):
        return z**m - z**-m

    rules = [*map(rule, range(n))]
    found = common_eigenspaces(rules)
    labels = range(1, n + 1)
    assert {e for e, _ in found} == {tuple(sine(i * j) / sine(j) for i in labels) for j in labels}
    assert all(space.gen().list() == [*e] for e, space in found)
    [field] = {number.parent() for e, _ in found for number in e}
    assert field is CyclotomicField(level + 2 if level % 2 else 2 * level + 4)
    assert len(common_eigenspaces(rules, extend=False)) == (level == 2)


@pytest.mark.parametrize("side", ["left", "right"])
def test_common_eigenspaces_in_fields_of_their_own(side):
    a, b = companion(x**3 - x - 1), companion(x**2 - 2)
    matrices = [a.tensor_product(b**0), (a**0).tensor_product(b), (a**2).tensor_product(b)]
    found = common_eigenspaces(matrices, side=side)
    assert len(found) == 6
    for values, space in found:
        (v,) = space.gens()
        assert [v * g if side == "left" else g * v for g in matrices] == [e * v for e in values]
    assert_close([values[2] for values, _ in found], matrices[2].numpy())
