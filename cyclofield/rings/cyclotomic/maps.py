"""The linear maps between cyclotomic rings. Each sends a power of zeta to 0 or a root of unity."""

from __future__ import annotations

from abc import abstractmethod
from dataclasses import dataclass
from typing import TYPE_CHECKING

from flint import fmpq_poly, fmpz, fmpz_poly

from cyclofield.rings.ring import LinearMap

if TYPE_CHECKING:
    from cyclofield.rings.cyclotomic.ring import CyclotomicRing


@dataclass(frozen=True)
class _MonomialMap(LinearMap):
    target: CyclotomicRing

    @abstractmethod
    def term(self, t: int) -> tuple[int, int]:
        """(c, e), where the power t goes to c zeta^e."""

    def power(self, exponent: int) -> fmpq_poly:
        c, e = self.term(exponent)
        return fmpq_poly(self.target.reduce(fmpz_poly([c]).left_shift(e % self.target.order)))

    def __call__(self, g: fmpq_poly) -> fmpq_poly:
        moved = [fmpz(0)] * self.target.order
        for t, coefficient in enumerate(g.numer().coeffs()):
            if coefficient:
                c, e = self.term(t)
                moved[e % len(moved)] += c * coefficient
        return fmpq_poly(self.target.reduce(fmpz_poly(moved)), g.denom())


@dataclass(frozen=True)
class Substitution(_MonomialMap):
    """The homomorphism that sends the generator to sign * zeta^step."""

    step: int
    sign: int = 1
    keeps_denominators = True  # as both rings are maximal orders

    def term(self, t: int) -> tuple[int, int]:
        return self.sign**t, t * self.step

    def __call__(self, g: fmpq_poly) -> fmpq_poly:
        if self.sign == 1 and 0 < self.step * g.degree() <= self.target.order:
            return fmpq_poly(self.target.reduce(g.numer().inflate(self.step)), g.denom())
        return super().__call__(g)


@dataclass(frozen=True)
class Projection(_MonomialMap):
    """A map from the order m p onto the order m that is linear over that ring, and so fixes it.

    If p divides m, the powers of zeta below p are a basis over that ring. Otherwise
    zeta = zeta_p^u zeta_m^v, and the powers of zeta_p have the one relation that their sum is 0;
    sending the first two to 1 and -1, and the others to 0, respects it.
    """

    p: int

    def term(self, t: int) -> tuple[int, int]:
        m, p = self.target.order, self.p
        if m % p == 0:
            return int(t % p == 0), t // p
        return {0: 1, 1: -1}.get(t * pow(m, -1, p) % p, 0), t * pow(p, -1, m)
