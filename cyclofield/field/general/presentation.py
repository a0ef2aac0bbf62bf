"""How the generators that users name relate to the integer theta in which a field computes."""

from __future__ import annotations

from functools import lru_cache
from itertools import count
from typing import TYPE_CHECKING

from flint import fmpq, fmpq_mat, fmpq_poly

from cyclofield.field import residues
from cyclofield.field.general import norms
from cyclofield.field.general.defining import integral_form
from cyclofield.field.polynomials import dense
from cyclofield.field.polynomials.dense import Dense
from cyclofield.field.residues import ONE, ZERO
from cyclofield.rings import INTEGERS, Homomorphism, Ring, number_ring

if TYPE_CHECKING:
    from cyclofield.field.field import Field
    from cyclofield.field.polynomials.polynomial import Polynomial


class Presentation:
    """Q(a) for a root a of a rational polynomial. It computes in theta = ``scale`` * a."""

    def __init__(self, polynomial: fmpq_poly) -> None:
        self.polynomial = polynomial
        self.scale, modulus = integral_form(polynomial)
        self.ring: Ring = number_ring(modulus) if modulus.degree() > 1 else INTEGERS
        theta = fmpq_poly([0, 1] if modulus.degree() > 1 else [-modulus[0]])
        self.generator = self.absolute_generator = theta / self.scale

    def in_generator(self, f: fmpq_poly) -> fmpq_poly:
        """A number as a polynomial in a."""
        return f if self.scale == 1 else f(fmpq_poly([0, self.scale]))

    def in_theta(self, g: fmpq_poly) -> fmpq_poly:
        """The value at a of a rational polynomial."""
        if self.scale != 1 or self.ring is INTEGERS:
            g = g(self.absolute_generator)
        return residues.reduce(g, self.ring)


class Tower(Presentation):
    """K(b) for a root b of a polynomial over K = Q(c), as Q(a) for a = b + ``shift`` * c.

    For all but finitely many shifts the norm of the polynomial of a is squarefree, and then it is
    irreducible. The powers of theta, written in the basis of the b^i theta_K^j, are a matrix that
    takes a number to its coefficients over K.
    """

    def __init__(self, base: Field, relative: Dense) -> None:
        self.base_ring, self.degree = base._ring, len(relative) - 1
        ring, monic = base._ring, dense.monic(relative, base._ring)
        for self.shift in (k * sign for k in count() for sign in (-1, 1)[: k + 1]):
            offset = base.absolute_generator()._polynomial * self.shift
            norm = norms.polynomial_norm(dense.compose(monic, [-offset, ONE], ring), ring)
            if norms.radical(norm) == norm:
                break
        super().__init__(norm)
        powers = [[ONE]]
        while len(powers) < self.ring.degree:
            product = dense.multiply(powers[-1], [offset * self.scale, ONE * self.scale], ring)
            powers.append(dense.divide(product, monic, ring)[1])
        self._powers = self._columns(powers)
        wanted = self._columns([[residues.reduce(fmpq_poly([0, 1]), ring)]])
        self.inclusion = Homomorphism(self.ring, fmpq_poly(self._powers.solve(wanted).entries()))
        self.generator = self.absolute_generator - self.inclusion(offset)

    def _columns(self, numbers: list[Dense]) -> fmpq_mat:
        padded = (f + [ZERO] * (self.degree - len(f)) for f in numbers)
        rows = [[c[j] for c in f for j in range(self.base_ring.degree)] for f in padded]
        return fmpq_mat(rows).transpose()

    def over_base(self, f: fmpq_poly) -> Dense:
        """The rising coefficients in b of a number, with the zeros at their end."""
        size, d = self.ring.degree, self.base_ring.degree
        column: list[fmpq] = [f[t] for t in range(size)]
        flat = (self._powers * fmpq_mat(size, 1, column)).entries()
        return [fmpq_poly(flat[start : start + d]) for start in range(0, size, d)]


@lru_cache(maxsize=32)
def presentation_of(base: Field | None, polynomial: Polynomial) -> Presentation:
    """The one for a polynomial over Q or over ``base``, which all its embeddings share."""
    if base is None:
        return Presentation(dense.to_rational(polynomial._coefficients))
    return Tower(base, polynomial._coefficients)
