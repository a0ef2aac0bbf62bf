"""Number fields and their elements as SageMath prints and orders them."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING

import gmpy2
from flint import fmpq_poly
from gmpy2 import mpq

from cyclofield.field import enclosures
from cyclofield.field.enclosures import Enclosures
from cyclofield.field.printing import format_number, format_sum, latex_name, listing_key
from cyclofield.field.rationals import to_mpq

if TYPE_CHECKING:
    from cyclofield.field.general.field import NumberField


def format_element(field: NumberField, f: fmpq_poly, latex: bool) -> str:
    """A number as a polynomial in the generator, over the base field."""
    name = field._latex_name() if latex else field._name
    if field._base is None:
        return format_number(field._in_generator(f), name, latex)
    return format_sum([c._latex_() if latex else repr(c) for c in field._over_base(f)], name, latex)


def format_field(field: NumberField) -> str:
    """The field with its polynomial, and with the value of its generator if that was given."""
    text = f"Number Field in {field._name} with defining polynomial {field._defining}"
    if field._base is not None:
        text += " over its base field"
    if field._ambient is not None:
        ambient = field._ambient[0]
        image = ambient(field.gen())
        is_absolute_field = field._degree == ambient._degree and (
            ambient._base is not None or image == ambient.gen()
        )
        return text if is_absolute_field else f"{text} with {field._name} = {image}"
    return text if field._chosen is None else f"{text} with {field._name} = {_value(field)}"


def _value(field: NumberField) -> str:
    a = field.gen()
    if parts := a._gaussian_parts():
        real, imag = map(str, parts)
    else:
        real, imag = _interval(a._real_part()), _interval(a._imaginary_part())
    if imag == "0":
        return real
    return f"{imag}*I" if real == "0" else f"{real} + {imag}*I".replace("+ -", "- ")


def _interval(number: Enclosures) -> str:
    """The interval of 53 bits around a number, as digits of which the last may be off by one."""

    def rounded(x: mpq) -> tuple[mpq, mpq]:
        down, up = (gmpy2.context(round=mode) for mode in (gmpy2.RoundToZero, gmpy2.RoundAwayZero))
        return mpq(gmpy2.mpfr(x, 53, down)), mpq(gmpy2.mpfr(x, 53, up))

    inner, outer = enclosures.settle(number, rounded)
    if not outer:
        return "0"
    sign, inner, outer = "-" * (outer < 0), abs(inner), abs(outer)
    shift = 19 - outer.numerator.num_digits() + outer.denominator.num_digits()
    while True:
        low, high = math.floor(inner * mpq(10) ** shift), math.ceil(outer * mpq(10) ** shift)
        digits = str((low + high + 1) // 2)
        if high - low <= 2 and len(digits) <= 17:
            break
        shift -= 1
    exponent = len(digits) - 1 - shift
    if abs(exponent) >= 6:
        return f"{sign}{digits[0]}.{digits[1:]}?e{exponent}"
    digits = digits.rjust(shift + 1, "0")
    return f"{sign}{digits[:-shift]}.{digits[-shift:]}?"


def _is_principal_root(field: NumberField) -> bool:
    f = field._defining
    is_binomial = field._base is None and f.degree() == 2 and f.is_monic() and not f[1]
    return is_binomial and field._chosen == 1


def latex_generator(field: NumberField) -> str:
    """The generator's name, or a square root for that of a quadratic field."""
    if _is_principal_root(field):
        return rf"\sqrt{{{(-field._defining[0])._latex_()}}}"
    return latex_name(field._name)


def latex_field(field: NumberField) -> str:
    """The field as a quotient of a ring of polynomials."""
    name = field._latex_name()
    if _is_principal_root(field):
        return rf"\Bold{{Q}}({name})"
    base = r"\Bold{Q}" if field._base is None else f"( {field.base_field()._latex_()} )"
    return f"{base}[{name}]/({format_sum([c._latex_() for c in field._defining], name, True)})"


def sort_key(field: NumberField, f: fmpq_poly) -> tuple[object, ...]:
    """A quadratic field lists by real and then imaginary part, and any other by coefficients."""
    if field._degree != 2 or field._base is not None:
        return listing_key(field._in_generator(f))
    c, b, _ = map(int, field._ring.modulus.coeffs())
    discriminant, sign = b * b - 4 * c, -1 if field._is_embedded and field._root == 0 else 1
    rational, radical = 2 * to_mpq(f[0]) - b * to_mpq(f[1]), sign * to_mpq(f[1])
    if discriminant < 0:
        return rational, radical
    return rational * 2**128 + radical * gmpy2.isqrt(discriminant << 256), radical
