"""Making the engine start with the smallest split primes."""

from contextlib import contextmanager
from itertools import chain, count, islice
from math import lcm
from unittest import mock

from flint import fmpz

from cyclofield.modular import primes


def smallest_primes(order, number):
    step = lcm(order, 2)
    return list(islice((p for p in count(step + 1, step) if fmpz(p).is_prime()), number))


@contextmanager
def tiny_primes_first(number):
    def primes_after(order, known):
        below = known[-1] if len(known) > number else primes.PRIME_LIMIT
        tiny = smallest_primes(order, number)[len(known) :]
        return chain(tiny, primes.descending_primes(order, below))

    primes._table.cache_clear()
    try:
        with mock.patch.object(primes, "_primes_after", primes_after):
            yield
    finally:
        primes._table.cache_clear()
