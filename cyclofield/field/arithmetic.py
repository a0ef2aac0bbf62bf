"""The field operations on cyclotomic numbers."""

from __future__ import annotations

from math import gcd
from typing import TYPE_CHECKING, Any, Self

from flint import fmpq_poly

from cyclofield.field import residues, subfields
from cyclofield.field.hashing import hash_number
from cyclofield.field.rationals import as_integer, as_rational, inexact_error, is_inexact
from cyclofield.field.residues import UNCHECKED_DEGREE

if TYPE_CHECKING:
    from cyclofield.field.cyclotomic_field import CyclotomicField

_allocate = object.__new__


class FieldArithmetic:
    """The state and the operators of :class:`CyclotomicNumber`.

    ``_polynomial`` is reduced modulo Phi_k, and may be shared, so it is never changed. In ``+``,
    ``-`` and ``*`` the case of one field is written out, as a call costs as much as the sum.
    """

    __slots__ = ("_field", "_polynomial")
    _field: CyclotomicField
    _polynomial: fmpq_poly

    _op_priority = 20.0  # SymPy's numbers defer to our reflected operators

    def _sibling(self, polynomial: fmpq_poly) -> Self:
        """The element of the same field with this reduced polynomial."""
        result = _allocate(type(self))
        result._field = self._field
        result._polynomial = polynomial
        return result

    def _with(self, other: object) -> tuple[Any, Any] | None:
        """Both operands in one field, or None if ``other`` is not a number."""
        if isinstance(other, FieldArithmetic):
            if other._field is self._field:
                return self, other
            field = self._field._join(other._field)
            return field(self), field(other)
        rational = as_rational(other)
        return None if rational is None else (self, self._sibling(fmpq_poly([rational])))

    def __add__(self, other: Any) -> Self:
        if type(other) is type(self) and other._field is self._field:
            result = _allocate(type(self))
            result._field = field = self._field
            if field._degree > UNCHECKED_DEGREE:
                residues.check_sum(self._polynomial, other._polynomial)
            result._polynomial = self._polynomial + other._polynomial
            return result
        if type(other) is int:
            return self._sibling(self._polynomial + other)
        pair = self._with(other)
        return NotImplemented if pair is None else pair[0] + pair[1]

    __radd__ = __add__

    def __sub__(self, other: Any) -> Self:
        if type(other) is type(self) and other._field is self._field:
            result = _allocate(type(self))
            result._field = field = self._field
            if field._degree > UNCHECKED_DEGREE:
                residues.check_sum(self._polynomial, other._polynomial)
            result._polynomial = self._polynomial - other._polynomial
            return result
        pair = self._with(other)
        return NotImplemented if pair is None else pair[0] - pair[1]

    def __rsub__(self, other: Any) -> Self:
        pair = self._with(other)
        return NotImplemented if pair is None else pair[1] - pair[0]

    def __mul__(self, other: Any) -> Self:
        if type(other) is type(self) and other._field is self._field:
            result = _allocate(type(self))
            result._field = field = self._field
            if field._degree > UNCHECKED_DEGREE:
                residues.check_product(self._polynomial, other._polynomial)
            result._polynomial = field._reduce(self._polynomial * other._polynomial)
            return result
        if type(other) is int and other.bit_length() < 1024:
            return self._sibling(self._polynomial * other)
        pair = self._with(other)
        return NotImplemented if pair is None else pair[0] * pair[1]

    __rmul__ = __mul__

    def __truediv__(self, other: Any) -> Self:
        if isinstance(other, FieldArithmetic):
            return self * ~other
        pair = self._with(other)
        return NotImplemented if pair is None else pair[0] * ~pair[1]

    def __rtruediv__(self, other: Any) -> Self:
        pair = self._with(other)
        return NotImplemented if pair is None else pair[1] * ~pair[0]

    def __neg__(self) -> Self:
        return self._sibling(-self._polynomial)

    def __pos__(self) -> Self:
        return self

    def __invert__(self) -> Self:
        return self._sibling(residues.invert(self._polynomial, self._field._order))

    def __pow__(self, exponent: Any) -> Self:
        if isinstance(exponent, FieldArithmetic) and exponent._polynomial.is_constant():
            exponent = exponent._polynomial[0]
        n = as_integer(exponent, "the exponent")
        return self._sibling(residues.power(self._polynomial, n, self._field._order))

    def __bool__(self) -> bool:
        return not self._polynomial.is_zero()

    def __eq__(self, other: Any) -> bool:
        f = self._polynomial
        if isinstance(other, FieldArithmetic):
            if other._field is self._field:
                return f == other._polynomial
            # Equal numbers lie in the intersection, so the compositum need not be built.
            k, m = self._field._order, other._field._order
            meet = gcd(k, m)
            lowered = subfields.move(f, k, meet)
            return lowered is not None and lowered == subfields.move(other._polynomial, m, meet)
        if isinstance(other, (float, complex)):  # exactly, as Fraction does, and with equal hashes
            return residues.gaussian_parts(f, self._field._order) == (other.real, other.imag)
        if is_inexact(other):
            raise inexact_error(other)
        rational = as_rational(other)
        return NotImplemented if rational is None else f.is_constant() and f[0] == rational

    def __hash__(self) -> int:
        return hash_number(self._polynomial, self._field._order)
