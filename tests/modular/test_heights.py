from math import comb

import numpy as np
import pytest
import sympy

from cyclofield import LimitError, kernel, options
from cyclofield.modular import cyclotomic_height, cyclotomic_polynomial

# Chen and Monagan's Tables 2 and 3, and the two products of the first odd primes in their text.
HEIGHTS = {
    105: 2, 385: 3, 1365: 4, 1785: 5, 2805: 6, 3135: 7, 6545: 9, 10465: 14, 11305: 23, 17255: 25,
    20615: 27, 26565: 59, 40755: 359, 106743: 397, 171717: 434, 255255: 532, 279565: 585,
    285285: 1182, 327845: 31010, 707455: 35111, 886445: 44125, 983535: 59518,
    1181895: 14102773, 1752465: 14703509, 3949491: 56938657, 8070699: 74989473,
    10163195: 1376877780831, 13441645: 1475674234751, 15069565: 1666495909761,
    30489585: 2201904353336, 37495115: 2286541988726, 40324935: 2699208408726,
    43730115: 862550638890874931,
    4849845: 669606, 111546435: 8161018310,
}  # fmt: skip


def height_of(f):
    return max(map(abs, f.coeffs()))


def binomial_height(exponents, limbs):
    height = kernel.binomial_height(np.array(exponents, np.int64), limbs)
    return height and int.from_bytes(height, "little")


@pytest.mark.parametrize("k", HEIGHTS)
def test_the_published_heights(k):
    assert cyclotomic_height(k) == HEIGHTS[k]


def test_heights_agree_with_the_polynomials():
    for k in [*range(1, 1400), 15015, 2 * 9 * 5 * 49 * 11, 3 * 5 * 7 * 1009]:
        assert cyclotomic_height(k) == height_of(cyclotomic_polynomial(k))


@pytest.mark.parametrize("k", [1, 2, 36, 105])
def test_polynomials_agree_with_sympy(k):
    assert (
        cyclotomic_polynomial(k).coeffs()[::-1] == sympy.cyclotomic_poly(k, polys=True).all_coeffs()
    )


def test_a_polynomial_is_the_callers_own():
    cyclotomic_polynomial(5)[0] = 7
    assert cyclotomic_polynomial(5)[0] == 1


@pytest.mark.parametrize("limbs", [1, 2, 3, 4])
@pytest.mark.parametrize("factor", [[1, 0], [2, -1, 0]], ids=["1 - z", "1 + z"])
def test_overflow_is_detected_just_where_it_occurs(limbs, factor):
    for n in range(64 * limbs - 3, 64 * limbs + 10):
        height = comb(n, n // 2)
        expected = height if height < 2 ** (64 * limbs - 1) else None
        assert binomial_height(factor * n, limbs) == expected


def test_an_overflow_leads_to_longer_coefficients(monkeypatch):
    true = kernel.binomial_height
    monkeypatch.setattr(kernel, "binomial_height", lambda e, n: true(e, n) if n > 2 else None)
    assert cyclotomic_height(1181895) == HEIGHTS[1181895]


def test_huge_orders_with_easy_heights():
    assert cyclotomic_height(2**1000 * 105**1000) == 2
    assert cyclotomic_height((2**61 - 1) * (2**31 - 1)) == 1


@pytest.mark.parametrize("function", [cyclotomic_height, cyclotomic_polynomial])
def test_refusals(function):
    for k in 152125131763605, 105 * (2**61 - 1), 15 * (2**521 - 1) * (2**607 - 1):
        with pytest.raises(LimitError):
            function(k)
    with options(max_memory=10**6), pytest.raises(LimitError, match="max_memory"):
        function(1181895)
    with pytest.raises(ValueError, match="at least 1"):
        function(0)
    with pytest.raises(TypeError, match="integer"):
        function(105.0)
