import random
from fractions import Fraction
from math import inf, lcm, prod

import pytest

from cyclofield import (
    CyclotomicField,
    E,
    Matrix,
    block_diagonal_matrix,
    diagonal_matrix,
    identity_matrix,
    polygen,
    random_matrix,
    zero_matrix,
)
from tests import oracle
from tests.disguises import disguised

ORDERS = [1, 3, 4, 5, 12]


def jordan(K, value, size):
    return Matrix(K, size, size, lambda i, j: value if i == j else int(j == i + 1))


def companion(f):
    n = f.degree()
    return Matrix(f.base_ring(), n, n, lambda i, j: -f[j] if i == n - 1 else int(j == i + 1))


def polynomial_rows(M):
    return [[a._polynomial for a in row] for row in M]


@pytest.mark.parametrize("k", ORDERS)
def test_charpoly_against_traces(k, primes):
    M = random_matrix(CyclotomicField(k), 5)
    expected = oracle.characteristic_polynomial(polynomial_rows(M), k)
    assert [c._polynomial for c in M.charpoly()] == expected
    assert M.charpoly()(M) == 0


def test_charpoly_of_trivial_and_extreme_matrices():
    K = CyclotomicField(4)
    assert repr(zero_matrix(K, 3).charpoly()) == "x^3"
    assert zero_matrix(K, 0).charpoly() == 1 == zero_matrix(K, 0).minpoly()
    H = Matrix(K, [[1, 1], [1, -1]])
    assert (42 * H.tensor_product(H)).charpoly()[0] == 49787136


@pytest.mark.parametrize("k", ORDERS)
def test_polynomials_against_pari(k):
    pari = pytest.importorskip("cypari2").Pari()
    K, modulus = CyclotomicField(k), pari.polcyclo(k, "y")

    def numbers(values):
        return [pari.Polrev([pari(str(c)) for c in a.list()], "y").Mod(modulus) for a in values]

    B = random_matrix(K, 2)
    [M] = disguised([block_diagonal_matrix(B, B, jordan(K, K.gen(), 2))])
    A = pari.matrix(6, 6, numbers(M.list()))
    assert pari.Polrev(numbers(M.charpoly())) == A.charpoly()
    assert pari.Polrev(numbers(M.minpoly())) == A.minpoly()


@pytest.mark.parametrize("k", ORDERS)
def test_spectrum_of_a_known_jordan_form(k, primes):
    K = CyclotomicField(k)
    x, values = polygen(K), [K(0), K.gen(), K.gen() / 2 + 3]
    for _ in range(5):
        sizes = {e: random.choices([1, 1, 2, 3], k=random.randint(1, 2)) for e in values}
        blocks = [jordan(K, e, size) for e in values for size in sizes[e]]
        [M] = disguised([block_diagonal_matrix(blocks)])
        assert M.minpoly() == prod((x - e) ** max(sizes[e]) for e in values)
        assert M.is_diagonalizable() == all(b.nrows() == 1 for b in blocks)
        assert {e: M.eigenvalues().count(e) for e in values} == {e: sum(sizes[e]) for e in values}
        for e, basis, multiplicity in M.eigenvectors_left():
            assert (len(basis), multiplicity) == (len(sizes[e]), sum(sizes[e]))
            assert Matrix(basis) * M == e * Matrix(basis).echelon_form()
        for e, V in M.eigenspaces_right():
            assert V.dimension() == len(sizes[e]) and all(M * v == e * v for v in V.basis())


def test_minpoly_where_the_first_primes_merge_eigenvalues(primes):
    K = CyclotomicField(3)
    x, gap = polygen(K), 7 * 13 * 19 * 31 * 1073741719
    assert diagonal_matrix(K, [0, gap, gap]).minpoly() == x * (x - gap)
    assert (gap * jordan(K, 0, 3)).minpoly() == x**3
    assert zero_matrix(K, 3).minpoly() == x


def test_a_long_minpoly_that_is_not_the_charpoly():
    x = polygen(CyclotomicField(3))
    f, g = x**20 - E(3) * x - 2, x**3 + 5
    assert block_diagonal_matrix(companion(f * g), companion(f)).minpoly() == f * g


def test_results_follow_changes_and_names():
    M = Matrix([[1, 0], [0, 1]])
    assert repr(M.minpoly("t")) == "t - 1" and repr(M.fcp("t")) == "(t - 1)^2"
    M.eigenvalues().clear()
    assert M.eigenvalues() == [1, 1] and repr(M.fcp()) == "(x - 1)^2"
    M[0, 0] = 2
    assert M.eigenvalues() == [2, 1] and M.minpoly() == M.charpoly()


@pytest.mark.parametrize(("k", "m"), [(1, 6), (1, 12), (3, 9), (3, 4), (4, 8), (5, 6), (6, 5)])
def test_eigenvalues_of_finite_order_move_to_their_field(k, m, primes):
    [M] = disguised([companion(polygen(CyclotomicField(k)) ** m - 1)])
    values = M.eigenvalues()
    assert len(values) == m and set(values) == {E(m) ** j for j in range(m)}
    assert {e.parent().degree() for e in values} == {CyclotomicField(lcm(k, m)).degree()}
    assert set(M.eigenvalues(extend=False)) == {e for e in values if e in M.base_ring()}
    for (e, V), value in zip(M.eigenspaces_left(), values, strict=True):
        assert e == value and V.dimension() == 1 and V.gen() * M == e * V.gen()
    assert len(M.eigenspaces_right("galois")) == len(M.fcp())
    assert not M.is_diagonalizable() and M.is_diagonalizable(values[0].parent())


@pytest.mark.parametrize("k", ORDERS)
def test_order_of_monomial_matrices_against_powers(k, primes):
    K = CyclotomicField(k)
    for _ in range(6):
        n = random.randint(1, 6)
        places = enumerate(random.sample(range(n), n))
        [M] = disguised([Matrix(K, n, n, {p: K.zeta() ** random.randrange(24) for p in places})])
        power, order = M, 1
        while power != 1:
            power, order = power * M, order + 1
        assert M.multiplicative_order() == order


def test_a_large_order():
    x, lengths = polygen(CyclotomicField(1)), [2, 3, 5, 7, 11, 13, 17, 19]
    M = block_diagonal_matrix([companion(x**m - 1) for m in lengths])
    assert M.multiplicative_order() == prod(lengths)
    assert identity_matrix(0).multiplicative_order() == 1


def test_infinite_orders(primes):
    x, y = polygen(CyclotomicField(1)), polygen(CyclotomicField(4))
    lehmer = x**10 + x**9 - x**7 - x**6 - x**5 - x**4 - x**3 + x + 1
    polynomials = [lehmer, (x**2 + 1) ** 2, x**2 - 3 * x + 1, x**3 - x - 1, x - 2]
    polynomials += [y - (3 + 4 * E(4)) / 5, x**2 - Fraction(6, 5) * x + 1]
    # Its roots lie on the unit circle, but those of a conjugate do not.
    polynomials += [polygen(CyclotomicField(5)) ** 2 - 2 * (E(5) + E(5) ** 4) * x + 1]
    # Modulo the first prime this is cyclotomic, and its traces are small.
    polynomials += [x**6 + 1073741789 * x**3 + 1]
    for f in polynomials:
        assert companion(f).multiplicative_order() == inf


def test_bad_input():
    wide = zero_matrix(2, 3)
    for name in "charpoly", "minpoly", "eigenvalues", "eigenspaces_left", "is_diagonalizable":
        with pytest.raises(TypeError, match="square, not 2 x 3"):
            getattr(wide, name)()
    for M in wide, zero_matrix(2):
        with pytest.raises(ArithmeticError):
            M.multiplicative_order()
    with pytest.raises(ValueError, match="format"):
        identity_matrix(2).eigenspaces_left("some")
