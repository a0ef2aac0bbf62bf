"""The fields Q(zeta_k)."""

from __future__ import annotations

import os
import random
from collections.abc import Callable, Iterable, Sequence
from functools import partial, reduce
from math import gcd, lcm
from threading import RLock
from typing import Any
from weakref import WeakValueDictionary

import numpy as np
from flint import fmpq, fmpq_poly, fmpz

from cyclofield.field import conversion, residues, subfields
from cyclofield.field.checks import checked_name
from cyclofield.field.number import CyclotomicNumber
from cyclofield.field.polynomials.polynomial import Polynomial, PolynomialRing
from cyclofield.field.printing import latex_name
from cyclofield.field.rationals import as_integer, as_rational
from cyclofield.rings import CyclotomicRing, cyclotomic_ring
from cyclofield.rings.cyclotomic import arithmetic as ring
from cyclofield.runtime import limits, tuning
from cyclofield.runtime.arguments import describe
from cyclofield.runtime.exports import Immutable, SageExport

_allocate = object.__new__
_fields: WeakValueDictionary[tuple[int, str], CyclotomicField] = WeakValueDictionary()
_fields_lock = RLock()


def _after_fork() -> None:
    """The child lacks the thread that may hold the lock."""
    global _fields_lock
    _fields_lock = RLock()


os.register_at_fork(after_in_child=_after_fork)


class CyclotomicField(SageExport, Immutable):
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

    __slots__ = ("__weakref__", "_degree", "_name", "_order", "_reduce", "_ring")
    _order: int
    _ring: CyclotomicRing
    _degree: int
    _name: str
    _reduce: Callable[[fmpq_poly], fmpq_poly]

    def __new__(cls, n: Any, names: str | Sequence[str] | None = None) -> CyclotomicField:
        if type(n) is not int and (given := conversion.convert_field(n)) is not None:
            return given if names is None else CyclotomicField(given._order, names)
        order = as_integer(n, "the order of a cyclotomic field")
        if order < 1:
            raise ValueError(f"the order must be a positive integer, not {describe(order)}")
        limits.check_order(order)
        name = f"zeta{order}" if names is None else checked_name(names)
        if (known := _fields.get((order, name))) is not None:
            return known
        field = _allocate(CyclotomicField)
        field._order, field._degree, field._name = order, ring.degree(order), name
        field._ring = cyclotomic_ring(order)
        if field._degree <= tuning.DIRECT_DIVISION_DEGREE:
            field._reduce = fmpq_poly(ring.minimal_polynomial(order)).__rmod__
        else:
            field._reduce = partial(residues.reduce, order=order)
        with _fields_lock:
            return _fields.setdefault((order, name), field)

    def __call__(self, value: Any = 0) -> CyclotomicNumber:
        """``value`` as an element of this field.

        It may be a rational of any kind, a list of rising coefficients of any length, a rational
        polynomial in the generator, or an element of another field that lies in this one.

        >>> K = CyclotomicField(9)
        >>> K([1, 0, 2])
        2*zeta9^2 + 1
        >>> K(E(15)**5)
        zeta9^3
        >>> K(E(5))
        Traceback (most recent call last):
        ValueError: zeta5 does not lie in the cyclotomic field of order 9
        """
        if isinstance(value, CyclotomicNumber):
            return value if value._field is self else self._from_element(value)
        if type(value) is int:
            return self._from_polynomial(fmpq_poly([value]))
        if isinstance(value, (list, tuple)) or (isinstance(value, np.ndarray) and value.ndim == 1):
            return self._from_coefficients(value)
        if (rational := as_rational(value)) is not None:
            return self._from_polynomial(fmpq_poly([rational]))
        if isinstance(value, Polynomial):
            return self(value[0]) if value.is_constant() else self._from_coefficients(value)
        if (element := conversion.convert(value, self)) is not None:
            return self._from_element(element)
        raise TypeError(f"cannot convert {describe(value)} into the {self}")

    def _from_polynomial(self, polynomial: fmpq_poly) -> CyclotomicNumber:
        """The element with this polynomial, which must be reduced."""
        element = _allocate(CyclotomicNumber)
        element._field = self
        element._polynomial = polynomial
        return element

    def _from_integers(self, coefficients: list[int], denominator: int) -> CyclotomicNumber:
        """The element with at most d rising numerators over a non-zero denominator, unchecked."""
        element = _allocate(CyclotomicNumber)
        element._field = self
        element._polynomial = fmpq_poly(coefficients, denominator)
        return element

    def _from_coefficients(self, values: Any) -> CyclotomicNumber:
        rationals = [c if type(c) is int else _coefficient(c) for c in values]
        return self._from_polynomial(self._reduce(fmpq_poly(rationals)))

    def _from_element(self, element: CyclotomicNumber) -> CyclotomicNumber:
        moved = subfields.move(element._polynomial, element._field._order, self._order)
        if moved is None:
            raise ValueError(
                f"{element._abridged()} does not lie in the cyclotomic field of order {self._order}"
            )
        return self._from_polynomial(moved)

    def _of_order(self, order: int) -> CyclotomicField:
        """The field of this order: the present one if it fits, so that its name is kept."""
        return self if order == self._order else CyclotomicField(order)

    def _join(self, other: CyclotomicField) -> CyclotomicField:
        """See :func:`common_field`."""
        if subfields.contains(self._order, other._order):
            return self
        if subfields.contains(other._order, self._order):
            return other
        return CyclotomicField(lcm(self._order, other._order))

    def __contains__(self, value: object) -> bool:
        try:
            self(value)
        except (TypeError, ValueError):
            return False
        return not isinstance(value, (list, tuple, np.ndarray, str, Polynomial))

    def degree(self) -> int:
        """The degree phi(k) over Q.

        >>> CyclotomicField(30030).degree()
        5760
        """
        return self._degree

    def conductor(self) -> int:
        """The least order of a cyclotomic field that equals this one.

        >>> CyclotomicField(10).conductor(), CyclotomicField(12).conductor()
        (5, 12)
        """
        return self._order // 2 if self._order % 4 == 2 else self._order

    def gen(self, n: int = 0) -> CyclotomicNumber:
        """The generator zeta_k.

        >>> CyclotomicField(7).gen() ** 7
        1
        """
        if n != 0:
            raise IndexError(f"a cyclotomic field has only generator 0, not {describe(n)}")
        return self._from_polynomial(self._reduce(fmpq_poly([0, 1])))

    def gens(self) -> tuple[CyclotomicNumber]:
        """The generator, in a tuple.

        >>> CyclotomicField(7).gens()
        (zeta7,)
        """
        return (self.gen(),)

    def _first_ngens(self, count: int) -> tuple[CyclotomicNumber, ...]:
        """What Sage's preparser calls for ``K.<z> = CyclotomicField(7)``."""
        return self.gens()[:count]

    def variable_name(self) -> str:
        """The name of the generator.

        >>> CyclotomicField(7).variable_name()
        'zeta7'
        """
        return self._name

    def zero(self) -> CyclotomicNumber:
        """The element 0.

        >>> CyclotomicField(7).zero()
        0
        """
        return self(0)

    def one(self) -> CyclotomicNumber:
        """The element 1.

        >>> CyclotomicField(7).one()
        1
        """
        return self(1)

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
        return self._from_polynomial(residues.root_of_unity(exponent, self._order))

    def polynomial(self) -> Polynomial:
        """The cyclotomic polynomial Phi_k, over Q.

        >>> K = CyclotomicField(12)
        >>> K.polynomial(), K.polynomial()(K.gen())
        (x^4 - x^2 + 1, 0)
        """
        return Polynomial(RATIONALS, ring.minimal_polynomial(self._order).coeffs())

    defining_polynomial = polynomial

    def __getitem__(self, name: str | Sequence[str]) -> PolynomialRing:
        """The ring of polynomials in the variable ``name``."""
        return PolynomialRing(self, name)

    __iter__ = None  # which Python would otherwise derive from __getitem__

    def characteristic(self) -> int:
        """The characteristic, 0.

        >>> CyclotomicField(7).characteristic()
        0
        """
        return 0

    def random_element(self, num_bound: Any = 2, den_bound: Any = 2) -> CyclotomicNumber:
        """An element whose coefficients have numerators and denominators within these bounds.

        It draws from Python's :mod:`random`, so ``random.seed`` makes it repeatable.

        >>> a = CyclotomicField(7).random_element(5, 1)
        >>> all(abs(c) <= 5 and c.denominator == 1 for c in a.list())
        True
        """
        top, bottom = as_integer(num_bound, "num_bound"), as_integer(den_bound, "den_bound")
        if top < 0 or bottom < 1:
            raise ValueError("num_bound must be at least 0, and den_bound at least 1")
        # The common denominator divides the product of those drawn, and lcm(1, ..., n) < 4^n.
        bits = top.bit_length() + min(self._degree * bottom.bit_length(), 2 * bottom)
        limits.check_memory(3 * self._degree * bits // 8, "this random element")
        draw = random.randint
        return self([fmpq(draw(-top, top), draw(1, bottom)) for _ in range(self._degree)])

    def __repr__(self) -> str:
        return f"Cyclotomic Field of order {self._order} and degree {self._degree}"

    def _latex_name(self) -> str:
        return latex_name(f"zeta{self._order}" if self._name == "zeta" else self._name)

    def _latex_(self) -> str:
        return rf"\Bold{{Q}}({self._latex_name()})"

    def _repr_latex_(self) -> str:
        return rf"$\mathbf{{Q}}({self._latex_name()})$"


def _coefficient(value: object) -> fmpq | fmpz:
    if isinstance(value, CyclotomicNumber) and value._polynomial.is_constant():
        return value._polynomial[0]
    if (rational := as_rational(value)) is None:
        raise TypeError(f"a coefficient must be rational, not {describe(value)}")
    return rational


RATIONALS = CyclotomicField(1)


def E(n: Any) -> CyclotomicNumber:
    """The root of unity exp(2 pi i / n), under GAP's name.

    >>> E(4)**2, E(3) * E(4) == E(12)**7
    (-1, True)
    """
    return CyclotomicField(as_integer(n, "the order of a cyclotomic field")).gen()


def common_field(first: CyclotomicField, second: CyclotomicField) -> CyclotomicField:
    """The field in which two fields' elements meet.

    It is the first if that contains the second, else the second if that contains the first, and
    else the field whose order is the least common multiple.
    """
    return first._join(second)


def compositum(fields: Iterable[CyclotomicField]) -> CyclotomicField:
    """The common field of any number of fields. For none it is Q."""
    return reduce(common_field, dict.fromkeys(fields) or [RATIONALS])


def as_element(value: object) -> CyclotomicNumber | None:
    """An element as it is, a rational in the field of order 1, and None for anything else.

    A floating-point number raises TypeError.
    """
    if isinstance(value, CyclotomicNumber):
        return value
    rational = as_rational(value)
    return None if rational is None else RATIONALS._from_polynomial(fmpq_poly([rational]))
