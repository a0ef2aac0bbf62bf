"""Indexing and assignment, against a list of lists."""

import random

import numpy as np
import pytest

from cyclofield import CyclotomicField, E, Matrix, random_matrix, vector
from cyclofield.engine import Planes

K = CyclotomicField(3)
z = K.gen()


def queries(M):
    inverse = M.inverse() if M.det() else None
    return M.rank(), M.det(), M.pivots(), M.rref(), M.right_kernel_matrix(), M.adjugate(), inverse


def change_both(M, rows):
    n = len(rows)
    i, j, s = random.randrange(-n, n), random.randrange(-n, n), K.random_element()
    values = [K.random_element(2**70, 3) for _ in range(n)]
    match random.randrange(10):
        case 0:
            M[i, j] = rows[i][j] = s
        case 1:
            M[i] = rows[i] = values
        case 2:
            M.set_column(j, values)
            for row, value in zip(rows, values):
                row[j] = value
        case 3:
            M.swap_rows(i, j)
            rows[i], rows[j] = rows[j], rows[i]
        case 4:
            M.swap_columns(i, j)
            for row in rows:
                row[i], row[j] = row[j], row[i]
        case 5:
            M.add_multiple_of_row(i, j, s, 1)
            rows[i][1:] = [a + s * b for a, b in zip(rows[i][1:], rows[j][1:])]
        case 6:
            M.add_multiple_of_column(i, j, s)
            for row in rows:
                row[i] += s * row[j]
        case 7:
            M.rescale_row(i, s)
            rows[i] = [s * a for a in rows[i]]
        case 8:
            M[:, 1:] = M[::-1, :-1]
            rows[:] = [[row[0], *other[:-1]] for row, other in zip(rows, rows[::-1])]
        case 9:
            M[i] = M[j]
            rows[i] = list(rows[j])


def test_changes_are_seen_and_caches_never_go_stale():
    M = random_matrix(K, 4)
    rows = [row.list() for row in M]
    for _ in range(150):
        change_both(M, rows)
        assert [[M[i, j] for j in range(4)] for i in range(4)] == rows
        assert M.row(1).list() == rows[1] and M.column(2).list() == [row[2] for row in rows]
        if random.random() < 0.4:
            assert queries(M) == queries(Matrix(K, rows))


def test_echelonize_forgets_the_old_matrix():
    M = Matrix(K, [[2, z], [1, 3]])
    queries(M)
    M.echelonize()
    assert queries(M) == queries(Matrix(K, 2, 2, 1))
    M[0, 0] = 0
    assert M.pivots() == (1,)


def test_entries_and_lines_do_not_touch_the_whole_matrix(monkeypatch):
    M = Matrix(K, 30, 30)
    monkeypatch.delattr(Planes, "replaced")
    for i in range(1, 30):
        M[i, i] = M[i - 1, i - 1] + 1
        M.add_multiple_of_row(0, i, z)
    assert M[0].list() == [i * z for i in range(30)]


@pytest.mark.parametrize(
    ("key", "rows", "columns"),
    [
        (np.s_[1:], [1, 2], [0, 1, 2, 3]),
        (np.s_[:, 1], [0, 1, 2], [1]),
        (np.s_[-1, ::-2], [2], [3, 1]),
        (np.s_[::-1, ::-1], [2, 1, 0], [3, 2, 1, 0]),
        (([2, 0, 2], (1, -1)), [2, 0, 2], [1, 3]),
        ([1], [1], [0, 1, 2, 3]),
        ((np.array([0, 1]), range(2)), [0, 1], [0, 1]),
        (np.s_[5:, :], [], [0, 1, 2, 3]),
        ((0, []), [0], []),
    ],
)
def test_selections(key, rows, columns):
    M = Matrix(K, 3, 4, range(12))
    block = M[key]
    assert block.dimensions() == (len(rows), len(columns))
    assert block.list() == [4 * i + j for i in rows for j in columns]
    M[key] = z
    assert Matrix(K, 3, 4, lambda i, j: z if i in rows and j in columns else 4 * i + j) == M


def test_the_last_of_repeated_indices_counts():
    M = Matrix(K, 2, 2)
    M[[0, 1, 0], [1, 1]] = [[1, 2], [3, 4], [5, 6]]
    assert M.list() == [0, 6, 0, 4]


@pytest.mark.parametrize(
    ("key", "value", "error"),
    [
        ((2, 0), 1, IndexError),
        ((0, -3), 1, IndexError),
        ((0, 10**5000), 1, IndexError),
        ((0, 0, 0), 1, IndexError),
        ((0.0, 0), 1, TypeError),
        ([True, False], 1, TypeError),
        ((0, 0), 0.5, TypeError),
        ((0, 0), E(5), ValueError),
        (0, [7, E(5)], ValueError),
        (0, [7, 8, 9], ValueError),
        (0, None, TypeError),
        (np.s_[:, :], Matrix([[1, 2, 3, 4]]), ValueError),
    ],
    ids=lambda _: "",
)
def test_a_refused_assignment_changes_nothing(key, value, error):
    M = Matrix(K, [[1, 2], [3, 4]])
    with pytest.raises(error):
        M[key] = value
    assert M.list() == [1, 2, 3, 4]


def test_blocks_must_fit():
    M = Matrix(K, 2, 2)
    with pytest.raises(IndexError):
        M.set_block(1, 0, Matrix([[1], [2]]))
    with pytest.raises(IndexError):
        M.submatrix(1, 1, 2, 1)
    assert M.is_zero()


def test_vector_assignment():
    v = vector(K, 4)
    v[np.int64(-1)] = z
    v[:2] = [1, 2]
    assert (v.list(), v[::-1].list(), v * v) == ([1, 2, 0, z], [z, 0, 2, 1], 5 + z * z)
    with pytest.raises(IndexError):
        v[4]
    with pytest.raises(ValueError):
        v[:2] = [1]
