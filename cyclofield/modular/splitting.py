"""The primes modulo which Phi_k splits, and its roots there, for users: of any size."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import count
from math import gcd, isqrt
from typing import Any

from flint import fmpz

from cyclofield.integers.primes import checked_prime
from cyclofield.rings.cyclotomic import arithmetic as ring
from cyclofield.rings.cyclotomic.arithmetic import root_of_unity
from cyclofield.runtime.arguments import checked_integer, shown
from cyclofield.runtime.limits import check_memory


def split_primes(k: Any, start: Any = 2) -> Iterator[int]:
    """The primes p = 1 mod k from ``start`` on, rising and without end.

    Modulo these, the k-th cyclotomic polynomial is a product of distinct linear factors.

    >>> from itertools import islice
    >>> from cyclofield.modular import split_primes
    >>> list(islice(split_primes(5), 4))
    [11, 31, 41, 61]
    >>> next(split_primes(5, start=2**64)) - 2**64
    745
    """
    k, start = checked_integer(k, "the order", 1), max(checked_integer(start, "the start"), 2)
    return (p for p in count(start + (1 - start) % k, k) if fmpz(p).is_prime())


def cyclotomic_roots(k: Any, p: Any) -> list[int]:
    """The phi(k) roots of the k-th cyclotomic polynomial modulo a prime p = 1 mod k, rising.

    >>> from cyclofield.modular import cyclotomic_polynomial, cyclotomic_roots, evaluate
    >>> roots = cyclotomic_roots(5, 11); roots
    [3, 4, 5, 9]
    >>> evaluate(cyclotomic_polynomial(5), roots, 11)
    [0, 0, 0, 0]
    """
    k, p = checked_integer(k, "the order", 1), checked_prime(p)
    if (p - 1) % k:
        raise ValueError(
            f"the cyclotomic polynomial splits modulo the primes that are 1 mod {shown(k)}, "
            f"but {shown(p)} is {shown(p % k)} mod {shown(k)}"
        )
    # As phi(k) >= sqrt(k / 2), the first check spares us the factoring of a huge order.
    check_memory(isqrt(k // 2), "the list of roots")
    check_memory(ring.degree(k) * (48 + p.bit_length() // 7), "the list of roots")
    root, power, roots = root_of_unity(k, p), 1, []
    for exponent in range(1, k + 1):
        power = power * root % p
        if gcd(exponent, k) == 1:
            roots.append(power)
    return sorted(roots)
