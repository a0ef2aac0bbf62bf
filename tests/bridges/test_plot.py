import io
import sys

import numpy as np
import pytest

from cyclofield import E, Matrix, vector


def drawn(value):
    """The hue and the saturation of each cell."""
    matplotlib = pytest.importorskip("matplotlib")
    ax = pytest.importorskip("matplotlib.figure").Figure().subplots()
    assert value.plot(ax) is ax
    ax.figure.savefig(io.BytesIO(), format="png", dpi=20)
    hsv = matplotlib.colors.rgb_to_hsv(ax.images[0].get_array())
    return hsv[..., 0], hsv[..., 1]


def test_hue_is_phase_and_depth_is_size():
    hues, depths = drawn(Matrix([[1, 10 * E(4), 0], [-100, E(3) ** 2, 1]]))
    assert np.allclose(hues, [[0, 1 / 4, 0], [1 / 2, 2 / 3, 0]])
    assert np.allclose(depths, [[0.25, 0.625, 0], [1, 0.25, 0.25]])


def test_equal_sizes_have_full_depth():
    assert np.allclose(drawn(Matrix(7, 7, lambda i, j: E(7) ** (i * j)))[1], 1)
    assert not drawn(Matrix(2, 2))[1].any()


def test_sizes_beyond_the_range_of_floats():
    hues, depths = drawn(vector([E(4) * 10**1000, -1, E(3) / 10**1000]))
    assert np.allclose(hues, [[1 / 4, 1 / 2, 1 / 3]]) and np.allclose(depths, [[1, 0.625, 0.25]])


def test_an_empty_matrix_is_refused():
    with pytest.raises(ValueError, match="nothing to plot"):
        drawn(Matrix(0, 3))


def test_without_matplotlib(monkeypatch):
    monkeypatch.setitem(sys.modules, "matplotlib", None)
    with pytest.raises(ImportError, match=r"cyclofield\[plot\]"):
        Matrix([[1]]).plot()
