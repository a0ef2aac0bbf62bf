"""Complex values from and to SageMath: those of numbers, and the root at which a field lies."""

from __future__ import annotations

from typing import Any

from flint import fmpq_poly
from gmpy2 import mpq

from cyclofield.field import QQ as RATIONAL_FIELD
from cyclofield.field import Approximation, Number
from cyclofield.field.approximation import digits_for
from cyclofield.field.general.separation import centre, separating_bits
from cyclofield.runtime.arguments import is_a


def is_complex(element: Any) -> bool:
    """Whether an element of SageMath's has a complex value, as a p-adic number has not."""
    from sage.rings.real_lazy import CLF

    return bool(CLF.has_coerce_map_from(element.parent()))


def enclosure(element: Any, bits: int) -> Any:
    """A complex interval around such an element."""
    from sage.rings.complex_interval_field import ComplexIntervalField

    return ComplexIntervalField(bits)(element)


def near(root: Any, polynomial: fmpq_poly) -> Approximation:
    """A point that is nearer to this root of a polynomial than to any other.

    SageMath refines a lazy root by Newton's method, which loses bits where roots are close. So it
    is asked for twice as many as tell them apart.
    """
    bits = 4 * separating_bits(polynomial) + 64
    point = enclosure(root, bits).center()
    parts = (x.exact_rational().as_integer_ratio() for x in (point.real(), point.imag()))
    real, imag = (mpq(int(top), int(bottom)) for top, bottom in parts)
    return Approximation(real, imag, bits)


def algebraic(a: Number) -> Any:
    """A number of an embedded field in SageMath's ``AA`` if it is real, and else in ``QQbar``."""
    from sage.rings.complex_interval_field import ComplexIntervalField
    from sage.rings.qqbar import AA, QQbar
    from sage.rings.rational_field import QQ

    polynomial = a._minimal_polynomial()
    # A square of this half-width around the centre holds the root, and is too small for two.
    bits = separating_bits(polynomial) + 32
    intervals, radius = ComplexIntervalField(2 * bits + 8), QQ(2) ** -bits
    parts = (QQ(str(x)) for x in centre(a, bits))
    real, imag = (intervals.real_field()(x - radius, x + radius) for x in parts)
    theirs = QQ["x"]([QQ(str(c)) for c in polynomial.coeffs()])
    if a.is_real():
        return AA.polynomial_root(theirs, real)
    return QQbar.polynomial_root(theirs, intervals(real, imag))


def is_floating(ring: object) -> bool:
    """Whether the ring is a field of real or complex floats."""
    kinds = "RealField", "ComplexField", "RealDoubleField", "ComplexDoubleField"
    return any(is_a(ring, "sage.rings.abc", kind) for kind in kinds)


def value_in(a: Number, ring: Any) -> Any:
    """An embedded number in a ring of SageMath's that has complex values, or takes them."""
    from sage.rings.complex_mpfr import ComplexField
    from sage.rings.rational_field import QQ

    a._check_value()
    if not is_floating(ring):
        return ring(algebraic(a))
    real, imag = map(QQ, a._approximate(digits_for(ring.precision() + 16, None))._parts())
    return ring(ComplexField(ring.precision())(real, imag) if imag else real)


def number_from_algebraic(value: Any) -> Number:
    """An element of ``AA`` or ``QQbar``, as the generator of an embedded field."""
    f = RATIONAL_FIELD._rational_list(value.minpoly().list())
    if f.degree() == 1:
        return RATIONAL_FIELD(-f[0])
    return RATIONAL_FIELD.extension(f, "a", near(value, f)).gen()
