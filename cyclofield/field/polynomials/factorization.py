"""The result of factoring a polynomial."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from math import prod
from typing import TYPE_CHECKING, Any

from cyclofield.field.printing import is_sum, parenthesize
from cyclofield.runtime.exports import SageExport

if TYPE_CHECKING:
    from cyclofield.field.number import Number
    from cyclofield.field.polynomials.polynomial import Polynomial


class Factorization(Sequence[tuple["Polynomial", int]], SageExport):
    """A unit, and a sequence of pairs of a monic polynomial and its multiplicity.

    >>> x = polygen(CyclotomicField(4))
    >>> F = (2*x**4 + 2*x**2).factor(); F
    (2) * (x - zeta4) * (x + zeta4) * x^2
    >>> list(F)
    [(x - zeta4, 1), (x + zeta4, 1), (x, 2)]
    >>> F.index((x, 2)), F.count((x, 1))
    (2, 0)
    """

    __slots__ = ("_pairs", "_unit")

    def __init__(self, unit: Polynomial, pairs: Iterable[tuple[Polynomial, int]]) -> None:
        self._unit, self._pairs = unit, tuple(pairs)

    def unit(self) -> Number:
        """The leading coefficient of the product.

        >>> (3 * polygen(CyclotomicField(4)) + 1).factor().unit()
        3
        """
        return self._unit.leading_coefficient()

    def value(self) -> Polynomial:
        """The product, also called ``prod`` and ``expand``.

        >>> (3 * polygen(CyclotomicField(4))**2 + 3).factor().value()
        3*x^2 + 3
        """
        return prod((f**multiplicity for f, multiplicity in self._pairs), start=self._unit)

    prod = expand = value

    def __len__(self) -> int:
        return len(self._pairs)

    def __getitem__(self, index: Any) -> Any:
        return list(self._pairs[index]) if isinstance(index, slice) else self._pairs[index]

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Factorization):
            return NotImplemented
        return self._unit == other._unit and set(self._pairs) == set(other._pairs)

    def __hash__(self) -> int:
        return hash((self._unit, frozenset(self._pairs)))

    def __repr__(self) -> str:
        if not self._pairs:
            return repr(self._unit)
        if self._unit == 1 and len(self._pairs) == 1 and self._pairs[0][1] == 1:
            return repr(self._pairs[0][0])
        terms = [_power(repr(f), f"^{m}" if m > 1 else "") for f, m in self._pairs]
        return " * ".join(terms if self._unit == 1 else [f"({self._unit})", *terms])

    def _latex_(self) -> str:
        unit = self._unit._latex_()
        if not self._pairs:
            return unit
        terms = [_power(f._latex_(), f"^{{{m}}}" if m > 1 else "") for f, m in self._pairs]
        return r" \cdot ".join(terms if unit == "1" else [parenthesize(unit, latex=True), *terms])

    def _repr_latex_(self) -> str:
        return f"${self._latex_()}$"


def _power(base: str, exponent: str) -> str:
    return (f"({base})" if is_sum(base) else base) + exponent
