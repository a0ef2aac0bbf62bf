"""Primes p = 1 mod k, modulo which Phi_k splits into linear factors, and its roots there."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from itertools import count, islice
from math import fsum, lcm, log2
from typing import Any

import numpy as np
from flint import fmpz
from numpy.typing import NDArray

from cyclofield import kernel
from cyclofield.arguments import checked_integer, shown
from cyclofield.errors import LimitError
from cyclofield.modular import ring
from cyclofield.modular.integers import Integers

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


def descending_primes(order: int, below: int = PRIME_LIMIT) -> Iterator[int]:
    """The odd primes p = 1 mod order below a limit, the largest first."""
    step = lcm(order, 2)
    return (p for p in range((below - 2) // step * step + 1, 2, -step) if fmpz(p).is_prime())


def _primes_after(order: int, known: list[int]) -> Iterator[int]:
    """The primes to use once the known ones are spent. Tests put tiny primes first here."""
    return descending_primes(order, known[-1] if known else PRIME_LIMIT)


def root_of_unity(order: int, prime: int) -> int:
    """A primitive root of unity of this order, modulo a prime p = 1 mod order.

    This is Chen and Monagan's direct method: a^((p-1)/k) is a k-th root of unity, and a primitive
    one for phi(k) of every k values of a. The other roots of Phi_k are its powers.
    """
    candidates = (pow(a, (prime - 1) // order, prime) for a in count(1))
    divisors = [order // q for q in ring.prime_divisors(order)]
    return next(w for w in candidates if all(pow(w, e, prime) != 1 for e in divisors))


@dataclass(slots=True)
class Points:
    """A batch of primes, with equally many distinct points modulo each.

    The image of a matrix of polynomials at a point is a matrix of residues. Arrays of images begin
    with the two axes of ``points``: primes, and points.
    """

    primes: Residues
    points: Residues

    def __len__(self) -> int:
        return len(self.primes)

    def __getitem__(self, key: slice | NDArray[np.bool_]) -> Points:
        return Points(self.primes[key], self.points[key])

    def bits(self) -> float:
        """A lower bound for log2 of the product of the primes."""
        return fsum(map(log2, self.primes.tolist())) * (1 - 2**-30)

    def evaluate(self, planes: Integers) -> Residues:
        """The images of the matrix whose coefficients of z^t are ``planes[t]``."""
        return kernel.evaluate(planes.words, planes.pool, self.primes, self.points)

    def interpolate(self, images: Residues) -> Residues:
        """The coefficients (primes, powers, entries) of the polynomials with these images."""
        return kernel.interpolate(images.reshape(*self.points.shape, -1), self.primes, self.points)

    @staticmethod
    def join(batches: list[Points]) -> Points:
        if len(batches) == 1:
            return batches[0]
        return Points(
            np.concatenate([batch.primes for batch in batches]),
            np.concatenate([batch.points for batch in batches]),
        )


class _Table:
    """The split primes of one order that have been asked for so far, with the roots of Phi_k.

    The root in column j is the j-th power, among those prime to k, of the root in column 0.
    """

    def __init__(self, order: int) -> None:
        self.order = order
        self.exponents = np.array(ring.units(order))
        self.known = Points(np.empty(0, np.int32), np.empty((0, len(self.exponents)), np.int32))

    def grow(self, length: int) -> None:
        """Find at least this many primes. One assignment at the end makes that safe in threads."""
        known = self.known
        wanted = max(length - len(known), len(known) // 2)
        primes = list(islice(_primes_after(self.order, known.primes.tolist()), wanted))
        if len(known) + len(primes) < length:
            raise LimitError(
                f"the answer needs more than the {len(known) + len(primes)} primes p = 1 mod "
                f"{self.order} below the limit 2^{PRIME_BITS}"
            )
        moduli = np.array(primes)[:, None]
        power = np.array([[root_of_unity(self.order, p)] for p in primes])
        roots = np.ones((len(primes), len(self.exponents)), np.int64)
        for bit in range(self.order.bit_length()):
            roots = np.where(self.exponents >> bit & 1, roots * power % moduli, roots)
            power = power * power % moduli
        self.known = Points.join(
            [known, Points(np.array(primes, np.int32), roots.astype(np.int32))]
        )


_table = lru_cache(maxsize=32)(_Table)


class PrimeStream:
    """Hands out the split primes of one order, with their roots, each prime once."""

    __slots__ = ("_table", "order", "used")

    def __init__(self, order: int) -> None:
        self.order = order
        self._table = _table(order)
        self.used = 0

    def take(self, number: int) -> Points:
        """The next ``number`` primes."""
        end = self.used + number
        while len(known := self._table.known) < end:
            self._table.grow(end)
        start, self.used = self.used, end
        return Points(known.primes[start:end], known.points[start:end])

    def take_one_root(self) -> Points:
        """The next prime, with its first root only."""
        batch = self.take(1)
        return Points(batch.primes, batch.points[:, :1].copy())

    def take_bits(self, bits: float) -> Points:
        """The fewest next primes, at least one, whose product exceeds 2^bits."""
        batch = self.take(max(int(bits / PRIME_BITS), 0) + 1)
        while (missing := bits - batch.bits()) >= 0:
            batch = Points.join([batch, self.take(int(missing / PRIME_BITS) + 1)])
        return batch
