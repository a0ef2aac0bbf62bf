"""Arrays of integers, against NumPy arrays of Python's."""

import math

import numpy as np
import pytest

from cyclofield.integers.arrays import Integers

SAMPLES = [
    [0, 0, 0, 0],
    [6, -12, 0, 18],
    [2**62 - 1, 1 - 2**62, 2**61, -(2**61)],
    [2**62, -(2**62), 2**63, -(2**63)],
    [3 * 10**50, 6, 0, -(3**200)],
]
ARRAYS = [np.array(sample, object).reshape(2, 2) for sample in SAMPLES]


@pytest.mark.parametrize("x", ARRAYS)
@pytest.mark.parametrize("y", ARRAYS)
def test_two_arrays(x, y):
    a, b = Integers.from_array(x), Integers.from_array(y)
    assert a + b == Integers.from_array(x + y)
    assert a - b == Integers.from_array(x - y)
    assert (a == b) == (x is y)
    for axis in 0, 1:
        joined = Integers.concatenate([a, b, a], axis)
        assert joined.tolist() == np.concatenate([x, y, x], axis).ravel().tolist()


@pytest.mark.parametrize("x", ARRAYS)
@pytest.mark.parametrize(
    "factor", [1, 2, 2**29 + 1, 2**31, 2**62 - 1, 2**62, 7**60, 2**90, 6**1000]
)
def test_one_array(x, factor):
    a = Integers.from_array(x)
    assert (-a).tolist() == (-x).ravel().tolist()
    assert a * -factor == Integers.from_array(x * -factor)
    assert (a * factor).cancel(factor) == (factor, a)
    common, quotient = a.cancel(18 * factor)
    assert common == math.gcd(18 * factor, *x.ravel())
    assert quotient == Integers.from_array(x // common)
    contents, rows = (a * factor).reshape(1, 2, 2).cancel_rows([4 * factor, 9])
    assert contents == [math.gcd(4 * factor, *x[0] * factor), math.gcd(9, *x[1] * factor)]
    assert rows.tolist() == [
        y * factor // content for row, content in zip(x, contents) for y in row
    ]
    assert a.transpose(1, 0)[1] == Integers.from_array(x[:, 1])


@pytest.mark.parametrize("dtype", [np.uint64, np.int64, np.int8, bool])
def test_every_integer_type_goes_in_whole(dtype):
    limits = (0, 1) if dtype is bool else (np.iinfo(dtype).min, np.iinfo(dtype).max)
    assert Integers.from_array(np.array(limits, dtype)).tolist() == list(limits)
