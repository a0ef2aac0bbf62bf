import random
from fractions import Fraction

import numpy as np
import pytest

from cyclofield.integers.remainders import (
    adic_multiple,
    adic_sum,
    bits_to_recover,
    chinese_remainder,
    product_of,
)
from cyclofield.rings import INTEGERS


@pytest.mark.parametrize("count", [1, 256, 257, 700])
def test_chinese_remainder(count):
    primes, rng = INTEGERS.primes().take(count).primes, random.Random(count)
    edge = product_of(primes) * (2**19 - 1) >> 20
    values = [0, -1, edge, -edge, rng.randint(-edge, edge)]
    residues = np.array([[x % p for x in values] for p in primes.tolist()], np.int32)
    assert chinese_remainder(residues, primes).tolist() == values


@pytest.mark.parametrize("count", [2, 3, 10])
def test_the_largest_integers_that_bits_to_recover_promises(count):
    primes = INTEGERS.primes().take(count).primes
    edge = int(product_of(primes) * Fraction(2 ** -bits_to_recover(0)))
    residues = np.array([[edge % p, -edge % p] for p in primes.tolist()], np.int32)
    assert chinese_remainder(residues, primes).tolist() == [edge, -edge]


@pytest.mark.parametrize("count", [1, 257, 700])
def test_adic_sum(count):
    digits = np.random.default_rng(count).integers(-50, 51, (count, 3), np.int32)
    expected = [sum(x * 101**i for i, x in enumerate(column)) for column in digits.T.tolist()]
    assert adic_sum(digits, 101).tolist() == expected


@pytest.mark.parametrize("count", [1, 2, 12, 13, 18])
@pytest.mark.parametrize("p", [3, 2**30 - 35])
def test_adic_multiple(count, p):
    digits = np.random.default_rng(count).integers(-(p // 2), p // 2 + 1, (count, 5), np.int32)
    digits[:, 0], modulus = p // 2, p**count
    for factor in 1, 2, modulus - 1:
        found = adic_multiple(digits, p, factor).tolist()
        sums = adic_sum(digits, p).tolist()
        assert found == [(factor * x + modulus // 2) % modulus - modulus // 2 for x in sums]
