"""Making the engine start with the smallest split primes."""

from contextlib import contextmanager
from itertools import chain, count, islice
from math import lcm
from unittest import mock

from flint import fmpz

from cyclofield.integers.primes import descending_primes
from cyclofield.rings import streams
from tests.general_path import general_path


def smallest_primes(order, number):
    step = lcm(order, 2)
    return list(islice((p for p in count(step + 1, step) if fmpz(p).is_prime()), number))


@contextmanager
def tiny_primes_first(number):
    def primes_after(modulus, last):
        tiny = smallest_primes(modulus, number)
        if last is not None and last not in tiny:
            return descending_primes(modulus, last)
        return chain(tiny[tiny.index(last) + 1 if last else 0 :], descending_primes(modulus))

    streams._table.cache_clear()
    try:
        with mock.patch.object(streams, "_primes_after", primes_after), general_path(number > 0):
            yield
    finally:
        streams._table.cache_clear()
