"""What every field offers. Each kind of field is a subclass, which supplies the last section."""

from __future__ import annotations

import random
from abc import abstractmethod
from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

import numpy as np
from flint import fmpq, fmpq_poly, fmpz

from cyclofield.field import conversion, residues
from cyclofield.field.number import Number
from cyclofield.field.polynomials.dense import Dense
from cyclofield.field.polynomials.polynomial import Polynomial, PolynomialRing
from cyclofield.field.printing import format_number, latex_name
from cyclofield.field.rationals import as_integer, as_rational
from cyclofield.rings import Ring
from cyclofield.runtime import limits, tuning
from cyclofield.runtime.arguments import describe
from cyclofield.runtime.exports import Immutable, SageExport

_allocate = object.__new__


class Field(SageExport, Immutable):
    """The field of fractions of ``_ring``. Each exists once, so ``is`` compares them."""

    __slots__ = ("__weakref__", "_degree", "_name", "_number_type", "_reduce", "_ring")
    _ring: Ring
    _degree: int
    _name: str
    _number_type: type[Number]
    _reduce: Callable[[fmpq_poly], fmpq_poly]

    def _set_up(self, ring: Ring, name: str, number_type: type[Number]) -> None:
        self._ring, self._degree = ring, ring.degree
        self._name, self._number_type = name, number_type
        if ring.degree <= tuning.DIRECT_DIVISION_DEGREE:
            self._reduce = fmpq_poly(ring.modulus).__rmod__
        else:
            self._reduce = partial(residues.reduce, ring=ring)

    # Making elements

    def __call__(self, value: Any = 0) -> Number:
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
        if isinstance(value, Number):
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

    def _from_polynomial(self, polynomial: fmpq_poly) -> Number:
        """The element with this polynomial, which must be reduced."""
        element = _allocate(self._number_type)
        element._field = self
        element._polynomial = polynomial
        return element

    def _from_integers(self, coefficients: list[int], denominator: int) -> Number:
        """The element with at most d rising numerators over a non-zero denominator, unchecked."""
        element = _allocate(self._number_type)
        element._field = self
        element._polynomial = fmpq_poly(coefficients, denominator)
        return element

    def _from_coefficients(self, values: Any) -> Number:
        rationals = [c if type(c) is int else _coefficient(c) for c in values]
        return self._from_polynomial(self._reduce(fmpq_poly(rationals)))

    def __contains__(self, value: object) -> bool:
        try:
            self(value)
        except (TypeError, ValueError):
            return False
        return not isinstance(value, (list, tuple, np.ndarray, str, Polynomial))

    def zero(self) -> Number:
        """The element 0.

        >>> CyclotomicField(7).zero()
        0
        """
        return self(0)

    def one(self) -> Number:
        """The element 1.

        >>> CyclotomicField(7).one()
        1
        """
        return self(1)

    def random_element(self, num_bound: Any = 2, den_bound: Any = 2) -> Number:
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

    def gen(self, n: int = 0) -> Number:
        """The generator zeta_k.

        >>> CyclotomicField(7).gen() ** 7
        1
        """
        if n != 0:
            raise IndexError(f"a cyclotomic field has only generator 0, not {describe(n)}")
        return self._from_polynomial(self._reduce(fmpq_poly([0, 1])))

    def gens(self) -> tuple[Number]:
        """The generator, in a tuple.

        >>> CyclotomicField(7).gens()
        (zeta7,)
        """
        return (self.gen(),)

    def _first_ngens(self, count: int) -> tuple[Number, ...]:
        """What Sage's preparser calls for ``K.<z> = CyclotomicField(7)``."""
        return self.gens()[:count]

    # The field

    def degree(self) -> int:
        """The degree phi(k) over Q.

        >>> CyclotomicField(30030).degree()
        5760
        """
        return self._degree

    def variable_name(self) -> str:
        """The name of the generator.

        >>> CyclotomicField(7).variable_name()
        'zeta7'
        """
        return self._name

    def characteristic(self) -> int:
        """The characteristic, 0.

        >>> CyclotomicField(7).characteristic()
        0
        """
        return 0

    def polynomial(self) -> Polynomial:
        """The cyclotomic polynomial Phi_k, over Q.

        >>> K = CyclotomicField(12)
        >>> K.polynomial(), K.polynomial()(K.gen())
        (x^4 - x^2 + 1, 0)
        """
        return self._rational_polynomial(fmpq_poly(self._ring.modulus), "x")

    defining_polynomial = polynomial

    def __getitem__(self, name: str | Sequence[str]) -> PolynomialRing:
        """The ring of polynomials in the variable ``name``."""
        return PolynomialRing(self, name)

    __iter__ = None  # which Python would otherwise derive from __getitem__

    def _rational_polynomial(self, f: fmpq_poly, name: str) -> Polynomial:
        return Polynomial(self._rationals(), f.coeffs(), name)

    # Printing

    def _format(self, f: fmpq_poly, latex: bool = False) -> str:
        """The element with this polynomial."""
        return format_number(f, self._latex_name() if latex else self._name, latex)

    def _latex_name(self) -> str:
        return latex_name(self._name)

    # What each kind of field supplies

    @abstractmethod
    def _from_element(self, element: Number) -> Number:
        """The same number in this field. ValueError if it does not lie here."""

    @abstractmethod
    def _join(self, other: Field) -> Field:
        """See :func:`common_field`."""

    @abstractmethod
    def _rationals(self) -> Field:
        """Q, as the field of this one's rational polynomials."""

    @abstractmethod
    def _imaginary_unit(self) -> Number:
        """i, in any field that meets this one."""

    @abstractmethod
    def _irreducible_factors(self, f: Dense) -> list[Dense]:
        """The monic irreducible factors of a monic, squarefree polynomial."""

    @abstractmethod
    def _sort_key(self, f: fmpq_poly) -> tuple[object, ...]:
        """The place of an element in SageMath's lists of factors and roots."""


def _coefficient(value: object) -> fmpq | fmpz:
    if isinstance(value, Number) and value._polynomial.is_constant():
        return value._polynomial[0]
    if (rational := as_rational(value)) is None:
        raise TypeError(f"a coefficient must be rational, not {describe(value)}")
    return rational


def common_field(first: Field, second: Field) -> Field:
    """The field in which two fields' elements meet.

    It is the first if that contains the second, else the second if that contains the first, and
    else the field whose order is the least common multiple.
    """
    return first._join(second)
