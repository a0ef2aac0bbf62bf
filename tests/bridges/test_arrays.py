import random

import numpy as np
import pytest

from cyclofield import CyclotomicField, E, Matrix, random_matrix, vector

K = CyclotomicField(5)
SMALL = E(5) + E(5) ** 4  # a unit of about 0.618, so its powers are small sums of large terms


@pytest.mark.parametrize("dtype", [np.int8, np.uint64, np.int64, object])
def test_coefficients_go_in_and_out(dtype):
    array = np.arange(24).reshape(2, 3, 4).astype(dtype)
    M = Matrix(K, array)
    assert M[1, 0] == K([12, 13, 14, 15])
    assert M.coefficient_array().dtype == np.int64 and np.array_equal(M.coefficient_array(), array)
    assert np.array_equal(M[1].coefficient_array(), array[1])


@pytest.mark.parametrize("scale", [2**70, K(1) / 6, K(1) / 7**40])
def test_long_and_rational_coefficients(scale):
    M = Matrix(K, [[1, E(5)], [0, 3]]) * scale
    assert M.coefficient_array().tolist() == [[entry.list() for entry in row] for row in M]
    assert Matrix(K, M.coefficient_array()) == M and vector(K, M[0].coefficient_array()) == M[0]


def test_arrays_are_copies():
    M = Matrix([[1]])
    M.coefficient_array()[:] = M.numpy(int)[:] = 5
    assert M == 1


@pytest.mark.parametrize("order", [1, 2, 3, 4, 7, 12, 105])
def test_complex_values(order):
    random.seed(order)
    M = random_matrix(CyclotomicField(order), 3, 4)
    expected = [[complex(entry) for entry in row] for row in M]
    assert np.array(M).dtype == complex
    assert np.allclose(np.array(M), expected, rtol=2**-36, atol=0)
    assert np.array_equal(np.array(M[1]), np.array(M)[1])


@pytest.mark.parametrize("exponent", [5, 12, 20, 40, 200, 1400])
def test_cancellation(exponent):
    (value,) = np.array(vector([SMALL**exponent]))
    assert value == pytest.approx(((5**0.5 - 1) / 2) ** exponent, rel=2**-36, abs=0)


def test_real_and_imaginary_entries_have_no_stray_part():
    values = np.array(vector([E(4), -1, 0, SMALL, E(4) * SMALL]))
    assert values[:3].tolist() == [1j, -1, 0] and values[3].imag == values[4].real == 0


def test_the_range_of_floats():
    assert np.array(vector([K(10**400 + 1) / 10**400, K(1) / 10**400])).tolist() == [1, 0]
    with pytest.raises(OverflowError):
        np.array(vector([10**400]))


def test_other_types():
    M = Matrix(K, [[2**62 + 1, -3]])
    assert np.array(M, np.int64).tolist() == [[2**62 + 1, -3]]
    assert np.array(M, float).tolist() == [[2.0**62, -3.0]]
    assert np.array(E(5) * M, object).tolist() == [(E(5) * M).list()]
    for value, dtype in (E(5) * M, float), (E(5) * M, int), (M / 2, int), (M, bool):
        with pytest.raises(TypeError):
            np.array(value, dtype)
    with pytest.raises(OverflowError):
        np.array(M, np.int32)


@pytest.mark.parametrize("shape", [(0, 0), (0, 2), (2, 0)])
def test_empty_matrices(shape):
    assert np.array(Matrix(K, *shape)).shape == shape
    assert Matrix(K, *shape).coefficient_array().shape == (*shape, 4)
