"""The arithmetic that a text asks for, within the limits on order, exponents and expansion."""

from __future__ import annotations

from math import gcd, lcm

from flint import fmpq_poly, fmpz

from cyclofield.field import RATIONALS, CyclotomicField, CyclotomicNumber
from cyclofield.field.printing import is_sum
from cyclofield.rings.cyclotomic import arithmetic as ring
from cyclofield.runtime import limits, settings
from cyclofield.text.evaluation import sums
from cyclofield.text.faults import Refusal

# What each character may expand to without counting, so that a long, plain text is never refused.
_FREE_BYTES_PER_CHARACTER = 100
_SMALL_DEGREE = 64
_ZERO = fmpq_poly()


class Arithmetic:
    """Computes the numbers of one text. Each step first pays for the size of its result.

    ``fields`` are those whose orders the text has named so far. ``declared`` are those that it has
    built as fields, in which the systems do not say which root is meant.
    """

    def __init__(self, length: int) -> None:
        self.fields = {1: RATIONALS}
        self.declared: set[CyclotomicField] = set()
        self._allowance = settings.current().max_expansion + _FREE_BYTES_PER_CHARACTER * length

    def spend(self, size: int) -> None:
        """Account for ``size`` bytes that are about to be computed."""
        self._allowance -= size
        if self._allowance < 0:
            raise limits.beyond("the expanded size of the text, in bytes, is", "max_expansion")
        if size > 1 << 20:
            limits.check_memory(size, "a number in this text")

    def field(self, order: int) -> CyclotomicField:
        """The field of an order that the text names."""
        if (field := self.fields.get(order)) is None:
            if order < 1:
                raise Refusal("the order of a root of unity must be positive")
            field = self.fields[order] = self.unnamed_field(order)
        return field

    def unnamed_field(self, order: int) -> CyclotomicField:
        """A field that is needed on the way, but that no entry need lie in."""
        limits.check_order(order)
        return CyclotomicField(order)

    def root(self, order: int) -> CyclotomicNumber:
        """The root of unity exp(2 pi i / order)."""
        return self.field(order).gen()

    def check_exponent(self, exponent: int) -> int:
        """The exponent, if it is within the limit."""
        if abs(exponent) > settings.current().max_exponent:
            shown = exponent if abs(exponent) < 10**30 else f"of {exponent.bit_length()} bits"
            raise limits.beyond(f"the exponent {shown} is", "max_exponent")
        return exponent

    def sum_of_terms(
        self, coefficients: list[str], roots: list[tuple[int, int]]
    ) -> CyclotomicNumber:
        """The sum of the terms c zeta_n^e, for each text c and the pair (n, e) beside it."""
        order = lcm(*{n for n, _ in roots})
        field = self.field(order)
        exponents = [e * (order // n) for n, e in roots]
        self.spend(8 * order)
        numerators, denominator = self._over_one_denominator(coefficients)
        f = sums.polynomial(numerators, exponents)
        if f.length() > field._degree:
            self.spend(field._degree * (f.height_bits() // 8))
            f = ring.reduce(f, order)
        return field._from_polynomial(fmpq_poly(f, denominator))

    def short_sum(self, terms: list[CyclotomicNumber]) -> CyclotomicNumber | None:
        """The sum of a few short numbers, if they are of one small field. It costs nothing."""
        field, total = RATIONALS, _ZERO
        for term in terms:
            if term._field is not field and term._field is not RATIONALS:
                if field is not RATIONALS or term._field._degree > _SMALL_DEGREE:
                    return None
                field = term._field
            total = total + term._polynomial
        return field._from_polynomial(total)

    def _over_one_denominator(self, fractions: list[str]) -> tuple[list[fmpz], fmpz]:
        common = fmpz(1)
        if "/" not in "".join(fractions):
            return [*map(fmpz, fractions)], common
        parts = [fraction.partition("/") for fraction in fractions]
        denominators = {text: fmpz(text or 1) for text in {text for _, _, text in parts}}
        for denominator in denominators.values():
            if not denominator:
                raise Refusal("division by zero")
            before, common = common.bit_length(), common.lcm(denominator)
            self.spend(len(parts) * (common.bit_length() - before) // 8)
        factors = {text: common // denominator for text, denominator in denominators.items()}
        return [fmpz(top) * factors[bottom] for top, _, bottom in parts], common

    def add(self, a: CyclotomicNumber, b: CyclotomicNumber) -> CyclotomicNumber:
        """a + b."""
        self._spend_on_pair(a, b)
        return a + b

    def multiply(self, a: CyclotomicNumber, b: CyclotomicNumber) -> CyclotomicNumber:
        """a b."""
        self._spend_on_pair(a, b)
        return a * b

    def invert(self, a: CyclotomicNumber) -> CyclotomicNumber:
        """1 / a. In general it is a product of d - 1 conjugates over the norm."""
        if not a:
            raise Refusal("division by zero")
        if a.is_rational():
            self.spend(bits(a) // 8)
            return ~a
        degree = a._field._degree
        self.spend(a._field._order * (8 + bits(a) // 4))
        conjugate = a.conjugate()
        if (square := a * conjugate).is_rational():
            return conjugate / square
        self.spend(degree * degree * bits(a))
        return ~a

    def power(self, a: CyclotomicNumber, exponent: int) -> CyclotomicNumber:
        """a^exponent, by squaring, so that a root of unity costs little whatever the exponent."""
        self.check_exponent(exponent)
        if a._polynomial.is_gen():
            self.spend(8 * a._field._order)
            return a**exponent
        if exponent < 0:
            a, exponent = self.invert(a), -exponent
        if a.is_rational():
            self.spend(bits(a) * exponent // 8)
            return a**exponent
        result = a._field.one()
        for bit in bin(exponent)[2:]:
            result = self.multiply(result, result)
            if bit == "1":
                result = self.multiply(result, a)
        return result

    def square_root(self, a: CyclotomicNumber) -> CyclotomicNumber:
        """The principal square root of a rational, as a Gauss sum."""
        # The squarefree part is found by trial division, and the sum has at most 4 |a| terms.
        f, limit = a._polynomial, settings.current().max_order
        terms = min(4 * abs(int(f[0].p * f[0].q)), limit)
        self.spend(terms * (8 + bits(a) // 8))
        root: CyclotomicNumber = RATIONALS(a).sqrt()
        self.field(root._field._order)
        return root

    def conjugate(self, a: CyclotomicNumber, exponent: int) -> CyclotomicNumber:
        """The image under zeta -> zeta^exponent."""
        if a.is_rational():
            return a
        self.spend(a._field._order * (8 + bits(a) // 8))
        if gcd(exponent, a._field._order) != 1:
            raise Refusal("this exponent gives no automorphism of the field")
        return a.galois_conjugate(exponent % a._field._order)

    def move(self, a: CyclotomicNumber, field: CyclotomicField) -> CyclotomicNumber:
        """The number in this field. If it does not lie there, ValueError."""
        if a._field is not field and not a.is_rational():
            self.spend(max(field._order, a._field._order) * (8 + bits(a) // 8))
        return field(a)

    def _spend_on_pair(self, a: CyclotomicNumber, b: CyclotomicNumber) -> None:
        length = a._polynomial.length() + b._polynomial.length()
        if a._field is not b._field and not (a.is_rational() or b.is_rational()):
            limits.check_order(length := lcm(a._field._order, b._field._order))
        elif length > a._field._degree:
            length = max(length, min(a._field._order, b._field._order))
        self.spend(length * (8 + (bits(a) + bits(b)) // 8))


def generated_order(a: CyclotomicNumber) -> int | None:
    """The k for which the number is zeta_k and the generator of its field, or None."""
    return a._field._order if a._polynomial.is_gen() else None


def order_of(field: CyclotomicField) -> int:
    """The k of Q(zeta_k)."""
    return field._order


def bits(a: CyclotomicNumber) -> int:
    """The length of the longest numerator and the denominator together."""
    return int(a._polynomial.numer().height_bits() + a._polynomial.denom().bit_length() - 1)


def shown(a: CyclotomicNumber) -> str:
    """The number for an error message."""
    if a._polynomial.length() * bits(a) > 10**5:
        return "a long number"
    return f"({text})" if is_sum(text := a._abridged()) else text
