"""Elements of cyclotomic fields."""

from __future__ import annotations

import builtins
from math import gcd
from typing import TYPE_CHECKING, Any, Self

from flint import fmpq, fmpq_poly
from gmpy2 import mpq

from cyclofield.field import complex_value, residues, short_maps
from cyclofield.field.checks import checked_galois_exponent
from cyclofield.field.cyclotomic import factoring, square_roots, subfields, values, zeta
from cyclofield.field.enclosures import Enclosures
from cyclofield.field.number import Number
from cyclofield.rings import cyclotomic_ring
from cyclofield.rings.cyclotomic import arithmetic
from cyclofield.runtime import limits

if TYPE_CHECKING:
    from cyclofield.field.cyclotomic.field import CyclotomicField
    from cyclofield.field.field import Field


class CyclotomicNumber(Number):
    """An element of a cyclotomic field. It is immutable, and made by calling its field.

    It mixes with rationals of any kind and with the elements of other cyclotomic fields. Equal
    numbers hash alike in every field. Real numbers can be compared with ``<``, exactly.

    >>> 1 / (1 + E(3)), E(3) + E(4)
    (-zeta3, zeta12^3 + zeta12^2 - 1)
    >>> {E(10): "found"}[-E(5)**3]
    'found'
    >>> 0 < E(5) + E(5)**4 < 1
    True
    """

    __slots__ = ()
    _field: CyclotomicField

    def conductor(self) -> int:
        """The least n for which the number lies in Q(zeta_n).

        >>> (E(15)**5).conductor(), E(6).conductor()
        (3, 3)
        """
        return subfields.descend(self._polynomial, self._field._order)[1]

    def descend(self) -> CyclotomicNumber:
        """The same number, written in the field whose order is its conductor.

        >>> (E(15)**5).descend(), E(6).descend()
        (zeta3, zeta3 + 1)
        """
        f, order = subfields.descend(self._polynomial, self._field._order)
        return self._field._of_order(order)._from_polynomial(f)

    def galois_conjugate(self, exponent: Any) -> CyclotomicNumber:
        """The image under zeta_k -> zeta_k^exponent, for an exponent prime to k.

        >>> (E(5) + 2).galois_conjugate(3)
        zeta5^3 + 2
        """
        order = self._field._order
        e = checked_galois_exponent(exponent, order)
        return self._sibling(zeta.conjugate(self._polynomial, e, order))

    def _equals(self, other: Number) -> bool:
        if not isinstance(other, CyclotomicNumber):
            return other._equals(self)
        # Equal numbers lie in the intersection, so the compositum need not be built.
        k, m = self._field._order, other._field._order
        meet = gcd(k, m)
        lowered = subfields.move(self._polynomial, k, meet)
        return lowered is not None and lowered == subfields.move(other._polynomial, m, meet)

    def _trace(self) -> fmpq:
        f = self._polynomial
        return fmpq(arithmetic.trace(f.numer(), self._field._order), f.denom())

    def _norm(self) -> fmpq:
        f, order = subfields.descend(self._polynomial, self._field._order)
        ring = cyclotomic_ring(order)
        residues.check_norm(f, ring)
        norm = fmpq(arithmetic.norm_and_cofactor(f.numer(), order)[0], f.denom() ** ring.degree)
        return (self._field(norm) ** (self._field._degree // ring.degree))._polynomial[0]

    def _minimal_polynomial(self) -> fmpq_poly:
        if n := self._finite_order():
            return fmpq_poly(arithmetic.minimal_polynomial(n))
        f, order = subfields.descend(self._polynomial, self._field._order)
        residues.check_norm(f, cyclotomic_ring(order))
        return factoring.orbit_product([-f, residues.ONE], order)

    def _is_integral(self) -> bool:
        return self._polynomial.denom() == 1

    def _is_real(self) -> bool:
        return self == self._conjugate()

    def _conjugates_in(self, field: Field) -> builtins.list[Number]:
        if not field._is_embedded:
            return self.minpoly().roots(field, multiplicities=False)
        if self not in field:
            return []
        least = self.descend()
        bits = least._polynomial.numer().height_bits() + 64
        size = least._field._degree * field._degree * bits
        limits.check_memory(size // 8, "this list of conjugates")
        conjugates = {least.galois_conjugate(e) for e in arithmetic.units(least._field._order)}
        return sorted(map(field, conjugates), key=lambda a: field._sort_key(-a._polynomial))

    def _finite_order(self) -> int | None:
        order = self._field._order
        if not zeta.is_root_of_unity(self._polynomial, order):
            return None
        count = subfields.roots_of_unity_count(order)
        return count // gcd(count, zeta.logarithm(self._polynomial, order))

    def _square_root(self, extend: bool) -> Number | None:
        f, order = self._polynomial, self._field._order
        if (inside := square_roots.in_field(f, order)) is not None:
            return self._sibling(inside)
        if not extend:
            return None
        if (outside := square_roots.in_extension(f, order)) is not None:
            return self._field._of_order(outside[1])._from_polynomial(outside[0])
        return complex_value.adjoined_square_root(self)

    def _conjugate(self) -> Self:
        field = self._field
        short_maps.keep(short_maps.CONJUGATION, field._ring.automorphism(-1), field, field)
        return self._sibling(zeta.conjugate(self._polynomial, -1, field._order))

    def _real_part(self, bits: int = 64) -> Enclosures:
        return values.real_part(self._polynomial, self._field._order, bits)

    def _imaginary_part(self, bits: int = 64) -> Enclosures:
        return values.imaginary_part(self._polynomial, self._field._order, bits)

    def _rational_square_modulus(self) -> fmpq | None:
        square = (self * self._conjugate())._polynomial
        return square[0] if square.is_constant() else None

    def _gaussian_parts(self) -> tuple[mpq, mpq] | None:
        return zeta.gaussian_parts(self._polynomial, self._field._order)

    def _known_i(self) -> fmpq_poly | None:
        return None if self._field._order % 4 else self._field.zeta(4)._polynomial
