"""Linear maps into any ring."""

from __future__ import annotations

from dataclasses import dataclass

from flint import fmpq_poly

from cyclofield.rings.ring import LinearMap, Ring


class Homomorphism(LinearMap):
    """Sends the generator to ``image``, an element of the target's field of fractions."""

    def __init__(self, target: Ring, image: fmpq_poly) -> None:
        self.target, self.image = target, image
        self._powers = [fmpq_poly([1])]

    def power(self, exponent: int) -> fmpq_poly:
        if exponent >= len(powers := self._powers):
            powers = powers.copy()  # one assignment at the end makes this safe in threads
            while exponent >= len(powers):
                product = powers[-1] * self.image
                powers.append(fmpq_poly(self.target.reduce(product.numer()), product.denom()))
            self._powers = powers
        return powers[exponent]

    def __call__(self, g: fmpq_poly) -> fmpq_poly:
        terms = reversed([*enumerate(g.coeffs())])
        return sum((self.power(t) * c for t, c in terms if c), fmpq_poly())


@dataclass(frozen=True)
class ConstantTerm(LinearMap):
    """The coefficient of 1."""

    target: Ring

    def power(self, exponent: int) -> fmpq_poly:
        return fmpq_poly([int(exponent == 0)])

    def __call__(self, g: fmpq_poly) -> fmpq_poly:
        return fmpq_poly([g[0]])
