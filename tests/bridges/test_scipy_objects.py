import numpy as np
import pytest

from cyclofield import E, Matrix, vector

sparse = pytest.importorskip("scipy.sparse")

ROWS = [[0, 5, 0], [-7, 0, 1]]


@pytest.mark.parametrize(
    "kind", ["csr_array", "csc_matrix", "coo_array", "dok_array", "lil_matrix"]
)
def test_every_format_comes_in(kind):
    a = Matrix(getattr(sparse, kind)(np.array(ROWS, np.int8)))
    assert a.is_sparse() and a == Matrix(ROWS)
    assert a.to_scipy().toarray().tolist() == ROWS


def test_repeated_places_add_up_without_overflow():
    places = [0, 0], [1, 1]
    assert Matrix(sparse.coo_array((np.array([100, 100], np.int8), places)))[0, 1] == 200
    assert Matrix(sparse.coo_array(([True, True], places)))[0, 1] == 1


def test_a_large_one_and_a_vector():
    assert Matrix(sparse.eye_array(10**5, dtype=int)) == 1
    assert vector(sparse.coo_array(np.array([0, 3]))) == vector([0, 3])


def test_only_integers_cross():
    with pytest.raises(TypeError, match="not of float64"):
        Matrix(sparse.csr_array([[0.5]]))
    with pytest.raises(ValueError, match="only a matrix of integers"):
        Matrix([[E(3)]]).to_scipy()
    with pytest.raises(OverflowError, match="64 bits"):
        Matrix([[2**63]]).to_scipy()
