"""Elements of number fields and of their towers."""

from __future__ import annotations

import builtins
from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from flint import arb, fmpq, fmpq_poly
from gmpy2 import mpq

from cyclofield.field import enclosures, residues, short_maps
from cyclofield.field.enclosures import Enclosures
from cyclofield.field.general import meeting, norms, splitting, values
from cyclofield.field.number import Number
from cyclofield.field.rationals import to_mpq
from cyclofield.rings import NumberRing
from cyclofield.runtime import tuning

if TYPE_CHECKING:
    from cyclofield.field.field import Field
    from cyclofield.field.general.field import NumberField


class NumberFieldElement(Number):
    """An element of a :class:`NumberField`. It is immutable, and made by calling its field.

    It mixes with rationals of any kind, and with the numbers of every field that is known to meet
    its own. Its complex value, sign and order need a field with an embedding.

    >>> a = NumberField("x^3 - 2", "a", embedding=1.26).gen()
    >>> 1 / (1 + a), (1 + a).norm() == 3, 1 < a < 2
    (1/3*a^2 - 1/3*a + 1/3, True, True)
    >>> {E(8) + E(8)**7: "found"}[QuadraticField(2).gen()]
    'found'
    """

    __slots__ = ()
    _field: NumberField

    def _equals(self, other: Number) -> bool:
        return meeting.are_equal(self, other)

    def _trace(self) -> fmpq:
        return norms.trace(self._polynomial, self._field._ring)

    def _norm(self) -> fmpq:
        return norms.norm(self._polynomial, self._field._ring)

    def _minimal_polynomial(self) -> fmpq_poly:
        return norms.minimal_polynomial(self._polynomial, self._field._ring)

    def _is_integral(self) -> bool:
        return self._polynomial.denom() == 1 or self._minimal_polynomial().denom() == 1

    def _conjugates_in(self, field: Field) -> builtins.list[Number]:
        return self.absolute_minpoly().roots(field, multiplicities=False)

    def _finite_order(self) -> int | None:
        return norms.multiplicative_order(self._polynomial, self._field._ring)

    def _square_root(self, extend: bool) -> Number | None:
        return splitting.square_root(self, extend)

    def _placed(self) -> Number | None:
        """The same number in an embedded field. If its own is none, a subfield may still be."""
        field = self._field
        if field._is_embedded:
            return self
        other = field.base_field() if field._ambient is None else field._ambient[0]
        f = meeting.move(self, other)
        a = None if f is None else other._from_polynomial(f)
        return a._placed() if isinstance(a, NumberFieldElement) else a

    def _has_value(self) -> bool:
        return self._placed() is not None

    def _check_value(self) -> None:
        if not self._has_value():
            raise TypeError(
                f"{self._abridged()} has no complex value, since the {self._field} has no "
                "embedding; give it one with embedding=, or choose among complex_embeddings()"
            )

    def _is_real(self) -> bool:
        if self._has_value():
            return values.is_real(self)
        return bool(self == self._conjugate())

    def _conjugate(self) -> Any:
        if (placed := self._placed()) is not None and values.is_real(self):
            return self
        if placed is not None and placed is not self:
            image = placed.conjugate()
            return self._field(image) if image in self._field else image
        field, conjugation = self._field._conjugation()
        if field is self._field:
            short_maps.keep(short_maps.CONJUGATION, conjugation, field, field)
        image = field._from_polynomial(conjugation(self._polynomial))
        return image if field is self._field or image not in self._field else self._field(image)

    def _real_part(self, bits: int = 64) -> Enclosures:
        self._check_value()
        return self._part(values.rational_real_part(self), lambda: self._ball().real, bits)

    def _imaginary_part(self, bits: int = 64) -> Enclosures:
        self._check_value()
        return self._part(values.rational_imaginary_part(self), lambda: self._ball().imag, bits)

    def _part(self, rational: fmpq | None, ball: Callable[[], arb], bits: int) -> Enclosures:
        if rational is not None:
            return enclosures.point(rational)
        return enclosures.narrowing(ball, self._field._degree, bits)

    def _rational_square_modulus(self) -> fmpq | None:
        self._check_value()
        return values.rational_square_modulus(self)

    def _gaussian_parts(self) -> tuple[mpq, mpq] | None:
        f = self._polynomial
        if f.is_constant():
            return to_mpq(f[0]), mpq(0)
        return None if self._field._i is None else residues.parts_along(f, self._field._i)

    def _known_i(self) -> fmpq_poly | None:
        return self._field._i


@residues.known_power.register
def _power(ring: NumberRing, f: fmpq_poly, exponent: int) -> fmpq_poly | None:
    if abs(exponent) >= tuning.LONG_EXPONENT and (order := norms.multiplicative_order(f, ring)):
        return residues.by_squaring(f, exponent % order, ring)
    return None
