"""Matrices over number fields: the same answers as plain elimination, and the same identities."""

import numpy as np
import pytest

from cyclofield import (
    CyclotomicField,
    E,
    Infinity,
    Matrix,
    NumberField,
    QuadraticField,
    block_matrix,
    identity_matrix,
    intertwiners,
    invariant_hermitian_forms,
    is_absolutely_irreducible,
    vector,
)
from tests import oracle
from tests.number_fields import FIELDS, samples


def bare(M):
    return [[a._polynomial for a in row] for row in M.rows()]


@pytest.mark.parametrize("K", FIELDS, ids=str)
def test_linear_algebra(K):
    numbers, modulus = samples(K, 20), tuple(map(int, K._ring.modulus.coeffs()))
    A, b = Matrix(K, 4, 4, numbers[:16]), vector(numbers[16:])
    assert A.det()._polynomial == oracle.determinant(bare(A), modulus)
    wide = A[:3].augment(A[1:])
    assert bare(wide.echelon_form()) == oracle.eliminate(bare(wide), modulus)[0]
    assert A * A.solve_right(b) == b and A * ~A == 1 and A.adjugate() * A == A.det()
    assert not A.charpoly()(A) and A.block_sum(A).minpoly() == A.minpoly()
    assert A.trace() == sum(A.diagonal()) and (A**-2 * A**3) == A
    kernel = wide.right_kernel()
    assert kernel.dimension() == 5 and not wide * kernel.basis_matrix().T
    assert kernel.basis()[0] * K.gen() in kernel and kernel + kernel == kernel
    assert block_matrix([[A, K.gen()], [0, 1]]).det() == A.det()
    assert A.multiplicative_order() == Infinity


@pytest.mark.parametrize("K", FIELDS, ids=str)
def test_coefficients_are_those_of_the_generator(K):
    A = Matrix(K, 2, 2, samples(K, 4))
    array = A.coefficient_array()
    assert array[1, 0].tolist() == A[1, 0].list() and Matrix(K, array) == A
    assert Matrix(K, np.array([[[1, 2]]]))[0, 0] == 1 + 2 * K.gen()
    assert (A * A.denominator()).denominator() == 1 == Matrix([[K.gen() ** 0]]).denominator()


@pytest.mark.parametrize("K", FIELDS, ids=str)
def test_representations(K):
    S = Matrix(K, 2, 2, samples(K, 4))
    A = [Matrix([[0, -1], [1, -1]]), Matrix([[0, 1], [1, 0]])]
    B = [S * g * ~S for g in A]
    [T] = intertwiners(B, A)
    assert all(h * T == T * g for g, h in zip(A, B)) and is_absolutely_irreducible(B)
    assert [g.multiplicative_order() for g in B] == [3, 2] and sorted(B[1].eigenvalues()) == [-1, 1]
    assert not is_absolutely_irreducible(B[:1])


@pytest.mark.parametrize(
    "K", [QuadraticField(5), QuadraticField(-7), NumberField("x^3 - 2", "a", 1j)], ids=str
)
def test_hermitian_forms(K):
    S = Matrix(K, 2, 2, samples(K, 4))
    A = [S * Matrix(rows) * ~S for rows in ([[0, -1], [1, -1]], [[0, 1], [1, 0]])]
    [F] = invariant_hermitian_forms(A)
    assert all(g.H * F * g == F for g in A) and F.is_hermitian() and F.is_positive_definite()
    assert np.allclose(S.H.numpy(), S.numpy().conj().T)
    assert {*A[0].eigenvalues()} == {E(3), E(3) ** 2}


def test_what_needs_an_embedding_says_so():
    M = Matrix([[NumberField("x^3 - 2", "a").gen()]])
    with pytest.raises(ValueError, match="depends on the embedding"):
        M.is_hermitian()
    with pytest.raises(TypeError, match="no embedding"):
        M.numpy()
    with pytest.raises(TypeError, match="automorphisms"):
        M.galois_conjugate(2)
    assert (M**3).is_hermitian()


def test_hashes_tell_the_elements_of_a_group_apart():
    for w in E(3), (QuadraticField(-3).gen() - 1) / 2:
        generators = [Matrix([[w, 1], [0, 1]]), Matrix([[1, 0], [-w, w]])]
        group = [identity_matrix(CyclotomicField(3), 2)]
        for g in group:
            group += [h for s in generators if (h := g * s) not in group]
        assert len({hash(Matrix(g, immutable=True)) for g in group}) == len(group) == 24
