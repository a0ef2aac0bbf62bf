"""Copies, immutability, equality and hashing."""

import copy
import sys
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction

import pytest

from cyclofield import CyclotomicField, E, Matrix, random_matrix, vector

K = CyclotomicField(5)
z = K.gen()


@pytest.mark.parametrize(
    "derive",
    [
        copy.copy,
        copy.deepcopy,
        Matrix,
        lambda M: +M,
        lambda M: M + 0,
        lambda M: M * 1,
        lambda M: M**1,
        lambda M: M[:, :],
        lambda M: M.T,
        lambda M: M.change_ring(K),
        lambda M: M.galois_conjugate(1),
        lambda M: M.inverse(),
        lambda M: M.adjugate(),
        lambda M: M.echelon_form(),
        lambda M: M.solve_right(M),
    ],
)
def test_results_never_alias(derive):
    M = Matrix(K, [[1, z], [0, 2]])
    M[1, 0] = 3
    result = derive(M)
    before = result.list()
    result[0, 0] = 99
    assert M.list() == [1, z, 3, 2]
    second = derive(M)
    M[0, 1] = 77
    assert second.list() == before


def test_inputs_and_lists_do_not_alias():
    row, v = [1, 2], vector(K, [3, 4])
    M = Matrix(K, [row, v])
    row[0] = v[0] = M.list()[0] = M.row(0)[0] = M.column(0)[0] = 9
    assert M.list() == [1, 2, 3, 4]


@pytest.mark.parametrize(
    "change",
    [
        lambda M: M.__setitem__((0, 0), 5),
        lambda M: M.__setitem__(0, [5, 6]),
        lambda M: M.__setitem__(slice(None), 5),
        lambda M: M[0].__setitem__(0, 5),
        lambda M: M.swap_rows(0, 1),
        lambda M: M.rescale_col(0, 2),
        lambda M: M.add_multiple_of_row(0, 1, 2),
        lambda M: M.echelonize(),
    ],
)
def test_immutable(change):
    M = Matrix(K, [[1, 2], [3, 4]], immutable=True)
    with pytest.raises(ValueError, match="immutable"):
        change(M)
    assert M.list() == [1, 2, 3, 4]


def test_copies_of_immutable_matrices():
    M = Matrix(K, [[1, z]], immutable=True)
    assert copy.copy(M).is_mutable()
    assert copy.deepcopy({M: 1}) == {M: 1}
    with pytest.raises(TypeError, match="unhashable"):
        hash(copy.copy(M))


@pytest.mark.parametrize("bound", [3, 2**70])
@pytest.mark.parametrize(("small", "large"), [(1, 7), (3, 6), (5, 10), (4, 12), (9, 45), (6, 15)])
def test_equal_across_fields_and_hashing_alike(small, large, bound):
    M = random_matrix(CyclotomicField(small), 2, 3, num_bound=bound, den_bound=5)
    N = Matrix(CyclotomicField(large), [row.list() for row in M], immutable=True)
    M.set_immutable()
    assert M == N and N == M and hash(M) == hash(N)
    assert M[0] == N[0] and hash(M[0]) == hash(N[0])
    assert N * E(large) != M


def test_comparison_builds_no_compositum():
    A, B = (Matrix(CyclotomicField(k), [[1, 2]]) for k in (1009, 1013))
    assert A == B and A * E(1009) != B


def test_equality_with_numbers():
    for value in 0, 1, Fraction(1, 2), z:
        M = Matrix(K, 3, 3, value, immutable=True)
        assert value == M and hash(M) == hash(value) and value + 1 != M
    assert Matrix(K, 2, 3) == 0 and vector(K, 2) == 0
    assert Matrix([[1, 0, 0], [0, 1, 0]]) != 1 and Matrix([[1, 0], [0, 2]]) != 1
    assert vector([1]) != 1


def test_shapes_and_kinds_differ():
    assert Matrix([[1, 2]]) != vector([1, 2])
    assert Matrix([[1, 2]]) != Matrix([[1], [2]])
    assert Matrix(K, 0, 2) != Matrix(K, 0, 3) and Matrix(K, 0, 2) != Matrix(3, 0)
    assert Matrix([[1]]) != "1"


def test_a_group_is_enumerated_by_hashing():
    generators = [Matrix([[E(8), 0], [0, E(8) ** 7]]), Matrix([[0, 1], [-1, 0]])]
    group, frontier = set(), list(generators)
    while frontier:
        g = frontier.pop()
        g.set_immutable()
        if g not in group:
            group.add(g)
            frontier += [g * h for h in generators]
    assert len(group) == len({hash(g) for g in group}) == 16


def test_galois_action():
    M = random_matrix(CyclotomicField(12), 2, 3)
    zeta = E(12)
    for e in 1, 5, -1, 19:
        images = [sum(c * zeta ** (e * i) for i, c in enumerate(a.list())) for a in M.list()]
        assert M.galois_conjugate(e).list() == images
    with pytest.raises(ValueError, match="prime to"):
        M.galois_conjugate(3)


def test_threads_read_while_assignments_are_merged():
    def read(task):
        M, whole = task
        return M.list() if whole else [M[i, j] for i in range(6) for j in range(6)]

    tasks = []
    for _ in range(40):
        M = Matrix(K, 6, 6)
        for n in range(36):
            M[divmod(n, 6)] = n
        tasks += [(M, False), (M, True), (M, False), (M, True)]
    interval = sys.getswitchinterval()
    sys.setswitchinterval(1e-6)
    try:
        with ThreadPoolExecutor(4) as pool:
            assert all(result == list(range(36)) for result in pool.map(read, tasks))
    finally:
        sys.setswitchinterval(interval)
