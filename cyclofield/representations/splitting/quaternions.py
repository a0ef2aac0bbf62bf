"""Quaternion algebras with i^2 = a and j^2 = b for rational a and b: do they split, and how?"""

from __future__ import annotations

from dataclasses import dataclass
from itertools import combinations, product
from math import gcd, prod

from flint import fmpz
from gmpy2 import legendre, mpq, remove

from cyclofield.field import CyclotomicField, Field
from cyclofield.matrix import Matrix
from cyclofield.runtime import tuning


@dataclass(frozen=True)
class Quaternions:
    """Matrices with ij = -ji, whose squares are the squarefree integers a and b."""

    i: Matrix
    j: Matrix
    a: int
    b: int

    @staticmethod
    def spanned_by(x: Matrix, y: Matrix) -> Quaternions | None:
        """The algebra that two matrices generate, if it is of this kind, with short a and b."""
        n = x.nrows()
        i, j = x - x.trace() / n, y - y.trace() / n
        if not (square := i.trace_of_product(i)):
            return None
        j -= i.trace_of_product(j) / square * i
        first, second = _normalized(i), _normalized(j)
        if not (first and second and i * j == -j * i):
            return None
        return Quaternions(first[0], second[0], first[1], second[1])

    def ramified_primes(self) -> list[int]:
        """The p for which the algebra over Q does not split over Q_p."""
        return _ramified_primes(self.a, self.b)

    def is_division_algebra(self, field: Field) -> bool:
        """True proves that it has no zero divisors over this field.

        It has none if it has none at one place. Over Q_p, it splits in just the extensions of even
        degree. A field of odd degree has a place of odd degree over each prime. An algebra over Q
        ramifies at an even number of places, so at a prime if at any. For a cyclotomic field, False
        therefore proves that it splits.
        """
        primes = self.ramified_primes()
        if isinstance(field, CyclotomicField):
            return any(_local_degree(field._order, p) % 2 for p in primes)
        if field._degree == 2:
            return any(not self._is_split_by(d) for d in _quadratic_subfields(field))
        return bool(primes) and field._degree % 2 == 1

    def _is_split_by(self, d: int) -> bool:
        """Whether Q(sqrt d) splits it: whether d is no square at any place where it ramifies."""
        if self.a < 0 and self.b < 0 < d:
            return False
        primes = self.ramified_primes()
        return not any(d % 8 == 1 if p == 2 else legendre(d, p) == 1 for p in primes)

    def zero_divisor(self) -> Matrix | None:
        """A singular matrix in the algebra that is not zero. Over Q, the search misses none."""
        field = self.i._field
        if not self.ramified_primes():
            x, y, z = conic_point(self.a, self.b)
            return x * self.i + y * self.j + z  # type: ignore[no-any-return]
        for d in filter(self._is_split_by, _quadratic_subfields(field)):
            if (root := self._square_root(d)) is not None:
                return root - field(d).sqrt()  # type: ignore[no-any-return]
        return self._from_roots_of_unity() if self.a == self.b == -1 else None

    def _square_root(self, d: int) -> Matrix | None:
        """One without trace: (x i + y j + z ij) / w, where a x^2 + b y^2 = d w^2 + a b z^2.

        Small z and w are tried until that conic has a point.
        """
        a, b = self.a, self.b
        if 2 * (a * b * d).bit_length() > tuning.FACTORING_BITS:
            return None
        for w, z in product(range(1, tuning.CONIC_SEARCH), range(tuning.CONIC_SEARCH)):
            c = d * w * w + a * b * z * z
            if c and gcd(z, w) == 1:
                (first, s), (second, t) = _squarefree(a * c), _squarefree(b * c)
                if not _ramified_primes(first, second):
                    x, y, u = conic_point(first, second)
                    if u:
                        pure = mpq(c * x, s * u) * self.i + mpq(c * y, t * u) * self.j
                        return (pure + z * self.i * self.j) / w  # type: ignore[no-any-return]
        return None

    def _from_roots_of_unity(self) -> Matrix | None:
        """A zero divisor among Hamilton's quaternions, over a cyclotomic field that splits them.

        If 2^m = -1 modulo p, the 1 + zeta_p^(2^k) for 0 < k <= m have the product -zeta_p^-2. Each
        is the norm of a 1 + zeta_p^(2^(k-1)) i. So some u has the norm -1, and u + j the norm 0.
        """
        field = self.i._field
        for p in _prime_divisors(field._order) if isinstance(field, CyclotomicField) else []:
            if p > 2 and (order := _local_degree(p, 2)) % 2 == 0:
                zeta = field.zeta(p)
                factors = (1 + zeta ** pow(2, k, p) * self.i for k in range(order // 2))
                return zeta * prod(factors) + self.j  # type: ignore[no-any-return]
        return None


def _quadratic_subfields(field: Field) -> list[int]:
    """Squarefree d with a root in the field: all, if it is cyclotomic or a short quadratic one."""
    if isinstance(field, CyclotomicField):
        order = field._order
        primes = [p if p % 4 == 1 else -p for p in _prime_divisors(order) if p > 2]
        primes += [d for d, conductor in ((-1, 4), (2, 8)) if order % conductor == 0]
        subsets = (s for size in range(len(primes)) for s in combinations(primes, size + 1))
        return sorted(map(prod, subsets), key=abs)
    if field._degree != 2:
        return []
    theta = field._theta()
    discriminant = int(((2 * theta - theta._trace()) ** 2)._polynomial[0].p)
    is_short = discriminant.bit_length() <= tuning.FACTORING_BITS
    return [_squarefree(discriminant)[0]] if is_short else []


def _normalized(x: Matrix) -> tuple[Matrix, int] | None:
    """A multiple whose square is a squarefree integer, and that integer."""
    square = x * x
    if not (square.is_scalar() and (value := square[0, 0]) and value.is_rational()):
        return None
    rational = mpq(int(value._polynomial[0].p), int(value._polynomial[0].q))
    if max(abs(rational.numerator), rational.denominator).bit_length() > tuning.FACTORING_BITS:
        return None
    (top, s), (bottom, t) = map(_squarefree, (int(rational.numerator), int(rational.denominator)))
    if (top * bottom).bit_length() > tuning.FACTORING_BITS:
        return None
    return x * mpq(bottom * t, s), top * bottom


def _ramified_primes(a: int, b: int) -> list[int]:
    primes = {2, *_prime_divisors(a), *_prime_divisors(b)}
    return sorted(p for p in primes if hilbert_symbol(a, b, p) < 0)


def _prime_divisors(n: int) -> list[int]:
    return [int(p) for p, _ in fmpz(n).factor()]


def _squarefree(n: int) -> tuple[int, int]:
    """The squarefree c and the s with n = c s^2, for n other than 0."""
    root = prod(int(p) ** (int(exponent) // 2) for p, exponent in fmpz(n).factor())
    return n // root**2, root


def hilbert_symbol(a: int, b: int, p: int) -> int:
    """1 if a x^2 + b y^2 = z^2 has a solution over Q_p other than 0, and else -1."""
    (u, s), (v, t) = remove(a, p), remove(b, p)
    if p == 2:
        exponent = (u - 1) * (v - 1) // 4 + s * (v * v - 1) // 8 + t * (u * u - 1) // 8
        return -1 if exponent % 2 else 1
    return int((-1) ** (s * t * (p - 1) // 2 % 2) * legendre(u, p) ** t * legendre(v, p) ** s)


def conic_point(a: int, b: int) -> tuple[int, int, int]:
    """A solution other than 0 of a x^2 + b y^2 = z^2, for squarefree a and b that have one.

    This is Lagrange's descent. If t^2 - a = b c s^2 with |t| <= |b| / 2, then c is smaller than b,
    and b is a norm from Q(sqrt a) just if c is.
    """
    if abs(a) > abs(b):
        y, x, z = conic_point(b, a)
        return x, y, z
    if 1 in (a, b):
        return (1, 0, 1) if a == 1 else (0, 1, 1)
    t = 0
    for p in _prime_divisors(b):
        t += int(fmpz(a % p).sqrtmod(p)) * (b // p) * pow(b // p, -1, p)
    t = (t + abs(b) // 2) % abs(b) - abs(b) // 2
    c, s = _squarefree((t * t - a) // b)
    x, y, z = conic_point(a, c)
    return z + t * x, c * s * y, t * z + a * x


def _local_degree(order: int, p: int) -> int:
    """The degree of Q_p(zeta) over Q_p, for a root of unity of this order."""
    rest, exponent = remove(order, p)
    inertia = next(f for f in range(1, rest + 1) if pow(p, f, rest) == 1 % rest)
    return inertia * ((p - 1) * p ** (exponent - 1) if exponent else 1)
