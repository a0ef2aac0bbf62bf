"""Elements of cyclotomic fields."""

from __future__ import annotations

from typing import TYPE_CHECKING

from gmpy2 import mpq

from cyclofield.field.arithmetic import FieldArithmetic
from cyclofield.field.printing import format_number
from cyclofield.field.rationals import to_mpq

if TYPE_CHECKING:
    from cyclofield.field.cyclotomic_field import CyclotomicField


class CyclotomicNumber(FieldArithmetic):
    """An element of a cyclotomic field."""

    __slots__ = ()

    def parent(self) -> CyclotomicField:
        """The field in which this number is written."""
        return self._field

    def list(self) -> list[mpq]:
        """The phi(k) rational coefficients, rising."""
        return [to_mpq(self._polynomial[i]) for i in range(self._field._degree)]

    def __repr__(self) -> str:
        return format_number(self._polynomial, self._field._name)

    def _latex_(self) -> str:
        return format_number(self._polynomial, self._field._latex_name(), latex=True)

    def _repr_latex_(self) -> str:
        return f"${self._latex_()}$"
