"""Sums, products, rearrangements and changes of field, against FLINT's polynomials."""

import pickle
from math import gcd, lcm

from flint import fmpq_poly
from hypothesis import given
from hypothesis import strategies as st

from cyclofield import CyclotomicField, PolynomialRing, dumps, loads, parse_matrix
from tests import oracle
from tests.oracle import ONE, ZERO
from tests.properties.inputs import conditions, inflate, plain, plain_rows
from tests.properties.strategies import (
    assert_matrix,
    number_fields,
    regimes,
    seeded,
    sides,
    sources,
    transposed,
)


def entrywise(function, *matrices):
    return [[*map(function, *rows)] for rows in zip(*matrices)]


def conjugate(f, exponent, order):
    return f(fmpq_poly([0, 1]) ** (exponent % order)) % oracle.phi(order)


@seeded(300)
@given(sources() | number_fields(), sides, sides, sides, regimes)
def test_products(source, m, k, n, regime):
    (left, a), (right, b) = source.pair(m, k), source.pair(k, n)
    expected = oracle.product(left, right, source.order, n)
    with conditions(regime):
        assert_matrix(source, a * b, expected, n)
        if m and n:
            assert [plain(x) for x in a * b.column(0)] == [row[0] for row in expected]
            assert [plain(x) for x in a.row(0) * b] == expected[0]
            assert plain(a.row(0).dot_product(b.column(0))) == expected[0][0]
        if m == n:
            assert plain(a.trace_of_product(b)) == sum((expected[i][i] for i in range(n)), ZERO)


@seeded(180)
@given(sources() | number_fields(), sides, sides, regimes)
def test_linear_combinations(source, m, n, regime):
    (left, a), (right, b), s = source.pair(m, n), source.pair(m, n), source.scalar()
    modulus = oracle.phi(source.order)
    with conditions(regime):
        assert_matrix(source, a + b, entrywise(lambda x, y: x + y, left, right), n)
        assert_matrix(source, (a - b) - a, entrywise(lambda y: -y, right), n)
        multiple = source.number(s) * a
        assert_matrix(source, multiple, entrywise(lambda x: s * x % modulus, left), n)
        assert s == 0 or multiple / source.number(s) == a
    if isinstance(source.order, int):
        assert a.denominator() == lcm(*(int(x.denom()) for row in left for x in row))
    assert (a == b) == (left == right)


@seeded(80)
@given(sources() | number_fields(), st.integers(1, 3), st.integers(0, 4), regimes)
def test_powers_and_tensor_products(source, n, exponent, regime):
    (rows, a), (other, b), order = source.pair(n, n), source.pair(2, 1), source.order
    power = [[ONE * int(i == j) for j in range(n)] for i in range(n)]
    for _ in range(exponent):
        power = oracle.product(power, rows, order)
    tensor = [[x * y % oracle.phi(order) for x in row] for row in rows for (y,) in other]
    with conditions(regime):
        assert_matrix(source, a**exponent, power)
        assert_matrix(source, a.tensor_product(b), tensor)


@seeded(60)
@given(sources(), sides, sides)
def test_rearrangements(source, m, n):
    (left, a), (right, b), rng = source.pair(m, n), source.pair(m, n), source.rng
    assert_matrix(source, a.T, transposed(left, n), m)
    assert_matrix(source, a.stack(b), left + right, n)
    assert_matrix(source, a.augment(b), [x + y for x, y in zip(left, right)], 2 * n)
    assert_matrix(source, a[::-2, 1:], [row[1:] for row in left[::-2]], max(n - 1, 0))
    rows, columns = rng.choices(range(m), k=m), rng.choices(range(n), k=n)
    chosen = [[left[i][j] for j in columns] for i in rows]
    assert_matrix(source, a.matrix_from_rows_and_columns(rows, columns), chosen, n)
    assert a.nonzero_positions() == [(i, j) for i in range(m) for j in range(n) if left[i][j] != 0]


@seeded(80)
@given(sources(), sides, sides, st.integers(1, 5), regimes)
def test_conjugation_and_change_of_field(source, m, n, index, regime):
    (rows, a), order = source.pair(m, n), source.order
    exponent = source.rng.choice([e for e in range(-order, order) if gcd(e, order) == 1])
    with conditions(regime):
        images = entrywise(lambda x: conjugate(x, exponent, order), rows)
        assert_matrix(source, a.galois_conjugate(exponent), images, n)
        assert plain_rows(a.H.T) == entrywise(lambda x: conjugate(x, -1, order), rows)
        larger = a.change_ring(CyclotomicField(index * order))
        assert plain_rows(larger) == entrywise(lambda x: inflate(x, order, index * order), rows)
        smaller = larger.change_ring(CyclotomicField(source.suborder))
        assert entrywise(lambda x: inflate(x, source.suborder, order), plain_rows(smaller)) == rows
    for same in a, larger, smaller:
        same.set_immutable()
    assert len({a, larger, smaller}) == 1


@seeded(40)
@given(sources(), sides.filter(bool), sides.filter(bool))
def test_round_trips(source, m, n):
    rows, a = source.pair(m, n)
    assert_matrix(source, loads(dumps(a)), rows)
    assert_matrix(source, pickle.loads(pickle.dumps(a)), rows)
    for system in "gap", "pari", "sage", "magma":
        assert_matrix(source, parse_matrix(a.to_string(system)).change_ring(source.field), rows)


@seeded(100)
@given(sources())
def test_numbers(source):
    f, g, order = source.scalar(), source.scalar(), source.order
    x, y, modulus = source.number(f), source.number(g), oracle.phi(order)
    assert plain(x * y - x) == (f * g - f) % modulus
    assert g == 0 or plain(x / y) * g % modulus == f
    norm, trace = ONE, ZERO
    for image in (conjugate(f, e, order) for e in range(order) if gcd(e, order) == 1):
        norm, trace = norm * image % modulus, trace + image
    assert (plain(source.field(x.norm())), plain(source.field(x.trace()))) == (norm, trace)
    assert x.descend() == x and hash(x.descend()) == hash(x)
    assert source.suborder % x.conductor() == 0


@seeded(70)
@given(
    sources(orders=(1, 3, 4, 5, 8, 9, 12), lengths=("units", "short", "word", "unlucky"))
    | number_fields(lengths=("units", "short", "unlucky")),
    regimes,
)
def test_polynomials_with_known_roots(source, regime):
    roots = source.rng.choices([source.scalar() for _ in range(3)], k=4)
    coefficients, modulus = [ONE], oracle.phi(source.order)
    for r in roots:
        pairs = zip([ZERO, *coefficients], [*coefficients, ZERO])
        coefficients = [(lower - r * c) % modulus for lower, c in pairs]
    f = PolynomialRing(source.field, "x")([*map(source.number, coefficients)])
    with conditions(regime):
        found, repeated = f.roots(), f.gcd(f.derivative())
    assert all(roots.count(plain(r)) == multiplicity for r, multiplicity in found)
    assert sum(multiplicity for _, multiplicity in found) == 4
    assert repeated.degree() == 4 - len(found) and repeated.divides(f)
