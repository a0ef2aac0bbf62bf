"""The picture of a matrix: the phase of an entry is a hue, and its size the depth of the colour."""

from __future__ import annotations

import cmath
import math
from typing import Any

import numpy as np
from numpy.typing import NDArray

from cyclofield.bridges.arrays import estimates
from cyclofield.matrix.rectangle import Rectangle
from cyclofield.runtime import exports, limits

# The depth of the smallest non-zero entry, which must not look like the white of zero.
_FAINTEST = 0.25
# Sizes whose decimal logarithms are this close differ only by rounding.
_SAME_SIZE = 1e-4
_BYTES_PER_CELL = 200


def polar(value: Rectangle) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
    """The phase of each entry, and the decimal logarithm of its size, which is -inf for zero."""
    planes = value._planes
    values, doubtful = estimates(value)
    with np.errstate(all="ignore"):
        phases, logarithms = np.angle(values), np.log10(np.abs(values))
    for i, j in np.argwhere(doubtful).tolist():
        entry = value._field._from_polynomial(planes.polynomial(i, j))
        real, imag = entry.n(digits=8)._parts()
        scale = max(abs(real), abs(imag))  # it may lie beyond the range of floats
        size, phases[i, j] = cmath.polar(complex(real / scale, imag / scale))
        exponent = math.log10(int(scale.numerator)) - math.log10(int(scale.denominator))
        logarithms[i, j] = math.log10(size) + exponent
    return phases, logarithms


@exports.to_plot.register
def _plot(value: Rectangle, ax: Any) -> Any:
    try:
        from matplotlib import colors, ticker
    except ImportError as error:
        raise ImportError('plotting needs matplotlib: pip install "cyclofield[plot]"') from error

    nrows, ncols = value._planes.nrows, value._planes.ncols
    if nrows == 0 or ncols == 0:
        raise ValueError(f"there is nothing to plot in {value._described()}")
    limits.check_memory(_BYTES_PER_CELL * nrows * ncols, "this plot")
    phases, logarithms = polar(value)
    is_nonzero = np.isfinite(logarithms)
    present = logarithms[is_nonzero] if is_nonzero.any() else np.zeros(1)
    low, high = present.min(), present.max()
    depths = is_nonzero.astype(float)
    if high - low > _SAME_SIZE:
        depths[is_nonzero] = np.interp(present, (low, high), (_FAINTEST, 1))
    if ax is None:
        from matplotlib import pyplot

        ax = pyplot.subplots(layout="constrained")[1]
    is_squat = 2 / 3 <= ncols / nrows <= 3  # else square cells would squeeze the key
    ax.imshow(colors.hsv_to_rgb(_hsv(phases, depths)), aspect="equal" if is_squat else "auto")
    for axis in ax.xaxis, ax.yaxis:
        axis.set_major_locator(ticker.MaxNLocator("auto", integer=True, min_n_ticks=1))
    ax.xaxis.tick_top()
    if is_nonzero.any():
        _draw_key(ax.inset_axes((1.06, 0, 0.2, 1)), low, high)
    return ax


def _hsv(phases: NDArray[Any], depths: NDArray[Any]) -> NDArray[Any]:
    return np.stack(np.broadcast_arrays(phases / math.tau % 1, depths, 1 - 0.15 * depths), axis=-1)


def _draw_key(ax: Any, low: float, high: float) -> None:
    """Every colour, with the phase running across and the size upward."""
    from matplotlib import colors

    varies = high - low > _SAME_SIZE
    depths = np.linspace(_FAINTEST if varies else 1, 1, 64)[:, np.newaxis]
    colours = colors.hsv_to_rgb(_hsv(np.linspace(-math.pi, math.pi, 128), depths))
    ax.imshow(colours, origin="lower", extent=(-1, 1, 0, 1), aspect="auto")
    ax.set_xticks((-1, 0, 1), (r"$-\pi$", "$0$", r"$\pi$"))
    heights = np.linspace(0, 1, 5) if varies else np.array([0.5])
    ax.set_yticks(heights, [_power_of_ten(low + t * (high - low)) for t in heights])
    ax.yaxis.tick_right()
    ax.yaxis.set_label_position("right")
    ax.set(xlabel="phase", ylabel="absolute value")


def _power_of_ten(logarithm: float) -> str:
    if abs(logarithm) < 300:
        return f"{10**logarithm:.3g}"
    return f"{10 ** (logarithm % 1):.3g}e{math.floor(logarithm):+}"
