"""From residues to integers: Chinese remaindering, and the sums of p-adic digits."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import numpy as np
from gmpy2 import invert, mpz
from numpy.typing import NDArray

from cyclofield import kernel
from cyclofield.integers.arrays import Integers
from cyclofield.integers.primes import Residues
from cyclofield.runtime import tuning


def product_of(primes: Residues) -> int:
    """The product, by halves, so that the long factors are balanced."""
    factors = [mpz(p) for p in primes.tolist()] or [mpz(1)]
    while len(factors) > 1:
        factors = [a * b for a, b in zip(factors[::2], [*factors[1::2], 1])]
    return int(factors[0])


def chinese_remainder(residues: Residues, primes: Residues) -> Integers:
    """The integers that are ``residues[i]`` modulo ``primes[i]``, for distinct odd primes.

    With M the product of the primes, they are at most (1/2 + 2^-20) M in absolute value. So an
    integer below (1/2 - 2^-20) M is recovered: see ``bits_to_recover``.
    """
    shape = residues.shape[1:]
    flat = residues.reshape(len(primes), -1)
    if _fits_the_kernel(flat):
        words, pool = kernel.crt(flat, primes)
        return Integers(words.reshape(shape), pool)
    return Integers.from_array(_remainder_tree(flat, primes)[0]).reshape(*shape)


def bits_to_recover(bound: float) -> float:
    """log2 of a modulus above which ``chinese_remainder`` recovers all x with log2 |x| <= bound."""
    return bound + 1 + 2**-17


def adic_sum(digits: Residues, prime: int) -> Integers:
    """The sums of ``digits[i] * prime**i``."""
    shape = digits.shape[1:]
    flat = digits.reshape(len(digits), -1)
    if _fits_the_kernel(flat):
        words, pool = kernel.adic_sum(flat, prime)
        return Integers(words.reshape(shape), pool)
    return Integers.from_array(_sum_tree(flat, prime)).reshape(*shape)


def adic_multiple(digits: Residues, prime: int, factor: int) -> Integers:
    """``factor`` times these sums, centred modulo ``prime ** len(digits)``."""
    count, half = len(digits), prime // 2
    if factor == 1:
        return adic_sum(digits, prime)
    if count > 12:
        modulus, long, sums = mpz(prime) ** count, mpz(factor), adic_sum(digits, prime)
        middle = modulus // 2
        centred = ((long * x + middle) % modulus - middle for x in sums.tolist())
        return Integers.from_list(centred, sums.shape)
    # Long multiplication in base p: twelve products below 2^59, and a carry, fit a word.
    places = [factor // prime**i % prime for i in range(count)]
    wide, product, carry = digits.astype(np.int64), np.empty_like(digits), np.zeros(1, np.int64)
    for i in range(count):
        total = carry + sum(place * wide[i - j] for j, place in enumerate(places[: i + 1]) if place)
        carry = (total + half) // prime
        product[i] = total - carry * prime
    return adic_sum(product, prime)


def _fits_the_kernel(residues: Residues) -> bool:
    count, integers = residues.shape
    many = integers >= tuning.MANY_INTEGERS
    return bool(count <= (tuning.KERNEL_PRIMES_FOR_MANY if many else tuning.KERNEL_PRIMES))


def _pairwise(function: Callable[[Any, Any], Any], x: Any, y: Any) -> NDArray[Any]:
    """A loop in Python, since Ctrl-C cannot end NumPy's loops over long integers."""
    return np.fromiter(map(function, x, y), object, len(x))


def _remainder_tree(residues: Residues, primes: Residues) -> tuple[NDArray[Any], Any]:
    """GMP integers with these residues, and the modulus."""
    if _fits_the_kernel(residues):
        return chinese_remainder(residues, primes).mpz_array(), mpz(product_of(primes))
    half = len(primes) // 2
    x, m = _remainder_tree(residues[:half], primes[:half])
    y, n = _remainder_tree(residues[half:], primes[half:])
    inverse, middle = invert(m, n), n // 2
    return _pairwise(lambda a, b: a + (((b - a) * inverse + middle) % n - middle) * m, x, y), m * n


def _sum_tree(digits: Residues, prime: int) -> NDArray[Any]:
    if _fits_the_kernel(digits):
        return adic_sum(digits, prime).mpz_array()
    half = len(digits) // 2
    low, high = _sum_tree(digits[:half], prime), _sum_tree(digits[half:], prime)
    shift = mpz(prime) ** half
    return _pairwise(lambda a, b: a + b * shift, low, high)
