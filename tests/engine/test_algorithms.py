"""The table of cases through every algorithm, against plain elimination."""

import random
from functools import cache
from math import inf

import pytest
from flint import fmpq_poly

from cyclofield import engine
from cyclofield.engine import Planes
from cyclofield.engine.products import over_ring as product
from cyclofield.engine.products import zero_test
from cyclofield.engine.square import berkowitz, padic
from cyclofield.engine.square.quotient import Quotient
from cyclofield.engine.square.system import System
from cyclofield.rings import cyclotomic_ring
from cyclofield.runtime import tuning
from tests import oracle
from tests.engine.cases import CASES, SQUARE, matrix, planes, ring_of, rows_of


@pytest.fixture(autouse=True)
def always_by_primes(primes, monkeypatch):
    """These cases are small enough to be done without primes, which has tests of its own."""
    monkeypatch.setattr(tuning, "LARGEST_BY_ENTRIES", 0)
    monkeypatch.setattr(zero_test, "cost_by_entries", lambda a, b: inf)


@cache
def expected(function, name):
    order, a, b = CASES[name]
    return (
        function(a, b, order)
        if function in (oracle.solve, oracle.adjugate_times)
        else function(a, order)
    )


def operands(name):
    order, a, b = CASES[name]
    return planes(a, order), planes(b, order)


def check_solution(solve, name):
    x = expected(oracle.solve, name)
    if x is None:
        with pytest.raises(ValueError, match="no solutions"):
            solve()
    else:
        assert solve() == planes(x, CASES[name][0])


@pytest.mark.parametrize("algorithm", [None, *engine.ALGORITHMS])
@pytest.mark.parametrize("name", CASES)
def test_solve(name, algorithm):
    check_solution(lambda: engine.solve(*operands(name), algorithm), name)


@pytest.mark.parametrize("name", CASES)
def test_lifting_with_direct_residuals(name, monkeypatch):
    monkeypatch.setattr(padic, "step_costs", lambda system: (inf, 1e-5))
    monkeypatch.setattr(padic, "ResidualFromImages", None)
    check_solution(lambda: engine.solve(*operands(name), "padic"), name)


@pytest.mark.parametrize("call", [tuning.CALL, 1e-15])
@pytest.mark.parametrize("name", CASES)
def test_large_and_prepared_systems(name, call, monkeypatch):
    """If calls cost nothing, these systems take the paths of large ones."""
    monkeypatch.setattr(tuning, "CALL", call)
    a, b = operands(name)
    solver = engine.Solver(a)
    check_solution(lambda: solver.solve(b), name)
    check_solution(lambda: solver.solve(b), name)
    check_solution(lambda: engine.solve(a, b), name)


@pytest.mark.parametrize("name", CASES)
def test_echelon_form(name):
    order, a, _ = CASES[name]
    rows, pivots, _ = expected(oracle.eliminate, name)
    assert engine.echelon_form(planes(a, order)) == (planes(rows, order), tuple(pivots))
    assert engine.pivots(planes(a, order)) == tuple(pivots)
    assert engine.rank(planes(a, order)) == engine.rank(planes(a, order).transpose()) == len(pivots)


@pytest.mark.parametrize("name", SQUARE)
def test_determinant_and_adjugate(name):
    a, b = operands(name)
    determinant = expected(oracle.determinant, name)
    assert engine.determinant(a) == determinant
    y = planes(expected(oracle.adjugate_times, name), CASES[name][0])
    assert engine.adjugate_times(a, b) == (y, determinant)


@pytest.mark.parametrize("name", SQUARE)
def test_characteristic_polynomial(name):
    found = engine.characteristic_polynomial(operands(name)[0])
    assert found == expected(oracle.characteristic_polynomial, name)


@pytest.mark.parametrize("name", SQUARE)
def test_inverse(name):
    a, _ = operands(name)
    if expected(oracle.determinant, name) == 0:
        with pytest.raises(ZeroDivisionError):
            engine.inverse(a)
    else:
        found = oracle.product(CASES[name][1], rows_of(engine.inverse(a)), CASES[name][0])
        assert planes(found, CASES[name][0]) == Planes.identity(a.ring, a.nrows)


@pytest.mark.parametrize("method", ["default", "modular", "by entries"])
@pytest.mark.parametrize("name", CASES)
def test_product(name, method, monkeypatch):
    if method != "default":
        monkeypatch.setattr(product, "_word_budget", lambda *shape: -1)
        monkeypatch.setattr(
            product, "cost_by_entries", lambda a, b: inf if method == "modular" else 0
        )
    a, b = operands(name)
    right = oracle.product(rows_of(a.transpose()), CASES[name][2], CASES[name][0])
    assert engine.multiply(a.transpose(), b) == planes(right, CASES[name][0])


@pytest.mark.parametrize("name", CASES)
def test_without_primes(name, monkeypatch):
    monkeypatch.setattr(tuning, "LARGEST_BY_ENTRIES", 9)
    monkeypatch.setattr(tuning, "SHORT_WORK", 0)
    monkeypatch.setattr(berkowitz, "is_cheaper", lambda a, *_: a.shape[1] <= 9)
    monkeypatch.setattr(tuning, "CALL", 1e-15)
    monkeypatch.setattr(zero_test, "cost_by_entries", lambda a, b: 0)
    check_solution(lambda: engine.solve(*operands(name)), name)
    if name in SQUARE:
        test_determinant_and_adjugate(name)
        test_characteristic_polynomial(name)
        test_inverse(name)


@pytest.mark.parametrize("name", [name for name in SQUARE if len(CASES[name][1]) <= 9])
def test_le_verriers_recurrence(name, monkeypatch):
    monkeypatch.setattr(tuning, "LARGEST_BY_ENTRIES", 9)
    monkeypatch.setattr(tuning, "SHORT_WORK", inf)
    check_solution(lambda: engine.solve(*operands(name)), name)
    assert engine.determinant(operands(name)[0]) == expected(oracle.determinant, name)
    test_inverse(name)


@pytest.mark.parametrize("name", CASES)
def test_kernel_basis(name):
    order, a, _ = CASES[name]
    pivots = expected(oracle.eliminate, name)[1]
    free = [j for j in range(len(a[0])) if j not in pivots]
    by_pivots, echelon = (
        engine.kernel_basis(planes(a, order), echelon) for echelon in (False, True)
    )
    assert by_pivots.take(slice(None), free) == Planes.identity(ring_of(order), len(free))
    assert rows_of(echelon) == oracle.eliminate(rows_of(by_pivots), order)[0]
    assert not any(x for row in oracle.product(a, rows_of(echelon.transpose()), order) for x in row)


@pytest.mark.parametrize("odd_one_out", [None, 0, 4, 7])
def test_division_where_much_cancels(odd_one_out, monkeypatch):
    """The entries that are examined may miss one with another denominator."""
    monkeypatch.setattr(tuning, "SHORT_QUOTIENT_BITS", 0)
    rng = random.Random(5)
    (left,), ((factor,),) = (
        oracle.random_matrix(rng, 5, 1, 12),
        oracle.random_matrix(rng, 5, 1, 1, 80),
    )
    (y,) = oracle.product([[factor]], [left], 5)
    if odd_one_out is not None:
        y[odd_one_out] = oracle.ONE
    divisor = (factor * fmpq_poly([3, 2])) % oracle.phi(5)
    found = Quotient(planes([y], 5).numerators, divisor.numer()).divide(cyclotomic_ring(5))
    assert found == planes(oracle.product([[oracle.invert(divisor, 5)]], [y], 5), 5)


def test_product_with_a_few_long_lines():
    rng = random.Random(6)
    a, b = oracle.random_matrix(rng, 3, 6, 5, 40), oracle.random_matrix(rng, 3, 5, 7, 40)
    a[4][1], a[0][0], b[2][3] = (fmpq_poly([1, x**900]) for x in (3, 5, -7))
    assert engine.multiply(planes(a, 3), planes(b, 3)) == planes(oracle.product(a, b, 3), 3)


@pytest.mark.parametrize("seed", range(40))
def test_random_shapes_and_ranks(seed):
    rng = random.Random(seed)
    order, nrows, ncols = (
        rng.choice([1, 2, 3, 4, 5, 6, 8, 10]),
        rng.randint(1, 7),
        rng.randint(1, 7),
    )
    shape = {"bits": rng.choice([0, 1, 35]), "denominator": rng.choice([1, 15]), "density": 0.6}
    a = oracle.random_of_rank(rng, order, nrows, ncols, rng.randint(0, 7), **shape)
    rows, pivots, _ = oracle.eliminate(a, order)
    assert engine.echelon_form(planes(a, order)) == (planes(rows, order), tuple(pivots))
    b = oracle.product(a, oracle.random_matrix(rng, order, ncols, 2, **shape), order)
    for algorithm in None, *engine.ALGORITHMS:
        x = engine.solve(planes(a, order), planes(b, order), algorithm)
        assert rows_of(x) == oracle.solve(a, b, order)


@pytest.mark.parametrize(("nrows", "ncols"), [(0, 0), (0, 3), (3, 0)])
def test_empty_shapes(nrows, ncols):
    a = Planes.zero(cyclotomic_ring(5), nrows, ncols)
    assert engine.echelon_form(a) == (a, ())
    assert engine.rank(a) == 0
    assert engine.solve(a, Planes.zero(cyclotomic_ring(5), nrows, 2)) == Planes.zero(
        cyclotomic_ring(5), ncols, 2
    )
    assert engine.Solver(a).solve(Planes.zero(cyclotomic_ring(5), nrows, 2)) == Planes.zero(
        cyclotomic_ring(5), ncols, 2
    )
    assert engine.multiply(a, a.transpose()) == Planes.zero(cyclotomic_ring(5), nrows, nrows)
    if nrows:
        with pytest.raises(ValueError, match="no solutions"):
            engine.solve(a, Planes.identity(cyclotomic_ring(5), nrows))
    if nrows == ncols:
        assert engine.determinant(a) == 1
        assert engine.characteristic_polynomial(a) == [1]
        assert engine.inverse(a) == a


def test_a_wrong_guess_fails_the_zero_test():
    """x = 1 solves x = 1 + P modulo the first primes, whose product is P."""
    points = System(
        *[Planes.identity(cyclotomic_ring(3), 1).numerators] * 2, cyclotomic_ring(3)
    ).stream.take(12)
    modulus = 1
    for p in points.primes.tolist():
        modulus *= p
    a, b = planes(matrix([[[0, 1]]]), 3), planes(matrix([[[0, 1 + modulus]]]), 3)
    for algorithm in None, *engine.ALGORITHMS:
        assert engine.solve(a, b, algorithm).polynomials() == [1 + modulus]
    assert engine.rank(planes(matrix([[1, 1], [1, 1 + modulus]]), 3)) == 2
