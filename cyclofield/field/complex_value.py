"""A cyclotomic number as a complex number: its parts, its digits, its sign and its order."""

from __future__ import annotations

import math
import operator
from collections.abc import Callable
from typing import Any, Self

from flint import fmpq, fmpq_poly
from gmpy2 import mpq

from cyclofield.field import enclosures, residues
from cyclofield.field.approximation import (
    BITS_PER_DIGIT,
    Approximation,
    representative,
    to_float,
    working_bits,
)
from cyclofield.field.arithmetic import FieldArithmetic
from cyclofield.field.rationals import as_integer
from cyclofield.runtime import limits
from cyclofield.runtime.arguments import describe

_DOUBLE_DIGITS = 15


class ComplexValue(FieldArithmetic):
    """The methods of :class:`CyclotomicNumber` that read zeta_k as exp(2 pi i / k)."""

    __slots__ = ()

    def conjugate(self) -> Self:
        """The complex conjugate.

        >>> E(5).conjugate() == E(5)**-1
        True
        """
        return self._sibling(residues.conjugate(self._polynomial, -1, self._field._order))

    def is_real(self) -> bool:
        """Whether the number equals its complex conjugate.

        >>> E(5).is_real(), (E(5) + E(5)**4).is_real()
        (False, True)
        """
        return self == self.conjugate()

    def real(self) -> Self:
        """The real part, exactly.

        >>> E(3).real()
        -1/2
        """
        return (self + self.conjugate()) / 2

    def imag(self) -> Self:
        """The imaginary part, exactly. Unless it is 0, it is written in a field that holds i.

        >>> E(3).real() + E(4) * E(3).imag() == E(3)
        True
        """
        difference = self.conjugate() - self
        return difference * self._field._of_order(4).gen() / 2 if difference else difference

    def n(self, prec: Any = None, digits: Any = None) -> Approximation:
        """The value to ``prec`` bits (53 by default) or to ``digits`` decimal digits.

        The real and the imaginary part are each correctly rounded, however much cancels.

        >>> E(5).n()
        0.309016994374947 + 0.951056516295154*I
        >>> ((E(5) + E(5)**4)**200).n(digits=10)
        1.593939929e-42
        """
        if prec is not None and digits is not None:
            raise ValueError("give prec or digits, not both")
        if digits is not None:
            count = as_integer(digits, "digits")
            if count < 1:
                raise ValueError(f"digits must be at least 1, not {describe(count)}")
        else:
            bits = 53 if prec is None else as_integer(prec, "prec")
            if bits < 2:
                raise ValueError(f"prec must be at least 2, not {describe(bits)}")
            count = max(int((bits - 1) / mpq(BITS_PER_DIGIT)), 2)
        return self._approximate(count)

    numerical_approx = n

    def _approximate(self, digits: int) -> Approximation:
        limits.check_memory(32 * digits, "a value of this precision")
        real, imag = (
            representative(part(self._polynomial, self._field._order, working_bits(digits)), digits)
            for part in (enclosures.real_part, enclosures.imaginary_part)
        )
        return Approximation(real, imag, digits)

    def __complex__(self) -> complex:
        real, imag = (
            enclosures.settle(part(self._polynomial, self._field._order), to_float)
            for part in (enclosures.real_part, enclosures.imaginary_part)
        )
        if math.isinf(real) or math.isinf(imag):
            raise OverflowError("the number is too large for a float; use its method n()")
        return complex(real, imag)

    def __float__(self) -> float:
        self._check_real("float()")
        return complex(self).real

    def abs(self) -> Self | Approximation:
        """The absolute value: exact if the number is real or the result rational.

        Otherwise it is given to 15 correct digits. ``a * a.conjugate()`` is its exact square.

        >>> abs(3 + 4*E(4)), abs(1 + E(4))
        (5, 1.41421356237310)
        """
        if self.is_real():
            return self * self.sign()
        square = (self * self.conjugate())._polynomial
        if square.is_constant() and (square[0].p * square[0].q).is_square():
            return self._sibling(fmpq_poly([square[0].sqrt()]))
        modulus = enclosures.irrational_modulus(self._polynomial, self._field._order)
        return Approximation(representative(modulus, _DOUBLE_DIGITS), mpq(0), _DOUBLE_DIGITS)

    __abs__ = abs

    def _check_real(self, purpose: str) -> None:
        if not self.is_real():
            raise TypeError(f"{purpose} needs a real number, not {describe(self)}")

    def _enclosures(self, purpose: str) -> enclosures.Enclosures:
        self._check_real(purpose)
        return enclosures.real_part(self._polynomial, self._field._order)

    def sign(self) -> int:
        """The sign of a real number, exactly: -1, 0 or 1.

        >>> (E(5) + E(5)**4).sign(), (E(5)**2 + E(5)**3).sign()
        (1, -1)
        """
        return enclosures.sign(self._enclosures("the sign"))

    def is_real_positive(self) -> bool:
        """Whether the number is real and greater than 0.

        >>> E(5).is_real_positive(), (E(5) + E(5)**4).is_real_positive()
        (False, True)
        """
        return self.is_real() and self.sign() > 0

    def floor(self) -> int:
        """The greatest integer that is at most this real number.

        >>> (100 * (E(8) + E(8)**7)).floor()
        141
        """
        return int(enclosures.settle(self._enclosures("the floor"), math.floor))

    def ceil(self) -> int:
        """The least integer that is at least this real number.

        >>> (100 * (E(8) + E(8)**7)).ceil()
        142
        """
        return int(enclosures.settle(self._enclosures("the ceiling"), math.ceil))

    __floor__ = floor
    __ceil__ = ceil

    def __int__(self) -> int:
        return int(enclosures.settle(self._enclosures("int()"), int))

    __trunc__ = __int__

    def __round__(self) -> int:
        return int(enclosures.settle(self._enclosures("round()"), round))

    def _compare(self, relation: Callable[[Any, Any], bool], other: Any) -> bool:
        if isinstance(other, float):  # exactly, as Fraction does
            if not math.isfinite(other):
                self._check_real("an inequality")
                return relation(0, other)
            other = fmpq(*other.as_integer_ratio())
        pair = self._with(other)
        if pair is None:
            return NotImplemented  # type: ignore[no-any-return]
        for operand in pair:
            operand._check_real("an inequality")
        return relation((pair[0] - pair[1]).sign(), 0)

    def __lt__(self, other: Any) -> bool:
        return self._compare(operator.lt, other)

    def __le__(self, other: Any) -> bool:
        return self._compare(operator.le, other)

    def __gt__(self, other: Any) -> bool:
        return self._compare(operator.gt, other)

    def __ge__(self, other: Any) -> bool:
        return self._compare(operator.ge, other)
