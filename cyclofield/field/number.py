"""Elements of cyclotomic fields."""

from __future__ import annotations

import builtins
from math import gcd
from typing import TYPE_CHECKING, Any

from flint import fmpq
from gmpy2 import mpq

from cyclofield.field import residues, square_roots, subfields
from cyclofield.field.checks import checked_field, checked_galois_exponent
from cyclofield.field.complex_value import ComplexValue
from cyclofield.field.infinity import Infinity
from cyclofield.field.polynomials import dense
from cyclofield.field.polynomials.places import places
from cyclofield.field.polynomials.polynomial import Polynomial
from cyclofield.field.printing import format_number
from cyclofield.field.rationals import as_integer, to_mpq
from cyclofield.rings.cyclotomic import arithmetic as ring
from cyclofield.runtime import limits
from cyclofield.runtime.exports import Exports, Immutable

if TYPE_CHECKING:
    from cyclofield.field.cyclotomic_field import CyclotomicField


class CyclotomicNumber(ComplexValue, Exports, Immutable):
    """An element of a cyclotomic field. It is immutable, and made by calling its field.

    It mixes with rationals of any kind and with the elements of other cyclotomic fields. Equal
    numbers hash alike in every field. Real numbers can be compared with ``<``, exactly.

    >>> 1 / (1 + E(3)), E(3) + E(4)
    (-zeta3, zeta12^3 + zeta12^2 - 1)
    >>> {E(10): "found"}[-E(5)**3]
    'found'
    >>> 0 < E(5) + E(5)**4 < 1
    True
    """

    __slots__ = ()

    def __init__(self, *arguments: object) -> None:
        raise TypeError("make an element by calling its field, as in CyclotomicField(7)([1, 2])")

    def parent(self) -> CyclotomicField:
        """The field in which this number is written.

        >>> (E(3) + E(4)).parent()
        Cyclotomic Field of order 12 and degree 4
        """
        return self._field

    def list(self) -> builtins.list[mpq]:
        """The phi(k) rational coefficients, rising. ``a[i]`` is one of them.

        >>> (E(5) / 2 + 3).list()
        [mpq(3,1), mpq(1,2), mpq(0,1), mpq(0,1)]
        """
        f = self._polynomial
        denominator = int(f.denom())
        coefficients = [mpq(int(c), denominator) for c in f.numer().coeffs()]
        return coefficients + [mpq(0)] * (self._field._degree - len(coefficients))

    def __getitem__(self, index: Any) -> mpq:
        i = as_integer(index, "the index of a coefficient")
        if not 0 <= i < self._field._degree:
            raise IndexError("index must be between 0 and degree minus 1")
        return to_mpq(self._polynomial[i])

    def polynomial(self, var: str = "x") -> Polynomial:
        """The rational polynomial of degree below phi(k) that has this value at the generator.

        >>> (E(5)**2 + 3).polynomial()
        x^2 + 3
        """
        return Polynomial(self._field._of_order(1), self._polynomial.coeffs(), var)

    def denominator(self) -> int:
        """The least positive integer whose product with this number is integral.

        >>> (E(5) / 4 + E(5)**2 / 6).denominator()
        12
        """
        return int(self._polynomial.denom())

    def numerator(self) -> CyclotomicNumber:
        """The number times its denominator.

        >>> (E(5) / 4 + E(5)**2 / 6).numerator()
        2*zeta5^2 + 3*zeta5
        """
        return self * self.denominator()

    def inverse(self) -> CyclotomicNumber:
        """The reciprocal.

        >>> (1 + E(4)).inverse()
        -1/2*zeta4 + 1/2
        """
        return ~self

    def is_zero(self) -> bool:
        """Whether the number is 0.

        >>> (1 + E(3) + E(3)**2).is_zero()
        True
        """
        return self._polynomial.is_zero()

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
        """Whether the number is an algebraic integer, that is, lies in Z[zeta_k].

        >>> E(3).is_integral(), (E(3) / 2).is_integral()
        (True, False)
        """
        return self._polynomial.denom() == 1

    def is_integer(self) -> bool:
        """Whether the number lies in Z.

        >>> E(3).is_integer(), (E(3) + E(3)**2).is_integer()
        (False, True)
        """
        return self.is_rational() and self.is_integral()

    def conductor(self) -> int:
        """The least n for which the number lies in Q(zeta_n).

        >>> (E(15)**5).conductor(), E(6).conductor()
        (3, 3)
        """
        return subfields.descend(self._polynomial, self._field._order)[1]

    def descend(self) -> CyclotomicNumber:
        """The same number, written in the field whose order is its conductor.

        >>> (E(15)**5).descend(), E(6).descend()
        (zeta3, zeta3 + 1)
        """
        f, order = subfields.descend(self._polynomial, self._field._order)
        return self._field._of_order(order)._from_polynomial(f)

    def galois_conjugate(self, exponent: Any) -> CyclotomicNumber:
        """The image under zeta_k -> zeta_k^exponent, for an exponent prime to k.

        >>> (E(5) + 2).galois_conjugate(3)
        zeta5^3 + 2
        """
        order = self._field._order
        e = checked_galois_exponent(exponent, order)
        return self._sibling(residues.conjugate(self._polynomial, e, order))

    def galois_conjugates(
        self, K: CyclotomicField | None = None
    ) -> builtins.list[CyclotomicNumber]:
        """The distinct conjugates: the roots of :meth:`minpoly` in its own field or in K.

        >>> (E(5) + E(5)**4).galois_conjugates()
        [zeta5^3 + zeta5^2, -zeta5^3 - zeta5^2 - 1]
        """
        target = self._field if K is None else checked_field(K)
        if self not in target:
            return []
        least = self.descend()
        size = (
            least._field._degree * target._degree * (least._polynomial.numer().height_bits() + 64)
        )
        limits.check_memory(size // 8, "this list of conjugates")
        conjugates = {least.galois_conjugate(e) for e in ring.units(least._field._order)}
        return sorted(
            map(target, conjugates), key=lambda a: residues.sort_key(-a._polynomial, target._order)
        )

    def trace(self) -> mpq:
        """The sum of the images under all phi(k) automorphisms of its field.

        >>> print((E(5) + 1).trace())
        3
        """
        f = self._polynomial
        return to_mpq(fmpq(ring.trace(f.numer(), self._field._order), f.denom()))

    def norm(self) -> mpq:
        """The product of the images under all phi(k) automorphisms of its field.

        >>> print((1 - E(5)).norm())
        5
        """
        f, order = subfields.descend(self._polynomial, self._field._order)
        residues.check_norm(f, order)
        norm = fmpq(ring.norm_and_cofactor(f.numer(), order)[0], f.denom() ** ring.degree(order))
        return (self._field(norm) ** (self._field._degree // ring.degree(order)))[0]

    def minpoly(self, var: str = "x") -> Polynomial:
        """The monic minimal polynomial over Q, which is ``CyclotomicField(1)``.

        >>> a = E(5) + E(5)**4
        >>> a.minpoly(), a.minpoly()(a)
        (x^2 + x - 1, 0)
        """
        if isinstance(n := self.multiplicative_order(), int):
            return Polynomial(self._field._of_order(1), ring.minimal_polynomial(n).coeffs(), var)
        f, order = subfields.descend(self._polynomial, self._field._order)
        residues.check_norm(f, order)
        product = dense.orbit_product([-f, residues.ONE], order)
        return Polynomial(self._field._of_order(1), product.coeffs(), var)

    def charpoly(self, var: str = "x") -> Polynomial:
        """The characteristic polynomial over Q of multiplication by this number on its field.

        >>> a = E(5) + E(5)**4
        >>> a.charpoly() == a.minpoly()**2
        True
        """
        minimal = self.minpoly(var)
        return minimal ** (self._field._degree // minimal.degree())

    def multiplicative_order(self) -> int | float:
        """The least n > 0 with a^n = 1, or ``+Infinity``, which equals ``math.inf``.

        >>> (-E(5)).multiplicative_order(), (1 + E(5)).multiplicative_order()
        (10, +Infinity)
        """
        order = self._field._order
        if not residues.is_root_of_unity(self._polynomial, order):
            return Infinity
        count = subfields.roots_of_unity_count(order)
        return count // gcd(count, next(places(order)).logarithm(self._polynomial))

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
        lacks the root of a rational or of a root of unity, it is given in the smallest cyclotomic
        field that holds it, unless ``extend`` is false. Other roots are sought only in the field.

        >>> (2 * E(4)).sqrt()
        zeta4 + 1
        >>> CyclotomicField(1)(2).sqrt()
        -zeta8^3 + zeta8
        >>> (1 + E(4)).sqrt()
        Traceback (most recent call last):
        ValueError: zeta4 + 1 not a square in Cyclotomic Field of order 4 and degree 2
        """
        f, order = self._polynomial, self._field._order
        if (inside := square_roots.in_field(f, order)) is not None:
            root = self._sibling(inside)
        elif extend and (outside := square_roots.in_extension(f, order)) is not None:
            root = self._field._of_order(outside[1])._from_polynomial(outside[0])
        elif all and not extend:
            return []
        else:
            raise ValueError(f"{self._abridged()} not a square in {self._field}")
        if all:
            return [root, -root] if root else [root]
        return root

    def _number_field_(self, ring: Any) -> Any:
        """What SageMath's fields call. Without it they would read the coefficients as a list."""
        return self.to_sage(ring)

    def _abridged(self) -> str:
        """The number for an error message."""
        text = repr(self)
        return text if len(text) <= 80 else f"{text[:40]} ... {text[-30:]}"

    def __repr__(self) -> str:
        return format_number(self._polynomial, self._field._name)

    def _latex_(self) -> str:
        return format_number(self._polynomial, self._field._latex_name(), latex=True)
