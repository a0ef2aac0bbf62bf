"""The ring Z[zeta_k]. Modulo a prime p = 1 mod k, Phi_k splits into linear factors."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import islice
from math import gcd, log2

import numpy as np
from flint import fmpz, fmpz_poly
from numpy.typing import NDArray

from cyclofield.integers.arrays import Integers
from cyclofield.integers.primes import descending_primes, prime_divisors
from cyclofield.rings import sizes
from cyclofield.rings.cyclotomic import arithmetic
from cyclofield.rings.cyclotomic.maps import Projection, Substitution
from cyclofield.rings.points import Points
from cyclofield.rings.ring import LinearMap, Ring
from cyclofield.runtime.lazy import cached_property


class CyclotomicRing(Ring):
    """Z[zeta_k], where zeta_k is exp(2 pi i / k). :func:`cyclotomic_ring` gives it."""

    def __init__(self, order: int) -> None:
        self.order = self.congruence = order
        self.degree = arithmetic.degree(order)

    def __reduce__(self) -> tuple[object, tuple[int]]:
        return cyclotomic_ring, (self.order,)

    def __repr__(self) -> str:
        return f"the field of order {self.order}"

    @property
    def modulus(self) -> fmpz_poly:
        return arithmetic.minimal_polynomial(self.order)

    @property
    def word_modulus(self) -> NDArray[np.int64]:
        return _word_modulus(self.order)

    def reduce(self, g: fmpz_poly) -> fmpz_poly:
        return arithmetic.reduce(g, self.order)

    def rational_multiple(self, g: fmpz_poly) -> tuple[fmpz, fmpz_poly]:
        return arithmetic.rational_multiple(g, self.order)

    def modulo(self, candidates: Iterator[int], count: int, rooted: bool = False) -> Points:
        """The root in column j is the j-th power, among those prime to k, of that in column 0."""
        primes = np.array([*islice(candidates, count)], np.int64)
        exponents, moduli = np.array(arithmetic.units(self.order)), primes[:, None]
        first = [arithmetic.root_of_unity(self.order, p) for p in primes.tolist()]
        power = np.array(first, np.int64)[:, None]
        roots = np.ones((len(primes), self.degree), np.int64)
        for bit in range(self.order.bit_length()):
            roots = np.where(exponents >> bit & 1, roots * power % moduli, roots)
            power = power * power % moduli
        return Points(primes.astype(np.int32), roots.astype(np.int32))

    # Every conjugate of zeta lies on the unit circle.

    def norms(self, planes: Integers) -> sizes.Norms:
        return sizes.Norms(planes)

    def element_bound(self, g: fmpz_poly) -> float:
        return sizes.element_bound(g)

    @property
    def power_sum(self) -> float:
        return log2(self.degree)

    @cached_property
    def coefficient_growth(self) -> float:
        """By how much a coefficient of a can exceed |a|.

        Lagrange's formula gives the coefficient of z^t as the sum, over the roots w of Phi, of
        a(w) b_t(w) / Phi'(w), where Phi(z) / (z - w) = sum b_t(w) z^t. Up to a power of w, b_t(w)
        is the sum of the terms of Phi(w) = 0 above z^t, and also minus the sum of the others; so it
        is at most half the 1-norm of Phi. With Psi = (z^k - 1) / Phi we have
        1 / |Phi'(w)| = |Psi(w)| / k. By Cauchy-Schwarz and Parseval, the d values |Psi(w)| sum to
        at most sqrt(d k) |Psi|_2.
        """
        psi = (fmpz_poly([1]).left_shift(self.order) - 1) // self.modulus
        squares = sum(int(c) ** 2 for c in psi.coeffs())
        return sizes.element_bound(self.modulus) - 1 + log2(squares * self.degree / self.order) / 2

    def automorphism(self, exponent: int) -> LinearMap:
        """zeta -> zeta^exponent, for an exponent prime to the order."""
        return Substitution(self, exponent % self.order)

    def embedding(self, subring: Ring) -> LinearMap:
        assert isinstance(subring, CyclotomicRing)
        if self.order % subring.order == 0:
            return Substitution(self, self.order // subring.order)
        # For odd m, zeta_2m = -zeta_m^((m+1)/2).
        m = subring.order // 2
        return Substitution(self, (m + 1) // 2 * (self.order // m), -1)

    def projections(self, other: Ring) -> list[LinearMap]:
        order, common = (
            self.order,
            gcd(self.order, other.order) if isinstance(other, CyclotomicRing) else 1,
        )
        maps: list[LinearMap] = []
        while order != common:
            p = prime_divisors(order // common)[-1]
            order //= p
            maps.append(Projection(cyclotomic_ring(order), p))
        return maps

    def visible_subring(self, arrays: Sequence[Integers]) -> tuple[Ring, int] | None:
        step = self.order
        for array in arrays:
            words = array.words
            if len(words) == 1 or np.count_nonzero(words[1, :8]):
                return None
            for t in range(1, len(words)):
                if t % step and np.count_nonzero(words[t]) and (step := gcd(step, t)) == 1:
                    return None
        return cyclotomic_ring(self.order // step), step

    def likely_subrings(self, arrays: Sequence[Integers]) -> list[Ring]:
        """The orders k / p whose Galois groups fix the entries modulo one prime.

        The last row mostly rules them all out.
        """
        orders, points = _probe(self.order)
        if not orders:
            return []
        first, fixed = arrays[0], np.ones(len(orders), bool)
        last_row = Integers(first.words[:, -1:, -64:].copy(), first.pool)
        for planes in last_row, *arrays:
            if fixed.any():
                images = points.evaluate(planes)[0]
                fixed &= ~((images[1:] - images[0]) % points.primes[0]).any(axis=(1, 2))
        return [cyclotomic_ring(order) for order, likely in zip(orders, fixed) if likely]


# A ring is a few words. Whatever grows with its order stands in a cache of bounded length.
_rings: dict[int, CyclotomicRing] = {}


def cyclotomic_ring(order: int) -> CyclotomicRing:
    """The one ring of this order."""
    return _rings.get(order) or _rings.setdefault(order, CyclotomicRing(order))


INTEGERS = cyclotomic_ring(1)


@lru_cache(maxsize=64)
def _word_modulus(order: int) -> NDArray[np.int64]:
    return np.array([int(c) for c in arithmetic.minimal_polynomial(order).coeffs()], np.int64)


@lru_cache(maxsize=64)
def _probe(order: int) -> tuple[list[int], Points]:
    """Each maximal subfield's order; and a root, then its conjugate over each of those fields.

    Those are left out that ``visible_subring`` finds: the rationals, and those of index p.
    """
    prime = next(descending_primes(order))
    root = arithmetic.root_of_unity(order, prime)
    orders, points = [], [root]
    for p in reversed(prime_divisors(order)):
        group = [e for e in range(1 + order // p, order, order // p) if e % p]
        if group and order // p > 2 and order % p**2:
            size = len(group) + 1
            maximal = [size // q for q in prime_divisors(size)]
            generator = next(e for e in group if all(pow(e, m, order) != 1 for m in maximal))
            orders.append(order // p)
            points.append(pow(root, generator, prime))
    return orders, Points(np.array([prime], np.int32), np.array([points], np.int32))
