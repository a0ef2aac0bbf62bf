"""The fields Q(zeta_k)."""

from __future__ import annotations

import sys
from collections.abc import Iterable, Sequence
from functools import reduce
from itertools import count
from math import lcm
from typing import TYPE_CHECKING, Any

from flint import acb, fmpq, fmpq_poly, fmpz

from cyclofield.field.checks import as_field, checked_name
from cyclofield.field.cyclotomic import factoring, subfields, values, zeta
from cyclofield.field.cyclotomic.number import CyclotomicNumber
from cyclofield.field.field import Field, common_field, known_fields, unique
from cyclofield.field.number import Number
from cyclofield.field.polynomials.dense import Dense
from cyclofield.field.printing import latex_name
from cyclofield.field.rationals import as_integer, as_rational
from cyclofield.rings import CyclotomicRing, LinearMap, cyclotomic_ring
from cyclofield.rings.cyclotomic import arithmetic
from cyclofield.runtime import limits
from cyclofield.runtime.arguments import describe
from cyclofield.runtime.exports import in_sage

_allocate = object.__new__


class CyclotomicField(Field):
    """The field Q(zeta_n), where zeta_n is exp(2 pi i / n).

    ``names`` is the name under which the generator prints. There is one field for each order and
    name. As in SageMath, the fields of order 3 and 6 are distinct, and their elements mix. In
    place of n may stand SageMath's ``ZZ``, ``QQ`` or cyclotomic field. Inside SageMath, a call
    without n gives its universal cyclotomic field, as it did before our name hid SageMath's.

    ``embedding`` makes the generator another root, or with None no definite root, as it does for a
    :class:`NumberField`. The result is then a ``NumberField`` with the cyclotomic polynomial.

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

    def __new__(
        cls, n: Any = None, names: str | Sequence[str] | None = None, embedding: Any = True
    ) -> CyclotomicField:
        if n is None and "sage.structure.parent" in sys.modules:
            return in_sage("UniversalCyclotomicField", (), {})  # type: ignore[no-any-return]
        if embedding is not True:
            return CyclotomicField(n, names)._reembedded(embedding)  # type: ignore[return-value]
        if type(n) is not int and isinstance(given := as_field(n), CyclotomicField):
            return given if names is None else CyclotomicField(given._order, names)
        order = as_integer(n, "the order of a cyclotomic field")
        if order < 1:
            raise ValueError(f"the order must be a positive integer, not {describe(order)}")
        limits.check_order(order)
        name = f"zeta{order}" if names is None else checked_name(names)
        if (known := known_fields.get((order, name))) is not None:
            return known  # type: ignore[no-any-return]
        field = _allocate(CyclotomicField)
        field._order = order
        field._set_up(cyclotomic_ring(order), name, CyclotomicNumber)
        return unique((order, name), field)

    def _reembedded(self, embedding: Any) -> Field:
        if self._degree == 1:
            return self
        field = QQ.extension(self.polynomial(), self._name, embedding)
        return self if field.gen() == self.gen() else field

    def _move(self, f: fmpq_poly, target: Field) -> fmpq_poly | None:
        if not isinstance(target, CyclotomicField):
            a = self._from_polynomial(f)
            return target(a)._polynomial if a in target else None
        return subfields.move(f, self._order, target._order)

    def _from_element(self, element: Number) -> CyclotomicNumber:
        moved = element._field._move(element._polynomial, self)
        if moved is None:
            element._check_value()
            raise ValueError(
                f"{element._abridged()} does not lie in the cyclotomic field of order {self._order}"
            )
        return self._from_polynomial(moved)

    def _holds_ring_of(self, other: Field) -> bool:
        if isinstance(other, CyclotomicField):
            return subfields.contains(self._order, other._order)
        return other._degree == 1

    def _of_order(self, order: int) -> CyclotomicField:
        """The field of this order: the present one if it fits, so that its name is kept."""
        return self if order == self._order else CyclotomicField(order)

    def _join(self, other: Field) -> Field:
        if not isinstance(other, CyclotomicField):
            return other._join_from(self)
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

    def next_split_prime(self, p: Any = 2) -> int:
        """The least prime above p that splits completely, as those that are 1 modulo the order do.

        >>> CyclotomicField(5).next_split_prime(11)
        31
        """
        start, step = max(as_integer(p, "p"), 1), self.conductor()
        return next(q for q in count(start + 1 + -start % step, step) if fmpz(q).is_prime())

    def base_field(self) -> Field:
        """The rationals. It is also called ``base_ring``.

        >>> CyclotomicField(7).base_field()
        Rational Field
        """
        return QQ

    base_ring = base_field

    def _listed_exponents(self) -> Sequence[int]:
        if (k := self._order) % 2 == 0:
            return range(k)
        return [(2 * e + sign) % (2 * k) for sign in (0, k) for e in range(k)]

    def is_galois(self) -> bool:
        """True, as for every cyclotomic field.

        >>> CyclotomicField(30030).is_galois()
        True
        """
        return True

    def _root_of_unity(self, exponent: int) -> CyclotomicNumber:
        """``self.zeta() ** exponent``."""
        return self._from_polynomial(zeta.root_of_unity(exponent, self._order))

    def _join_from(self, first: Field) -> Field:
        return first._join(self)

    def _is_named(self) -> bool:
        return self._degree > 1

    def _ball(self, f: fmpq_poly) -> acb:
        return values.ball(f, self._order)

    def _complex_roots(self) -> list[acb]:
        return [acb(fmpq(2 * e, self._order)).exp_pi_i() for e in arithmetic.units(self._order)]

    def _generator_bound(self) -> fmpq:
        return fmpq(1)

    def _conjugation(self) -> tuple[Field, LinearMap]:
        return self, self._ring.automorphism(-1)

    def _complex_models(self) -> list[tuple[Field, LinearMap]]:
        return [(self, self._ring.automorphism(e)) for e in arithmetic.units(self._order)]

    def _thetas_in(self, target: Field) -> list[Number]:
        return target.zeta(self._order, all=True) if target.zeta_order() % self._order == 0 else []

    def _real_root_count(self) -> int:
        return int(self._degree == 1)

    def _roots_of_unity(self) -> int:
        return subfields.roots_of_unity_count(self._order)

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
        name = self._latex_name()
        if self._name in ("zeta", f"zeta{self._order}"):
            return rf"\Bold{{Q}}({name})"
        return rf"\Bold{{Q}}[{name}]/({self._format(fmpq_poly(self._ring.modulus), latex=True)})"


class RationalField(CyclotomicField):
    """Q under SageMath's name. It differs from the field of order 1 only in how it prints."""

    __slots__ = ()

    def __repr__(self) -> str:
        return "Rational Field"

    def _latex_(self) -> str:
        return r"\Bold{Q}"


RATIONALS = CyclotomicField(1)
QQ = _allocate(RationalField)
QQ._order = 1
QQ._set_up(RATIONALS._ring, RATIONALS._name, CyclotomicNumber)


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
