"""Fields, their elements and polynomials, as the parts of which values are made.

A number is stored in the generators that users see, never in the one in which its field computes.
So a later release may choose that differently.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import lru_cache
from typing import Any, TypeVar

from flint import fmpq_poly
from gmpy2 import mpq

from cyclofield.engine import Planes
from cyclofield.field import (
    QQ,
    Approximation,
    CyclotomicField,
    Field,
    Number,
    NumberField,
    Polynomial,
    PolynomialRing,
)
from cyclofield.field.checks import checked_name
from cyclofield.field.general.separation import centre, separating_bits
from cyclofield.matrix import Matrix
from cyclofield.matrix.bases import RationalBasis
from cyclofield.rings import INTEGERS
from cyclofield.runtime import limits
from cyclofield.runtime.errors import LimitError
from cyclofield.storage.encoding import Reader, Writer, invalid

T = TypeVar("T")

MAX_DEPTH = 64
# What any value takes, apart from its integers.
BYTES_PER_VALUE = 800
BYTES_PER_COEFFICIENT = 48

# What follows the order 0.
_RATIONAL, _ABSTRACT, _AT_A_POINT, _IN_A_FIELD = range(4)


def checked(constructor: Callable[..., T], *arguments: Any) -> T:
    """The value, by a public constructor. What that refuses is a fault of the file."""
    try:
        return constructor(*arguments)
    except LimitError:
        raise
    except (TypeError, ValueError) as error:
        raise invalid(str(error)) from None


def read_positive(source: Reader, what: str) -> int:
    if (value := source.integer()) < 1:
        raise invalid(f"{what} is not positive")
    return value


def read_name(source: Reader) -> str:
    return checked(checked_name, source.name())


# Fields


def write_field(out: Writer, field: Field) -> None:
    if isinstance(field, CyclotomicField) and field is not QQ:
        out.size(field._order)
        out.name(field._name)
        return
    out.require(2)
    out.size(0)
    if not isinstance(field, NumberField):
        out.size(_RATIONAL)
        return
    is_at_a_point = field._chosen is not None
    out.size(_AT_A_POINT if is_at_a_point else _IN_A_FIELD if field._ambient else _ABSTRACT)
    write_polynomial(out, field.defining_polynomial())
    out.name(field._name)
    if is_at_a_point:
        for integer in _point(field):
            out.integer(integer)
    elif field._ambient:
        write_number(out, field._ambient[0](field.gen()))


@lru_cache(maxsize=32)
def _point(field: Field) -> tuple[int, int, int]:
    """A denominator and two numerators, far nearer to the generator than to its conjugates."""
    bits = separating_bits(field.gen()._minimal_polynomial()) + 8
    real, imag = centre(field.gen(), bits)
    return 2**bits, int(real * 2**bits), int(imag * 2**bits)


def read_field(source: Reader, depth: int = 0) -> Field:
    if order := source.size():
        return CyclotomicField(order, read_name(source))
    if (kind := source.size()) == _RATIONAL:
        return QQ
    if kind > _IN_A_FIELD:
        raise invalid(f"the kind {kind} of field is unknown; it may need a later cyclofield")
    if depth == MAX_DEPTH:
        raise invalid(f"its fields are nested more than {MAX_DEPTH} deep")
    f, name = read_polynomial(source, depth + 1), read_name(source)
    limits.check_degree(f.degree() * f._field._degree)
    root: Number | tuple[mpq, mpq] | None = None
    if kind == _AT_A_POINT:
        denominator = read_positive(source, "a denominator")
        root = mpq(source.integer(), denominator), mpq(source.integer(), denominator)
    elif kind == _IN_A_FIELD:
        root = read_number(source, depth + 1)
        if root.is_rational() and f.degree() > 1:
            raise invalid("the root of an irreducible polynomial is rational")
    ambient = root._field if isinstance(root, Number) else None
    return checked(_extension, f._field, f._name, ambient, f, name, root)


@lru_cache(maxsize=32)
def _extension(
    base: Field, variable: str, ambient: Field | None, f: Polynomial, name: str, root: Any
) -> Field:
    """Each number in a list repeats its field. The first arguments tell equal values apart."""
    return base.extension(
        f, name, Approximation(root[0], root[1], 1) if isinstance(root, tuple) else root
    )


# Elements


@lru_cache(maxsize=32)
def _basis(field: Field) -> RationalBasis:
    """Each power of the generator in turn, times each number in the basis of the base field."""
    return RationalBasis(field, _products(field))


def _products(field: Field) -> list[Number]:
    below = [field.one()] if field._base is None else [*map(field, _products(field.base_field()))]
    return [field.gen() ** t * a for t in range(field.relative_degree()) for a in below]


def stored(field: Field, planes: Planes) -> Planes:
    """The entries with the coefficients that are stored."""
    if field._has_plain_coefficients():
        return planes
    flat = _basis(field).coordinates(Matrix._from_planes(field, planes), field)
    return Planes(planes.ring, flat.numerators.reshape(*planes.numerators.shape), flat.denominator)


def restored(field: Field, planes: Planes) -> Planes:
    """The entries whose stored coefficients these are."""
    if field._has_plain_coefficients():
        return planes
    flat = planes.numerators.reshape(1, field._degree, planes.nrows * planes.ncols)
    coordinates = Planes(INTEGERS, flat, planes.denominator)
    return _basis(field).combine(coordinates, planes.nrows, planes.ncols)._planes


def write_element(out: Writer, field: Field, f: fmpq_poly) -> None:
    if not (field._has_plain_coefficients() or f.is_constant()):
        f = stored(field, Planes.from_polynomials(field._ring, 1, 1, [f])).polynomial(0, 0)
    out.integer(int(f.denom()))
    out.size(f.length())
    for coefficient in f.numer().coeffs():
        out.integer(int(coefficient))


def read_element(source: Reader, field: Field) -> Number:
    denominator = read_positive(source, "a denominator")
    if (length := source.count(BYTES_PER_COEFFICIENT)) > field._degree:
        raise invalid(f"an element of degree {field._degree} has {length} coefficients")
    numerators = [source.integer() for _ in range(length)]
    if field._has_plain_coefficients() or length < 2:
        return field._from_integers(numerators, denominator)
    return _basis(field).number(numerators) / denominator


def write_number(out: Writer, value: Number) -> None:
    write_field(out, value._field)
    write_element(out, value._field, value._polynomial)


def read_number(source: Reader, depth: int = 0) -> Number:
    return read_element(source, read_field(source, depth))


# Polynomials


def write_ring(out: Writer, value: PolynomialRing) -> None:
    write_field(out, value._field)
    out.name(value._name)


def read_ring(source: Reader, depth: int = 0) -> PolynomialRing:
    return PolynomialRing(read_field(source, depth), read_name(source))


def write_polynomial(out: Writer, value: Polynomial) -> None:
    write_ring(out, value.parent())
    out.size(len(value._coefficients))
    for coefficient in value._coefficients:
        write_element(out, value._field, coefficient)


def read_polynomial(source: Reader, depth: int = 0) -> Polynomial:
    ring = read_ring(source, depth)
    return ring([read_element(source, ring._field) for _ in range(source.count(BYTES_PER_VALUE))])
