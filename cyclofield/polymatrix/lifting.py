"""From solutions modulo primes to the solution over Z[z] (Domzy's chapter 6)."""

from __future__ import annotations

from collections.abc import Callable
from itertools import count

import numpy as np
from flint import fmpz_poly

from cyclofield import kernel
from cyclofield.engine import bounds
from cyclofield.integers.arrays import Integers
from cyclofield.integers.primes import PRIME_BITS, Residues
from cyclofield.integers.reconstruction import Reconstruction
from cyclofield.integers.remainders import chinese_remainder, product_of
from cyclofield.polymatrix import planes
from cyclofield.polymatrix.expansions import Expansion
from cyclofield.polymatrix.system import Degrees, System
from cyclofield.rings import INTEGERS
from cyclofield.rings.polynomials import Poly
from cyclofield.rings.prime_fields import WordField
from cyclofield.rings.sizes import Norms, element_bound
from cyclofield.runtime import jobs


class Remainders:
    """Pairs (d, y) with A y = d b, one modulo each of several primes, for a regular A."""

    def __init__(self, system: System) -> None:
        self.system = system
        self.primes = np.empty(0, np.int32)
        self._batches: list[Residues] = []
        self._reconstruction = Reconstruction()

    def add(self, primes: Residues, coefficients: Residues) -> None:
        """Coefficients have the axes (primes, powers, entries), and d is the first entry."""
        self.primes = np.concatenate([self.primes, primes])
        self._batches.append(coefficients)
        self.system.check_answer(coefficients.shape[1], PRIME_BITS * len(self.primes))

    def integers(self, entries: slice = slice(None), factors: Residues | None = None) -> Integers:
        """The coefficients (powers, entries), after each prime's are multiplied by its factor."""
        residues = self._residues(entries)
        if factors is not None:
            flat = residues.reshape(len(residues), 1, -1)
            residues = kernel.scale(flat, factors, self.primes).reshape(residues.shape)
        return chinese_remainder(residues, self.primes)

    def solution(self) -> list[Poly] | None:
        """The denominator and numerators of the solution over Z[z], if the primes suffice.

        The pairs are tried as they are. If that fails they may still be a long multiple of a short
        answer, so they are made monic and taken for fractions.
        """
        modulus = product_of(self.primes)
        if self.integers(slice(1)).bits() + self.system.norms[1].entry < modulus.bit_length() and (
            solution := self._proved(self.integers(), modulus)
        ):
            return solution
        return self._proved(self._reconstructed(modulus), modulus)

    def _residues(self, entries: slice) -> Residues:
        parts = [batch[:, :, entries] for batch in self._batches]
        length = max(part.shape[1] for part in parts)
        residues, start = np.zeros((len(self.primes), length, parts[0].shape[2]), np.int32), 0
        for part in parts:
            residues[start : start + len(part), : part.shape[1]] = part
            start += len(part)
        return residues

    def _reconstructed(self, modulus: int) -> Integers | None:
        denominators = self._residues(slice(1))[:, :, 0]
        units = np.flatnonzero(denominators.all(axis=0))
        if not units.size:
            return None
        inverses = kernel.invert(denominators[:, units[-1:]].copy(), self.primes)

        def scaled(factor: int) -> Integers:
            residues = np.array([[factor % p] for p in self.primes.tolist()], np.int32)
            factors = kernel.scale(inverses[:, :, None], residues, self.primes)
            return self.integers(factors=factors[:, :, 0])

        found = self._reconstruction.attempt(
            lambda i: self.integers(slice(i, i + 1), inverses).reshape(-1),
            scaled,
            modulus,
            np.zeros(1 + self.system.n, np.int32),
        )
        return None if found is None else found[0]

    def _proved(self, candidate: Integers | None, modulus: int) -> list[Poly] | None:
        """Domzy's Theorem 6.1: A y - d b is zero if it is a multiple of the modulus and smaller."""
        if candidate is None or not candidate.words[:, 0].any():
            return None
        numerators = Norms(candidate[:, 1:, None])
        denominator = element_bound(fmpz_poly(candidate[:, 0].tolist()))
        a, b = self.system.norms
        if bounds.zero_test_bound(a, numerators, denominator, b) >= modulus.bit_length() - 1:
            return None
        return planes.to_polynomials(candidate, None)


def lift(
    system: System,
    expand: Callable[[WordField], Expansion | None],
    guesses: list[Degrees],
    most_primes: int | None = None,
) -> list[Poly] | None:
    """The solution over Z[z] from its lowest terms modulo primes; None if it exceeds the limits.

    These are the bad primes of Domzy's section 6.4, of which there are finitely many:

    - A is singular modulo p, or at the point of expansion. Then ``expand`` gives None.
    - The denominator loses degree, since a factor cancels or p divides its leading coefficient.
      It can never gain any, so only the primes with the highest degree so far are kept.
    - The numerators lose degree. That does no harm: every solution modulo a prime is proved on its
      own, so the degrees from earlier primes are only the first guess for the next.
    """
    stream, remainders, due = INTEGERS.primes(), Remainders(system), 1
    known: list[Degrees] = []
    for done in count() if most_primes is None else range(most_primes):
        jobs.report("primes", done)
        field = WordField(int(stream.take(1).primes[0]))
        if (expansion := expand(field)) is None:
            continue
        if (solution := expansion.first_solution(known + guesses)) is None:
            return None
        top, bottom = solution.degrees
        if known and bottom < known[0].denominator:
            continue
        if known and bottom > known[0].denominator:
            remainders, due = Remainders(system), 1
        known = [Degrees(max(top, known[0].numerators) if known else top, bottom)]
        remainders.add(field.primes, solution.coefficients[None])
        if len(remainders.primes) == due:
            if fraction := remainders.solution():
                return fraction
            due += 1 + due // 12
    return None
