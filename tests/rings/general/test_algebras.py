"""Arithmetic modulo primes where f does not split, against FLINT at each root that f does have."""

import pickle
import random

import numpy as np
import pytest
from flint import fmpz_poly, nmod_mat, nmod_poly

from cyclofield import engine, options
from cyclofield.engine.modules.lockstep import FirstImageLost, Lockstep
from cyclofield.integers.arrays import Integers
from cyclofield.integers.primes import descending_primes
from cyclofield.rings.general import prime_search
from cyclofield.runtime import tuning
from tests import oracle
from tests.engine.cases import SYMMETRIC, planes, ring_of, rows_of
from tests.tiny_primes import tiny_primes_first


def split_as_if_not(d, primes):
    """Algebras for a polynomial whose roots are known, so that every component can be checked."""
    f, roots = fmpz_poly([1]), [7 * t + 2 for t in range(d)]
    for root in roots:
        f *= fmpz_poly([-root, 1])
    return prime_search.unsplit(f, iter(primes), len(primes), False), roots


def test_a_batch_gives_the_same_in_pieces(monkeypatch):
    batch, _ = split_as_if_not(3, [101, 103, 107, 109, 113])
    a = batch.evaluate(Integers(np.random.default_rng(1).integers(-99, 99, (3, 6, 7))))
    a, b = a[..., :6].copy(), a[..., 6:].copy()
    whole = batch.cramer(a, b), batch.adjugates(a, b), batch.charpoly(a)
    monkeypatch.setattr(tuning, "WIDENED_BYTES", 1)
    with options(threads=2):
        pieces = batch.cramer(a, b), batch.adjugates(a, b), batch.charpoly(a)
    assert all(map(np.array_equal, whole, pieces))


def at_roots(batch, roots, images):
    """For each prime and root, the entries there."""
    for p, columns in zip(batch.primes.tolist(), batch.interpolate(images).swapaxes(1, 2).tolist()):
        for root in roots:
            yield p, [int(nmod_poly(column, p)(root)) for column in columns]


@pytest.mark.parametrize("kind", ["generic", "corank 1", "derogatory", "zero divisors"])
@pytest.mark.parametrize(("d", "n", "m"), [(2, 1, 1), (2, 37, 9), (3, 18, 1), (5, 4, 2), (9, 6, 0)])
def test_against_flint(d, n, m, kind):
    batch, roots = split_as_if_not(d, [101, 103, next(descending_primes(1))])
    rng = np.random.default_rng(n)
    a, b = rng.integers(-99, 99, (d, n, n)), rng.integers(-99, 99, (d, n, m))
    if kind == "corank 1":
        a[:, n // 2] = a[:, 0] * (n > 1)
    elif kind == "derogatory":
        a[:, :2], a[:, :, :2] = 0, 0
        a[0] += 3 * np.eye(n, dtype=int)
    elif kind == "zero divisors":
        a[:, 0] = 0
        a[0, 0], a[1, 0] = [-roots[j % 2] for j in range(n)], 1
    left, right = batch.evaluate(Integers(a)), batch.evaluate(Integers(b))
    results = batch.adjugates(left, right), batch.determinants(left), batch.charpoly(left)
    arrays = left, right, batch.multiply(left, right), *results
    for (p, x), (_, y), (_, product), (_, adjugate), (_, det), (_, charpoly) in zip(
        *(at_roots(batch, roots, array) for array in arrays), strict=True
    ):
        x, y = nmod_mat(n, n, x, p), nmod_mat(n, m, y, p)
        assert nmod_mat(n, m, product, p) == x * y
        assert nmod_poly(charpoly, p) == x.charpoly()
        assert det == adjugate[:1] == [int(x.det())]
        expected = y
        for c in x.charpoly().coeffs()[-2:0:-1]:
            expected = x * expected + y * c
        assert nmod_mat(n, m, adjugate[1:], p) == (expected if n % 2 else -expected)


def test_a_zero_divisor_is_no_unit():
    batch, roots = split_as_if_not(3, [101, 103])
    element = batch.evaluate(Integers(np.array([[[-roots[1] - 101]], [[1]], [[0]]])))[:, :, 0, 0]
    assert batch.are_units(element).tolist() == [False, True]
    assert (batch.scale(element[..., None], batch.invert(element))[1] == 1).all()


def test_a_batch_travels_without_its_tables():
    batch = ring_of(SYMMETRIC).primes().take(3)
    square, size = (
        batch.multiply(batch.identity(2) * 3, batch.identity(2) * 5),
        len(pickle.dumps(batch)),
    )
    assert size < 1000
    copy = pickle.loads(pickle.dumps(batch)).aligned()
    assert (copy.multiply(copy.identity(2), copy.identity(2) * 15) == square).all()


def test_lockstep_does_not_go_on_with_a_stand_in_for_its_first_image():
    batch, roots = split_as_if_not(3, [101])
    image = batch.evaluate(Integers(np.array([[[-roots[1]]], [[1]], [[0]]])))
    with pytest.raises(FirstImageLost):
        Lockstep(batch, np.random.default_rng(0)).factor(image)


def test_intertwiners_with_unlucky_primes():
    with tiny_primes_first(400):
        for seed in range(4):
            rng = random.Random(seed)
            *a, x = (
                planes(oracle.random_matrix(rng, SYMMETRIC, 3, 3, 1), SYMMETRIC) for _ in "abx"
            )
            b = [engine.solve(x, engine.multiply(g, x)) for g in a]
            found = engine.intertwiners(a, b)
            assert rows_of(found) == oracle.eliminate(rows_of(x.reshape(1, 9)), SYMMETRIC)[0]
