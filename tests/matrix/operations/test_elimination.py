"""Solving, echelon forms and kernels, by their identities and against PARI."""

import pytest

from cyclofield import CyclotomicField, E, Matrix, identity_matrix, random_matrix, vector

K = CyclotomicField(5)
z = K.gen()
SHAPES = [(0, 0, 0), (0, 2, 0), (2, 0, 0), (1, 1, 1), (3, 3, 0), (4, 4, 4), (4, 4, 3), (4, 4, 2)]
SHAPES += [(3, 6, 3), (3, 6, 2), (6, 3, 3), (6, 4, 2)]


@pytest.fixture(params=[(k, *shape) for k in (1, 6, 5, 12) for shape in SHAPES], ids=str)
def M(request):
    """Of at most the given rank, and sparse enough for the pivots to be scattered."""
    order, nrows, ncols, rank = request.param
    field = CyclotomicField(order)
    return random_matrix(field, nrows, rank) * random_matrix(field, rank, ncols, density=0.7)


@pytest.fixture(scope="module")
def pari():
    return pytest.importorskip("cypari2").Pari()


def to_pari(pari, M):
    modulus = pari.polcyclo(M.base_ring()._order, "y")
    entries = [pari.Polrev([pari(str(c)) for c in a.list()], "y").Mod(modulus) for a in M.list()]
    return pari.matrix(*M.dimensions(), entries)


def test_against_pari(pari, M):
    if 0 in M.dimensions():
        assert M.rank() == 0
        return
    A = to_pari(pari, M)
    assert M.rank() == A.matrank()
    assert to_pari(pari, M * M.T) == A * A.mattranspose()
    if M.right_nullity():
        assert to_pari(pari, M.right_kernel_matrix(basis="pivot").T) == A.matker()
    if M.is_square():
        assert to_pari(pari, Matrix([[M.det()]]))[0, 0] == A.matdet()
        assert to_pari(pari, M.adjugate()) == A.matadjoint()
    if M.is_invertible():
        assert to_pari(pari, ~M) == A**-1


def test_echelon_form(M):
    form, pivots = M.echelon_form(), M.pivots()
    assert form.dimensions() == M.dimensions()
    assert [row.support()[0] for row in form if row] == list(pivots)
    assert M[:, pivots] * form[: M.rank()] == M
    assert sorted(pivots + M.nonpivots()) == list(range(M.ncols()))
    assert M[list(M.pivot_rows())].rank() == len(M.pivot_rows()) == M.rank()


def test_kernels(M):
    right, left = M.right_kernel_matrix(), M.left_kernel_matrix()
    assert right.dimensions() == (M.right_nullity(), M.ncols()) and M * right.T == 0
    assert left.dimensions() == (M.nullity(), M.nrows()) and left * M == 0
    assert right.rank() == right.nrows() and left.rank() == left.nrows()
    pivot_basis = M.right_kernel_matrix(basis="pivot")
    assert pivot_basis.rref() == right and pivot_basis[:, M.nonpivots()] == 1


@pytest.mark.parametrize("algorithm", [None, "multimodular", "padic", "cramer"])
def test_solving(M, algorithm):
    B = M * random_matrix(M.base_ring(), M.ncols(), 2)
    X = M.solve_right(B, algorithm=algorithm)
    assert M * X == B and X[M.nonpivots(), :] == 0
    assert M.solve(B.column(0).list(), algorithm=algorithm) == X.column(0)
    assert M.T.solve_left(B.T, algorithm=algorithm) == X.T
    assert M.T.solve_left(B.column(1), algorithm=algorithm) == X.column(1)
    for v in M.kernel().basis():
        with pytest.raises(ValueError, match="no solution"):
            M.solve_right(v.conjugate(), algorithm=algorithm)


def test_solver(M):
    solver, original = M.solver(), Matrix(M)
    M[:, :] = 1
    for field in M.base_ring(), CyclotomicField(4), M.base_ring():
        B = original * random_matrix(field, M.ncols(), 2)
        assert solver.solve_right(B) == original.solve_right(B)
        assert solver(B.column(0)) == original.solve_right(B.column(0))
    for v in original.kernel().basis():
        with pytest.raises(ValueError, match="no solution"):
            solver(v.conjugate())


@pytest.mark.parametrize(("n", "rank"), [(0, 0), (1, 0), (3, 3), (3, 2), (3, 1)])
def test_adjugate_is_the_matrix_of_cofactors(n, rank):
    M = random_matrix(K, n, rank) * random_matrix(K, rank, n)
    cofactors = Matrix(
        K, n, n, lambda j, i: (-1) ** (i + j) * M.delete_rows([i]).delete_columns([j]).det()
    )
    b = vector(K, [K.random_element() for _ in range(n)])
    assert M.solve_fraction_free(b) == (cofactors * b, M.det())
    assert M.adjugate() == cofactors


def test_right_hand_sides():
    M = Matrix(K, [[1, z], [0, 2]])
    assert M.solve_right([E(3), 0]) == vector([E(3), 0])
    assert M.solve_right((1, 0)).base_ring() is K
    assert M.solve_right([[1, 0], [0, 1]]) == ~M
    assert M.solve_right(identity_matrix(2)[:, :0]).dimensions() == (2, 0)


@pytest.mark.parametrize(
    ("call", "error", "message"),
    [
        (lambda M: M.solve_right([1, 2, 3]), ValueError, "2 rows.*degree 3"),
        (lambda M: M.solve_left([1, 2]), ValueError, "3 columns.*degree 2"),
        (lambda M: M.solver()([1]), ValueError, "2 rows"),
        (lambda M: M.solve_right(1), TypeError, "vector"),
        (lambda M: M.solve_right([0.5, 1]), TypeError, "exact"),
        (lambda M: M.solve_right([1, 2], algorithm="gauss"), ValueError, "'padic'.*'gauss'"),
        (lambda M: M.solve_fraction_free([1, 2]), ValueError, "square"),
        (lambda M: M.det(), ValueError, "square"),
        (lambda M: M.adjugate(), ValueError, "square"),
        (lambda M: M.right_kernel_matrix(basis="LLL"), ValueError, "basis"),
    ],
)
def test_errors(call, error, message):
    with pytest.raises(error, match=message):
        call(Matrix(K, 2, 3, range(6)))
