"""Roots outside the field."""

import cmath
from math import prod

import pytest
from flint import fmpq_poly

from cyclofield import QQ, CyclotomicField, E, NumberField, QuadraticField, options, polygen
from cyclofield.field import all_roots, stem_root
from cyclofield.field.general import abelian

x = polygen(QQ)


@pytest.mark.parametrize(
    ("f", "order"),
    [
        (x**2 + 4, 4),
        (x**2 - x - 1, 5),
        (3 * x**2 - 50, 24),
        (x**2 + 7 * 10007**2, 7),
        (x**3 - 3 * x + 1, 9),
        (x**4 - 4 * x**2 + 2, 16),
        (x**4 - 10 * x**2 + 1, 24),
        (x**3 + x**2 - 336 * x - 1719, 1009),
        ((x**2 + x + 1) ** 2 * (x**2 + 1) * (x - 5), 12),
        (polygen(CyclotomicField(3)) ** 2 - 2 * E(3), 24),
        (polygen(CyclotomicField(7)) ** 3 - E(7), 21),
        (polygen(QuadraticField(2)) ** 2 - 2 - QuadraticField(2).gen(), 16),
    ],
    ids=str,
)
def test_cyclotomic_roots_lie_in_the_least_field(f, order):
    roots = all_roots(f)
    assert {root.parent() for root, _ in roots} == {CyclotomicField(order)}
    assert prod((x - root) ** m for root, m in roots) == f.monic()


@pytest.mark.parametrize("n", [13, 16, 21, 36, 40, 63])
def test_every_subfield_of_a_cyclotomic_field_against_pari(n):
    pari = pytest.importorskip("cypari2").Pari()
    for d in 2, 3, 4, 6:
        found = pari.polsubcyclo(n, d)
        for f in [found] if found.type() == "t_POL" else found:
            g = fmpq_poly([int(c) for c in f.Vecrev()])(fmpq_poly([1, 15]))
            conductor = abelian.likely_conductor(g, [2, 3, 5, 7, 11, 13])
            assert conductor == pari(f"rnfconductor(bnfinit(y), {f})[1][1][1, 1]")
            assert len({*map(str, abelian.roots(g, conductor))}) == d


@pytest.mark.parametrize("f", [x**3 - 2, x**6 + 108, x**2 - 10**9 - 7, x**5 - x - 1], ids=str)
def test_other_roots_lie_in_embedded_extensions(f):
    roots = [root for root, _ in all_roots(f)]
    assert len({*roots}) == f.degree() and not any(map(f, roots))
    assert {root.parent().degree() for root in roots} == {f.degree()}
    assert sum(map(complex, roots)) == pytest.approx(0, abs=1e-9)


def test_a_normal_field_that_is_not_abelian():
    assert abelian.roots(fmpq_poly([108, 0, 0, 0, 0, 0, 1]), 36) == []


def test_the_limit_on_the_order_leads_to_an_extension():
    with options(max_order=10):
        assert all_roots(x**2 - 13)[0][0] == QuadraticField(13).gen()


def test_an_abstract_field_is_split_by_a_tower():
    a = NumberField("x^2 - 3", "a").gen()
    f = (x**3 - a) * (x - 1) ** 2
    roots = all_roots(f)
    assert prod((x - root) ** m for root, m in roots) == f
    assert roots[0][0].parent().absolute_degree() == 12


def test_a_stem_field():
    root = stem_root(x**3 - 2, "a0")
    assert str(root.parent()) == "Number Field in a0 with defining polynomial x^3 - 2"
    assert stem_root(2 * x - 1, "a0") * 2 == 1
    assert str(stem_root(x**2 - root, "a0")) == "a01"


S = QuadraticField(2).gen()


@pytest.mark.parametrize(
    "a",
    [2 * E(3), 1 + E(4), 2 + E(5), -4 - E(5) - E(5) ** 4, -S, S, 2 + S, S - 2, 0 * S - 3],
    ids=str,
)
def test_square_roots_are_principal(a):
    root = a.sqrt()
    assert root**2 == a and complex(root) == pytest.approx(cmath.sqrt(complex(a)))
    assert a.sqrt(all=True) == [root, -root] and a.sqrt(all=True, extend=False) == []


def test_square_roots_that_are_cyclotomic():
    assert (2 * E(3)).sqrt().parent() is CyclotomicField(24)
    for root2 in S, E(8) + E(8) ** 7:
        root = (2 + root2).sqrt()
        assert root == E(16) + E(16) ** 15 and root.parent() is CyclotomicField(16)


def test_a_square_root_in_an_abstract_field():
    a = NumberField("x^3 - 2", "a").gen()
    assert a.sqrt() ** 2 == a and str(a.sqrt().sqrt()) == "sqrt1"
