"""The constructors' forms and errors."""

from fractions import Fraction

import numpy as np
import pytest
from gmpy2 import mpq, mpz

from cyclofield import CyclotomicField, E, LimitError, Matrix, matrix, vector, zero_vector
from cyclofield.matrix import conversion

K = CyclotomicField(5)
z = K.gen()
ROWS = [[1, z, 0], [z**2, Fraction(1, 2), -3]]
FLAT = ROWS[0] + ROWS[1]


class Index:
    """An integer of another library."""

    def __init__(self, value):
        self.value = value

    def __index__(self):
        return self.value


@pytest.mark.parametrize(
    "build",
    [
        lambda: Matrix(K, ROWS),
        lambda: matrix(ROWS),
        lambda: Matrix(K, 2, ROWS),
        lambda: Matrix(K, 2, 3, ROWS),
        lambda: Matrix(K, 2, 3, FLAT),
        lambda: Matrix(K, 2, FLAT),
        lambda: Matrix(2, 3, FLAT),
        lambda: Matrix(K, Index(2), np.int8(3), tuple(FLAT)),
        lambda: Matrix(base_ring=K, ncols=3, entries=FLAT, sparse=True),
        lambda: Matrix(K, FLAT, nrows=2),
        lambda: Matrix(K, 2, 3, iter(FLAT)),
        lambda: Matrix(K, (iter(row) for row in ROWS)),
        lambda: Matrix([vector(row) for row in ROWS]),
        lambda: Matrix(K, [vector(ROWS[0]), ROWS[1]]),
        lambda: Matrix(K, 2, 3, vector(FLAT)),
        lambda: Matrix(K, 2, 3, lambda i, j: ROWS[i][j]),
        lambda: Matrix({(i, j): ROWS[i][j] for i in (1, 0) for j in range(3) if ROWS[i][j]}),
        lambda: Matrix(K, Matrix(CyclotomicField(15), ROWS)),
        lambda: Matrix(K, np.array(ROWS, dtype=object)),
        lambda: Matrix(K, [[[1], [0, 1], []], [[0, 0, 1], [mpq(1, 2)], mpz(-3)]]),
    ],
)
def test_forms(build):
    M = build()
    assert (M.dimensions(), M.base_ring(), M.list()) == ((2, 3), K, FLAT)


@pytest.mark.parametrize(
    ("args", "shape"),
    [
        ((), (0, 0)),
        (([],), (0, 0)),
        (([[]],), (1, 0)),
        (([[], []],), (2, 0)),
        ((0, 3), (0, 3)),
        ((0, 3, []), (0, 3)),
        ((3, 0, []), (3, 0)),
        ((2, []), (2, 0)),
        (({},), (0, 0)),
        ((0, 0, 5), (0, 0)),
        ((np.zeros((0, 3), int),), (0, 3)),
        ((np.zeros((0, 3), object),), (0, 3)),
        (([vector([]), vector([])],), (2, 0)),
    ],
)
def test_empty_shapes(args, shape):
    M = Matrix(K, *args)
    assert (M.dimensions(), M.list(), repr(M)) == (shape, [], "[]")


def test_scalars():
    assert Matrix(K, 2, z).list() == [z, 0, 0, z]
    assert Matrix(K, 2, 2, 3).list() == [3, 0, 0, 3]
    assert Matrix(K, 2, Fraction(3)).list() == [3, 0, 0, 3]
    assert Matrix(K, 2, 3).list() == [0] * 6


def test_field_is_inferred():
    assert Matrix([[1, Fraction(1, 2)]]).base_ring() is CyclotomicField(1)
    assert Matrix([[E(3), 1], [E(4), E(6)]]).base_ring() is CyclotomicField(12)
    named = CyclotomicField(7, "w")
    assert repr(Matrix([[1, named.gen()]])) == "[1 w]"


@pytest.mark.parametrize(
    "n", [2**31, 2**62 - 1, 2**62, 2**63 - 1, 2**63, 2**64, 10**5000], ids=int.bit_length
)
def test_integers_at_word_boundaries(n):
    values = [n, -n, 1, -n - 1]
    assert Matrix(K, 2, 2, values).list() == values
    assert Matrix(K, np.array(values, object).reshape(2, 2)).list() == values


def test_long_integers_print():
    assert str(Matrix([[10**5000]])) == "[1" + "0" * 5000 + "]"


def test_text_that_cannot_fit_is_refused():
    with pytest.raises(LimitError, match="text"):
        str(Matrix(300, 300, {(0, 0): mpz(10) ** (3 * 10**6)}))


@pytest.mark.parametrize("dtype", [np.int8, np.uint8, np.int32, np.int64, np.uint64])
def test_arrays(dtype):
    values = [np.iinfo(dtype).min, np.iinfo(dtype).max, 0, 1]
    array = np.array(values, dtype).reshape(2, 2)
    M = Matrix(K, array.T)
    array[0, 0] = 7
    assert M.T.list() == values


@pytest.mark.parametrize("length", [0, 2, 4, 7])
def test_coefficient_arrays(length):
    array = np.arange(6 * length).reshape(2, 3, length) ** 2
    expected = [K(c.tolist()) for row in array for c in row]
    assert Matrix(K, array).list() == expected
    assert vector(K, array[0]).list() == expected[:3]


@pytest.mark.parametrize(
    ("args", "error", "message"),
    [
        (([[1, 2], [3]],), ValueError, "columns: should be 2 but got 1"),
        ((3, [[1], [2]]), ValueError, "rows: should be 3 but got 2"),
        ((2, 2, [1, 2, 3]), ValueError, "4 entries, not 3"),
        ((2, [1, 2, 3]), ValueError, "not 3"),
        ((1, 2, Matrix([[1], [2]])), ValueError, "rows"),
        ((-1, 2), ValueError, "nonnegative"),
        ((2, 3, 1), TypeError, "square"),
        ((z,), TypeError, "dimensions"),
        (([[0.5]],), TypeError, "exact"),
        (([[1, 2.0]],), TypeError, "exact"),
        ((2, 2, 1.0), TypeError, "exact"),
        ((np.eye(2),), TypeError, "float64"),
        ((np.ma.array([[1, 2]], mask=[[0, 1]]),), ValueError, "masked"),
        ((np.zeros((1, 1, 1, 1), int),), ValueError, "axes"),
        (([[1], 2],), TypeError, "row"),
        (([[1], {2: 3}],), TypeError, "row"),
        (({1, 2},), TypeError, "cannot make"),
        (([[None]],), TypeError, "None"),
        (([[E(3)]],), ValueError, "does not lie"),
        ((Matrix([[E(3)]]),), ValueError, "order 5"),
        (({0: 1},), TypeError, "pair"),
        (({(-1, 0): 1},), ValueError, "nonnegative"),
        ((2, 2, {(2, 0): 1}), IndexError, "row"),
        ((1, 1, [1], [1]), TypeError, "in this order"),
        ((10**7, 10**7), LimitError, "max_memory"),
        ((10**7, 10**7, lambda i, j: 1), LimitError, "max_memory"),
        ((10**30, 0), LimitError, "max_memory"),
        ((10**30, []), LimitError, "max_memory"),
        (({(10**17, 10**7): 1},), LimitError, "fewer than"),
        ((range(10**30),), LimitError, "max_memory"),
        (([[0] * 10**6] * 10**6,), LimitError, "max_memory"),
        (([range(10**6)] * 10**6,), LimitError, "max_memory"),
        ((np.broadcast_to(1, (10**7, 10**7)),), LimitError, "max_memory"),
    ],
)
def test_errors(args, error, message):
    with pytest.raises(error, match=message):
        Matrix(K, *args)


def test_vector_forms():
    forms = [
        vector(K, [0, z, 2]),
        vector([0, z, 2]),
        vector([0, z, 2], K),
        vector(K, 3, iter([0, z, 2])),
        vector({1: z, 2: 2}),
        vector(Matrix([[0], [z], [2]])),
    ]
    assert [(v.base_ring(), v.list()) for v in forms] == [(K, [0, z, 2])] * 6
    assert vector(K, 2).list() == zero_vector(K, 2).list() == [0, 0]
    assert vector(K, np.array([1, 2])).list() == [1, 2]
    assert vector(K, []).list() == []
    with pytest.raises(ValueError, match="should have 2"):
        vector(K, 2, [1])
    with pytest.raises(TypeError):
        vector(K, z)
    with pytest.raises(LimitError):
        vector(K, 10**15)


def test_registered_converters(monkeypatch):
    class Foreign:
        def __init__(self, value):
            self.value = value

    monkeypatch.setattr(conversion, "_converters", [])
    conversion.register_converter(lambda x, field: x.value if isinstance(x, Foreign) else None)
    M, v = Matrix([[2, 0], [0, 4]]), vector([z, 1])
    assert Matrix(Foreign(M)) == M
    assert Matrix(K, Foreign(M)).base_ring() is K
    assert vector(Foreign(v)) == v
    assert M.solve_right(Foreign(v)) == vector([z / 2, Fraction(1, 4)])
    assert M.solve_left(Foreign(M)) == 1
    with pytest.raises(TypeError):
        Matrix(object())
