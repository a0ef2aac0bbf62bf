"""The primes of a ring, found once and handed out in order."""

from __future__ import annotations

from collections.abc import Iterator
from functools import lru_cache
from typing import TYPE_CHECKING

from cyclofield.integers.primes import PRIME_BITS, PRIME_LIMIT, descending_primes
from cyclofield.rings.points import Points
from cyclofield.runtime.errors import LimitError

if TYPE_CHECKING:
    from cyclofield.rings.ring import Ring


def _primes_after(modulus: int, last: int | None) -> Iterator[int]:
    """The primes to try once ``last`` is spent. Tests put tiny primes first here."""
    return descending_primes(modulus, last or PRIME_LIMIT)


class _Table:
    """The primes of one ring that have been asked for so far, with their points."""

    def __init__(self, ring: Ring, rooted: bool) -> None:
        self.ring, self.rooted = ring, rooted
        self.known = ring.modulo(iter(()), 0)

    def grow(self, length: int) -> None:
        """Find at least this many primes. One assignment at the end makes that safe in threads."""
        ring, known = self.ring, self.known
        candidates = _primes_after(ring.congruence, int(known.primes[-1]) if len(known) else None)
        found = ring.modulo(candidates, max(length - len(known), len(known) // 2), self.rooted)
        if len(known) + len(found) < length:
            raise LimitError(
                f"the answer needs more than the {len(known) + len(found)} primes p = 1 mod "
                f"{ring.congruence} below the limit 2^{PRIME_BITS}"
            )
        self.known = Points.join([known, found])


_table = lru_cache(maxsize=32)(_Table)


class PrimeStream:
    """Hands out the primes of one ring, with their points, each prime once."""

    __slots__ = ("_table", "ring", "used")

    def __init__(self, ring: Ring, rooted: bool = False) -> None:
        self.ring = ring
        self._table = _table(ring, rooted and not ring.splits)
        self.used = 0

    def take(self, number: int) -> Points:
        """The next ``number`` primes."""
        end = self.used + number
        while len(known := self._table.known) < end:
            self._table.grow(end)
        start, self.used = self.used, end
        return known[start:end]

    def take_one_root(self) -> Points:
        """The next prime, with one root of f only: a homomorphism onto F_p.

        From here on the stream is rooted, so it should not have handed out other primes.
        """
        self._table = _table(self.ring, not self.ring.splits)
        batch = self.take(1)
        return Points(batch.primes, batch.points[:, :1].copy())

    def take_bits(self, bits: float) -> Points:
        """The fewest next primes, at least one, whose product exceeds 2^bits."""
        batch = self.take(max(int(bits / PRIME_BITS), 0) + 1)
        while (missing := bits - batch.bits()) >= 0:
            batch = Points.join([batch, self.take(int(missing / PRIME_BITS) + 1)])
        return batch
