"""The arithmetic and the complex values of number fields' elements."""

import cmath
from fractions import Fraction

import pytest

from cyclofield import CyclotomicField, E, Infinity, NumberField, QuadraticField
from tests.number_fields import ABSOLUTE, FIELDS, samples


@pytest.mark.parametrize("f", ABSOLUTE)
def test_against_pari(f):
    pari, K = pytest.importorskip("cypari2").Pari(), NumberField(f, "a")

    def theirs(a):
        return pari(f"Mod({a.polynomial()}, {f})")

    a, b, c = samples(K, 3)
    assert theirs((a * b - c) / a + b**-3) == (theirs(a) * theirs(b) - theirs(c)) / theirs(a) + (
        theirs(b) ** -3
    )
    for n in a, b * b, K.gen() ** 2, K(Fraction(2, 3)):
        minimal = theirs(n).minpoly()
        assert [pari(str(v)) for v in (n.norm(), n.trace(), n.minpoly(), n.charpoly())] == [
            *(
                theirs(n).norm(),
                theirs(n).trace(),
                minimal / minimal.pollead(),
                theirs(n).charpoly(),
            )
        ]


@pytest.mark.parametrize("K", FIELDS, ids=str)
def test_identities(K):
    a, b = samples(K, 2)
    assert a.matrix().charpoly() == a.charpoly() and b.vector() * a.matrix() == (a * b).vector()
    assert a.relative_norm() == a.matrix().det() and a.trace(K.base_field()) == a.matrix().trace()
    assert a.minpoly()(a) == 0 == a.absolute_minpoly()(a) and a.norm(K) == a
    assert (a * a).sqrt() in (a, -a) and (a * a).is_square() and not (a * a * 101).is_square()
    assert a in (a**3).nth_root(3, all=True)
    values = [*map(complex, a.complex_embeddings())]
    assert len(values) == K.absolute_degree()
    assert sum(values) == pytest.approx(float(a.trace()), abs=1e-12 * max(map(abs, values)))


def test_integers_outside_the_ring():
    s = QuadraticField(5).gen()
    assert ((1 + s) / 2).is_integral() and not ((1 + s) / 4).is_integral()
    assert not NumberField("2*x^2 - 1", "a").gen().is_integral()
    w = (QuadraticField(-3).gen() - 1) / 2
    assert w.multiplicative_order() == 3 and (-w).multiplicative_order() == 6
    assert ((3 + 4 * QuadraticField(-1).gen()) / 5).multiplicative_order() == Infinity


def test_order_is_exact():
    s = QuadraticField(2).gen()
    tiny = (s - 1) ** 500
    assert 0 < tiny < Fraction(1, 10**190) and (-tiny).floor() == -1 and abs(-tiny) == tiny
    assert QuadraticField(2, embedding=-1).gen() < 0 < s < QuadraticField(3).gen()
    assert str(s.n(digits=30)) == "1.41421356237309504880168872421"


def test_numbers_compare_without_a_common_field():
    a, b, c = (NumberField(f, "a", 2).gen() for f in ("x^30 - 2", "x^31 - 2", "x^60 - 18"))
    assert b < a < c and not a <= b and a**15 <= QuadraticField(2).gen() <= a**15


def test_a_field_without_its_conjugates():
    c = NumberField("x^4 - 2", "c", embedding=1j).gen()  # its square is real
    assert c.conjugate() == -c and (c * c).is_real() and c * c < 0 and not c.is_real()
    c = NumberField("x^3 - 2", "c", embedding=1j).gen()
    value = 2 ** (1 / 3) * cmath.exp(2j * cmath.pi / 3)
    assert complex(c.conjugate()) == pytest.approx(value.conjugate())
    assert float(c.real()) == pytest.approx(value.real) and c.real() + E(4) * c.imag() == c
    assert c.conjugate().conjugate() == c and c.conjugate() not in c.parent()


def test_a_tower_without_its_conjugates():
    b = NumberField("x^3 - x - 1", "a", 1j).extension("2*x^2 - a - 5", "b", embedding=1).gen()
    image = b.conjugate()
    assert str(image) == "bbar" and image.conjugate() == b and (b * image).is_real()
    assert complex(image) == complex(b).conjugate()


def test_rational_parts_are_exact():
    t, i = CyclotomicField(4).extension("x^3 - 2", "t", embedding=1).gens()
    assert (t + i / 2).n().imag() == Fraction(1, 2) and (i * t + 3).n().real() == 3
    assert abs(5 * (t + i) / (t - i)) == 5 and i / 2 + 1 == 1 + 0.5j
    assert hash(i / 2 + 1) == hash(1 + 0.5j)


def test_without_an_embedding_nothing_is_guessed():
    a = NumberField("x^3 - 2", "a").gen()
    for question in a.n, a.sign, a.floor, a.imag, a.abs, lambda: a < 2, lambda: complex(a):
        with pytest.raises(TypeError, match="no embedding"):
            question()
    with pytest.raises(ValueError, match="depends on the embedding"):
        a.conjugate()
    assert a**3 < 3 and (a**3).conjugate() == 2 and NumberField("x^2 + 1", "i").gen() != 1j


def test_conjugation_that_every_embedding_shares():
    i, s = NumberField(["x^2 + 1", "x^2 - 2"], "i,s").gens()
    assert (i + s).conjugate() == s - i and s.is_real() and not i.is_real()
    with pytest.raises(ValueError, match="depends on the embedding"):
        NumberField("x^6 + 108", "a").gen().conjugate()


def test_the_embedded_base_of_an_abstract_tower_keeps_its_values():
    b, w = CyclotomicField(3).extension("x^3 - 2", "b").gens()
    assert complex(w) == complex(E(3)) and w.conjugate() == w * w
    with pytest.raises(TypeError, match="no embedding"):
        b.n()
