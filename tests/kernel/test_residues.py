"""The loops on residues, against FLINT's nmod_mat and nmod_poly."""

import numpy as np
import pytest
from flint import nmod_mat, nmod_poly

LARGEST = 2**30 - 35
PRIMES = [2, 3, 7, 45233, LARGEST]


def residues(rng, p, *shape):
    return rng.integers(-(p // 2), p // 2 + 1, shape, np.int32)


def flint(a, p):
    return nmod_mat(*a.shape, a.ravel().tolist(), p)


def primes(*values):
    return np.array(values, np.int32)


def assert_residues(values, p):
    assert np.abs(values).max(initial=0) <= min(p - 1, p // 2 + 4096)


SHAPES = [(1, 1, 1), (0, 3, 2), (3, 0, 2), (7, 27, 9), (13, 28, 17), (5, 55, 1), (9, 4500, 2)]


@pytest.mark.parametrize("p", PRIMES)
@pytest.mark.parametrize(("m", "k", "n"), [*SHAPES, (40, 330, 37), (200, 70, 90), (30, 60, 400)])
def test_product(variant, p, m, k, n):
    rng = np.random.default_rng(m + k + n)
    a, b = residues(rng, p, 1, 1, m, k), residues(rng, p, 1, 1, k, n)
    c = variant.multiply(a, b, primes(p))
    assert flint(c[0, 0], p) == flint(a[0, 0], p) * flint(b[0, 0], p)
    assert_residues(c, p)


@pytest.mark.parametrize("p", [LARGEST, 954437177, 2**30 - 2**27 + 11])
@pytest.mark.parametrize("sign", [1, -1])
@pytest.mark.parametrize("n", [1, 17])
def test_sums_of_the_largest_products_do_not_overflow(variant, p, sign, n):
    """2^32 is near p / 2 modulo the second modulus, which makes folded sums as large as can be."""
    largest, k = p // 2 + 4096, 1500
    a, b = np.full((1, 1, 9, k), largest, np.int32), np.full((1, 1, k, n), sign * largest, np.int32)
    c = variant.multiply(a, b, primes(p))
    assert np.all(c % p == sign * k * largest**2 % p)
    assert_residues(c, p)


@pytest.mark.parametrize("p", PRIMES)
@pytest.mark.parametrize(
    ("n", "m"), [(0, 1), (1, 1), (2, 0), (5, 3), (17, 1), (33, 70), (60, 2), (101, 9)]
)
def test_cramer(variant, p, n, m):
    rng = np.random.default_rng(n)
    a, b = residues(rng, p, 1, 11, n, n), residues(rng, p, 1, 11, n, m)
    a[0, 5:] *= rng.random((n, n)) < 0.3
    values = variant.cramer(a, b, primes(p))[0]
    assert_residues(values, p)
    for image, right, (determinant, *y) in zip(a[0], b[0], values.tolist()):
        matrix = flint(image, p)
        assert determinant % p == int(matrix.det())
        assert matrix * nmod_mat(n, m, y, p) == flint(right, p) * determinant
        assert determinant or not any(y)


def test_elimination_with_the_largest_factors_does_not_overflow(variant):
    """A = L U, where every product in every sum is about (p / 2)^2 and has the same sign."""
    p, n = LARGEST, 40
    lower = np.tril(np.full((n, n), p // 2 - 5000, object), -1) + np.eye(n, dtype=object)
    a = ((lower @ lower.T + p // 2) % p - p // 2).astype(np.int32)
    images = np.tile(a, (1, 48, 1, 1))
    assert np.all(variant.cramer(images, images[..., :0].copy(), primes(p)) == 1)


def test_lanes_hold_different_primes(variant):
    rng, moduli = np.random.default_rng(0), PRIMES * 4
    a = np.stack([residues(rng, p, 3, 6, 6) for p in moduli])
    values = variant.cramer(a, np.empty((20, 3, 6, 0), np.int32), primes(*moduli))
    for images, found, p in zip(a, values, moduli):
        assert (found[:, 0] % p).tolist() == [int(flint(image, p).det()) for image in images]


@pytest.mark.parametrize(("n", "m"), [(1, 1), (16, 2), (49, 20), (128, 1), (530, 3)])
def test_factor_and_substitute(variant, n, m):
    rng, p = np.random.default_rng(n), LARGEST
    a, b = residues(rng, p, 1, 1, n, n), residues(rng, p, 1, 1, n, m)
    a[0, 0] *= (rng.random((n, n)) < 0.05) | np.eye(n, dtype=bool)[rng.permutation(n)]
    factors = variant.factor(a, primes(p))
    x = variant.substitute(factors, b, primes(p))
    assert factors[0, 0, -1, 0] % p == int(flint(a[0, 0], p).det())
    assert flint(a[0, 0], p) * flint(x[0, 0], p) == flint(b[0, 0], p)


@pytest.mark.parametrize("p", PRIMES)
@pytest.mark.parametrize(
    ("m", "n", "rank"),
    [(0, 2, 0), (3, 3, 0), (9, 5, 5), (70, 50, 31), (60, 130, 60), (150, 120, 97)],
)
def test_rank_profile(variant, p, m, n, rank):
    rng = np.random.default_rng(rank)
    left = residues(rng, p, 1, 1, m, rank) * (rng.random((m, rank)) < 2 / (rank + 1))
    right = residues(rng, p, 1, 1, rank, n) * (rng.random((rank, n)) < 0.5)
    a = variant.multiply(left, right, primes(p))[0, 0]
    rows, columns = variant.rank_profile(a, p)
    echelon, found = flint(a.T, p).rref()
    assert rows == [next(j for j in range(m) if int(echelon[i, j])) for i in range(found)]
    assert flint(a[rows][:, columns], p).rank() == found


@pytest.mark.parametrize("p", PRIMES)
@pytest.mark.parametrize("n", [0, 1, 2, 3, 8, 16, 45])
@pytest.mark.parametrize("density", [0.1, 1])
@pytest.mark.parametrize("count", [1, 21])
def test_charpoly(variant, p, n, density, count):
    """Many images go side by side. Some have zeros where the others have their pivots."""
    rng = np.random.default_rng(n)
    a = residues(rng, p, 1, count, n, n) * (rng.random((n, n)) < density)
    a[0, 15:] *= rng.random((n, n)) < 0.5
    for found, image in zip(variant.charpoly(a, primes(p))[0], a[0], strict=True):
        assert nmod_poly(found.tolist(), p) == flint(image, p).charpoly()
        assert_residues(found, p)


@pytest.mark.parametrize("p", PRIMES)
def test_scale_and_invert(variant, p):
    values = np.array([[[-(2**31), 2**31 - 1, 0, 1, -1, 12345, p, 5 - p, 2**30]]], np.int32)
    scaled = variant.scale(values, np.array([[2**31 - 1]], np.int32), primes(p))
    assert (scaled.ravel() % p).tolist() == [x * (2**31 - 1) % p for x in values.ravel().tolist()]
    inverses = variant.invert(values[0], primes(p)).ravel() % p
    assert inverses.tolist() == [x % p and pow(x, -1, p) for x in values.ravel().tolist()]


@pytest.mark.parametrize(
    ("d", "n"), [(1, 1), (2, 9), (7, 600), (8, 3), (16, 3), (70, 5), (2100, 1)]
)
def test_interpolation_inverts_evaluation(variant, d, n):
    rng, moduli = np.random.default_rng(d), primes(45233, LARGEST)
    points = np.stack([rng.permutation(45233)[:d] for _ in moduli]).astype(np.int32)
    words = rng.integers(-(2**61), 2**61, (d, 1, n))
    values = variant.evaluate(words, np.empty(0, np.int32), moduli, points)[:, :, 0]
    found = variant.interpolate(values, moduli, points)
    for i, p in enumerate(moduli.tolist()):
        f = nmod_poly(words[:, 0, -1].tolist(), p)
        assert (values[i, :, -1] % p).tolist() == [int(f(x)) for x in points[i].tolist()]
        assert np.array_equal(found[i] % p, words[:, 0] % p)


def test_the_border_checks_types_and_shapes(variant):
    a, p = np.zeros((1, 1, 2, 3), np.int32), primes(7)
    for wrong in a.astype(np.int64), a[0], a.transpose(0, 1, 3, 2), [[1]]:
        with pytest.raises(TypeError):
            variant.multiply(wrong, a, p)
    square, factors = np.ones((1, 1, 2, 2), np.int32), np.full((1, 1, 4, 8), 9, np.int32)
    for call, message in [
        (lambda: variant.multiply(a, a, p), "do not match"),
        (lambda: variant.multiply(square, a, primes(7, 11)), "number of primes"),
        (lambda: variant.multiply(square, a, primes(2**30)), "between 2 and"),
        (lambda: variant.multiply(square, np.concatenate([a, a], 1), p), "batches"),
        (lambda: variant.cramer(a, a, p), "square"),
        (lambda: variant.cramer(square, np.zeros((1, 1, 3, 1), np.int32), p), "number of rows"),
        (lambda: variant.substitute(square, a, p), "do not match"),
        (lambda: variant.substitute(factors, a, p), "damaged"),
        (lambda: variant.substitute(variant.factor(square, p), a, p), "singular"),
        (lambda: variant.interpolate(a[0], p, np.array([[1]], np.int32)), "batches"),
        (lambda: variant.interpolate(a[:, 0], p, np.array([[1, 8]], np.int32)), "equal"),
        (lambda: variant.rank_profile(a[0, 0], 0), "between 2 and"),
    ]:
        with pytest.raises(ValueError, match=message):
            call()
