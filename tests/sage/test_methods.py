"""SageMath's methods with the plugin, against the same without it."""

import pickle
import random

import pytest

import cyclofield
from cyclofield.sage import enabled, status
from tests.bridges.sage_names import sage_or_skip

sage = sage_or_skip()
x = sage.QQ["x"].gen()
FIELDS = {
    "zeta5": sage.CyclotomicField(5),
    "zeta6": sage.CyclotomicField(6, "w"),
    "zeta5 squared": sage.CyclotomicField(5, embedding=sage.CC.zeta(5) ** 2),
    "sqrt10007": sage.QuadraticField(10007),
    "cubic": sage.NumberField(3 * x**3 - x / 2 + 2, "a"),
    "tower": sage.NumberField([x**2 - 3, x**2 + 1], "a, b"),
}


def samples(K, sparse):
    """A regular, a singular, a wide and a rational matrix, and one with repeated factors."""
    rng, z = random.Random(0), K.gen()

    def drawn(m, n):
        entries = [
            rng.randint(-3, 3) * z ** rng.randrange(3) / rng.randint(1, 2) for _ in range(m * n)
        ]
        return sage.matrix(K, m, n, entries)

    regular = drawn(4, 4) + 7
    blocks = sage.matrix(K, [[z, 1], [0, z]]).block_sum(sage.matrix(K, [[0, 1], [z + 7, 0]]))
    rational = sage.matrix(K, [[2, 3, 5], [4, 6, 10], [3, 0, 7]])
    found = [regular, drawn(4, 2) * drawn(2, 4), drawn(3, 5), rational, ~regular * blocks * regular]
    return [sage.matrix(K, A.nrows(), A.list(), sparse=sparse) for A in found]


def in_place(A):
    A.subdivide(1, 2)
    A.echelonize()
    return A, A.pivots(), A.echelon_form() is A


def immutable(A):
    A.set_immutable()
    return A


def rescaled(A):
    A.set_row_to_multiple_of_row(0, 1, A[1, 1] + 2)
    return A


CALLS = {
    "product": lambda A: A * A.transpose(),
    "thin product": lambda A: A[:0] * A.transpose(),
    "inverse": lambda A: (A.inverse(), ~A),
    "solve": lambda A: (A.solve_right(A.column(1)), A.solve_left(A[1:])),
    "maybe no solution": lambda A: A.solve_right(sage.vector([1] * A.nrows())),
    "unchecked": lambda A: A.solve_right(sage.vector([1] * A.nrows()), check=False),
    "echelon form": lambda A: (A.echelon_form(), A.rref() is A.echelon_form(), A.pivots()),
    "echelonize": in_place,
    "immutable": lambda A: immutable(A).echelonize(),
    "rank": lambda A: (A.rank(), A.nullity(), A.pivots(), A.pivot_rows()),
    "kernels": lambda A: (A.kernel(), A.right_kernel(), A.right_kernel_matrix()),
    "spaces": lambda A: (A.row_space(), A.column_space(), (0 * A).image()),
    "pivot kernel": lambda A: A.right_kernel_matrix(basis="pivot"),
    "determinant": lambda A: (A.det(), A.det() is A.det()),
    "charpoly": lambda A: (A.charpoly("t"), A.charpoly(), A.fcp()),
    "minpoly": lambda A: (A.minpoly("t"), A.minpoly()),
    "restrict": lambda A: A.restrict(A.row_space()),
    "restrict to a basis": lambda A: A.restrict(A.row_space().span_of_basis([A[0], A[2]])),
    "decomposition": lambda A: A.decomposition(dual=True),
    "storage": lambda A: (A.dense_matrix(), A.transpose(), A.matrix_from_columns([2, 0, 2])),
    "row operation": rescaled,
}


def described(value):
    if isinstance(value, (list, tuple)):
        return type(value), [*map(described, value)]
    if hasattr(value, "basis_matrix"):
        return type(value), value.ambient_module(), described(value.basis_matrix())
    parent = value.parent() if hasattr(value, "parent") else None
    return type(value), parent, repr(value), getattr(value, "is_mutable", bool)()


def outcome(call, A):
    try:
        return described(call(A.__copy__()))
    except (ArithmeticError, IndexError, RuntimeError, TypeError, ValueError) as error:
        return type(error), str(error)


def served():
    return sum(hook.calls for hook in status().values())


@pytest.mark.parametrize("sparse", [False, True])
@pytest.mark.parametrize("name", FIELDS)
def test_results_and_errors_are_sages(name, sparse):
    cases = [(what, A) for A in samples(FIELDS[name], sparse) for what in CALLS]
    expected = [outcome(CALLS[what], A) for what, A in cases]
    with enabled(threshold=0):
        reached = set()
        for (what, A), wanted in zip(cases, expected):
            before = served()
            assert outcome(CALLS[what], A) == wanted, what
            reached |= {what} if served() > before else set()
    assert {*CALLS} - reached <= {"thin product", "immutable", "storage", "row operation"}


def test_where_sage_is_wrong():
    z = sage.CyclotomicField(7).gen()
    hadamard = sage.matrix([[1, 1], [1, -1]])
    hadamard = hadamard.tensor_product(hadamard).change_ring(sage.CyclotomicField(4))
    with enabled(threshold=0):
        assert (sage.matrix([[5000 * (1 + z + z**2)]]) ** 2)[0, 0][2] == 75000000
        assert (42 * hadamard).charpoly()[0] == 49787136


@pytest.mark.parametrize("sparse", [False, True])
def test_a_changed_matrix_has_new_answers(sparse):
    A = samples(FIELDS["zeta5"], sparse)[0]
    with enabled(threshold=0):
        before = A.det(), A * A, A.rank()
        A.rescale_row(0, 0)
        assert (A.det(), (A * A)[0], A.rank()) == (0, 0, 3) != before


def test_pickles_do_not_need_cyclofield():
    with enabled(threshold=0):
        for sparse in False, True:
            A = samples(FIELDS["zeta5"], sparse)[-1]
            results = [A, A * A, A.echelon_form(), A.det(), A.minpoly(), A.decomposition()]
            assert b"cyclofield" not in pickle.dumps([*results, A.kernel(), A.parent()])


@pytest.mark.parametrize(
    "call",
    [
        lambda A: A.echelon_form("classical"),
        lambda A: A.echelon_form(algorithm="multimodular"),
        lambda A: A.charpoly(algorithm="pari"),
        lambda A: A.right_kernel_matrix(algorithm="generic"),
        lambda A: A.decomposition(algorithm="spin"),
        lambda A: A.det(algorithm="df"),
        lambda A: A.charpoly(colour="red"),
    ],
)
def test_an_algorithm_or_an_unknown_argument_goes_to_sage(call):
    A = samples(FIELDS["zeta5"], False)[1]
    expected = outcome(call, A)
    with enabled(threshold=0):
        before = served()
        assert outcome(call, A) == expected
        assert served() == before


def test_a_limit_leaves_the_call_to_sage():
    A = sage.matrix([[sage.CyclotomicField(23, "fresh").gen(), 1], [2, 3]])
    with enabled(threshold=0), cyclofield.options(max_order=10):
        before = served()
        assert A.echelon_form().is_one()
        assert served() == before


def test_small_matrices_and_other_rings_stay_with_sage():
    with enabled():
        before = served()
        A = sage.matrix(FIELDS["sqrt10007"], [[1, 2], [3, 4]])
        assert ((A * A).det(), A.rank()) == (4, 2)
        assert sage.matrix(sage.QQ["x"].fraction_field(), 12, 12, x).rank() == 12
        assert served() == before


@pytest.mark.parametrize("sparse", [False, True])
def test_a_large_matrix_is_taken_unless_it_is_reduced(sparse):
    K = FIELDS["cubic"]
    A = sage.matrix(K, 20, 21, lambda i, j: K.gen() + (i == j), sparse=sparse)
    with enabled():
        before = served()
        reduced = A.echelon_form().__copy__()
        assert served() == before + 1
        assert (reduced.rank(), served()) == (20, before + 1)


def test_a_sparse_matrix_is_never_made_dense():
    """A dense copy would be over the limit, which would leave the calls to SageMath."""
    K, n = FIELDS["zeta5"], 3000
    entries = {(i, i + step): K.gen() ** step for i in range(n - 1) for step in (0, 1)}
    A = sage.matrix(K, n, n, entries, sparse=True)
    with enabled(), cyclofield.options(max_memory=2**26):
        before = served()
        rank, square, kernel = A.rank(), A * A, A.right_kernel_matrix()
        assert served() == before + 3
    assert (rank, square[5, 6], len(square.dict())) == (n - 1, 2 * K.gen(), 3 * n - 4)
    assert kernel.list() == [(-K.gen()) ** -(j % 10) for j in range(n)]


def test_a_tiny_matrix_is_handed_sages_own_method():
    A = sage.matrix(FIELDS["sqrt10007"], [[1, 2], [3, 4]])
    own = A.rank
    with enabled():
        assert A.rank == own
    with enabled(threshold=0):
        assert A.rank != own


@pytest.mark.parametrize(
    ("level", "order", "weight"), [(31, 5, 2), (13, 4, 3), (7, 3, 6), (13, 4, 2), (7, 3, 7)]
)
def test_modular_symbols(level, order, weight):
    """The last two spaces are zero, as the character and the weight differ in parity."""
    group = pytest.importorskip("sage.modular.dirichlet").DirichletGroup(level)
    ModularSymbols = pytest.importorskip("sage.modular.modsym.modsym").ModularSymbols
    character = (group.gen() ** (group.order() // order)).minimize_base_ring()

    def computed():
        space = ModularSymbols(character, weight, sign=1, use_cache=False)
        parts = [part.free_module() for part in space.decomposition()]
        cuspidal = space.cuspidal_subspace().hecke_matrix(2)
        return described([space.manin_basis(), space.manin_gens_to_basis(), cuspidal, parts])

    expected, name = computed(), "relation_matrix.gens_to_basis_matrix"
    with enabled(threshold=0):
        before = status()[name].calls
        assert computed() == expected
        assert status()[name].calls > before
