"""Text over number fields, as the systems themselves read it."""

import pytest

import cyclofield as cf
from tests.bridges.sage_names import sage_or_skip
from tests.number_fields import FIELDS, samples

CUBIC = cf.NumberField("2*x^3 - 1", "a")
TOWER = CUBIC.extension("x^2 - a", "b")


def square(K):
    return cf.Matrix(K, 2, 2, samples(K, 4))


def test_the_texts():
    M = cf.Matrix([[1, CUBIC.gen() / 2]])
    assert M.to_string("pari") == "Mod(Mat([1, 1/2*y]), 2*y^3 - 1)"
    assert M.to_string("sage").startswith('matrix(NumberField(QQ["x"]("2*x^3 - 1"), "a"), [')
    assert cf.vector([TOWER.gen() * CUBIC.gen() + 1]).to_string("magma").splitlines() == [
        "K<a> := NumberField(Polynomial(Rationals(), [-1, 0, 0, 2]));",
        "L<b> := NumberField(Polynomial(K, [-a, 0, 1]));",
        "Vector(L, [L | a*b + 1]);",
    ]
    assert cf.QuadraticField(2).gen().to_string("gap") == "-E(8)^3 + E(8)"


@pytest.mark.parametrize("K", FIELDS, ids=str)
def test_pari_reads_it(K):
    pari, M = pytest.importorskip("cypari2").Pari(), square(K)
    assert pari(M.to_string("pari")).matdet() == pari(M.det().to_string("pari"))
    f = pari(M.charpoly().to_string("pari"))
    assert f.poldegree() == 2 and f.polcoef(1) == -pari(M.trace().to_string("pari"))


@pytest.mark.parametrize(
    "K",
    [*FIELDS, cf.QuadraticField(cf.QQ(2) / 3, "lambda"), cf.QuadraticField(5, "x", -1)],
    ids=str,
)
def test_sage_reads_it(K):
    sage, M = sage_or_skip(), square(K)
    names = vars(sage) | {"RR": sage.CC.base_ring()}
    A, determinant = (eval(v.to_string("sage"), names) for v in (M, cf.vector([M.det()])))
    assert A.det() == determinant[0]
    if K._is_embedded:
        assert complex(sage.CC(A.det())) == pytest.approx(complex(M.det()))


@pytest.mark.parametrize("K", [CUBIC, TOWER, FIELDS[-2]], ids=str)
def test_gap_reads_it(K):
    sage_or_skip()
    libgap = pytest.importorskip("sage.libs.gap.libgap").libgap
    M = square(K)
    determinant = libgap.eval(M.to_string("gap")).DeterminantMat()
    assert determinant.ExtRepOfObj() == libgap.eval(M.det().to_string("gap")).ExtRepOfObj()
    assert libgap.eval(M.charpoly().to_string("gap")).Degree() == 2
