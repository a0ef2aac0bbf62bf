"""Our values in SageMath's other rings, and in arithmetic with its numbers and polynomials."""

import pickle

import pytest

import cyclofield as cf
from tests.bridges.sage_names import sage_or_skip

sage = sage_or_skip()
qqbar = pytest.importorskip("sage.rings.qqbar")
AA, QQbar, QQ, CC = qqbar.AA, qqbar.QQbar, sage.QQ, sage.CC
z = cf.E(5)
a = cf.NumberField("2*x^3 - 3", "a", embedding=1.1).gen()


def test_numbers_convert_by_their_complex_values():
    assert QQbar(z / 3) == QQbar.zeta(5) / 3 and AA(a) == AA(QQ((3, 2))).nth_root(3)
    for bits in 53, 300:
        ring = CC.to_prec(bits)
        assert abs(ring(z) - ring.zeta(5)) < QQ(2) ** (2 - bits)
        assert abs(ring._real_field()(a) ** 3 - QQ((3, 2))) < QQ(2) ** (4 - bits)
    assert QQ(a**3) == QQ((3, 2)) and sage.ZZ(2 * a**3) == 3
    for ring, value in (
        (QQ, a),
        (sage.ZZ, a**3),
        (AA, z),
        (CC, cf.NumberField("x^3 - 2", "b").gen()),
    ):
        with pytest.raises((TypeError, ValueError)):
            ring(value)


def test_algebraic_numbers_come_in():
    assert cf.CyclotomicField(15)(QQbar.zeta(5) ** 2) == z**2
    assert a.parent()(AA(12).nth_root(3)) == 2 * a and z.parent()(QQbar(3)) == 3
    with pytest.raises(ValueError, match="does not lie"):
        cf.CyclotomicField(12)(QQbar.zeta(5))


def test_exact_embeddings():
    K = cf.NumberField("x^3 - 2", "b")
    images = [s(K.gen()) for s in K.embeddings(K.algebraic_closure())]
    assert len(set(images)) == 3 and all(image**3 == 2 for image in images)
    (real,) = K.embeddings(AA)
    assert real(K.gen()) == AA(2).nth_root(3) and real.codomain() is AA
    assert pickle.loads(pickle.dumps(real)) == real == real * K.hom([K.gen()])


@pytest.mark.parametrize("sparse", [False, True])
def test_other_rings_are_left_to_sage(sparse):
    M = cf.Matrix([[z, 0], [z, 2]], sparse=sparse).change_ring(QQbar)
    assert M.list() == [QQbar.zeta(5), 0, QQbar.zeta(5), 2] and M.is_sparse() == sparse
    assert cf.vector([7, 0]).change_ring(sage.GF(5)) == sage.vector(sage.GF(5), [2, 0])
    assert {*z.minpoly().roots(sage.GF(11), False)} == {3, 4, 5, 9}
    assert cf.PolynomialRing(sage.GF(5), "t") is sage.GF(5)["t"]
    assert cf.PolynomialRing(QQ, names=("u", "v")) is QQ["u, v"]
    with pytest.raises(TypeError, match="number field"):
        cf.Matrix([[1]]).jordan_form(QQbar)


def test_arithmetic_with_sages_numbers_and_polynomials():
    theirs, x, ours = sage.CyclotomicField(3).gen(), QQ["x"].gen(), cf.polygen(a.parent())
    assert theirs * z == z * theirs == cf.E(15) ** 8 and theirs - z == cf.E(3) - z
    assert theirs == cf.E(3) != theirs**2
    with cf.options(max_degree=2):
        assert z != sage.NumberField(x**3 - 11, "c").gen()
    assert x**2 - a * x + a == ours**2 - a * ours + a
    assert a.parent().extension(x**2 - a, "b").gen() ** 2 == a
    with pytest.raises(TypeError):
        z * sage.GF(5)["x"].gen()


def test_numbers_reach_gap_and_the_universal_field():
    universal = cf.CyclotomicField()
    assert universal is sage.UniversalCyclotomicField()
    libgap = pytest.importorskip("sage.libs.gap.libgap").libgap
    assert libgap(z / 2 + 1) == libgap(universal.gen(5) / 2 + 1)
