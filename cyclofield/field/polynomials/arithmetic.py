"""The ring operations on polynomials over a cyclotomic field."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING, Any, Self

from flint import fmpq_poly

from cyclofield.field.arithmetic import FieldArithmetic
from cyclofield.field.hashing import hash_number
from cyclofield.field.polynomials import dense
from cyclofield.field.polynomials.dense import Dense
from cyclofield.field.rationals import as_integer, as_rational
from cyclofield.field.residues import ZERO
from cyclofield.runtime.arguments import describe

if TYPE_CHECKING:
    from cyclofield.field.cyclotomic_field import CyclotomicField


class PolynomialArithmetic:
    """The state and the operators of :class:`Polynomial`."""

    __slots__ = ("_coefficients", "_field", "_name")
    _field: CyclotomicField
    _coefficients: Dense
    _name: str

    _op_priority = 20.0  # SymPy's numbers defer to our reflected operators
    __array_ufunc__ = None  # and NumPy's, which would otherwise take us for a sequence

    @classmethod
    def _from_dense(cls, field: CyclotomicField, coefficients: Dense, name: str) -> Self:
        result = object.__new__(cls)
        result._field, result._coefficients, result._name = field, coefficients, name
        return result

    def _sibling(self, coefficients: Dense) -> Self:
        return self._from_dense(self._field, coefficients, self._name)

    def _like(self, other: object) -> Self | None:
        """``other`` as a polynomial, or None if it is neither one nor a number."""
        if isinstance(other, type(self)):
            return other
        if isinstance(other, FieldArithmetic):
            return self._from_dense(other._field, dense.trimmed([other._polynomial]), self._name)
        rational = as_rational(other)
        return None if rational is None else self._sibling(dense.trimmed([fmpq_poly([rational])]))

    def _over(self, field: CyclotomicField) -> Dense:
        """The coefficients in a field that contains the base field."""
        if field._order == self._field._order:
            return self._coefficients
        return dense.move(self._coefficients, self._field._order, field._order)

    def _combine(self, other: object, operation: Callable[[Dense, Dense, int], Dense]) -> Self:
        """The polynomial ``operation(self, other, order)``, over the common field."""
        that = self._like(other)
        if that is None:
            return NotImplemented  # type: ignore[no-any-return]
        names = {f._name for f in (self, that) if len(f._coefficients) > 1} or {self._name}
        if len(names) > 1:
            raise TypeError(
                f"polynomials in one variable are needed, not in {self._name} and {that._name}"
            )
        field = self._field._join(that._field)
        result = operation(self._over(field), that._over(field), field._order)
        return self._from_dense(field, result, names.pop())

    def _operand(self, other: object) -> Self:
        that = self._like(other)
        if that is None:
            raise TypeError(f"a polynomial or a number is needed, not {describe(other)}")
        return that

    def __add__(self, other: object) -> Self:
        return self._combine(other, lambda f, g, _: dense.add(f, g))

    __radd__ = __add__

    def __sub__(self, other: object) -> Self:
        return self._combine(other, lambda f, g, _: dense.subtract(f, g))

    def __rsub__(self, other: object) -> Self:
        return self._combine(other, lambda f, g, _: dense.subtract(g, f))

    def __mul__(self, other: object) -> Self:
        return self._combine(other, dense.multiply)

    __rmul__ = __mul__

    def __truediv__(self, other: object) -> Self:
        return self._combine(other, _exact_quotient)

    def __rtruediv__(self, other: object) -> Self:
        return self._combine(other, lambda f, g, order: _exact_quotient(g, f, order))

    def __floordiv__(self, other: object) -> Self:
        return self._combine(other, lambda f, g, order: dense.divide(f, g, order)[0])

    def __rfloordiv__(self, other: object) -> Self:
        return self._combine(other, lambda f, g, order: dense.divide(g, f, order)[0])

    def __mod__(self, other: object) -> Self:
        return self._combine(other, lambda f, g, order: dense.divide(f, g, order)[1])

    def __rmod__(self, other: object) -> Self:
        return self._combine(other, lambda f, g, order: dense.divide(g, f, order)[1])

    def __divmod__(self, other: Any) -> tuple[Self, Self]:
        if self._like(other) is None:
            return NotImplemented
        quotient = self // other
        return quotient, self - quotient * other

    def __neg__(self) -> Self:
        return self._sibling([-c for c in self._coefficients])

    def __pos__(self) -> Self:
        return self

    def __pow__(self, exponent: object) -> Self:
        n = as_integer(exponent, "the exponent")
        if n < 0:
            return (1 / self) ** -n
        return self._sibling(dense.power(self._coefficients, n, self._field._order))

    def __bool__(self) -> bool:
        return bool(self._coefficients)

    def __eq__(self, other: object) -> bool:
        if isinstance(other, (float, complex)):
            constant, *rest = self._coefficients or [ZERO]
            return not rest and self._field._from_polynomial(constant) == other
        that = self._like(other)
        if that is None:
            return NotImplemented
        f, g = self._coefficients, that._coefficients
        if len(f) != len(g) or (len(f) > 1 and self._name != that._name):
            return False
        left, right = self._field._from_polynomial, that._field._from_polynomial
        return all(left(a) == right(b) for a, b in zip(f, g))

    def __hash__(self) -> int:
        hashes = tuple(hash_number(c, self._field._order) for c in self._coefficients or [ZERO])
        return hashes[0] if len(hashes) == 1 else hash(hashes)


def _exact_quotient(f: Dense, g: Dense, order: int) -> Dense:
    quotient = dense.exact_quotient(f, g, order)
    if quotient is None:
        raise ArithmeticError(
            "the quotient is not a polynomial, and rational functions are not supported; "
            "use // or quo_rem"
        )
    return quotient
