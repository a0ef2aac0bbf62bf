"""Primes: testing them, factoring into them, and listing those that fit the kernel."""

from __future__ import annotations

from collections.abc import Iterator
from functools import lru_cache
from math import lcm
from typing import Any

import numpy as np
from flint import fmpz
from numpy.typing import NDArray

from cyclofield.runtime.arguments import checked_integer, shown

Residues = NDArray[np.int32]

PRIME_BITS = 30
PRIME_LIMIT = 1 << PRIME_BITS


def checked_prime(value: Any) -> int:
    """``value`` as an int, which is proved to be prime."""
    p = checked_integer(value, "the modulus")
    if p < 2:
        raise ValueError(f"the modulus must be a prime, not {shown(p)}")
    if not _is_prime(p):
        raise ValueError(f"the modulus must be a prime, but {shown(p)} is composite")
    return p


@lru_cache(maxsize=64)
def _is_prime(p: int) -> bool:
    return bool(fmpz(p).is_prime())


@lru_cache(maxsize=1024)
def prime_divisors(number: int) -> tuple[int, ...]:
    """The primes that divide ``number``, rising."""
    return tuple(sorted(int(p) for p, _ in fmpz(number).factor()))


def descending_primes(modulus: int, below: int = PRIME_LIMIT) -> Iterator[int]:
    """The odd primes that are 1 modulo this number and below a limit, the largest first."""
    step = lcm(modulus, 2)
    return (p for p in range((below - 2) // step * step + 1, 2, -step) if fmpz(p).is_prime())
