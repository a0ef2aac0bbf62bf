"""Matrices with unrelated denominators, against plain elimination."""

import random
from contextlib import nullcontext
from fractions import Fraction

import pytest
from flint import fmpq_poly

from cyclofield import CyclotomicField, Matrix
from cyclofield.engine import Planes
from cyclofield.engine.fractions.planes import Fractions
from cyclofield.runtime import tuning
from tests import oracle
from tests.engine.cases import rows_of
from tests.number_fields import FIELDS
from tests.tiny_primes import tiny_primes_first


def transposed(rows):
    return [list(column) for column in zip(*rows)]


def unrelated(rng, order, nrows, ncols, **shape):
    return oracle.random_matrix(rng, order, nrows, ncols, denominator=2**110, **shape)


def cases():
    rng = random.Random(4)
    for order in 1, 3:
        yield order, unrelated(rng, order, 4, 4)
        yield order, unrelated(rng, order, 3, 5, density=0.8)
        for bits in 1, 100:
            mixing = oracle.random_matrix(rng, order, 5, 3, bits, denominator=5)
            rows = oracle.product(mixing, unrelated(rng, order, 3, 5), order)
            yield from ((order, rows), (order, transposed(rows)))
    rows = unrelated(rng, 1, 6, 7)
    yield 5, [*rows, [x + y for x, y in zip(*rows[:2])]]
    scales = [rng.getrandbits(200) for _ in range(4)]
    rows = oracle.random_matrix(rng, 4, 4, 4, density=0.8)
    yield 4, [[x / q for x, q in zip(row, scales)] for row in rows]
    # The first prime hides a pivot, or divides a denominator.
    prime = int(CyclotomicField(1)._ring.primes().take(1).primes[0])
    a, b = unrelated(rng, 1, 2, 6)
    yield 1, transposed([[x * prime for x in a], a, b])
    yield 1, transposed([a, [x + prime * y for x, y in zip(a, b)], b])
    yield 1, transposed([[x / prime for x in a], a, [x + y / prime for x, y in zip(a, b)], b])


def matrix(order, rows):
    field = CyclotomicField(order)
    return Matrix(field, [[field._from_polynomial(f) for f in row] for row in rows])


@pytest.mark.parametrize(("order", "rows"), [*cases()])
@pytest.mark.parametrize("way", ["separate", "common", "sparse", "tiny primes"])
def test_every_question(order, rows, way, monkeypatch):
    monkeypatch.setattr(tuning, "LONG_DENOMINATOR_BITS", 100)
    given = matrix(order, rows)
    assert isinstance(given._storage, Fractions)
    if way == "common":
        planes = given._storage
        given = given._sibling(Planes(planes.ring, planes.numerators, planes.denominator))
    if way == "sparse":
        given = given.sparse_matrix()
    fresh = given.__copy__
    form, pivots, _ = oracle.eliminate(rows, order)
    with tiny_primes_first(8) if way == "tiny primes" else nullcontext():
        assert fresh().rref() == matrix(order, form)
        assert (fresh().pivots(), fresh().rank()) == (tuple(pivots), len(pivots))
        for basis in "pivot", "echelon":
            kernel = fresh().right_kernel_matrix(basis=basis)
            assert kernel.rank() == kernel.nrows() == given.ncols() - len(pivots)
            assert not given * kernel.T
        assert rows_of(kernel._planes) == oracle.eliminate(rows_of(kernel._planes), order)[0]
        for b in [[row[0] + row[-1]] for row in rows], [[fmpq_poly([1])] for _ in rows]:
            if (x := oracle.solve(rows, b, order)) is None:
                with pytest.raises(ValueError, match="no solution"):
                    fresh().solve_right(matrix(order, b))
            else:
                assert fresh().solve_right(matrix(order, b)) == matrix(order, x)
        if given.is_square():
            assert fresh().det()._polynomial == oracle.determinant(rows, order)
            if len(pivots) == len(rows):
                assert fresh().inverse() * given == 1
            else:
                with pytest.raises(ZeroDivisionError):
                    fresh().inverse()


@pytest.mark.parametrize("field", FIELDS[::2], ids=str)
def test_a_relation_over_a_number_field(field):
    random.seed(1)
    a, b = ([field.random_element(9, 2**90) for _ in range(4)] for _ in range(2))
    m = Matrix(field, [a, b, [x + field.gen() * y for x, y in zip(a, b)]])
    assert m.left_kernel_matrix() == Matrix(field, [[1, field.gen(), -1]])
    assert m.rank() == 2


def test_short_relations_need_no_common_denominator(monkeypatch):
    rows = [[Fraction(1, 2**300 + 20 * i + j) for j in range(20)] for i in range(19)]
    m = Matrix([*rows, [x + y for x, y in zip(*rows[:2])]])
    monkeypatch.delattr(Fractions, "__getattr__")
    assert m.left_kernel_matrix() == Matrix([[1, 1, *[0] * 17, -1]])
    assert (m.rank(), m.det(), m.pivot_rows()) == (19, 0, tuple(range(19)))
    assert m.T.solve_right(m[19]).list() == [1, 1, *[0] * 18]
