"""From the solution x modulo a polynomial M, over F_p, to the fraction x = y / d.

Domzy's two methods differ in M. For the modular one it vanishes at many points, and for the series
it is a power of z. In both, A is regular modulo M.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache
from random import Random

import numpy as np

from cyclofield.polymatrix import planes
from cyclofield.polymatrix.system import Degrees, System
from cyclofield.rings.polynomials import Poly, polynomial_fraction
from cyclofield.rings.prime_fields import Array, PrimeField


@dataclass(frozen=True)
class Solution:
    """A solution modulo a prime, in lowest terms. The columns are d and then y."""

    field: PrimeField
    coefficients: Array
    degrees: Degrees

    def polynomials(self) -> list[Poly]:
        return self.field.polynomials(self.coefficients)


class Expansion(ABC):
    """The solution modulo M_1, M_2, ..., where M_i has degree i and divides the next.

    Modulo M_i, it is described by the first i rows of ``terms``, with a column for each unknown.
    """

    terms: Array

    def __init__(self, system: System, field: PrimeField) -> None:
        self.system, self.field = system, field

    @abstractmethod
    def extend(self, length: int) -> bool:
        """Find at least this many terms, if that is possible."""

    @abstractmethod
    def modulus(self, length: int) -> Poly:
        """M_length."""

    @abstractmethod
    def residue(self, column: Array) -> Poly:
        """The polynomial that a column of terms describes."""

    @abstractmethod
    def times(self, f: Poly, length: int) -> Array:
        """The coefficients of f x modulo M_length."""

    @abstractmethod
    def normalized(self, denominator: Poly) -> Poly:
        """Its multiple by a constant that is chosen in the same way for every prime."""

    def first_solution(self, guesses: Iterable[Degrees]) -> Solution | None:
        return next(filter(None, map(self.solution, guesses)), None)

    def solution(self, guess: Degrees) -> Solution | None:
        """The solution if its degrees are within the guess, and otherwise None.

        The proof is that of Domzy's Theorem 3.1. If y = d x modulo M, then M divides A y - d b,
        which is therefore zero if its degree is less than M's.

        If the guess is right, Euclid's algorithm finds the true denominator of any combination of
        the unknowns. A random one mostly has the common denominator; each unknown that shows
        otherwise supplies a missing factor. So d is the least one.
        """
        system, field, (top, bottom) = self.system, self.field, guess
        proof = max(top + system.a_degree, bottom + system.b_degree) + 1
        # One term more than Euclid's algorithm needs exposes most wrong guesses at once, before
        # the terms for the proof, which are many if A has a high degree.
        length = top + bottom + 2
        system.check_answer(max(length, proof), field.p.bit_length())
        if not self.extend(length):
            return None
        terms, modulus = self.terms[:length], self.modulus(length)
        witness = self.residue(field.multiplier(terms)(field.array(_weights(system.n))))
        denominator = polynomial_fraction(witness, modulus, top)[1]
        while denominator.degree() <= bottom and denominator.gcd(modulus).degree() == 0:
            if not self.extend(proof):
                break
            denominator = self.normalized(denominator)
            numerators = self.times(denominator, proof)
            degrees = planes.degrees(numerators)
            if degrees.max() <= top:
                return self._pack(numerators, denominator, int(degrees.max()))
            witness = self.residue(terms[:, [degrees.argmax()]]) * denominator % modulus
            factor = polynomial_fraction(witness, modulus, top)[1]
            if factor.degree() == 0:
                break
            denominator *= factor
        return None

    def _pack(self, numerators: Array, denominator: Poly, degree: int) -> Solution:
        degrees = Degrees(degree, denominator.degree())
        length = max(degrees) + 1
        first = self.field.columns([denominator], length)
        return Solution(self.field, np.hstack([first, numerators[:length]]), degrees)


@lru_cache(maxsize=16)
def _weights(n: int) -> Array:
    generator = Random(n)
    return np.array([[generator.getrandbits(60)] for _ in range(n)])
