"""Values in their short form against the general path, which shares no arithmetic with it."""

import operator
import random
from copy import copy
from fractions import Fraction

import pytest

from cyclofield import QQ, CyclotomicField, Matrix, NumberField, QuadraticField, vector
from cyclofield.field import Number
from tests.general_path import general_path

FIELDS = {
    "Q": lambda: QQ,
    **{f"order {k}": lambda k=k: CyclotomicField(k) for k in (2, 3, 4, 5, 6, 8, 9, 12, 15, 70)},
    "real quadratic": lambda: QuadraticField(5),
    "i with a denominator": lambda: QuadraticField(-9),
    "i with a constant": lambda: NumberField("x^2 - 2*x + 5", "a", embedding=1 + 2j),
    "not monic": lambda: NumberField("3*x^2 + x + 7", "a"),
    "cubic": lambda: NumberField("x^3 - x - 1", "a", embedding=1.3),
    "binomial": lambda: NumberField("x^4 - 2", "a", embedding=1.19j),
    "long polynomial": lambda: NumberField("x^3 + 1234567891*x^2 - 987654321987", "a"),
    "polynomial beyond a word": lambda: NumberField(f"x^2 - {2**70 + 1}", "a"),
    "tower": lambda: QuadraticField(2).extension("x^2 - a - 3", "b"),
}
DENOMINATORS = [1, 1, 1, 1, 2, 4, 6, 35, 2**20, 2**31 - 1, 2**61 - 1, 2**62 - 1, 2**62]


@pytest.fixture(params=FIELDS)
def draw(request):
    return Draw(FIELDS[request.param](), request.param)


class Draw:
    """Values whose sums, products or minors lie on both sides of the end of a word."""

    def __init__(self, field, seed):
        self.field, self.rng = field, random.Random(seed)

    def style(self):
        rng = self.rng
        self.bits = rng.choice([1, 2, 2, 3, 7, 13, 14, 19, 20, 28, 29, 30, 31, 44, 60, 61, 62, 63])
        self.density, self.is_extreme = rng.choice([0.2, 1, 1]), rng.random() < 0.3
        self.denominators = [1, *rng.choices(DENOMINATORS, k=rng.choice([0, 1, 1, 2]))]

    def integer(self):
        top, rng = 2**self.bits - 1, self.rng
        if rng.random() > self.density:
            return 0
        return rng.choice([top, top, -top]) if self.is_extreme else rng.randint(-top, top)

    def number(self):
        length = self.field._degree if self.rng.random() < 0.8 else 1
        coefficients = [self.integer() for _ in range(length)]
        return self.field._from_integers(coefficients, self.rng.choice(self.denominators))

    def matrix(self, nrows, ncols):
        entries = [self.number() for _ in range(nrows * ncols)]
        return Matrix(self.field, nrows, ncols, entries, sparse=self.rng.random() < 0.3)

    def vector(self, degree):
        entries = [self.number() for _ in range(degree)]
        return vector(self.field, entries, sparse=self.rng.random() < 0.3)

    def size(self):
        return self.rng.choice([0, 1, 2, 2, 2, 3, 3, 4, 5] if self.field._degree < 8 else [1, 2])


def described(value):
    """All that can be seen of a result. The general forms are compared, so lowest terms count."""
    if isinstance(value, Number):
        return type(value), value.parent(), value._polynomial
    if hasattr(value, "_storage"):
        return type(value), value.base_ring(), value.is_mutable(), value.is_sparse(), value._storage
    return [*map(described, value)] if isinstance(value, list) else value


def outcome(call, operands):
    try:
        return described(call(*map(fresh, operands)))
    except (ArithmeticError, ValueError, TypeError, IndexError) as error:
        return type(error), str(error)


def fresh(value):
    """An equal value that remembers nothing, and is read into words at its first use."""
    if isinstance(value, Number):
        twin = value._field._from_polynomial(value._polynomial)
        twin._short_quotient(1)
        return twin
    return value._sibling(value._storage) if hasattr(value, "_storage") else value


def check(call, *operands):
    with general_path():
        expected = outcome(call, operands)
    assert outcome(call, operands) == expected, operands


def frozen_hash(a):
    a.set_immutable()
    return hash(a)


BINARY = [operator.add, operator.sub, operator.mul, operator.eq, operator.ne]


def test_numbers(draw):
    for _ in range(60):
        draw.style()
        a, b, n = draw.number(), draw.number(), draw.integer()
        for call in *BINARY, operator.truediv:
            for pair in (a, b), (a, a), (a, n), (n, a), (a, Fraction(n, 3)):
                check(call, *pair)
        for call in operator.neg, operator.invert, bool, hash, Number.conjugate:
            check(call, a)
        check(lambda x, y, c: [x * y + x * x - c, c - x * y, x * y * y, c * (x * y)], a, b, n)
        check(lambda x, y: [x * y == y * x, hash(x * y - x * y + x), (x + y) * 3 / 3], a, b)
        check(operator.pow, a, draw.rng.randint(-3, 9))
        check(draw.field, [draw.integer() for _ in range(draw.rng.randint(0, 4))])


def test_hashes_of_numbers(draw):
    i = draw.field._theta()._known_i()
    for _ in range(200):
        draw.style()
        check(hash, draw.number())
        if i is not None:
            unit = draw.field._from_polynomial(i)
            check(hash, (unit * draw.integer() + draw.integer()) / draw.denominators[-1])


@pytest.mark.parametrize("n", [2**44, 2**45, 2**61])
def test_hashes_on_both_sides_of_large(n):
    for c in range(-8, 9):
        check(hash, CyclotomicField(3)([n * c // 5, 1]))


def test_arithmetic_of_matrices(draw):
    for _ in range(16):
        draw.style()
        m, k, n = draw.size(), draw.size(), draw.size()
        a, b, c, z = draw.matrix(m, k), draw.matrix(m, k), draw.matrix(k, n), draw.number()
        u, v = draw.vector(m), draw.vector(k)
        pairs = (a, b), (a, a), (a, c), (u, a), (a, v), (v, v), (u, v), (a, z), (z, a), (z, v)
        for pair in *pairs, (a, draw.integer()), (1, a), (v, 0):
            for call in *BINARY, operator.matmul:
                check(call, *pair)
        for x in a, v:
            check(operator.truediv, x, z)
            check(operator.truediv, x, draw.integer())
            for call in operator.neg, bool, copy, frozen_hash, hash, type(x).list:
                check(call, x)
        check(lambda x: [x.T, x.H, x.C], a)
        check(Matrix.tensor_product, a, c)
        check(lambda *x: Matrix(draw.field, 2, 2, x), z, draw.integer(), z * z, draw.number())


@pytest.mark.parametrize("order", [1, 2, 3, 4, 6, 10])
def test_two_fields(draw, order):
    other = Draw(CyclotomicField(order, "w"), order)
    if draw.field._degree > 8 or (order > 2 and not isinstance(draw.field, CyclotomicField)):
        other = Draw(QuadraticField(5, "w") if order == 3 and draw.field._degree < 3 else QQ, order)
    for _ in range(2):
        draw.style(), other.style()
        for x in other.number(), other.matrix(2, 2), other.vector(2):
            for y in draw.number(), draw.matrix(2, 2):
                for call in operator.mul, operator.sub, operator.eq:
                    check(call, x, y)
                    check(call, y, x)


def test_square_matrices(draw):
    for _ in range(14):
        draw.style()
        n = draw.size()
        a, v, b = draw.matrix(n, n), draw.vector(n), draw.matrix(n, draw.size())
        for call in Matrix.trace, Matrix.det, Matrix.inverse, lambda x: x.charpoly().list():
            check(call, a)
            check(call, b)
        check(operator.pow, a, draw.rng.randint(-2, 5))
        for side in v, b, b.T:
            check(Matrix.solve_right, a, side)
            check(Matrix.solve_left, a, side)
        z = draw.number()
        check(lambda x, y: [x == y, frozen_hash(x) == hash(y)], Matrix(draw.field, n, n, z), z)


def test_sequences_of_changes(draw):
    """Changes in words, changes that wait in the general form, and reads, in any order."""

    def run(a, steps):
        seen = []
        for name, arguments in steps:
            try:
                seen.append(getattr(a, name)(*map(fresh, arguments)))
            except (ArithmeticError, ValueError, TypeError, IndexError) as error:
                seen.append(str(error))
        return [*seen, a]

    rng = draw.rng
    for _ in range(20):
        draw.style()
        n, steps = draw.size() + 1, []
        for _ in range(12):
            i, j, start = rng.randint(-n, n), rng.randrange(n), rng.choice([0, 0, 0, 1, n, -1])
            z = rng.choice(
                [draw.number(), draw.number(), QQ(3), draw.integer(), 0, Fraction(1, 2), 0.5]
            )
            choices = {
                "__setitem__": [(i, j), z],
                "__getitem__": [rng.choice([(i, j), i, (i, slice(None))])],
                "column": [i],
                "set_row": [j, [z] * n],
                "swap_rows": [i, j],
                "swap_columns": [i, j],
                "rescale_row": [i, z, start],
                "rescale_col": [i, z, start],
                "add_multiple_of_row": [i, j, z, start],
                "add_multiple_of_column": [i, rng.choice([j, j, j, None]), z, start],
                rng.choice(["__copy__", "trace", "det", "denominator", "transpose"]): [],
            }
            steps.append(rng.choice([*choices.items()]))
        check(run, draw.matrix(n, n), steps)
