import json
import lzma
import random
from math import prod
from pathlib import Path

import pytest

from cyclofield import (
    CyclotomicField,
    E,
    LimitError,
    Matrix,
    block_diagonal_matrix,
    common_eigenspaces,
    diagonal_matrix,
    identity_matrix,
    intertwiners,
    invariant_hermitian_forms,
    is_absolutely_irreducible,
    options,
    random_matrix,
    zero_matrix,
)
from cyclofield.runtime import tuning
from tests import oracle
from tests.disguises import disguised
from tests.representations.modules import S3, summed

ORDERS = [1, 3, 4, 5]
DATA = Path(__file__).parents[2] / "benchmarks" / "data"
QUATERNIONS = [diagonal_matrix([E(4), -E(4)]), Matrix([[0, 1], [-1, 0]])]
# Divisible by the first primes of every order in ORDERS, tiny or not.
UNLUCKY = 3 * 5 * 7 * 11 * 13 * 17 * 19 * 31 * 1073741789 * 1073741719 * 1073741741


def stored(name):
    data = json.loads(lzma.decompress((DATA / f"{name}.json.xz").read_bytes()))
    K = CyclotomicField(data["order"])
    return [Matrix(K, m["rows"]) / m["denominator"] for m in data["matrices"]]


def direct_sum(*modules):
    return [block_diagonal_matrix(blocks) for blocks in zip(*modules)]


def sparse_module(K, n, count):
    """Such modules are often singular, reducible, not cyclic or not semisimple."""
    values = [0] * random.choice([2, 5, 12]) + [1, 1, -1, K.gen()]
    return [Matrix(K, n, n, lambda i, j: random.choice(values)) for _ in range(count)]


def flat(matrices):
    return [[a._polynomial for a in M.list()] for M in matrices]


def rank(rows, K):
    return len(oracle.eliminate(rows, K._order)[1])


def nullity(K, m, n, conditions):
    """The dimension of the m x n matrices on which some linear maps vanish."""
    units = [Matrix(K, m, n, {(i, j): 1}) for i in range(m) for j in range(n)]
    return m * n - rank([[a for row in flat(conditions(X)) for a in row] for X in units], K)


def check_intertwiners(A, B):
    K, basis = A[0].base_ring(), intertwiners(A, B)
    assert all(a * X == X * b for X in basis for a, b in zip(A, B))
    expected = nullity(
        K, A[0].nrows(), B[0].nrows(), lambda X: [a * X - X * b for a, b in zip(A, B)]
    )
    form, pivots, _ = oracle.eliminate(flat(basis), K._order)
    assert form == flat(basis) and len(pivots) == len(basis) == expected


@pytest.fixture(params=["plain", "narrowed"])
def narrowing(request, monkeypatch):
    """Runs a test twice, once with the shortcut that is otherwise kept for large modules."""
    if request.param == "narrowed":
        monkeypatch.setattr(tuning, "NARROWING_DIMENSION", 1)


@pytest.mark.parametrize("k", ORDERS)
def test_intertwiners_against_the_full_system(k, primes, narrowing):
    K = CyclotomicField(k)
    for _ in range(8):
        count = random.randint(1, 3)
        U, V, W = (sparse_module(K, random.randint(1, 3), count) for _ in range(3))
        check_intertwiners(direct_sum(U, V), direct_sum(W, U))
        check_intertwiners(disguised(U), V)
    check_intertwiners(disguised(direct_sum(U, U)), disguised(U))


@pytest.mark.parametrize("k", ORDERS)
def test_intertwiners_past_unlucky_primes(k, primes, narrowing):
    K = CyclotomicField(k)
    A = [diagonal_matrix(K, [1, 1 + UNLUCKY]), Matrix(K, [[0, UNLUCKY], [0, 0]])]
    check_intertwiners(A, A)
    check_intertwiners([Matrix(K, [[UNLUCKY]])], [Matrix(K, [[0]])])
    B = [random_matrix(K, 2), random_matrix(K, 2)]
    for P in Matrix(K, [[UNLUCKY, 1], [1, 1]]), Matrix(K, [[1, K.gen() / UNLUCKY], [0, 1]]):
        assert intertwiners(B, [~P * b * P for b in B]) == [P / P[0, 0]]


def test_intertwiners_of_the_quaternion_group():
    i = E(4)
    B = [Matrix([[0, 1], [-1, 0]]), Matrix([[0, i], [i, 0]])]
    assert intertwiners(B, QUATERNIONS) == [Matrix([[1, 1], [i, -i]])]


def test_intertwiners_across_fields_and_empty_spaces():
    P = Matrix([[1, E(3)], [0, 2]])
    [X] = intertwiners(iter(QUATERNIONS), tuple(~P * g * P for g in QUATERNIONS))
    assert X == P and X.base_ring() is CyclotomicField(12) and X.is_mutable()
    assert intertwiners([zero_matrix(0)], [identity_matrix(2)]) == []
    assert intertwiners([identity_matrix(2)], [zero_matrix(0)]) == []


def test_intertwiners_count_multiplicities(primes):
    U = stored("rep-A7-10-k7a")
    V = [g.conjugate() for g in U]
    assert len(intertwiners(direct_sum(U, V, U), direct_sum(V, U, V, V))) == 2 * 1 + 1 * 3


def test_memory_is_limited():
    one = [identity_matrix(30)]
    one[0][0, 1] = 1  # not monomial, so the answer is dense
    with options(max_memory=10**7), pytest.raises(LimitError):
        intertwiners(one, one)


def test_little_memory_splits_the_roots(primes):
    A, B = stored("rep-L2_13-7-k13a"), stored("rep-L2_13-7-k13b")
    expected = intertwiners(A, B)
    with options(max_memory=200_000):
        assert intertwiners(A, B) == expected


@pytest.mark.parametrize("name", ["rep-A7-10-k7", "rep-L2_13-7-k13", "rep-U3_3-21-k12"])
def test_equivalent_irreducible_representations(name, primes, narrowing):
    A, B = stored(f"{name}a"), stored(f"{name}b")
    [X], [F] = intertwiners(A, B), invariant_hermitian_forms(A)
    assert X.is_invertible() and all(a * X == X * b for a, b in zip(A, B))
    assert F.is_positive_definite() and all(g.H * F * g == F for g in A)
    assert is_absolutely_irreducible(A) and not is_absolutely_irreducible(direct_sum(A, B))


@pytest.mark.parametrize("k", [*ORDERS, 2, 6, 12])
def test_forms_against_the_full_system(k, primes):
    K = CyclotomicField(k)
    for _ in range(6):
        count = random.randint(1, 2)
        unitary = [diagonal_matrix(K, random.choices([1, K.gen()], k=2)) for _ in range(count)]
        A = direct_sum(unitary, sparse_module(K, random.randint(1, 2), count))
        A, n = disguised(A) if K.degree() < 3 else A, A[0].nrows()
        forms = invariant_hermitian_forms(A)
        assert all(F.is_hermitian() and g.H * F * g == F for F in forms for g in A)

        # Hermitian matrices are independent over the real subfield just if they are over K.
        def conditions(F, A=A):
            return [g.H * F * g - F for g in A] + [F - F.T] * (K.degree() == 1)

        assert rank(flat(forms), K) == len(forms) == nullity(K, n, n, conditions)


def test_forms_of_special_groups():
    i = E(4)
    assert invariant_hermitian_forms([identity_matrix(CyclotomicField(4), 2)]) == [
        Matrix(rows)
        for rows in ([[1, 0], [0, 0]], [[0, 1], [1, 0]], [[0, 0], [0, 1]], [[0, i], [-i, 0]])
    ]
    SL2 = [Matrix([[1, 1], [0, 1]]), Matrix([[1, 0], [1, 1]])]
    assert invariant_hermitian_forms(SL2) == []
    extended = [g.change_ring(CyclotomicField(4)) for g in SL2]
    assert invariant_hermitian_forms(extended) == [Matrix([[0, i], [-i, 0]])]
    for g in zero_matrix(0), zero_matrix(2), Matrix([[2]]):
        assert invariant_hermitian_forms([g]) == []


def spans_all_matrices(A):
    """Burnside's criterion."""
    K, n = A[0].base_ring(), A[0].nrows()
    words = [identity_matrix(K, n)]
    for word in words:
        for g in A:
            if rank(flat([*words, word * g]), K) > len(words):
                words.append(word * g)
    return len(words) == n * n


@pytest.mark.parametrize("k", ORDERS)
def test_irreducibility_against_burnside(k, primes):
    modules = [sparse_module(CyclotomicField(k), random.randint(1, 3), 3) for _ in range(25)]
    expected = [*map(spans_all_matrices, modules)]
    assert [is_absolutely_irreducible(disguised(A)) for A in modules] == expected
    assert len(set(expected)) == 2


def test_irreducible_but_not_absolutely(primes):
    i = Matrix([[0, 1], [-1, 0]])
    j = Matrix([[0, 0, 1, 0], [0, 0, 0, -1], [-1, 0, 0, 0], [0, 1, 0, 0]])
    assert not is_absolutely_irreducible([block_diagonal_matrix(i, i), j])
    assert is_absolutely_irreducible(QUATERNIONS)
    assert not is_absolutely_irreducible([zero_matrix(0)])


def test_reducible_with_only_scalar_endomorphisms(primes):
    K = CyclotomicField(3)
    triangular = [random_matrix(K, 7) for _ in range(2)]
    for g in triangular:
        g[3:, :3] = zero_matrix(K, 4, 3)
    # A Kronecker module, in which every composition factor is repeated.
    arrows = [Matrix(K, 5, 5, {(0, 2 + s): 1, (1, 3 + s): 1}) for s in (0, 1)]
    for A in triangular, [diagonal_matrix(K, [1, 1, 0, 0, 0]), *arrows]:
        for B in disguised(A), [g.T for g in A]:
            assert len(intertwiners(B, B)) == 1 and not is_absolutely_irreducible(B)


def test_irreducible_though_reducible_modulo_the_first_primes(primes):
    first = prod(range(2**30 - 400, 2**30))
    assert is_absolutely_irreducible([Matrix([[0, 1], [0, 0]]), Matrix([[0, 0], [first, 0]])])


@pytest.mark.parametrize("side", ["left", "right"])
def test_common_eigenspaces(side, primes):
    K, w = CyclotomicField(3), E(3)
    A = disguised([diagonal_matrix(K, [1, 1, 1, w, w]), diagonal_matrix(K, [0, 0, 2, 2, w])])
    pieces = common_eigenspaces(A, side=side)
    assert {e: V.dimension() for e, V in pieces} == {(1, 0): 2, (1, 2): 1, (w, 2): 1, (w, w): 1}
    for values, V in pieces:
        assert V.basis_matrix() == V.basis_matrix().echelon_form()
        for e, g, v in ((e, g, v) for e, g in zip(values, A) for v in V.basis()):
            assert (v * g if side == "left" else g * v) == e * v


def test_common_eigenspaces_outside_the_field():
    cycle, turn = Matrix([[0, 1, 0], [0, 0, 1], [1, 0, 0]]), Matrix([[0, 1], [-1, 0]])
    A = [cycle.tensor_product(turn**0), (cycle**0).tensor_product(turn)]
    pieces = common_eigenspaces(A)
    assert {e for e, _ in pieces} == {(E(3) ** j, s * E(4)) for j in range(3) for s in (1, -1)}
    assert common_eigenspaces(A, extend=False) == []
    assert {values[-1] ** 2 for values, _ in common_eigenspaces([Matrix([[0, 2], [1, 0]])])} == {2}
    with pytest.raises(ValueError, match="commute"):
        common_eigenspaces(QUATERNIONS)


def test_common_eigenspaces_that_do_not_fill_the_space():
    [(values, V)] = common_eigenspaces([Matrix([[1, 1], [0, 1]]), identity_matrix(2)])
    assert values == (1, 1) and Matrix([[0, 1]]).row_space() == V
    assert common_eigenspaces([zero_matrix(0)]) == []


@pytest.mark.parametrize(
    "function",
    [
        common_eigenspaces,
        invariant_hermitian_forms,
        is_absolutely_irreducible,
        lambda A: intertwiners(A, QUATERNIONS),
    ],
)
def test_bad_generators(function):
    one = identity_matrix(2)
    for bad in one, 5, [[[1]]], "ab":
        with pytest.raises(TypeError):
            function(bad)
    for bad in [], [zero_matrix(2, 3)], [one, identity_matrix(3)]:
        with pytest.raises(ValueError, match=r"at least one|must be"):
            function(bad)


def test_unequal_numbers_of_generators():
    with pytest.raises(ValueError, match="not 2 and 1"):
        intertwiners(QUATERNIONS, QUATERNIONS[:1])


@pytest.mark.parametrize("copies", [2, 3])
def test_intertwiners_of_copies_are_narrowed_first(monkeypatch, copies):
    monkeypatch.setattr(tuning, "NARROWING_DIMENSION", 2)
    simple = [Matrix(4, 4, lambda i, j: random.randint(-3, 3)) for _ in range(2)]
    a = disguised(summed(*[simple] * copies))
    found = intertwiners(a, b := disguised(summed(simple, S3, simple)))
    assert len(found) == 2 * copies
    assert all(g * x == x * h for x in found for g, h in zip(a, b))
