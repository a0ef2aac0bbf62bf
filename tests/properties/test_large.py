"""Matrices that fill the kernel's tiles, blocks and threads, with answers known by construction.

A = P L D U for a permutation P, unitriangular L and U, and a diagonal D. FLINT multiplies them.
"""

from itertools import product
from math import prod

import numpy as np
from flint import fmpz_mat, fmpz_poly
from hypothesis import given
from hypothesis import strategies as st

from cyclofield import CyclotomicField, Matrix, options
from tests.properties.inputs import conditions
from tests.properties.strategies import regimes, seeded, seeds

orders = st.sampled_from((3, 1, 4, 5, 12))
sizes = st.sampled_from((33, 15, 16, 17, 31, 47, 48, 49, 65, 97)) | st.integers(6, 70)


def times(order, a, b):
    """The product of arrays of coefficient planes."""
    modulus, d = fmpz_poly.cyclotomic(order), len(a)
    left, right = ([fmpz_mat(plane.tolist()) for plane in planes] for planes in (a, b))
    planes = [fmpz_mat(a.shape[1], b.shape[2]) for _ in range(d)]
    for s, t in product(range(d), repeat=2):
        term = left[s] * right[t]
        for u, c in enumerate((fmpz_poly([0, 1]) ** (s + t) % modulus).coeffs()):
            planes[u] += term * c
    return np.array([[[*map(int, row)] for row in plane.tolist()] for plane in planes], object)


def matrix_of(order, planes):
    field, (d, m, n) = CyclotomicField(order), planes.shape
    return Matrix(field, m, n, [field(c) for c in planes.reshape(d, -1).T.tolist()])


def random_planes(rng, order, m, n, bits=1):
    return rng.integers(-(2**bits), 2**bits, (CyclotomicField(order).degree(), m, n))


def unitriangular(rng, order, n):
    planes = np.triu(random_planes(rng, order, n, n), 1)
    planes[0] += np.eye(n, dtype=int)
    return planes


@seeded(12)
@given(seeds, orders, sizes, sizes, st.sampled_from((29, 4, 62)), regimes)
def test_products(seed, order, m, n, bits, regime):
    rng = np.random.default_rng(seed)
    k = int(rng.integers(1, 100 if order > 4 else 400))
    a, b = random_planes(rng, order, m, k, bits), random_planes(rng, order, k, n, bits)
    with options(threads=3), conditions(regime):
        assert matrix_of(order, a) * matrix_of(order, b) == matrix_of(order, times(order, a, b))


@seeded(14)
@given(seeds, orders, sizes, regimes)
def test_regular_matrices(seed, order, n, regime):
    rng = np.random.default_rng(seed)
    diagonal, permutation = rng.choice([-1, 1, 2, 3, 7], n), rng.permutation(n)
    sign = fmpz_mat(np.eye(n, dtype=int)[permutation].tolist()).det()
    lower = unitriangular(rng, order, n).transpose(0, 2, 1) * diagonal
    planes = times(order, lower, unitriangular(rng, order, n))[:, permutation]
    solution = random_planes(rng, order, n, 2, 62)
    a, x, b = (matrix_of(order, p) for p in (planes, solution, times(order, planes, solution)))
    with options(threads=3), conditions(regime):
        assert a.det() == int(sign) * prod(diagonal.tolist())
        for algorithm in None, "padic", "multimodular", "cramer":
            assert a.solve_right(b, algorithm=algorithm) == x
        assert a.inverse() * b == a.solver().solve(b) == x


@seeded(14)
@given(seeds, orders, sizes, sizes, regimes)
def test_echelon_forms(seed, order, m, n, regime):
    rng = np.random.default_rng(seed)
    rank = int(rng.integers(1, min(m, n) + 1))
    pivots = np.sort(rng.permutation(n)[:rank])
    form = random_planes(rng, order, rank, n, 20) * (np.arange(n) > pivots[:, None])
    form[:, :, pivots] = 0
    form[0, range(rank), pivots] = 1
    mixer = unitriangular(rng, order, m)[:, :rank, rng.permutation(m)].transpose(0, 2, 1)
    a = matrix_of(order, times(order, mixer, form))
    with options(threads=3), conditions(regime):
        assert a.rank() == rank
        assert a.echelon_form()[:rank] == matrix_of(order, form)
        assert a.pivots() == tuple(pivots)


@seeded(8)
@given(seeds, orders, sizes, regimes)
def test_rational_matrices_in_larger_fields(seed, order, n, regime):
    rng = np.random.default_rng(seed)
    rows = (rng.integers(-9, 10, (n, n)) * (rng.random((n, n)) < rng.choice([0.05, 1]))).tolist()
    a, theirs = Matrix(CyclotomicField(order), rows), fmpz_mat(rows)
    with options(threads=3), conditions(regime):
        assert a.charpoly().list() == [*map(int, theirs.charpoly().coeffs())]
        assert a.rank() == theirs.rank()
