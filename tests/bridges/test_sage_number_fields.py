"""SageMath's number fields in and out, with its own arithmetic as the judge."""

import random

import pytest

import cyclofield as cf
from tests.bridges.sage_names import sage_or_skip
from tests.number_fields import FIELDS, samples

sage = sage_or_skip()
QQ, CC = sage.QQ, sage.CC
x = QQ["x"].gen()


def tower(field, polynomial, name):
    return field.extension(polynomial(field["y"].gen(), field.gen()), name)


SKEW = sage.NumberField(3 * x**2 - 2, "a")
RINGS = [
    sage.NumberField(x - 3, "a"),
    sage.NumberField(x**2 + 1, "a"),
    sage.QuadraticField(10**12 + 39, "r"),
    sage.NumberField(6 * x**3 + x / 3 - 35, "a"),
    sage.NumberField(x**3 - 2, "a", embedding=CC(1.26).real()),
    sage.NumberField(x**3 - 2, "a", embedding=CC(-1, -1)),
    sage.NumberField(x**4 - 2, "a").subfield(sage.NumberField(x**4 - 2, "a").gen() ** 2, "s")[0],
    tower(SKEW, lambda y, a: 2 * y**2 - a, "b"),
    tower(sage.CyclotomicField(4), lambda y, i: y**3 - i - 1, "b"),
    tower(tower(sage.QuadraticField(2), lambda y, a: y**2 - 3, "b"), lambda y, b: y**2 - b, "c"),
]


def random_matrix(ring, nrows, ncols):
    draw, generators = random.Random(nrows).randint, [1, *ring.gens()]

    def entry():
        terms = (QQ(draw(-9, 9)) / draw(1, 3) * a * b for a in generators for b in generators)
        return ring(sum(terms) * draw(0, 3))

    return sage.matrix(ring, nrows, ncols, [entry() for _ in range(nrows * ncols)])


@pytest.mark.parametrize("ring", RINGS, ids=str)
def test_values_mean_and_print_the_same(ring):
    A = random_matrix(ring, 3, 3)
    M = cf.Matrix(A)
    K = M.base_ring()
    assert str(M) == A.str() and repr(K) == repr(ring)
    assert K.to_sage() is ring and cf.Matrix(ring, A) == M == cf.Matrix(ring, 3, 3, A.list())
    assert (M * M).to_sage() == A * A and M[1].to_sage() == A[1]
    assert K(ring.gen()) == K.gen() and K.gen().to_sage() == ring.gen()
    assert K["t"](ring["t"](A[0].list())).to_sage() == ring["t"](A[0].list())
    assert M[:2].row_space().to_sage() == A[:2].row_space()
    assert cf.Matrix(A[:0]).to_sage() == A[:0]


@pytest.mark.parametrize("ring", [*RINGS, sage.QuadraticField(-1009)], ids=str)
def test_the_seven_functions(ring):
    A, wide = random_matrix(ring, 3, 3), random_matrix(ring, 2, 4)
    determinant = cf.det(A)
    assert determinant.parent() is ring and determinant == A.det()
    assert cf.inverse(A) * A == 1 and cf.rank(wide) == 2
    assert cf.charpoly(A)(A) == 0 and cf.charpoly(A).base_ring() is ring
    assert cf.echelon_form(wide) == wide.echelon_form()
    assert cf.right_kernel_matrix(wide) == wide.right_kernel_matrix(algorithm="generic")
    for b in A[0], [1, ring.gen(), QQ(1) / 2]:
        assert A * cf.solve_right(A, b) == sage.vector(ring, b)


@pytest.mark.parametrize("K", FIELDS, ids=str)
def test_our_fields_go_to_sage(K):
    a, b = samples(K, 2)
    ring = K.to_sage()
    assert (a * b + 1 / a).to_sage() == a.to_sage() * b.to_sage() + 1 / a.to_sage()
    assert a.to_sage().parent() is ring and K(a.to_sage()) == a
    if K._is_embedded and K.absolute_degree() > 1:
        assert complex(CC(a.to_sage())) == pytest.approx(complex(a))


def test_roots_that_are_very_close_stay_apart():
    f = x**4 - 2 * (10**7 * x - 1) ** 2
    lower, upper = (cf.NumberField(f, "a", embedding=s.im_gens()[0]).gen() for s in close_pair(f))
    assert lower < upper and lower.to_sage().parent().gen_embedding() < (
        upper.to_sage().parent().gen_embedding()
    )
    renamed = sage.NumberField(f, "b", embedding=upper.to_sage().parent().gen_embedding())
    assert cf.vector([renamed.gen()])[0] == upper


def close_pair(f):
    return cf.NumberField(f, "a").real_embeddings(400)[1:3]


def test_quadratic_fields_are_read_as_cyclotomic_unless_a_field_is_named():
    ring = sage.QuadraticField(2)
    A = sage.matrix(ring, [[ring.gen()]])
    assert cf.Matrix(A).base_ring() is cf.CyclotomicField(8)
    assert cf.Matrix(ring, A)[0, 0] == cf.QuadraticField(2).gen() == cf.Matrix(A)[0, 0]
    assert cf.solve_right(A, [cf.E(3)]).base_ring() is sage.CyclotomicField(24)
    universal = sage.UniversalCyclotomicField()
    assert cf.QuadraticField(2).gen().to_sage(universal) == universal(2).sqrt()


def test_no_map_is_guessed():
    a = cf.NumberField("x^3 - 2", "a").gen()
    for ring in RINGS[3], RINGS[4], QQ, sage.UniversalCyclotomicField():
        with pytest.raises(ValueError, match=r"does not lie|not known"):
            a.to_sage(ring)
    with pytest.raises(TypeError, match="no map"):
        a.parent()(RINGS[4].gen())
