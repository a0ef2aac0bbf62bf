"""The order of an element that has no finite one."""

from __future__ import annotations

import math

from cyclofield.runtime.exports import Storable


class _PlusInfinity(Storable, float):
    """Equal to ``math.inf``, and printed as in SageMath.

    >>> (1 + E(5)).multiplicative_order(), Infinity == float("inf")
    (+Infinity, True)
    """

    __slots__ = ()

    def __repr__(self) -> str:
        return "+Infinity"


Infinity: float = _PlusInfinity(math.inf)
