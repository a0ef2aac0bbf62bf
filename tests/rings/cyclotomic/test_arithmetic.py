import random
from math import gcd, prod

import pytest
from flint import fmpz_poly

from cyclofield.rings.cyclotomic import arithmetic as ring

ORDERS = [1, 2, 3, 4, 6, 7, 8, 9, 12, 16, 23, 24, 30, 47, 55, 63, 105, 120, 171]


def random_polynomial(length, bits, seed):
    rng = random.Random(seed)
    return fmpz_poly([rng.randint(-(2**bits), 2**bits) for _ in range(length)])


@pytest.mark.parametrize("order", ORDERS)
def test_degree_units_and_chain_describe_the_galois_group(order):
    d = fmpz_poly.cyclotomic(order).degree()
    assert ring.degree(order) == len(ring.units(order)) == d
    assert all(gcd(e, order) == 1 for e in ring.units(order))
    assert prod(index for _, index in ring.galois_chain(order)) == d


@pytest.mark.parametrize("order", [*ORDERS, 385, 855, 1024, 2310])
@pytest.mark.parametrize("bits", [3, 300])
def test_reduce_is_the_remainder(order, bits):
    d = ring.degree(order)
    for length in 0, 1, d, d + 1, 2 * d - 1, order, order + 1, 3 * order + 2:
        f = random_polynomial(length, bits, length)
        assert ring.reduce(f, order) == f % fmpz_poly.cyclotomic(order)


@pytest.mark.parametrize("order", ORDERS)
def test_conjugate_is_substitution(order):
    f = random_polynomial(ring.degree(order), 10, order)
    for exponent in *ring.units(order)[:3], -1, 2:
        substituted = f(fmpz_poly([0, 1]) ** (exponent % order))
        assert ring.conjugate(f, exponent, order) == substituted % fmpz_poly.cyclotomic(order)


@pytest.mark.parametrize("order", ORDERS)
@pytest.mark.parametrize("bits", [2, 70])
def test_norm_is_the_resultant(order, bits):
    phi = fmpz_poly.cyclotomic(order)
    f = random_polynomial(phi.degree(), bits, order)
    norm, cofactor = ring.norm_and_cofactor(f, order)
    assert norm == phi.resultant(f)
    assert f * cofactor % phi == norm
    assert cofactor.degree() < phi.degree()


@pytest.mark.parametrize("order", ORDERS)
def test_rational_multiple_of_a_real_number_is_at_most_the_root_of_the_norm(order):
    phi = fmpz_poly.cyclotomic(order)
    f = random_polynomial(phi.degree(), 20, order)
    real = 6 * (f + ring.conjugate(f, -1, order))
    multiple, cofactor = ring.rational_multiple(real, order)
    assert multiple != 0
    assert real * cofactor % phi == multiple
    assert phi.resultant(real) % multiple ** min(2, phi.degree()) == 0


@pytest.mark.parametrize("order", [1, 7, 12])
def test_zero_and_constants(order):
    assert ring.norm_and_cofactor(fmpz_poly(), order)[0] == 0
    assert ring.rational_multiple(fmpz_poly(), order)[0] == 0
    assert ring.norm_and_cofactor(fmpz_poly([-3]), order)[0] == (-3) ** ring.degree(order)
    assert ring.rational_multiple(fmpz_poly([-3]), order) == (-3, 1)
