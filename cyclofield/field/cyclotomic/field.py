"""The fields Q(zeta_k)."""

from __future__ import annotations

import os
from collections.abc import Iterable, Sequence
from functools import reduce
from math import gcd, lcm
from threading import RLock
from typing import TYPE_CHECKING, Any
from weakref import WeakValueDictionary

from flint import fmpq_poly

from cyclofield.field import conversion
from cyclofield.field.checks import checked_name
from cyclofield.field.cyclotomic import factoring, subfields, zeta
from cyclofield.field.cyclotomic.number import CyclotomicNumber
from cyclofield.field.field import Field, common_field
from cyclofield.field.number import Number
from cyclofield.field.polynomials.dense import Dense
from cyclofield.field.printing import latex_name
from cyclofield.field.rationals import as_integer, as_rational
from cyclofield.rings import CyclotomicRing, cyclotomic_ring
from cyclofield.runtime import limits
from cyclofield.runtime.arguments import describe

_allocate = object.__new__
_fields: WeakValueDictionary[tuple[int, str], CyclotomicField] = WeakValueDictionary()
_fields_lock = RLock()


def _after_fork() -> None:
    """The child lacks the thread that may hold the lock."""
    global _fields_lock
    _fields_lock = RLock()


os.register_at_fork(after_in_child=_after_fork)


class CyclotomicField(Field):
    """The field Q(zeta_n), where zeta_n is exp(2 pi i / n).

    ``names`` is the name under which the generator prints. There is one field for each order and
    name. As in SageMath, the fields of order 3 and 6 are distinct, and their elements mix. In
    place of n may stand SageMath's ``ZZ``, ``QQ`` or cyclotomic field.

    >>> K = CyclotomicField(7); K
    Cyclotomic Field of order 7 and degree 6
    >>> z = CyclotomicField(5, "z").gen()
    >>> z**4
    -z^3 - z^2 - z - 1
    """

    __slots__ = ("_order",)
    _order: int
    _ring: CyclotomicRing

    if TYPE_CHECKING:

        def __call__(self, value: Any = 0) -> CyclotomicNumber: ...
        def gen(self, n: int = 0) -> CyclotomicNumber: ...
        def _from_polynomial(self, polynomial: fmpq_poly) -> CyclotomicNumber: ...

    def __new__(cls, n: Any, names: str | Sequence[str] | None = None) -> CyclotomicField:
        if type(n) is not int and isinstance(given := conversion.convert_field(n), CyclotomicField):
            return given if names is None else CyclotomicField(given._order, names)
        order = as_integer(n, "the order of a cyclotomic field")
        if order < 1:
            raise ValueError(f"the order must be a positive integer, not {describe(order)}")
        limits.check_order(order)
        name = f"zeta{order}" if names is None else checked_name(names)
        if (known := _fields.get((order, name))) is not None:
            return known
        field = _allocate(CyclotomicField)
        field._order = order
        field._set_up(cyclotomic_ring(order), name, CyclotomicNumber)
        with _fields_lock:
            return _fields.setdefault((order, name), field)

    def _from_element(self, element: Number) -> CyclotomicNumber:
        assert isinstance(element, CyclotomicNumber)
        moved = subfields.move(element._polynomial, element._field._order, self._order)
        if moved is None:
            raise ValueError(
                f"{element._abridged()} does not lie in the cyclotomic field of order {self._order}"
            )
        return self._from_polynomial(moved)

    def _of_order(self, order: int) -> CyclotomicField:
        """The field of this order: the present one if it fits, so that its name is kept."""
        return self if order == self._order else CyclotomicField(order)

    def _join(self, other: Field) -> Field:
        if not isinstance(other, CyclotomicField):
            return other._join(self)
        if subfields.contains(self._order, other._order):
            return self
        if subfields.contains(other._order, self._order):
            return other
        return CyclotomicField(lcm(self._order, other._order))

    def conductor(self) -> int:
        """The least order of a cyclotomic field that equals this one.

        >>> CyclotomicField(10).conductor(), CyclotomicField(12).conductor()
        (5, 12)
        """
        return self._order // 2 if self._order % 4 == 2 else self._order

    def zeta_order(self) -> int:
        """The number of roots of unity in the field: k if k is even, and 2k otherwise.

        >>> CyclotomicField(7).zeta_order()
        14
        """
        return subfields.roots_of_unity_count(self._order)

    def zeta(self, n: Any = None, all: bool = False) -> Any:
        """The root of unity exp(2 pi i / n), or with ``all`` every root of exact order n.

        By default n is :meth:`zeta_order`, so for odd k this is not the generator.

        >>> K = CyclotomicField(7)
        >>> K.zeta(), K.zeta()**2, K.zeta(7)
        (-zeta7^4, zeta7, zeta7)
        >>> CyclotomicField(4).zeta(4, all=True)
        [zeta4, -zeta4]
        """
        count = self.zeta_order()
        n = count if n is None else as_integer(n, "the order of a root of unity")
        if n < 1 or count % n:
            raise ValueError(
                f"the order of a root of unity in this field divides {count}, "
                f"which {describe(n)} does not"
            )
        if not all:
            return self._root_of_unity(count // n)
        limits.check_memory(8 * n * self._degree, "this list of roots of unity")
        return [self._root_of_unity(count // n * e) for e in range(n) if gcd(e, n) == 1]

    def _root_of_unity(self, exponent: int) -> CyclotomicNumber:
        """``self.zeta() ** exponent``."""
        return self._from_polynomial(zeta.root_of_unity(exponent, self._order))

    def _rationals(self) -> Field:
        return self._of_order(1)

    def _imaginary_unit(self) -> Number:
        return self._of_order(4).gen()

    def _irreducible_factors(self, f: Dense) -> list[Dense]:
        return factoring.irreducible_factors(f, self._order)

    def _sort_key(self, f: fmpq_poly) -> tuple[object, ...]:
        return zeta.sort_key(f, self._order)

    def __repr__(self) -> str:
        return f"Cyclotomic Field of order {self._order} and degree {self._degree}"

    def _latex_name(self) -> str:
        return latex_name(f"zeta{self._order}" if self._name == "zeta" else self._name)

    def _latex_(self) -> str:
        return rf"\Bold{{Q}}({self._latex_name()})"

    def _repr_latex_(self) -> str:
        return rf"$\mathbf{{Q}}({self._latex_name()})$"


RATIONALS = CyclotomicField(1)


def E(n: Any) -> CyclotomicNumber:
    """The root of unity exp(2 pi i / n), under GAP's name.

    >>> E(4)**2, E(3) * E(4) == E(12)**7
    (-1, True)
    """
    return CyclotomicField(as_integer(n, "the order of a cyclotomic field")).gen()


def compositum(fields: Iterable[Field]) -> Field:
    """The common field of any number of fields. For none it is Q."""
    return reduce(common_field, dict.fromkeys(fields) or [RATIONALS])


def as_element(value: object) -> Number | None:
    """An element as it is, a rational in the field of order 1, and None for anything else.

    A floating-point number raises TypeError.
    """
    if isinstance(value, Number):
        return value
    rational = as_rational(value)
    return None if rational is None else RATIONALS._from_polynomial(fmpq_poly([rational]))
