"""Evaluation and interpolation over F_p, for users."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from cyclofield.integers.primes import checked_prime
from cyclofield.rings.polynomials import Poly, Reader, polynomial, prime_among
from cyclofield.rings.prime_fields import prime_field
from cyclofield.runtime.arguments import checked_list, shown


def evaluate(f: Any, points: Iterable[Any], p: Any = None) -> list[int]:
    """The values of the polynomial f at the points, modulo the prime p, from 0 to p - 1.

    If f is python-flint's polynomial modulo p, then p may be left out.

    >>> from cyclofield.modular import evaluate
    >>> evaluate([1, 0, 1], [0, 1, 2, 3], 5)
    [1, 2, 0, 0]
    """
    if (p := prime_among([f], p)) is None:
        raise TypeError("the prime p is needed, unless f is python-flint's polynomial modulo p")
    reader, field = Reader(p), prime_field(p)
    f, nodes = reader.polynomial(f), list(map(reader.integer, checked_list(points, "the points")))
    return [value % p for value in field.evaluate(f, field.array(nodes)).tolist()] if nodes else []


def interpolate(points: Iterable[Any], values: Iterable[Any], p: Any) -> Poly:
    """The polynomial over F_p of least degree that has these values at these distinct points.

    >>> from cyclofield.modular import evaluate, interpolate
    >>> f = interpolate([0, 1, 2], [1, 2, 0], 5); f
    x^2 + 1
    >>> evaluate(f, [0, 1, 2])
    [1, 2, 0]
    """
    p = checked_prime(p)
    reader, field = Reader(p), prime_field(p)
    nodes = [reader.integer(x) % p for x in checked_list(points, "the points")]
    column = [[reader.integer(value)] for value in checked_list(values, "the values")]
    if len(nodes) != len(column):
        raise ValueError(f"there are {len(nodes)} points, but {len(column)} values")
    first: dict[int, int] = {}
    for index, x in enumerate(nodes):
        if first.setdefault(x, index) != index:
            raise ValueError(
                f"the points must be distinct modulo {shown(p)}, but {shown(x)} is repeated, "
                f"at positions {first[x]} and {index}"
            )
    if not nodes:
        return polynomial([], p)
    return field.polynomials(field.interpolate(field.array(nodes), field.array(column)))[0]
