"""A sparse matrix is its dense twin in every respect but memory."""

import pickle
import random
from copy import copy
from fractions import Fraction

import numpy as np
import pytest

from cyclofield import (
    CyclotomicField,
    E,
    LimitError,
    Matrix,
    block_diagonal_matrix,
    block_matrix,
    coordinate_matrix,
    diagonal_matrix,
    identity_matrix,
    options,
    random_matrix,
    random_vector,
    vector,
    zero_matrix,
)
from tests.number_fields import FIELDS
from tests.sparse_route import sparse_route

K = CyclotomicField(5)
z = K.gen()

STAY_SPARSE = {
    "sum": lambda a: a + a.T - 2,
    "cancelling": lambda a: a - a,
    "multiple": lambda a: a * Fraction(2, 3) * a.base_ring().gen(),
    "zero multiple": lambda a: 0 * a,
    "product": lambda a: a * a.T,
    "power": lambda a: a**3 + a**0,
    "slice": lambda a: a[1:5, ::-2],
    "repeats": lambda a: a[[3, 0, 3], [2, 2, 1]],
    "nothing": lambda a: a[2:2, :],
    "row times": lambda a: a[1] * a - a * a.column(2),
    "outer": lambda a: a[1].outer_product(a[2]),
    "joined": lambda a: a.stack(a[0]).augment(a.stack(a[1])).block_sum(a),
    "blocks": lambda a: block_matrix([[a, 1], [0, a]]) - block_diagonal_matrix(a, a),
    "pickled": lambda a: pickle.loads(pickle.dumps(a)),
    "tensor": lambda a: a.tensor_product(a[:2, :3]),
    "rows": lambda a: Matrix(a.rows()[::-1]),
    "reshaped": lambda a: Matrix(a.ncols(), 1, a[1]),
    "deleted": lambda a: a.delete_rows([1]).delete_columns([0, 2]),
    "swapped": lambda a: a.with_swapped_rows(0, 3).with_swapped_columns(1, 2),
    "added": lambda a: a.with_added_multiple_of_row(0, 1, 2).with_rescaled_col(3, 0),
}
OTHERS = {
    "entries": lambda a: (a.list(), a.dict(), a.diagonal(), a.nonzero_positions(), a[0].dict()),
    "numbers": lambda a: (a.trace(), a.trace_of_product(a), a[0] * a[1], a.denominator()),
    "questions": lambda a: (a.is_diagonal(), a.is_scalar(), a.is_symmetric(), a == 0, bool(a)),
    "elimination": lambda a: (a.det(), a.rref(), a.kernel(), a.solver()(a.column(0))),
    "through a copy": lambda a: (a.charpoly(), a.adjugate(), str(a), a.density()),
    "hash": lambda a: hash(Matrix(a, immutable=True)),
}


@pytest.mark.parametrize("field", [K, FIELDS[3], FIELDS[7], FIELDS[10]], ids=range(4))
def test_twins_agree(field):
    random.seed(3)
    dense = random_matrix(field, 6, density=0.3)
    dense[1, 2] = 2**70 * field.gen()
    sparse = dense.sparse_matrix()
    for name, operation in (STAY_SPARSE | OTHERS).items():
        expected = operation(dense)
        assert operation(sparse) == expected, name
        with sparse_route():
            found = operation(copy(sparse))
        assert found == expected and (name in OTHERS or found.is_sparse()), name


def test_operations_stay_within_the_memory_of_the_nonzero_entries():
    n = 4000
    with options(max_memory=5 * 10**7):
        a = diagonal_matrix([z] * n) + Matrix(K, n, n, {(0, n - 1): Fraction(1, 2), (5, 1): 1})
        for i in range(50):
            a[i, 2 * i + 1] = i
        for name, operation in STAY_SPARSE.items():
            assert operation(a).is_sparse(), name
        assert a.H.change_ring(CyclotomicField(15))[n - 1, 0] == Fraction(1, 2)
        assert a.trace() == n * z and a.density() == Fraction(n + 51, n * n)
        assert (a * vector([1] * n)).is_dense() and (a * a[0]).is_sparse()
        assert repr(a).startswith("4000 x 4000 sparse matrix over")
        assert identity_matrix(K, n, sparse=True) == 1 and zero_matrix(n, sparse=True) == 0
        with pytest.raises(LimitError, match="a dense copy of a sparse 4000 x 4000 matrix"):
            a.dense_matrix()


@pytest.mark.parametrize("n", [3, 70])
def test_equal_values_hash_alike(n):
    scalar = Matrix(n, n, E(3), sparse=True, immutable=True)
    assert hash(scalar) == hash(E(3)) == hash(Matrix(n, n, E(3), immutable=True))
    a = Matrix(n, n + 1, {(0, 1): z, (2, 2): 5})
    twins = {Matrix(a, sparse=kind, immutable=True) for kind in (True, False)}
    assert twins == {Matrix(a.change_ring(CyclotomicField(20)), immutable=True)}


def test_assigning_blocks():
    random.seed(4)
    dense = random_matrix(K, 9, density=0.3)
    sparse, block = dense.sparse_matrix(), random_matrix(K, 4, density=0.5, sparse=True)
    for key, value in [
        (([1, 5, 1, 2], [8, 0, 3, 0]), block),
        ((slice(None, None, -2), slice(2, 7)), z),
        ((slice(3, 8), slice(None)), 0),
        (4, list(range(9))),
        ((0, 0), 0),
    ]:
        dense[key] = sparse[key] = value
        assert sparse == dense and sparse.is_sparse() and dense.is_dense()
    sparse.echelonize()
    assert sparse.is_sparse() and sparse == dense.rref()


@pytest.mark.parametrize("n", [4, 30])
def test_reads_between_changes_see_them_all(n):
    rng, a, rows = random.Random(n), zero_matrix(K, n, sparse=True), np.zeros((n, n), object)

    def selection():
        ends = [rng.choice((None, rng.randint(-n, n))) for _ in range(2)]
        steps = slice(*ends, rng.choice((1, 1, -1, 2, -3, 10**30)))
        return rng.choice((steps, steps, rng.choices(range(n), k=rng.choice((1, 1, 3)))))

    for _ in range(150):
        i, j, key = rng.randrange(n), rng.randrange(n), (selection(), selection())
        grid = np.ix_(*(np.array(range(n)[x] if type(x) is slice else x, int) for x in key))
        shape = rows[grid].shape
        assert a[key] == Matrix(K, *shape, [*rows[grid].flat]) and a[i] == vector(K, [*rows[i]])
        match rng.randrange(4):
            case 0:
                a[i, j] = rows[i, j] = rng.choice((0, z, Fraction(2**70, 3)))
            case 1:
                a.add_multiple_of_row(i, j, z)
                rows[i] = [x + z * y for x, y in zip(rows[i], rows[j])]
            case 2:
                a.swap_columns(i, j)
                rows[:, [i, j]] = rows[:, [j, i]]
            case 3:
                entries = rng.choices((0, 0, 1, -2), k=rows[grid].size)
                a[key], rows[grid] = (
                    Matrix(K, *shape, entries),
                    np.array(entries, object).reshape(shape),
                )
    assert a.is_sparse() and a == Matrix(K, rows.tolist())


def test_sides_far_longer_than_the_memory():
    n = 10**9
    v, a = vector(K, n, {3: z, n - 2: 2}), Matrix(K, n, n, {(1, 3): z, (3, n - 2): 5, (4, 0): 1})
    with options(max_memory=10**6):
        assert v * v == z * z + 4 and (a * v).dict() == {1: z * z, 3: 10}
        assert (v * a).dict() == {n - 2: 5 * z} and (a * a).dict() == {(1, n - 2): 5 * z}
        assert v[::-2].dict() == {n // 2 - 2: z} and a[1::2, ::2].dict() == {(1, n // 2 - 1): 5}
        a[1], a[::2, :], v[::2] = v, 0, v[1::2] * 0
        a.swap_rows(1, 0)
        assert a.dict() == {(0, 3): z, (0, n - 2): 2, (3, n - 2): 5} and v.dict() == {3: z}
        assert repr(v) == f"sparse vector of degree {n} over {K}"


def test_which_constructors_are_sparse():
    assert Matrix({(0, 0): 1}).is_sparse() and vector({3: 1}).is_sparse()
    assert Matrix({(0, 0): 1}, sparse=False).is_dense() and vector([1], sparse=True).is_sparse()
    assert diagonal_matrix([1]).is_sparse() and diagonal_matrix([1], sparse=False).is_dense()
    assert vector(K, 10**9, sparse=True).support() == []
    assert random_vector(K, 3, sparse=True).is_sparse()
    random.seed(5)
    assert 800 < len(random_matrix(K, 10**5, density=1e-7, sparse=True).dict()) < 1200
    with pytest.raises(LimitError, match=r"fewer than 2\^31 rows"):
        Matrix(2**31, 1, sparse=True)


def test_coordinates_add_up_and_are_checked():
    huge = 2**61
    entries = np.array([[huge, 0], [1, 2], [huge, 0], [-1, -2], [huge, 1]])
    a = coordinate_matrix(K, 2, 3, np.array([1, 0, 1, 0, 1], np.uint8), [2, 1, 2, 1, 2], entries)
    assert a.dict() == {(1, 2): 3 * huge + z}
    assert coordinate_matrix(K, 2, 3, [], [], []) == zero_matrix(2, 3)
    with pytest.raises(IndexError, match="there are 3, and index number 1 is the int -1"):
        coordinate_matrix(K, 2, 3, [0, 0], np.array([0, -1]), [1, 1])
    with pytest.raises(ValueError, match="not 1, 1 and 2"):
        coordinate_matrix(K, 2, 3, [0], [0], [1, 1])
    with pytest.raises(TypeError, match="a row index must be an integer"):
        coordinate_matrix(K, 2, 3, np.array([0.5]), [0], [1])
