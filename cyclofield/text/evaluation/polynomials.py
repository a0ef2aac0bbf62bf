"""Polynomials in one variable. A text needs them only to define its fields."""

from __future__ import annotations

from itertools import zip_longest

from cyclofield.field import RATIONALS, Field, Number, Polynomial
from cyclofield.runtime import limits
from cyclofield.text.evaluation import values
from cyclofield.text.evaluation.arithmetic import Arithmetic
from cyclofield.text.evaluation.values import Modulus, Value
from cyclofield.text.faults import Refusal

_ZERO = RATIONALS.zero()
_BYTES_PER_COEFFICIENT = 128


def made(arithmetic: Arithmetic, variable: str, coefficients: list[Number]) -> Modulus:
    """The polynomial with these rising coefficients, over their common field."""
    arithmetic.spend(_BYTES_PER_COEFFICIENT * len(coefficients))
    field = arithmetic.common_field(c._field for c in coefficients)
    return Modulus(
        variable, 0, Polynomial(field, [arithmetic.move(c, field) for c in coefficients])
    )


def indeterminate(variable: str, field: Field = RATIONALS) -> Modulus:
    """The variable of the polynomials over a field."""
    return Modulus(variable, 0, Polynomial(field, [0, 1]))


def rising(value: Value) -> list[Number]:
    """The coefficients of a polynomial, or a number as its only one. There is at least one."""
    if not isinstance(value, Modulus):
        return [values.number(value)]
    if (f := value.polynomial) is None:
        f = values.cyclotomic_polynomial(value.order)
    return f.list() or [f._field.zero()]


def _variable(*operands: Value) -> str:
    first, *others = {operand.variable for operand in operands if isinstance(operand, Modulus)}
    if others:
        names = " and ".join(sorted(repr(name[:40]) for name in (first, *others)))
        raise Refusal(f"a polynomial in one variable is needed, not in {names}")
    return first


def add(arithmetic: Arithmetic, left: Value, right: Value) -> Modulus:
    """The sum of two operands, of which at least one is a polynomial."""
    pairs = zip_longest(rising(left), rising(right), fillvalue=_ZERO)
    return made(arithmetic, _variable(left, right), [arithmetic.add(a, b) for a, b in pairs])


def multiply(arithmetic: Arithmetic, left: Value, right: Value) -> Modulus:
    """Their product."""
    f, g = rising(left), rising(right)
    limits.check_degree(len(f) + len(g) - 2)
    product: list[Number] = [f[0]._field.zero()] * (len(f) + len(g) - 1)
    product.append(g[0]._field.zero())  # so that a factor 0 keeps its field
    terms = [(j, b) for j, b in enumerate(g) if b]
    for i, a in enumerate(f):
        arithmetic.spend(_BYTES_PER_COEFFICIENT * len(terms) if a else 0)
        for j, b in terms if a else ():
            product[i + j] = arithmetic.add(product[i + j], arithmetic.multiply(a, b))
    return made(arithmetic, _variable(left, right), product)


def power(arithmetic: Arithmetic, base: Modulus, exponent: Value) -> Modulus:
    """A power, by squaring."""
    if (n := arithmetic.check_exponent(values.integer(exponent, "a polynomial's exponent"))) < 0:
        raise Refusal("a polynomial has no negative powers")
    result = made(arithmetic, base.variable, [rising(base)[0]._field.one()])
    for bit in bin(n)[2:]:
        result = multiply(arithmetic, result, result)
        if bit == "1":
            result = multiply(arithmetic, result, base)
    return result
