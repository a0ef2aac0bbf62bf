"""Numbers of different fields, and the maps between fields."""

from itertools import combinations

import pytest

from cyclofield import CyclotomicField, E, Matrix, NumberField, QuadraticField, polygen, vector
from tests.number_fields import FIELDS, samples

ROOT2 = E(8) + E(8) ** 7


def spellings_of_root2():
    yield from (ROOT2, CyclotomicField(40)(ROOT2), QuadraticField(2).gen())
    yield from (QuadraticField(8, "e").gen() / 2, -QuadraticField(2, embedding=-1).gen())
    yield -(NumberField("x^4 - 2", "c", embedding=1j).gen() ** 2)
    yield NumberField("2*x^6 - 1", "c", embedding=1).gen() ** -3
    yield QuadraticField(3).extension("x^2 - 6", "b", embedding=2)("b / a")
    yield NumberField("x^2 - 2", "s", embedding=ROOT2).gen()
    yield CyclotomicField(3).extension("x^2 - 2", "s", embedding=1).gen()


def test_one_number_in_many_fields():
    for a, b in combinations(spellings_of_root2(), 2):
        assert a == b and a != -b and a + 1 != b and a * b == 2 and a.parent()(b) == a
        for form in lambda n: n, lambda n: (n - 1) ** 200, lambda n: n * 10**400 + 1:
            assert hash(form(a)) == hash(form(b))
        A, B = (Matrix([[n, 1], [0, n / 3]], immutable=True) for n in (a, b))
        assert A == B and hash(A) == hash(B) and not A - B and A != -B
        assert hash(polygen(a.parent()) - a) == hash(polygen(b.parent()) - b)


def test_conjugate_embeddings_share_a_ring_and_nothing_else():
    a, b = (NumberField("x^3 - 2", "a", embedding=z).gen() for z in (1, 1j))
    assert a != b and b / a == E(3) and vector([a]) != vector([b])
    assert (
        Matrix([[a]]).solve_right([b]) == vector([E(3)]) == Matrix([[a]]).solver().solve_right([b])
    )
    assert (a + b).parent() is (b + a).parent()
    with pytest.raises(ValueError, match="does not lie"):
        a.parent()(b)
    with pytest.raises(ValueError, match="not every entry"):
        Matrix([[b]]).change_ring(a.parent())


def test_where_embedded_fields_meet():
    s, t = QuadraticField(2, "s").gen(), QuadraticField(3, "t").gen()
    assert str(s * t + s) == "s*t + s" and (s * t).absolute_minpoly()(0) == -6
    assert (s * E(4)).parent() is CyclotomicField(8) and (s + E(8)).parent() is CyclotomicField(8)
    assert (s * E(1009)).parent() is CyclotomicField(8072)
    assert (QuadraticField(-3).gen() + E(3)).parent().degree() == 2
    huge = QuadraticField(10**30 + 57).gen()
    assert (huge * E(3)) ** 6 == (10**30 + 57) ** 3 and huge not in CyclotomicField(840)


def test_no_map_is_guessed():
    a, b = (NumberField("x^2 - 2", name).gen() for name in "ab")
    for other in b, ROOT2, QuadraticField(2).gen():
        assert a != other and other != a and a not in other.parent() and a * a == other * other
        assert Matrix([[a]]) != Matrix([[other]]) and Matrix([[a * a]]) == Matrix([[other**2]])
        for attempt in lambda: a + other, lambda: other * Matrix([[a]]), lambda: vector([a, other]):  # noqa: B023
            with pytest.raises(TypeError, match="no map is known"):
                attempt()
        with pytest.raises(TypeError, match="no map"):
            a.parent()(other)


def test_abstract_fields_meet_along_their_own_maps():
    K = NumberField("x^3 - 2", "a")
    a, L, M = K.gen(), K.extension("x^2 - a", "b"), K.extension("x^2 + 3", "c")
    F, (S, _) = L.absolute_field("f"), L.subfield(L.gen() ** 3, "s")
    assert len({a, L(a), M(a), F(a), L.gen() ** 2, F.gen() ** 2}) == 1 and K(M(L(a))) == a
    assert len({S.gen(), L.gen() ** 3, F.gen() ** 3}) == 1 and S.gen() * a == L.gen() ** 5
    assert L.gen() not in K and L.gen() not in M and M.gen() != L.gen()
    assert Matrix([[L(a), 1]]).change_ring(M) == Matrix([[a, 1]])


@pytest.mark.parametrize("K", FIELDS, ids=str)
def test_automorphisms_and_complex_embeddings(K):
    a, b = samples(K, 2)
    maps = K.automorphisms()
    assert maps[0](a) == a and len({*maps}) == len(maps) and K.absolute_degree() % len(maps) == 0
    for s in maps:
        assert s(a * b + a) == s(a) * s(b) + s(a) and K.hom(s.im_gens()) == s and s * s in maps
    for s in K.complex_embeddings():
        assert complex(s(a * b)) == pytest.approx(complex(s(a)) * complex(s(b)))
    assert len(K.real_embeddings()) == K.signature()[0]


def test_homomorphisms():
    K = NumberField("x^3 - 2", "a")
    assert len(K.embeddings(NumberField("x^6 + 108", "b"))) == 3
    assert K.embeddings(CyclotomicField(9)) == [] and not K.is_galois()
    assert len(CyclotomicField(3).embeddings(NumberField("x^6 + 108", "b"))) == 2
    with pytest.raises(ValueError, match="relations"):
        K.hom([K.gen() + 1])
    b, a = K.extension("x^2 - a", "b").gens()
    assert b.parent().hom([-b])(a + b) == a - b
    with pytest.raises(ValueError, match="relations"):
        b.parent().hom([b, a * a])
    with pytest.raises(TypeError, match="no embedding"):
        K.complex_embedding()
