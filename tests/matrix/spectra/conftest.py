import pytest

from cyclofield import random_matrix


@pytest.fixture
def disguised():
    """A random conjugate of a matrix."""

    def conjugate(a):
        while not (p := random_matrix(a.base_ring(), a.nrows())).is_invertible():
            pass
        return p * a * ~p

    return conjugate
