"""Hilbert's symbol and Lagrange's descent, against a search for solutions."""

from math import isqrt

from cyclofield.representations.splitting.quaternions import conic_point, hilbert_symbol

SQUAREFREE = [n for n in range(-30, 31) if n and all(n % (p * p) for p in (2, 3, 5))]
PRIMES = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29]


def has_point(a, b):
    """By Holzer's theorem a conic with a point has one this small."""
    values = (a * x * x + b * y * y for x in range(8) for y in range(8) if x or y)
    return any(value >= 0 and isqrt(value) ** 2 == value for value in values)


def test_a_conic_has_a_point_just_if_it_has_one_at_each_prime():
    for a in SQUAREFREE:
        for b in SQUAREFREE:
            is_solvable = all(hilbert_symbol(a, b, p) == 1 for p in PRIMES)
            assert is_solvable == has_point(a, b)
            if is_solvable:
                x, y, z = conic_point(a, b)
                assert a * x * x + b * y * y == z * z and (x, y) != (0, 0)
