"""Timing a call, and random matrices to time it on."""

import random
import signal
import time
from collections.abc import Callable
from math import inf
from typing import Any

import numpy as np

from cyclofield import CyclotomicField, Matrix


def seconds(call: Callable[[], Any], patience: float = 0.2) -> float:
    """The least wall time among as many calls as fit the patience, and at least one."""
    times, end = [], time.perf_counter() + patience
    while not times or time.perf_counter() < end:
        start = time.perf_counter()
        call()
        times.append(time.perf_counter() - start)
    return min(times)


def capped(call: Callable[[], Any], cap: float) -> float:
    """The call's seconds, or infinity beyond the cap."""

    def give_up(*_: Any) -> None:
        raise TimeoutError

    signal.signal(signal.SIGALRM, give_up)
    try:
        signal.setitimer(signal.ITIMER_REAL, cap + 0.1)
        return seconds(call, 0.02)
    except TimeoutError:
        return inf
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)


def sample(order: int, nrows: int, ncols: int, bits: int, seed: int = 0) -> Matrix:
    """Chen and Monagan's random data: coefficients uniform in [0, 2^bits)."""
    field = CyclotomicField(order)
    shape = (nrows, ncols, field.degree())
    if bits < 62:
        return Matrix(field, np.random.default_rng([seed, *shape]).integers(0, 2**bits, shape))
    rng, count = random.Random(f"{seed} {shape}"), nrows * ncols * field.degree()
    values = np.fromiter((rng.getrandbits(bits) for _ in range(count)), object, count)
    return Matrix(field, values.reshape(shape))
