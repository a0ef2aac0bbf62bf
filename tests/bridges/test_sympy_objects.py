import random
import subprocess
import sys

import numpy as np
import pytest
import sympy
from sympy import EX, QQ, QQ_I, ZZ, ZZ_I, I, sqrt
from sympy.polys.matrices import DomainMatrix

import cyclofield
from cyclofield import CyclotomicField, E, Matrix, polygen, random_matrix, vector


def test_importing_loads_no_other_system():
    source = """
import sys
from cyclofield import *
det([[1, E(3)], [2, 3]]), loads(dumps(E(3))), E(3) == object(), object() in E(3).parent()
print([name for name in ("sage", "sympy", "matplotlib") if name in sys.modules])
"""
    result = subprocess.run([sys.executable, "-c", source], capture_output=True, text=True)
    assert result.stdout == "[]\n"


@pytest.mark.parametrize("order", [1, 2, 3, 4, 6, 7, 8, 12, 15])
def test_round_trips(order):
    random.seed(order)
    M = random_matrix(CyclotomicField(order), 2, 3) / 6
    assert np.allclose(np.array(M.to_sympy().evalf(), complex), np.array(M))
    assert Matrix(M.to_sympy()) == M and Matrix(M.to_domain_matrix()) == M
    assert Matrix(M.to_domain_matrix().to_sparse()) == M
    assert Matrix(M.to_domain_matrix().to_Matrix()) == M
    assert M[0].to_sympy().shape == M[0].to_domain_matrix().shape == (3, 1)
    assert vector(M[0].to_sympy()) == M[0] and M.base_ring()(M[0, 0].to_sympy()) == M[0, 0]


@pytest.mark.parametrize("shape", [(0, 0), (0, 2), (3, 0)])
def test_empty_matrices(shape):
    M = Matrix(CyclotomicField(5), *shape)
    assert Matrix(M.to_sympy()).dimensions() == Matrix(M.to_domain_matrix()).dimensions() == shape


def test_sympify_is_exact():
    assert sympy.sympify(E(4) / 3) == I / 3
    assert sympy.sympify(Matrix([[E(4) / 3]])) == sympy.Matrix([[I / 3]])
    t = sympy.Symbol("t")
    assert (polygen(E(4).parent(), "t") ** 2 - E(4)).to_sympy() == t**2 - I


def test_long_integers():
    M = Matrix([[7**6000 * E(3) / 11**5000]])
    assert Matrix(M.to_sympy()) == M and Matrix(M.to_domain_matrix()) == M


DOMAINS = [
    (ZZ, ZZ(3), 3),
    (QQ, QQ(3, 5), E(1) * 3 / 5),
    (ZZ_I, ZZ_I(2, 1), 2 + E(4)),
    (QQ_I, QQ_I(2, 1) / 3, (2 + E(4)) / 3),
    (EX, EX(2 + I), 2 + E(4)),
    *(
        (domain, domain([1, 0]), value)
        for domain, value in [
            (QQ.cyclotomic_field(5), E(5)),
            (QQ.cyclotomic_field(6), E(6)),
            (QQ.cyclotomic_field(5, root_index=0), E(5) ** 3),
            (QQ.algebraic_field(-sqrt(2)), -E(8) - E(8) ** 7),
            (QQ.algebraic_field(sqrt(3), I), 2 * E(12)),
        ]
    ),
]


@pytest.mark.parametrize(("domain", "a", "value"), DOMAINS, ids=range(len(DOMAINS)))
def test_domain_matrices(domain, a, value):
    one = domain.one
    A = DomainMatrix([[a, one], [a * a, one + one]], (2, 2), domain)
    M = Matrix([[value, 1], [value**2, 2]])
    assert Matrix(A) == M and M.to_domain_matrix(domain) == A
    assert cyclofield.det(A) == A.det() and cyclofield.charpoly(A) == A.charpoly()
    assert cyclofield.rank(A) == 2
    field = A.to_field()
    assert cyclofield.inverse(A) * field == DomainMatrix.eye(2, field.domain).to_dense()
    assert field * cyclofield.solve_right(A, A[:, 1]) == field[:, 1]
    assert cyclofield.echelon_form(A[:1, :]) == field[:1, :].rref()[0].to_dense()
    assert (field[:1, :] * cyclofield.right_kernel_matrix(A[:1, :]).transpose()).is_zero_matrix


@pytest.mark.parametrize("domain", [sympy.GF(5), sympy.RR, QQ["x"]], ids=str)
def test_other_domains_are_refused(domain):
    with pytest.raises(TypeError, match="domain"):
        Matrix(DomainMatrix([[domain.one]], (1, 1), domain))


@pytest.mark.parametrize("domain", [ZZ, ZZ_I, QQ.algebraic_field(sqrt(2))], ids=str)
def test_a_value_outside_the_domain_is_refused(domain):
    with pytest.raises(ValueError, match="does not lie"):
        Matrix([[E(4) / 2]]).to_domain_matrix(domain)


@pytest.mark.parametrize("kind", [sympy.Matrix, sympy.ImmutableMatrix, sympy.SparseMatrix])
def test_functions_answer_in_the_callers_radicals(kind):
    A, b = kind([[sqrt(2), I], [sqrt(6), 1 / (1 + sqrt(3))]]), kind([1, sqrt(-5)])
    x, inverse = cyclofield.solve_right(A, b), cyclofield.inverse(A)
    assert type(x) is type(inverse) is kind and not x.has(sympy.exp)
    assert (A * x - b).evalf(30).norm() < 1e-25
    assert (A * inverse - sympy.eye(2)).evalf(30).norm() < 1e-25
    assert cyclofield.det(A) == sqrt(6) / 2 - sqrt(2) / 2 - sqrt(6) * I
    assert cyclofield.echelon_form(A[:1, :]) == kind([[1, sqrt(2) * I / 2]])
    assert cyclofield.right_kernel_matrix(A[:1, :]) == kind([[1, sqrt(2) * I]])


def test_functions_on_roots_of_unity():
    w = sympy.exp(2 * sympy.pi * I / 7)
    A = sympy.Matrix([[1, w], [w, 3]])
    assert cyclofield.det(A) == 3 - w**2
    assert cyclofield.solve_right(sympy.Matrix([[2]]), [w]) == sympy.Matrix([w / 2])


def test_charpoly_is_sympys():
    A, t = sympy.Matrix([[1, I], [2, 3]]), sympy.Symbol("t", real=True)
    assert cyclofield.charpoly(A) == A.charpoly()
    assert cyclofield.charpoly(A).gen == A.charpoly().gen and cyclofield.charpoly(A, t).gen is t
    B = sympy.Matrix([[1, sqrt(2)], [2, 3]])
    assert cyclofield.charpoly(B).all_coeffs() == [1, -4, 3 - 2 * sqrt(2)]


def test_our_own_values_stay_ours():
    assert cyclofield.inverse([[E(3)]]) == Matrix([[E(3) ** 2]])
    assert cyclofield.solve_right(Matrix([[2]]), [I]) == vector([E(4) / 2])


def test_sparse_matrices_cross_by_their_nonzero_entries():
    n = 10**5
    theirs = sympy.SparseMatrix(n, n + 1, {(0, n): I, (7, 2): sympy.Rational(1, 2)})
    ours = Matrix(theirs)
    assert ours.is_sparse() and ours.dict() == {(0, n): E(4), (7, 2): E(1) / 2}
    assert ours.to_sympy().todok() == theirs.todok()
    assert ours[7].to_sympy().todok() == {(2, 0): sympy.Rational(1, 2)}
    for domain in None, QQ_I, EX:
        back = Matrix(ours.to_domain_matrix(domain))
        assert back.is_sparse() and back == ours
    assert Matrix(sympy.Matrix([[0, 1]])).is_dense()
