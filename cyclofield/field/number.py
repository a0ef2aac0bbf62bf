"""What every number offers. Each kind of field has a subclass, which supplies the last section."""

from __future__ import annotations

import builtins
import math
import operator
from abc import abstractmethod
from typing import TYPE_CHECKING, Any, Self

from flint import acb, fmpq, fmpq_poly
from gmpy2 import mpq

from cyclofield.field import complex_value, deferred, relative, residues
from cyclofield.field.approximation import Approximation, digits_for
from cyclofield.field.checks import checked_field
from cyclofield.field.enclosures import Enclosures
from cyclofield.field.hashing import hash_number, hash_table
from cyclofield.field.infinity import Infinity
from cyclofield.field.printing import abridged
from cyclofield.field.rationals import as_integer, as_rational, inexact_error, is_inexact, to_mpq
from cyclofield.field.residues import UNCHECKED_DEGREE
from cyclofield.field.short_maps import CONJUGATION
from cyclofield.integers.arrays import WORD_BITS
from cyclofield.kernel.values import NumberValue
from cyclofield.runtime.exports import Exports, Immutable, to_other_ring

if TYPE_CHECKING:
    from cyclofield.field.field import Field
    from cyclofield.field.polynomials.polynomial import Polynomial


class Number(NumberValue, Exports, Immutable):
    """An element of a field. It is immutable, and made by calling its field.

    ``_polynomial`` is reduced in the field's ring, and may be shared, so it is never changed. It is
    the general form: the compiled base may hold the number in words, and has the operators.
    """

    __slots__ = ()
    _field: Field
    _polynomial: fmpq_poly

    _op_priority = 20.0  # SymPy's numbers defer to our reflected operators

    def __init__(self, *arguments: object) -> None:
        raise TypeError("make an element by calling its field, as in CyclotomicField(7)([1, 2])")

    _general_form = staticmethod(fmpq_poly)
    _hash_table = staticmethod(hash_table)

    def _short_form(self, words: int) -> tuple[builtins.list[int], int, bool] | None:
        numerator = self._polynomial.numer()
        if numerator.height_bits() > WORD_BITS:
            return None
        return [*map(int, numerator.coeffs())], int(self._polynomial.denom()), False

    def _with(self, other: object) -> tuple[Any, Any] | None:
        """Both operands in one field, or None. A polynomial of SageMath's just becomes ours."""
        if isinstance(other, Number):
            if other._field is self._field:
                return self, other
            field = self._field._join(other._field)
            return field(self), field(other)
        rational = as_rational(other)
        if rational is not None:
            return self, self._sibling(fmpq_poly([rational]))
        if isinstance(ours := deferred.operand(other, self._field), Number):
            return self._with(ours)
        return None if ours is None else (self, ours)

    # Arithmetic. The case of one field is written out, as a call costs as much as the sum.

    def _general_add(self, other: Any) -> Any:
        if type(other) is type(self) and other._field is (field := self._field):
            if field._degree > UNCHECKED_DEGREE:
                residues.check_sum(self._polynomial, other._polynomial)
            return self._sibling(self._polynomial + other._polynomial)
        if type(other) is int:
            return self._sibling(self._polynomial + other)
        pair = self._with(other)
        return NotImplemented if pair is None else pair[0] + pair[1]

    def _general_sub(self, other: Any) -> Any:
        if type(other) is type(self) and other._field is (field := self._field):
            if field._degree > UNCHECKED_DEGREE:
                residues.check_sum(self._polynomial, other._polynomial)
            return self._sibling(self._polynomial - other._polynomial)
        pair = self._with(other)
        return NotImplemented if pair is None else pair[0] - pair[1]

    def _general_rsub(self, other: Any) -> Any:
        pair = self._with(other)
        return NotImplemented if pair is None else pair[1] - pair[0]

    def _general_mul(self, other: Any) -> Any:
        if type(other) is type(self) and other._field is (field := self._field):
            if field._degree > UNCHECKED_DEGREE:
                residues.check_product(self._polynomial, other._polynomial)
            return self._sibling(field._reduce(self._polynomial * other._polynomial))
        if type(other) is int and other.bit_length() < 1024:
            return self._sibling(self._polynomial * other)
        pair = self._with(other)
        return NotImplemented if pair is None else pair[0] * pair[1]

    _general_rmul = _general_mul

    def __truediv__(self, other: Any) -> Self:
        if (short := self._short_quotient(other)) is not None:
            return short
        if isinstance(other, Number):
            return self * ~other
        if type(other) is int and 0 < other.bit_length() < 1024:
            return self._sibling(self._polynomial / other)
        pair = self._with(other)
        if pair is not None and not pair[1]:
            raise ZeroDivisionError("rational division by zero")
        return NotImplemented if pair is None else pair[0] * ~pair[1]

    def __rtruediv__(self, other: Any) -> Self:
        pair = self._with(other)
        return NotImplemented if pair is None else pair[1] * ~pair[0]

    def _general_neg(self) -> Self:
        return self._sibling(-self._polynomial)

    def __pos__(self) -> Self:
        return self

    def __invert__(self) -> Self:
        if (short := self._short_inverse()) is not None:
            return short
        return self._sibling(residues.invert(self._polynomial, self._field._ring))

    def __pow__(self, exponent: Any) -> Self:
        if (short := self._short_power(exponent)) is not None:
            return short
        if isinstance(exponent, Number) and exponent._polynomial.is_constant():
            exponent = exponent._polynomial[0]
        n = as_integer(exponent, "the exponent")
        return self._sibling(residues.power(self._polynomial, n, self._field._ring))

    def _general_bool(self) -> bool:
        return not self._polynomial.is_zero()

    def _general_eq(self, other: Any) -> Any:
        f = self._polynomial
        if isinstance(other, Number):
            if other._field is self._field:
                return f == other._polynomial
            return self._equals(other)
        if isinstance(other, (float, complex)):  # exactly, as Fraction does, and with equal hashes
            return self._gaussian_parts() == (other.real, other.imag)
        if is_inexact(other):
            raise inexact_error(other)
        if (rational := as_rational(other)) is not None:
            return f.is_constant() and f[0] == rational
        ours = deferred.operand(other, self._field)
        return NotImplemented if ours is None else bool(self == ours)

    _general_hash = hash_number

    def inverse(self) -> Number:
        """The reciprocal.

        >>> (1 + E(4)).inverse()
        -1/2*zeta4 + 1/2
        """
        return ~self

    # Coefficients

    def parent(self) -> Field:
        """The field in which this number is written.

        >>> (E(3) + E(4)).parent()
        Cyclotomic Field of order 12 and degree 4
        """
        return self._field

    def list(self) -> builtins.list[Any]:
        """The rising coefficients in the generator. ``a[i]`` is one of them.

        They are rationals, or in a tower elements of its base field.

        >>> (E(5) / 2 + 3).list()
        [mpq(3,1), mpq(1,2), mpq(0,1), mpq(0,1)]
        """
        return self._field._over_base(self._polynomial)

    def __getitem__(self, index: Any) -> Any:
        i, field = as_integer(index, "the index of a coefficient"), self._field
        if not 0 <= i < field.relative_degree():
            raise IndexError("index must be between 0 and degree minus 1")
        return to_mpq(self._polynomial[i]) if field._has_plain_coefficients() else self.list()[i]

    def polynomial(self, var: str = "x") -> Polynomial:
        """The shortest rational polynomial that has this value at the absolute generator.

        >>> (E(5)**2 + 3).polynomial()
        x^2 + 3
        """
        return self._field._rational_polynomial(self._field._in_generator(self._polynomial), var)

    def vector(self) -> Any:
        """The coefficients, as a vector over the base field.

        >>> (E(5)**2 + 3).vector()
        (3, 0, 1, 0)
        """
        return deferred.matrix(self._field.base_field(), [self.list()])[0]

    def matrix(self, base: Field | None = None) -> Any:
        """The matrix of multiplication by this number, over the base field or a subfield.

        It acts on rows. The basis is the powers of the generator, or of the absolute generator if
        ``base`` is not the base field.

        >>> NumberField("x^3 - 2", "a").gen().matrix()
        [0 1 0]
        [0 0 1]
        [2 0 0]
        """
        base = self._field.base_field() if base is None else checked_field(base)
        return deferred.matrix(base, relative.multiplication_rows(self, base))

    def denominator(self) -> int:
        """The least common denominator of the coefficients of :meth:`polynomial`.

        In a cyclotomic field, no smaller multiple of the number is integral.

        >>> (E(5) / 4 + E(5)**2 / 6).denominator()
        12
        """
        return int(self._field._in_generator(self._polynomial).denom())

    def numerator(self) -> Number:
        """The number times its denominator.

        >>> (E(5) / 4 + E(5)**2 / 6).numerator()
        2*zeta5^2 + 3*zeta5
        """
        return self * self.denominator()

    def is_zero(self) -> bool:
        """Whether the number is 0.

        >>> (1 + E(3) + E(3)**2).is_zero()
        True
        """
        return not self

    def is_one(self) -> bool:
        """Whether the number is 1.

        >>> (E(3)**3).is_one()
        True
        """
        return self._polynomial.is_one()

    def is_rational(self) -> bool:
        """Whether the number lies in Q.

        >>> E(3).is_rational(), E(3).real().is_rational()
        (False, True)
        """
        return self._polynomial.is_constant()

    def is_integral(self) -> bool:
        """Whether the number is an algebraic integer.

        >>> E(3).is_integral(), (E(3) / 2).is_integral()
        (True, False)
        """
        return self._is_integral()

    def is_integer(self) -> bool:
        """Whether the number lies in Z.

        >>> E(3).is_integer(), (E(3) + E(3)**2).is_integer()
        (False, True)
        """
        return self.is_rational() and self.is_integral()

    # Conjugates and roots

    def trace(self, K: Field | None = None) -> Any:
        """The sum of its images under all embeddings: over Q, or over a subfield K.

        >>> print((E(5) + 1).trace(), E(5).trace(QuadraticField(5)))
        3 1/2*a - 1/2
        """
        return to_mpq(self._trace()) if K is None else relative.trace(self, checked_field(K))

    def norm(self, K: Field | None = None) -> Any:
        """The product of its images under all embeddings: over Q, or over a subfield K.

        >>> print((1 - E(5)).norm())
        5
        """
        return to_mpq(self._norm()) if K is None else relative.norm(self, checked_field(K))

    def absolute_norm(self) -> mpq:
        """The norm over Q.

        >>> print((1 - E(5)).absolute_norm())
        5
        """
        return to_mpq(self._norm())

    def relative_norm(self) -> Any:
        """The norm over the base field.

        >>> L = NumberField("x^2 - 2", "a").extension("x^2 - a", "b"); b, a = L.gens()
        >>> (a + b).relative_norm()
        -a + 2
        """
        return self.norm(self._field.base_field() if self._field.is_relative() else None)

    def minpoly(self, var: str = "x") -> Polynomial:
        """The monic minimal polynomial over the base field, which is Q unless it lies in a tower.

        >>> a = E(5) + E(5)**4
        >>> a.minpoly(), a.minpoly()(a)
        (x^2 + x - 1, 0)
        """
        if self._field.is_absolute():
            return self.absolute_minpoly(var)
        return relative.minimal_polynomial(self, self._field.base_field(), var)

    def charpoly(self, var: str = "x") -> Polynomial:
        """The characteristic polynomial of :meth:`matrix`.

        >>> a = E(5) + E(5)**4
        >>> a.charpoly() == a.minpoly()**2
        True
        """
        minimal = self.minpoly(var)
        return minimal ** (self._field.relative_degree() // minimal.degree())

    def absolute_minpoly(self, var: str = "x") -> Polynomial:
        """The monic minimal polynomial over Q.

        >>> L = NumberField("x^2 - 2", "a").extension("x^2 - a", "b"); b, a = L.gens()
        >>> b.minpoly(), b.absolute_minpoly()
        (x^2 - a, x^4 - 2)
        """
        return self._field._rational_polynomial(self._minimal_polynomial(), var)

    def absolute_charpoly(self, var: str = "x") -> Polynomial:
        """The characteristic polynomial over Q of multiplication by this number on its field.

        >>> L = NumberField("x^2 - 2", "a").extension("x^2 - a", "b"); b, a = L.gens()
        >>> L(a).absolute_charpoly()
        x^4 - 4*x^2 + 4
        """
        minimal = self.absolute_minpoly(var)
        return minimal ** (self._field._degree // minimal.degree())

    def galois_conjugates(self, K: Field | None = None) -> builtins.list[Number]:
        """The distinct conjugates: the roots of :meth:`absolute_minpoly` in its own field or in K.

        >>> (E(5) + E(5)**4).galois_conjugates()
        [zeta5^3 + zeta5^2, -zeta5^3 - zeta5^2 - 1]
        """
        return self._conjugates_in(self._field if K is None else checked_field(K))

    def multiplicative_order(self) -> int | float:
        """The least n > 0 with a^n = 1, or ``+Infinity``, which equals ``math.inf``.

        >>> (-E(5)).multiplicative_order(), (1 + E(5)).multiplicative_order()
        (10, +Infinity)
        """
        return self._finite_order() or Infinity

    def is_square(self, root: bool = False) -> Any:
        """Whether it is a square in its field. With ``root``, that and a square root or None.

        >>> K = CyclotomicField(5)
        >>> K(5).is_square(), K(2).is_square()
        (True, False)
        """
        roots = self.sqrt(all=True, extend=False)
        return (bool(roots), roots[0] if roots else None) if root else bool(roots)

    def sqrt(self, all: bool = False, extend: bool = True) -> Any:
        """The principal square root, or with ``all`` the list of square roots.

        The principal root has a positive real part, or is i times a positive number. If the field
        lacks it, and ``extend`` is true, it is given in the least cyclotomic field that holds it,
        and else as the generator ``sqrt0`` of an extension. Without an embedding, it is any root.

        >>> (2 * E(4)).sqrt()
        zeta4 + 1
        >>> root = CyclotomicField(1)(2).sqrt(); root
        -zeta8^3 + zeta8
        >>> (2 + root).sqrt() == E(16) + E(16)**15
        True
        >>> (1 + E(4)).sqrt().minpoly()
        x^2 - zeta4 - 1
        >>> (1 + E(4)).sqrt(extend=False)
        Traceback (most recent call last):
        ValueError: zeta4 + 1 not a square in Cyclotomic Field of order 4 and degree 2
        """
        root = self._square_root(extend)
        if root is None:
            if all and not extend:
                return []
            raise ValueError(f"{self._abridged()} not a square in {self._field}")
        if all:
            return [root, -root] if root else [root]
        return root

    def nth_root(self, n: Any, all: bool = False) -> Any:
        """An n-th root in its own field, or with ``all`` the list of them.

        >>> NumberField("x^3 - 2", "a")(16).nth_root(3)
        2*a
        """
        n = as_integer(n, "n")
        if n < 1:
            raise ValueError("n must be at least 1")
        roots = (self._field["x"].gen() ** n - self).roots(multiplicities=False)
        if not (roots or all):
            raise ValueError(f"{self._abridged()} has no root of degree {n} in {self._field}")
        return roots if all else roots[0]

    # The number as a complex number

    def conjugate(self) -> Self:
        """The complex conjugate. If the field lacks it, it lies in an extension by ``abar``.

        Without an embedding, the field must be one in which all embeddings give the same.

        >>> E(5).conjugate() == E(5)**-1
        True
        """
        short = self._short_image(self._field._tables.get(CONJUGATION))
        return self._conjugate() if short is None else short

    def is_real(self) -> bool:
        """Whether the number equals its complex conjugate.

        >>> E(5).is_real(), (E(5) + E(5)**4).is_real()
        (False, True)
        """
        return self._is_real()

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
        self._check_value()
        difference = self.conjugate() - self
        return difference * self._field._imaginary_unit() / 2 if difference else difference

    def n(self, prec: Any = None, digits: Any = None) -> Approximation:
        """The value to ``prec`` bits (53 by default) or to ``digits`` decimal digits.

        The real and the imaginary part are each correctly rounded, however much cancels.

        >>> E(5).n()
        0.309016994374947 + 0.951056516295154*I
        >>> ((E(5) + E(5)**4)**200).n(digits=10)
        1.593939929e-42
        """
        return self._approximate(digits_for(prec, digits))

    numerical_approx = n

    def _ball(self) -> acb:
        """The complex value, at the working precision."""
        return self._field._ball(self._polynomial)

    def _approximate(self, digits: int) -> Approximation:
        return complex_value.approximate(self, digits)

    def complex_embeddings(self, prec: Any = 53) -> builtins.list[Approximation]:
        """Its values under all the complex embeddings of its field.

        >>> NumberField("x^2 - 2", "a").gen().complex_embeddings(20)
        [-1.4142, 1.4142]
        """
        return [embedding(self) for embedding in self._field.complex_embeddings(prec)]

    def complex_embedding(self, prec: Any = 53, i: Any = 0) -> Approximation:
        """Its value under the i-th complex embedding of its field.

        >>> NumberField("x^2 - 2", "a").gen().complex_embedding(20, 1)
        1.4142
        """
        value: Approximation = self._field.complex_embeddings(prec)[i](self)
        return value

    def __complex__(self) -> complex:
        return complex_value.to_complex(self)

    def __float__(self) -> float:
        complex_value.check_real(self, "float()")
        return complex(self).real

    def abs(self) -> Self | Approximation:
        """The absolute value: exact if the number is real or the result rational.

        Otherwise it is given to 15 correct digits. ``a * a.conjugate()`` is its exact square.

        >>> abs(3 + 4*E(4)), abs(1 + E(4))
        (5, 1.41421356237310)
        """
        return complex_value.absolute_value(self)  # type: ignore[no-any-return]

    __abs__ = abs

    def sign(self) -> int:
        """The sign of a real number, exactly: -1, 0 or 1.

        >>> (E(5) + E(5)**4).sign(), (E(5)**2 + E(5)**3).sign()
        (1, -1)
        """
        return complex_value.rounded(self, lambda x: (x > 0) - (x < 0), "the sign")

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
        return complex_value.rounded(self, math.floor, "the floor")

    def ceil(self) -> int:
        """The least integer that is at least this real number.

        >>> (100 * (E(8) + E(8)**7)).ceil()
        142
        """
        return complex_value.rounded(self, math.ceil, "the ceiling")

    __floor__ = floor
    __ceil__ = ceil

    def __int__(self) -> int:
        return complex_value.rounded(self, int, "int()")

    __trunc__ = __int__

    def __round__(self) -> int:
        return complex_value.rounded(self, round, "round()")

    def _general_lt(self, other: Any) -> bool:
        return complex_value.compare(operator.lt, self, other)

    def _general_le(self, other: Any) -> bool:
        return complex_value.compare(operator.le, self, other)

    def _general_gt(self, other: Any) -> bool:
        return complex_value.compare(operator.gt, self, other)

    def _general_ge(self, other: Any) -> bool:
        return complex_value.compare(operator.ge, self, other)

    # Other systems, and printing

    def _number_field_(self, ring: Any) -> Any:
        """What SageMath's fields call. Without it they would read the coefficients as a list."""
        return self.to_sage(ring)

    def _algebraic_(self, ring: Any) -> Any:
        """What SageMath's QQbar and AA call, and under other names its fields of floats."""
        return to_other_ring(self, ring)

    _mpfr_ = _complex_mpfr_field_ = _real_mpfi_ = _complex_mpfi_ = _complex_double_ = _algebraic_

    def _gap_init_(self) -> str:
        """What SageMath calls to hand a number to GAP, as for a character of a group."""
        return self.to_string("gap")

    def _rational_(self) -> Any:
        """What SageMath's QQ calls."""
        return self.to_sage(self._field._rationals().base_field().to_sage())

    def _integer_(self, ring: Any) -> Any:
        """What SageMath's ZZ calls."""
        return self._rational_()._integer_(ring)

    def _abridged(self) -> str:
        """The number for an error message."""
        return abridged(self)

    def __repr__(self) -> str:
        return self._field._format(self._polynomial)

    def _latex_(self) -> str:
        return self._field._format(self._polynomial, latex=True)

    # What each kind of number supplies

    def _check_value(self) -> None:
        """Refuse a number that is no definite complex number."""

    @abstractmethod
    def _equals(self, other: Number) -> bool:
        """Whether it equals a number of another field."""

    @abstractmethod
    def _trace(self) -> fmpq:
        """The trace down to Q."""

    @abstractmethod
    def _norm(self) -> fmpq:
        """The norm down to Q."""

    @abstractmethod
    def _minimal_polynomial(self) -> fmpq_poly:
        """The monic minimal polynomial over Q."""

    @abstractmethod
    def _conjugates_in(self, field: Field) -> builtins.list[Number]:
        """The roots of the minimal polynomial in a field."""

    @abstractmethod
    def _is_integral(self) -> bool:
        """Whether it is an algebraic integer."""

    @abstractmethod
    def _finite_order(self) -> int | None:
        """The multiplicative order, if it is finite."""

    @abstractmethod
    def _square_root(self, extend: bool) -> Number | None:
        """The principal root, if the field holds it or may be extended."""

    @abstractmethod
    def _conjugate(self) -> Self:
        """The complex conjugate."""

    @abstractmethod
    def _is_real(self) -> bool:
        """Whether it equals its complex conjugate."""

    @abstractmethod
    def _real_part(self, bits: int = 64) -> Enclosures:
        """Enclosures of the real part, from a precision of ``bits`` on."""

    @abstractmethod
    def _imaginary_part(self, bits: int = 64) -> Enclosures:
        """The same for the imaginary part."""

    @abstractmethod
    def _rational_square_modulus(self) -> fmpq | None:
        """The square of the absolute value, if it is rational."""

    @abstractmethod
    def _gaussian_parts(self) -> tuple[mpq, mpq] | None:
        """The rationals (a, b) for which the number is a + b i, if there are any."""

    @abstractmethod
    def _known_i(self) -> fmpq_poly | None:
        """The imaginary unit in its field, if ``_gaussian_parts`` knows of one."""
