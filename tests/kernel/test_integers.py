"""The loops on long integers, against Python's."""

import random
from itertools import islice
from math import gcd, log2, prod

import numpy as np
import pytest
from flint import fmpz_mat, fmpz_poly

from cyclofield.integers.primes import descending_primes

EDGES = [0] + [
    sign * (2**bits + offset)
    for bits in [*range(130), 449, 450, 451, 1023, 1024, 3000]
    for offset in (-1, 0, 1)
    for sign in (1, -1)
]
# Every digit at an end of its range.
EDGES += [
    sum(digit << 30 * i for i in range(n)) for digit in (-(2**29), 2**29 - 1) for n in (2, 3, 90)
]
PRIMES = list(islice(descending_primes(1), 300))


def pack(variant, values, *shape):
    words, pool = variant.pack([values], len(values), 1)
    return words.reshape(shape or -1), pool


def test_round_trip(variant):
    words, pool = pack(variant, EDGES)
    assert variant.unpack(words, pool) == EDGES
    assert (words < 2**62).tolist() == [abs(x) < 2**62 for x in EDGES]
    assert variant.unpack(*variant.compact(words[::-7].copy(), pool)) == EDGES[::-7]


def test_bit_lengths(variant):
    for x, bits in zip(EDGES, variant.bit_lengths(*pack(variant, EDGES)).tolist()):
        assert 2**bits // 4 <= abs(x) < 2**bits


@pytest.mark.parametrize("limit", [29, 30, 58, 59, 62, 4000])
def test_reduction(variant, limit):
    values = [x for x in EDGES if abs(x) <= 2**limit]
    moduli = [3, 7, *PRIMES[:13]]
    points = np.zeros((15, 1), np.int32)
    found = variant.evaluate(*pack(variant, values, 1, 1, -1), np.array(moduli, np.int32), points)
    for p, row in zip(moduli, found):
        assert (row.ravel() % p).tolist() == [x % p for x in values]


@pytest.mark.parametrize("bits", [29, 30, 31])
def test_evaluation_where_all_terms_have_one_sign(variant, bits):
    p, x = PRIMES[0], 123456789
    coefficients = [(2**bits - 1) * (1 if pow(x, t, p) < p // 2 else -1) for t in range(100)]
    words, pool = pack(variant, np.repeat(coefficients, 17).tolist(), 100, 1, 17)
    found = variant.evaluate(words, pool, np.array([p], np.int32), np.array([[x]], np.int32))
    assert np.all(found % p == int(fmpz_poly(coefficients)(x) % p))


def test_evaluation_skips_only_zero_planes(variant):
    coefficients = [0] * 20
    coefficients[3], coefficients[17] = 5**40, -1
    points = np.array([[2, 3]], np.int32)
    found = variant.evaluate(
        *pack(variant, coefficients, 20, 1, 1), np.array([101], np.int32), points
    )
    assert (found.ravel() % 101).tolist() == [fmpz_poly(coefficients)(x) % 101 for x in (2, 3)]


@pytest.mark.parametrize("density", [0, 0.03, 0.25, 1])
@pytest.mark.parametrize("bits", [4, 29, 61, 64, 100, 200, 700])
def test_evaluation_among_zeros(variant, density, bits):
    rng, points = random.Random(bits), np.array([[2, -3], [10**8, 5]], np.int32)
    entries = [
        [rng.randint(-(2**bits), 2**bits) >> rng.choice([0, 0, bits // 2]) for _ in range(3)]
        if rng.random() < density
        else [0, 0, 0]
        for _ in range(601)
    ]
    words, pool = variant.pack(entries, 3, 601)
    found = variant.evaluate(words.reshape(3, 1, 601), pool, np.array(PRIMES[:2], np.int32), points)
    for p, row, images in zip(PRIMES, points.tolist(), found):
        expected = [[(a + b * x + c * x * x) % p for a, b, c in entries] for x in row]
        assert (images[:, 0] % p).tolist() == expected


@pytest.mark.parametrize(("m", "k", "n"), [(1, 1, 1), (2, 0, 3), (3, 5, 13), (1, 40, 9)])
def test_digit_product(variant, m, k, n):
    rng = random.Random(n)
    for values in EDGES, EDGES[:200], [0, 1, -1], EDGES[-1:], EDGES[-4:-3]:
        a, b = rng.choices(values, k=m * k), rng.choices(values, k=k * n)
        words, pool = variant.digit_product(*pack(variant, a, m, k), *pack(variant, b, k, n))
        expected = (fmpz_mat(m, k, a) * fmpz_mat(k, n, b)).entries()
        assert variant.unpack(words, pool) == expected
        assert_same_digits(variant, (words, pool), expected)


def assert_same_digits(variant, array, values):
    """Equal arrays must have equal words and digits, once they are compact."""
    packed = pack(variant, values)
    assert all(map(np.array_equal, variant.compact(*array), packed))
    assert bool(array[1].size) == bool(packed[1].size)


@pytest.mark.parametrize("count", [2, 3, 4, 5, 20, 120])
def test_chinese_remainder_at_the_end_of_each_length(variant, count):
    moduli = PRIMES[:count]
    values = [x for x in EDGES if 3 * abs(x) < prod(moduli)]
    residues = np.array([[x % p for x in values] for p in moduli], np.int32)
    found = variant.crt(residues, np.array(moduli, np.int32))
    assert variant.unpack(*found) == values
    assert_same_digits(variant, found, values)


def test_take(variant):
    words = np.arange(3 * 40 * 700).reshape(3, 40, 700)
    rows, columns = np.array([39, 0, 0, 7]), np.arange(699, 0, -3)
    assert np.array_equal(variant.take(words, rows, columns), words[:, rows][:, :, columns])
    for wrong in -1, 40:
        with pytest.raises(IndexError):
            variant.take(words, np.array([wrong]), columns)


@pytest.mark.parametrize("bits", [3, 61, 100, 449, 460, 5000])
def test_line_norms_are_upper_bounds_and_sharp(variant, bits):
    rng = random.Random(bits)
    values = [
        rng.randint(-(2**bits), 2**bits) >> rng.choice([0, bits // 2]) for _ in range(3 * 4 * 11)
    ]
    sizes = np.abs(np.array(values, object)).reshape(3, 4, 11).sum(axis=0) ** 2
    for found, squares in zip(
        variant.line_norms(*pack(variant, values, 3, 4, 11)), (sizes.sum(1), sizes.sum(0))
    ):
        for bound, square in zip(found, squares):
            assert 2**-17 <= bound - log2(square) / 2 < 2**-14


def test_sample_rows(variant):
    rows = [[0, 0, 0], [-12, 18, 0], [2**61, -(2**60), 2**70 + 8], [35, 2**80, 9]]
    rows += [[3**38, 0, -(3**20) * 7**90], [0, 2**70, -(5**40)]]
    words, pool = pack(variant, [x for row in rows for x in row], 1, 6, 3)
    samples = [{*variant.unpack(row, pool)} - {0} for row in variant.sample_rows(words, pool)]
    assert samples == [set(), {6}, {8}, {1}, {3**20}, {2**70, -(5**40)}]


@pytest.mark.parametrize(("a", "b"), [(1, 1), (-1, 0), (2**62 - 1, 1 - 2**62), (-(3**90), 2**29)])
def test_linear_combination(variant, a, b):
    found = variant.linear_combination(
        *pack(variant, EDGES), *pack(variant, EDGES[::-1]), *pack(variant, [a, b])
    )
    assert variant.unpack(*found) == [a * x + b * y for x, y in zip(EDGES, EDGES[::-1])]


def test_sums_at_the_end_of_the_short_words(variant):
    left, right = [2**62 - 2, 2**62 - 1, 1 - 2**62], [1, 1, -1]
    operands = (*pack(variant, left), *pack(variant, right), *pack(variant, [1, 1]))
    assert variant.unpack(*variant.linear_combination(*operands)) == [2**62 - 1, 2**62, -(2**62)]


def test_exact_division_by_each_edge(variant):
    divisors = [x for x in EDGES if x > 1]
    quotients = random.Random(0).choices(EDGES, k=3 * len(divisors))
    values = [q * divisors[i // 3] for i, q in enumerate(quotients)]
    found, obstacles = variant.divide_rows(
        *pack(variant, values, 1, -1, 3), *pack(variant, divisors)
    )
    assert not obstacles.any()
    assert variant.unpack(*found) == quotients
    for offset in 1, 2**30, -(2**59), 2**3100:
        shifted = [x + offset for x in values[1::3]]
        words, pool = pack(variant, shifted, 1, -1, 1)
        _, obstacles = variant.divide_rows(words, pool, *pack(variant, divisors))
        assert variant.unpack(obstacles, pool) == [
            x if x % g else 0 for x, g in zip(shifted, divisors)
        ]


@pytest.mark.parametrize(
    "moduli", [[3], [3, 5, 7], PRIMES[:1], PRIMES[:2], PRIMES[:3], [11, *PRIMES[:28]], PRIMES]
)
def test_chinese_remainder_up_to_the_edge(variant, moduli):
    rng, modulus = random.Random(1), prod(moduli)
    edge = modulus * (2**19 - 1) >> 20
    values = [0, 1, -1, edge, -edge, *(rng.randint(-edge, edge) for _ in range(40))]
    residues = np.array([[x % p for x in values] for p in moduli], np.int32)
    assert variant.unpack(*variant.crt(residues, np.array(moduli, np.int32))) == values


@pytest.mark.parametrize("p", [3, PRIMES[0]])
@pytest.mark.parametrize("count", [1, 2, 3, 100])
def test_adic_sum(variant, p, count):
    digits = np.random.default_rng(count).integers(-(p // 2), p // 2 + 1, (count, 21), np.int32)
    digits[:, 0], digits[:, 1] = p // 2, -(p // 2)
    expected = [sum(x * p**i for i, x in enumerate(column)) for column in digits.T.tolist()]
    assert variant.unpack(*variant.adic_sum(digits, p)) == expected


@pytest.mark.parametrize("limit", [1, 50, 2**62])
def test_a_run_of_euclid_stops_before_a_large_quotient(variant, limit):
    rng, total = random.Random(limit), 0
    for _ in range(300):
        r1, r0 = sorted(abs(x) for x in rng.choices(EDGES, k=2))
        r1, t0, t1 = rng.choice([r1, r0 * 5 // 8, rng.randint(0, r0)]), -(3**50), 1
        found = variant.unpack(*variant.euclid_run(*pack(variant, [r0, r1, t0, t1]), limit))
        while found != [r0, r1, t0, t1]:
            q = r0 // r1
            assert q <= limit
            r0, r1, t0, t1, total = r1, r0 - q * r1, t1, t0 - q * t1, total + 1
    assert total > 300


def test_lehmer_steps_are_steps_of_euclid(variant):
    rng = random.Random(2)
    for _ in range(200):
        r1, r0 = sorted(rng.getrandbits(200) for _ in range(2))
        a, b, c, d = variant.euclid_steps(r0 >> 138, r1 >> 138, 50)
        target = (a * r0 + b * r1, c * r0 + d * r1)
        assert gcd(*target) == gcd(r0, r1)
        while (r0, r1) != target:
            assert r0 // r1 <= 50
            r0, r1 = r1, r0 % r1


def test_direct_product_declines_what_might_overflow(variant):
    modulus = np.array([1, 1, 1])
    a = np.array([3, -4]).reshape(2, 1, 1)
    assert variant.direct_product(a, a, modulus, 1e9).ravel().tolist() == [-7, -40]
    assert variant.direct_product(a, a, modulus, 1) is None
    assert variant.direct_product(a << 29, a << 29, modulus, 1e9) is None
    assert variant.direct_product(a, a, np.array([1, 2**58, 1]), 1e9) is None


@pytest.mark.parametrize(("d", "k"), [(1, 1), (1, 16), (16, 1)])
def test_direct_product_never_leaves_the_short_words(variant, d, k):
    """Modulo z^d + 1, the top coefficient is a sum of d k products that no reduction touches."""
    modulus = np.array([1] + [0] * (d - 1) + [1])
    for bits in range(27, 33):
        for x in 2**bits - 1, 2**bits, 3 << bits - 1:
            a = np.zeros((d, 1, k), np.int64) + x
            found = variant.direct_product(a, a.reshape(d, k, 1), modulus, 1e9)
            assert found is None or int(found[-1, 0, 0]) == d * k * x * x < 2**62
    ones = np.ones((d, 1, k), np.int64)
    assert variant.direct_product(ones, ones.reshape(d, k, 1), modulus, 1e9)[-1] == d * k


def test_direct_product_sees_a_reduction_that_wraps_to_zero(variant):
    a = np.array([0, 4]).reshape(2, 1, 1)
    assert variant.direct_product(a, a, np.array([1, 2**60, 1]), 1e9) is None


@pytest.mark.parametrize("bits", [1, 19, 20, 21, 22, 31, 32, 61])
def test_adjugates_are_exact_or_declined(variant, bits):
    signs = np.array([[[1, 1, 1], [1, -1, 1], [1, 1, -1]]])
    a, b = signs << bits, np.array([[[1], [0], [-2]]])
    found = variant.short_adjugate(a, b, np.array([-1, 1]))
    if 3 * bits + 3 < 62:
        assert found[0] == [4 << 3 * bits]
        assert found[1].ravel().tolist() == [x << 2 * bits for x in (-4, 2, 6)]
    else:
        assert found is None


def test_the_border_checks_integers(variant):
    words, pool = pack(variant, [2**100])
    for call, message in [
        (lambda: variant.unpack(words, pool[:-1]), "outside its pool"),
        (lambda: variant.unpack(words + 99, pool), "outside its pool"),
        (lambda: variant.pack([[1, 2]], 1, 1), "too long"),
        (lambda: variant.pack([[1]], 1, 2), "too few"),
        (lambda: variant.crt(np.zeros((2, 1), np.int32), np.array([7, 7], np.int32)), "equal"),
    ]:
        with pytest.raises(ValueError, match=message):
            call()
    with pytest.raises(TypeError):
        variant.pack([[1.5]], 1, 1)
    with pytest.raises(MemoryError):
        variant.pack([], 2**40, 2**40)
