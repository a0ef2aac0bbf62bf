"""Resultants and discriminants, against their formulas in the roots."""

from itertools import combinations, product
from math import prod

import pytest

from cyclofield import CyclotomicField, E, polygen
from tests.number_fields import FIELDS, samples


@pytest.mark.parametrize("K", [CyclotomicField(1), CyclotomicField(5), *FIELDS[3::4]], ids=str)
@pytest.mark.parametrize(("m", "n"), [(0, 0), (0, 2), (1, 1), (2, 0), (2, 3), (3, 1), (4, 1)])
def test_against_the_roots(K, m, n):
    x, (a, b, *roots) = polygen(K), samples(K, 2 + m + n)
    f, g = (prod(x - r for r in part) * c * x**0 for part, c in [(roots[:m], a), (roots[m:], b)])
    differences = (r - s for r, s in product(roots[:m], roots[m:]))
    assert f.resultant(g) == a**n * b**m * prod(differences)
    squares = ((r - s) ** 2 for r, s in combinations(roots[:m], 2))
    assert f.discriminant() == (a ** (2 * m - 2) * prod(squares) if m else 0)


def test_zeros_and_mixed_operands():
    x = polygen(CyclotomicField(3))
    assert x.resultant(0) == (x - x).resultant(x) == (x - x).discriminant() == 0
    assert ((x - E(3)) ** 2).discriminant() == 0
    assert (x - E(3)).resultant(polygen(CyclotomicField(4)) - E(4)) == E(3) - E(4)
    with pytest.raises(TypeError, match="one variable"):
        x.resultant(polygen(CyclotomicField(3), "t"))
