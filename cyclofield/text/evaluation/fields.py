"""The fields that a text declares. Every system's way of naming one ends in a function here."""

from __future__ import annotations

import re

from flint import fmpz

from cyclofield.field import RATIONALS
from cyclofield.runtime import limits
from cyclofield.text.evaluation import sums, values
from cyclofield.text.evaluation.arithmetic import Arithmetic
from cyclofield.text.evaluation.values import Modulus, Number, Ring, Value
from cyclofield.text.faults import Refusal

RATIONAL = Ring(RATIONALS.one())
UNIVERSAL = Ring()

_POLCYCLO = re.compile(
    r"\s*+(?:polcyclo|CyclotomicPolynomial|cyclotomic_polynomial)"
    rf"\(\s*+([0-9]++)\s*+(?:,\s*+'?({sums.NAME})\s*+|)\)\s*+"
)


def cyclotomic(arithmetic: Arithmetic, order: int) -> Ring:
    """The field that exp(2 pi i / order) generates."""
    return _declared(arithmetic, arithmetic.root(order))


def quadratic(arithmetic: Arithmetic, square: Number) -> Ring:
    """The field that the principal root of a rational generates."""
    if not square.is_rational():
        raise Refusal("a quadratic field is given by a rational")
    return _declared(arithmetic, arithmetic.square_root(square))


def of_modulus(arithmetic: Arithmetic, modulus: Modulus) -> Ring:
    """The field that a root of a polynomial generates."""
    return cyclotomic(arithmetic, modulus.order)


def _declared(arithmetic: Arithmetic, generator: Number) -> Ring:
    arithmetic.declared.add(generator.parent())
    return Ring(generator)


def read_modulus(arithmetic: Arithmetic, text: str) -> Modulus:
    """The polynomial that is written here, to define a field."""
    if call := _POLCYCLO.fullmatch(text):
        arithmetic.field(order := int(fmpz(call[1])))
        return Modulus(call[2] or "x", order)
    coefficients, powers = sums.split_terms(text.replace("**", "^")) or ([], [])
    parts = [power.partition("^") for power in powers]
    names = {name for name, _, _ in parts if name}
    if len(names) == 1 and "/" not in text and "(" not in text:
        exponents = [int(fmpz(e or 1)) if name else 0 for name, _, e in parts]
        limits.check_order(degree := arithmetic.check_exponent(max(exponents)))
        arithmetic.spend(256 * degree)
        if order := sums.polynomial([*map(fmpz, coefficients)], exponents).is_cyclotomic():
            return Modulus(names.pop(), int(order))
    raise Refusal("the modulus must be a cyclotomic polynomial, written out or as polcyclo(k)")


def ring(value: Value) -> Ring:
    """The value, which must be a ring."""
    if not isinstance(value, Ring):
        raise Refusal(f"a field is needed, not {values.kind(values.sound(value))}")
    return value


def generator(value: Value) -> Number:
    """The generator of a field."""
    if (result := ring(value).generator) is None:
        raise Refusal("this field has no generator")
    return result


def element(arithmetic: Arithmetic, field: Ring, value: Value) -> Number:
    """A number as an element of the field. A list holds its rising coefficients."""
    if values.is_row(value):
        result, root = RATIONALS.zero(), generator(field)
        for coefficient in reversed(values.vector(value).entries):
            result = arithmetic.add(arithmetic.multiply(result, root), coefficient)
        return result
    a = values.number(value)
    return a if field.generator is None else arithmetic.multiply(a, field.generator.parent().one())


def check_entries(field: Ring, entries: list[Number]) -> None:
    """A constructor is often copied without the line that defines its ring.

    Irrational entries show that the ring is one of ours. Rational ones could lie in any.
    """
    if field.undefined and all(a.is_rational() for a in entries):
        raise Refusal(f"the text does not define the ring {field.undefined[:40]!r}")
