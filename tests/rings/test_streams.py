from math import log2, prod

import pytest
from flint import fmpz, fmpz_poly, nmod_poly

from cyclofield import LimitError
from cyclofield.rings import cyclotomic_ring


@pytest.mark.parametrize("order", [1, 2, 3, 4, 6, 7, 105, 128])
def test_the_points_are_all_the_roots_modulo_distinct_primes(order, primes):
    stream, phi = cyclotomic_ring(order).primes(), fmpz_poly.cyclotomic(order)
    seen = []
    for batch in stream.take(1), stream.take(50):
        for p, points in zip(batch.primes.tolist(), batch.points.tolist()):
            assert fmpz(p).is_prime()
            assert prod(nmod_poly([-w, 1], p) for w in points) == nmod_poly(phi, p)
            seen.append(p)
    assert len(set(seen)) == 51


@pytest.mark.parametrize("bits", [-5, 0, 29.9, 30, 59.99999999, 1000])
def test_the_fewest_primes_that_exceed_a_bound(bits, primes):
    found = cyclotomic_ring(5).primes().take_bits(bits).primes.tolist()
    assert log2(prod(found)) > bits
    assert len(found) == 1 or log2(prod(found[:-1])) <= bits + 1e-5


def test_running_out_of_primes():
    with pytest.raises(LimitError, match=r"primes p = 1 mod 510510 below the limit 2\^30"):
        cyclotomic_ring(510510).primes().take(10**4)
