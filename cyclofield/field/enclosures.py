"""Certified real information about a number, from ever tighter intervals."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import Any

from flint import arb, fmpq
from gmpy2 import mpq

from cyclofield.field.rationals import to_mpq
from cyclofield.runtime import limits
from cyclofield.runtime.precision import working_precision

# Intervals with rational ends that hold one real number. A rational is given exactly, as a point,
# and otherwise the widths tend to 0.
Enclosures = Iterator[tuple[mpq, mpq]]


def settle(enclosures: Enclosures, rounding: Callable[[mpq], Any]) -> Any:
    """The value at the enclosed number of a monotone step function with rational steps.

    If it agrees at both ends, it is constant between them. That happens in the end, since an
    irrational number lies on no step.
    """
    return next(value for low, high in enclosures if (value := rounding(low)) == rounding(high))


def sign(enclosures: Enclosures) -> int:
    """The sign of the enclosed number."""
    return int(settle(enclosures, lambda x: (x > 0) - (x < 0)))


def point(value: fmpq) -> Enclosures:
    """The enclosure of a rational."""
    yield to_mpq(value), to_mpq(value)


def narrowing(compute: Callable[[], arb], terms: int, bits: int = 64) -> Enclosures:
    """Enclosures of an irrational number, which ``compute`` sums from so many terms."""
    while True:
        limits.check_memory(16 * bits * terms // 8, "a value of this precision")
        with working_precision(bits + 32):
            ball = compute()
            middle, radius = _exact(ball.mid()), _exact(ball.rad())
        yield middle - radius, middle + radius
        bits *= 2


def _exact(value: arb) -> mpq:
    mantissa, exponent = value.man_exp()
    return int(mantissa) * mpq(2) ** int(exponent)
