import random
from fractions import Fraction

import numpy as np
import pytest
from gmpy2 import invert

from cyclofield.integers.arrays import Integers
from cyclofield.integers.reconstruction import (
    Reconstruction,
    maximal_quotient_fraction,
    running_denominator,
)
from cyclofield.runtime import tuning

MODULUS = 1073741789**20


def residue(x):
    return x.numerator * pow(x.denominator, -1, MODULUS) % MODULUS


@pytest.mark.parametrize("numerator_bits", [0, 1, 100, 290, 500, 579])
def test_unbalanced_fractions_need_only_their_total_length(numerator_bits):
    rng = random.Random(numerator_bits)
    for sign in [1, -1] * 10:
        x = Fraction(
            sign * rng.getrandbits(numerator_bits), rng.getrandbits(580 - numerator_bits) + 1
        )
        assert maximal_quotient_fraction(residue(x), MODULUS) == (x.numerator, x.denominator)


def test_random_residues_mostly_fail():
    rng = random.Random(0)
    found = [maximal_quotient_fraction(rng.randrange(MODULUS), MODULUS) for _ in range(200)]
    assert found.count(None) > 175


@pytest.mark.parametrize(("recursion_bits", "kernel_bits"), [(80, 0), (6000, 100), (6000, 10**5)])
def test_it_is_the_largest_quotient(recursion_bits, kernel_bits, monkeypatch):
    monkeypatch.setattr(tuning, "KERNEL_EUCLID_BITS", kernel_bits)
    monkeypatch.setattr(tuning, "RECURSION_BITS", recursion_bits)
    rng = random.Random(1)
    for _ in range(50):
        u = rng.randrange(MODULUS)
        r0, r1, t0, t1, steps = MODULUS, u, 0, 1, []
        while r1:
            steps.append((r0 // r1, Fraction(r1, t1)))
            r0, r1, t0, t1 = r1, r0 % r1, t1, t0 - r0 // r1 * t1
        expected = max(steps, key=lambda step: step[0])[1]
        assert Fraction(*maximal_quotient_fraction(u, MODULUS, threshold=0)) == expected


def test_the_running_denominator_reaches_fractions_too_long_to_stand_alone():
    fractions = [Fraction(1, 3**250), Fraction(2**300 + 1, 3**250), Fraction(5, 7 * 3**250)]
    assert maximal_quotient_fraction(residue(fractions[1]), MODULUS) is None
    assert running_denominator(map(residue, fractions), MODULUS) == 7 * 3**250


def test_a_right_guess_is_repeated_for_a_caller_who_cannot_prove_it_yet():
    values, reconstruction = Integers.from_list([2**500, -7], [1, 2]), Reconstruction()
    for _ in range(10):
        guess = reconstruction.attempt(
            lambda i: values[:, i], lambda d: values * d, MODULUS, np.zeros(2, np.int32)
        )
        assert guess == (values, 1)


def test_the_margin_stays_within_the_modulus():
    zeros, reconstruction = Integers.from_list([0, 0], [1, 2]), Reconstruction()
    for _ in range(20):
        reconstruction.attempt(
            lambda i: zeros[:, i], lambda d: zeros, MODULUS, np.zeros(2, np.int32)
        )
    assert reconstruction.margin == MODULUS.bit_length()


@pytest.mark.parametrize("numerator_bits", [5, 20000, 45000, 89000])
def test_long_fractions(numerator_bits):
    rng, modulus = random.Random(numerator_bits), 1073741789**3000
    x = Fraction(rng.getrandbits(numerator_bits) + 1, rng.getrandbits(89960 - numerator_bits) + 1)
    u = x.numerator * int(invert(x.denominator, modulus)) % modulus
    assert maximal_quotient_fraction(u, modulus) == (x.numerator, x.denominator)
