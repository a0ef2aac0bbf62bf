"""Chinese remaindering for any coprime moduli, in Z and in F_p[z]."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from typing import Any

from gmpy2 import gcdext, mpz

from cyclofield.rings.polynomials import Reader, prime_among
from cyclofield.runtime.arguments import checked_integer, checked_list

# For m and n: their normalised gcd g, and s and t with s m + t n = g.
_Bezout = Callable[[Any, Any], tuple[Any, Any, Any]]


def crt(residues: Iterable[Any], moduli: Iterable[Any], p: Any = None) -> Any:
    """The least x that is ``residues[i]`` modulo ``moduli[i]``, for pairwise coprime moduli.

    For integers, x is not negative and lies below the product of the moduli.

    >>> from cyclofield.modular import crt
    >>> x = crt([2, 3, 2], [3, 5, 7]); x, x % 3, x % 5, x % 7
    (23, 2, 3, 2)

    If a prime p is given, or some of them are python-flint's polynomials modulo p, then residues
    and moduli lie in F_p[z], and x has a lower degree than the product.

    >>> crt([1, [0, 1]], [[0, 1], [1, 0, 1]], p=3)  # 1 mod z, and z mod z^2 + 1
    x^2 + x + 1
    """
    values, divisors = checked_list(residues, "the residues"), checked_list(moduli, "the moduli")
    if len(values) != len(divisors):
        raise ValueError(f"there are {len(values)} residues, but {len(divisors)} moduli")
    if (p := prime_among(divisors + values, p)) is None:
        values = [mpz(checked_integer(x, "without a prime p, a residue")) for x in values]
        divisors = [mpz(checked_integer(m, "without a prime p, a modulus", 1)) for m in divisors]
        return int(_combine(values, divisors, range(len(values)), gcdext)[0]) if values else 0
    read = Reader(p).polynomial
    values, divisors = list(map(read, values)), list(map(read, divisors))
    if any(m.is_zero() for m in divisors):
        raise ValueError("a modulus must not be the zero polynomial")
    return _combine(values, divisors, range(len(values)), _xgcd)[0] if values else read(0)


def _xgcd(f: Any, g: Any) -> tuple[Any, Any, Any]:
    divisor, s, t = f.xgcd(g)
    unit = 1 / divisor.leading_coefficient()
    return divisor * unit, s * unit, t * unit


def _combine(
    residues: Sequence[Any], moduli: Sequence[Any], span: range, bezout: _Bezout
) -> tuple[Any, Any]:
    """The solution of the congruences in a span, and their modulus, by halves."""
    if len(span) == 1:
        return residues[span[0]] % moduli[span[0]], moduli[span[0]]
    left, right = span[: len(span) // 2], span[len(span) // 2 :]
    x, m = _combine(residues, moduli, left, bezout)
    y, n = _combine(residues, moduli, right, bezout)
    divisor, inverse, _ = bezout(m, n)
    if divisor != 1:
        i = next(i for i in left if bezout(moduli[i], divisor)[0] != 1)
        j = next(j for j in right if bezout(moduli[i], moduli[j])[0] != 1)
        raise ValueError(f"the moduli at positions {i} and {j} are not coprime")
    return x + (y - x) * inverse % n * m, m * n
