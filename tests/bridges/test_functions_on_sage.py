import pytest

import cyclofield
from cyclofield import E, Matrix
from tests.bridges.sage_names import sage_or_skip

sage = sage_or_skip()
CC, QQ, ZZ, UCF = sage.CC, sage.QQ, sage.ZZ, sage.UniversalCyclotomicField()
L = sage.CyclotomicField(7, "w")
GENERATORS = [
    L.gen(),
    sage.CyclotomicField(5, embedding=CC(-0.8, 0.6)).gen(),
    sage.CyclotomicField(6).gen(),
    UCF.gen(9),
    sage.QuadraticField(-7).gen(),
    QQ(5) / 7,
]


def times(A, B):
    """Entry by entry, as SageMath's own product over a cyclotomic field can be wrong."""
    return [[sum(a * b for a, b in zip(row, column)) for column in B.columns()] for row in A]


@pytest.mark.parametrize("z", GENERATORS, ids=str)
def test_answers_are_right_and_over_the_callers_field(z):
    ring = z.parent()
    A, b = sage.matrix(ring, [[1, z], [z**3, 2]]), sage.vector(ring, [z, 3])
    wide = sage.matrix(ring, [[z, z**2, 1], [2 * z, 2 * z**2, 2]])
    x, X, inverse = (
        cyclofield.solve_right(A, b),
        cyclofield.solve_right(A, A),
        cyclofield.inverse(A),
    )
    assert x.parent() is b.parent() and times(A, x.column()) == [[z], [3]]
    assert cyclofield.solve_right(A, [z, 3]) == x and X == 1
    assert inverse.parent() is A.parent() and times(A, inverse) == [[1, 0], [0, 1]]
    assert cyclofield.det(A) == 2 - z**4 and cyclofield.det(A).parent() is ring
    assert cyclofield.rank(wide) == 1
    echelon, kernel = cyclofield.echelon_form(wide), cyclofield.right_kernel_matrix(wide)
    assert echelon.list() == [1, z, 1 / z, 0, 0, 0] and echelon.parent() is wide.parent()
    assert kernel.list() == [1, 0, -z, 0, 1, -(z**2)] and kernel.parent() is wide.parent()
    assert cyclofield.charpoly(A).list() == [2 - z**4, -3, 1]
    assert cyclofield.charpoly(A).parent() is ring["x"]
    assert cyclofield.charpoly(A, "t").parent() is ring["t"]


def test_integer_matrices():
    A = sage.matrix(ZZ, [[2, 0], [0, 1]])
    assert cyclofield.det(A).parent() is ZZ and cyclofield.charpoly(A).parent() is ZZ["x"]
    assert cyclofield.inverse(A) == sage.matrix(QQ, [[QQ(1) / 2, 0], [0, 1]])
    assert cyclofield.solve_right(A, [2, 1]).base_ring() is QQ
    for function in cyclofield.echelon_form, cyclofield.right_kernel_matrix:
        with pytest.raises(TypeError, match=r"change_ring\(QQ\)"):
            function(A)


def test_a_right_hand_side_over_another_field():
    w, one = L.gen(), sage.matrix(QQ, [[1]])
    for b in sage.vector([w]), [w]:
        assert cyclofield.solve_right(one, b).base_ring() is L
    assert cyclofield.solve_right(sage.matrix([[w]]), sage.vector([UCF.gen(3)])).base_ring() is UCF
    x = cyclofield.solve_right(sage.matrix([[w]]), [E(3)])
    assert x[0] == sage.CyclotomicField(21).gen() ** 4
    assert cyclofield.solve_right(Matrix([[2]]), sage.vector([w])) == sage.vector([w / 2])


def test_errors_are_sages():
    singular = sage.matrix(L, [[1, 1], [1, 1]])
    with pytest.raises(ValueError, match="no solutions"):
        cyclofield.solve_right(singular, [1, 0])
    with pytest.raises(ZeroDivisionError):
        cyclofield.inverse(singular)
