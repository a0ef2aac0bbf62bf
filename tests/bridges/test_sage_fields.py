"""SageMath's rings, wherever a field is asked for."""

from fractions import Fraction

import pytest

import cyclofield as cf
from tests.bridges.sage_names import sage_or_skip

sage = sage_or_skip()
Q = cf.CyclotomicField(1)
M = cf.Matrix([[1, 2], [3, 4]])
x = cf.polygen(Q)

MAKERS = [
    lambda K: cf.Matrix(K, [[1, 2]]),
    lambda K: cf.Matrix([[1, 2]], ring=K),
    lambda K: cf.matrix(2, 2, base_ring=K),
    lambda K: cf.vector(K, [1, 2]),
    lambda K: cf.vector([1, 2], K),
    lambda K: cf.zero_vector(K, 2),
    lambda K: cf.identity_matrix(K, 2),
    lambda K: cf.zero_matrix(2, ring=K),
    lambda K: cf.ones_matrix(K, 1, 2),
    lambda K: cf.diagonal_matrix(K, [1, 2]),
    lambda K: cf.column_matrix(K, [[1, 2]]),
    lambda K: cf.block_matrix(K, [[M, 1]]),
    lambda K: cf.random_matrix(K, 2, density=0),
    lambda K: cf.random_vector(K, 2, num_bound=0),
    lambda K: M.change_ring(K),
    lambda K: M[0].change_ring(K),
    lambda K: M.apply_map(lambda a: a + 1, K),
    lambda K: M.row_space().change_ring(K),
    lambda K: cf.Polynomial(K, [1, 2]),
    lambda K: cf.PolynomialRing(K, "t"),
    lambda K: cf.polygen(K),
    lambda K: x.change_ring(K),
    lambda K: cf.parse_matrix("[[1, 2]]", K),
    lambda K: cf.parse_vector("[1, 2]", order=K),
]


@pytest.mark.parametrize("make", MAKERS)
def test_every_place_that_asks_for_a_field(make):
    named = sage.CyclotomicField(12, "w"), cf.CyclotomicField(12, "w")
    for theirs, ours in (sage.ZZ, Q), (sage.QQ, Q), named:
        assert make(theirs) == make(ours)
        assert make(theirs).base_ring() is cf.CyclotomicField(theirs) is ours


@pytest.mark.parametrize("make", MAKERS)
def test_a_number_field_stands_for_its_counterpart(make):
    cubic = sage.NumberField(sage.QQ["x"]([-2, 0, 0, 3]), "a"), cf.NumberField("3*x^3 - 2", "a")
    for theirs, ours in cubic, (sage.QuadraticField(2), cf.QuadraticField(2)):
        assert make(theirs) == make(ours) and make(theirs).base_ring() is ours


def test_questions_over_a_field():
    gaussian, rotation = sage.CyclotomicField(4), cf.Matrix([[0, 1], [-1, 0]])
    assert rotation.is_diagonalizable(gaussian) and not rotation.is_diagonalizable(sage.QQ)
    assert {*(x**2 + 1).roots(gaussian, False)} == {cf.E(4), -cf.E(4)}
    assert {*cf.E(4).galois_conjugates(gaussian)} == {cf.E(4), -cf.E(4)}


def test_roots_and_random_entries_in_the_integers_are_integers():
    f = (2 * x - 1) * (x - 3)
    assert f.roots(sage.ZZ) == [(3, 1)]
    assert {*f.roots(sage.QQ, False)} == {3, Fraction(1, 2)}
    assert cf.random_matrix(sage.ZZ, 12).denominator() == 1


def test_other_rings_are_refused():
    for ring in sage.GF(5), sage.CC, sage.QQ["x"]:
        with pytest.raises(TypeError, match="ZZ, QQ or a number field"):
            cf.Matrix(ring, [[1]])


def test_a_cyclotomic_field_with_another_root_keeps_that_root():
    twisted = sage.CyclotomicField(5, embedding=sage.CC(sage.CyclotomicField(5).gen() ** 2))
    assert cf.Matrix(twisted, [[[0, 1]]])[0, 0] == cf.E(5) ** 2


def test_the_constructors_leave_other_rings_to_sage():
    F = sage.GF(5)
    assert cf.matrix(F, [[1, 7]]) == sage.matrix(F, [[1, 2]])
    assert cf.vector(F, [1, 7]) == sage.vector(F, [1, 2])
    assert cf.identity_matrix(F, 2) * 5 == cf.matrix.zero(F, 2) == sage.matrix(F, 2)
    assert cf.random_vector(F, 2).parent() is cf.zero_vector(F, 2).parent() is cf.VectorSpace(F, 2)
    assert complex(cf.matrix(sage.CC, [[cf.E(4)]])[0, 0]) == pytest.approx(1j)
    for ring in F, sage.ZZ, sage.QQ:
        assert cf.MatrixSpace(ring, 2, 3) is sage.matrix(ring, 2, 3).parent()


def test_a_span_over_the_integers_is_a_lattice():
    generator = sage.vector(sage.ZZ, [2, 4])
    for lattice in cf.span([[2, 4]], sage.ZZ), cf.span(sage.ZZ, [[2, 4]]), cf.span([generator]):
        assert generator in lattice and generator / 2 not in lattice


def test_spaces_go_to_sage():
    K = sage.CyclotomicField(5, "w")
    assert cf.MatrixSpace(K, 2, 3).to_sage() is sage.matrix(K, 2, 3).parent()
    assert cf.VectorSpace(K, 2).to_sage() is K**2
