"""Reduction modulo the prime ideals of degree 1, which send zeta to a root of Phi_k modulo p."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

from flint import fmpq_poly, nmod, nmod_poly
from gmpy2 import invert, mpz, powmod

from cyclofield.field import residues, subfields
from cyclofield.field.polynomials.dense import Dense
from cyclofield.integers import primes
from cyclofield.rings.cyclotomic import arithmetic
from cyclofield.runtime.errors import LimitError


@dataclass(frozen=True, slots=True)
class Place:
    """The ideal (prime, zeta - root) in the field of this order, for an odd prime = 1 mod order."""

    order: int
    prime: int
    root: int

    def residue(self, f: fmpq_poly) -> nmod:
        """The image of a number whose denominator the prime does not divide."""
        return nmod_poly(f.numer(), self.prime)(self.root) / nmod(f.denom(), self.prime)

    def image(self, f: Dense) -> nmod_poly | None:
        """The image of ``f``, or None if a denominator or the leading coefficient vanishes."""
        if any(c.denom() % self.prime == 0 for c in f):
            return None
        image = nmod_poly([int(self.residue(c)) for c in f], self.prime)
        return image if image.length() == len(f) else None

    def roots_of_unity(self) -> dict[int, int]:
        """For the image of each ``residues.root_of_unity(e, order)``, its e. They are distinct."""
        generator = int(self.residue(residues.root_of_unity(1, self.order)))
        exponents, power = {}, 1
        for exponent in range(subfields.roots_of_unity_count(self.order)):
            exponents[power] = exponent
            power = power * generator % self.prime
        return exponents

    def logarithm(self, f: fmpq_poly) -> int:
        """The e for which ``residues.root_of_unity(e, order)`` is the root of unity ``f``."""
        return self.roots_of_unity()[int(self.residue(f))]

    def lifted_root(self, exponent: int) -> int:
        """The root modulo prime^exponent, by Newton's iteration on z^k = 1."""
        root = mpz(self.root)
        for shift in reversed(range((exponent - 1).bit_length())):
            modulus = mpz(self.prime) ** -(-exponent >> shift)
            error = powmod(root, self.order, modulus) - 1
            root = (root - root * error * invert(self.order, modulus)) % modulus
        return int(root)


def places(order: int) -> Iterator[Place]:
    """One place above each split prime. It never ends: if the primes run out, it raises."""
    for prime in primes.descending_primes(order):
        yield Place(order, prime, arithmetic.root_of_unity(order, prime))
    raise LimitError(f"too few primes p = 1 mod {order} lie below the limit 2^{primes.PRIME_BITS}")
