"""Sums, multiples, products and traces."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from flint import fmpq_poly

from cyclofield import engine
from cyclofield.engine import Planes
from cyclofield.field import (
    Field,
    Number,
    as_element,
    common_field,
)
from cyclofield.matrix import coercion
from cyclofield.matrix.checks import (
    check_shape,
)
from cyclofield.matrix.operations import (
    patterns,
)
from cyclofield.matrix.storage import Storage
from cyclofield.runtime import limits

if TYPE_CHECKING:
    from cyclofield.matrix.rectangle import Rectangle
    from cyclofield.matrix.vectors import Vector


def summands(a: Rectangle, b: Rectangle) -> tuple[Field, Planes, Planes]:
    """Both terms of a sum, in one field."""
    mine, theirs = a._stored, b._stored
    if (mine.nrows, mine.ncols, a._kind) != (theirs.nrows, theirs.ncols, b._kind):
        raise TypeError(f"cannot add {a._described()} and {b._described()}")
    return coercion.meet(a, b)


def scalar_summands(a: Rectangle, other: object) -> tuple[Field, Planes, Planes] | None:
    """The same for a number, which stands for a multiple of the identity. None if it is none."""
    if (scalar := as_element(other)) is None:
        return None
    field = common_field(a._field, scalar._field)
    planes = coercion.over(a, field)
    if not scalar:
        return field, planes, Planes.zero(field._ring, planes.nrows, planes.ncols)
    if a._kind != "matrix" or planes.nrows != planes.ncols:
        raise TypeError(f"cannot add {a._described()} and a nonzero number")
    value = field(scalar)._polynomial
    return field, planes, patterns.scalar_planes(field._ring, planes.nrows, value)


def times_number(a: Rectangle, other: object) -> Any:
    """The product with a number, or NotImplemented."""
    if (scalar := as_element(other)) is None:
        return NotImplemented
    field = common_field(a._field, scalar._field)
    planes, factor = coercion.over(a, field), field(scalar)._polynomial
    if (bits := factor.numer().height_bits()) > 64:
        check_shape(field, 1, int(planes.support().sum()), bits)
    return a._from_planes(field, engine.scale(planes, factor))


def over_number(a: Rectangle, other: object) -> Any:
    """The quotient by a number, or NotImplemented."""
    scalar = as_element(other)
    return NotImplemented if scalar is None else times_number(a, ~scalar)


def product(a: Rectangle, b: Rectangle) -> tuple[Field, Storage]:
    """The product of two matrices."""
    field, left, right = coercion.meet(a, b)
    if left.ncols != right.nrows:
        raise _mismatch(a, b)
    if left.ncols < left.nrows:  # otherwise the product has no more entries than a factor
        check_shape(field, left.nrows, right.ncols)
    return field, engine.multiply(left, right)


def vector_times(v: Rectangle, a: Rectangle) -> tuple[Field, Storage]:
    """v as a row, times A. Of two equal fields, the answer lies over the matrix's."""
    field, right, left = coercion.meet(a, v)
    if left.ncols != right.nrows:
        raise _mismatch(v, a)
    return field, engine.multiply(left, right)


def times_vector(a: Rectangle, v: Rectangle) -> tuple[Field, Storage]:
    """The products of a's rows with v, as a row."""
    field, left, right = coercion.meet(a, v)
    if left.ncols != right.ncols:
        raise _mismatch(a, v)
    return field, engine.multiply(left, right.transpose()).transpose()


def dot_product(u: Rectangle, v: Rectangle) -> Number:
    """u as a row, times v as a column."""
    if u._stored.ncols != v._stored.ncols:
        raise _mismatch(u, v)
    field, row, column = coercion.meet(u, v)
    return field._from_polynomial(engine.multiply(row, column.transpose()).polynomial(0, 0))


def outer_product(u: Rectangle, v: Rectangle) -> tuple[Field, Storage]:
    """u as a column, times v as a row."""
    field, column, row = coercion.meet(u, v)
    check_shape(field, column.ncols, row.ncols)
    return field, engine.multiply(column.transpose(), row)


def ratio(u: Vector, v: Vector) -> Number:
    """The number c with u = c v."""
    if len(u) != len(v):
        raise TypeError(f"cannot divide {u._described()} by {v._described()}")
    if not v:
        raise ZeroDivisionError("division by the zero vector")
    j = v.support()[0]
    c: Number = u[j] / v[j]
    if c * v != u:
        raise ArithmeticError("the first vector is not a multiple of the second")
    return c


def tensor_product(a: Rectangle, b: Rectangle) -> tuple[Field, Storage]:
    """The block matrix of the a_ij B."""
    field, left, right = coercion.meet(a, b)
    check_shape(field, left.nrows * right.nrows, left.ncols * right.ncols)
    digits = left.numerators.pool.nbytes * right.nrows * right.ncols
    digits += right.numerators.pool.nbytes * left.nrows * left.ncols
    limits.check_memory(digits, "this tensor product")
    return field, engine.tensor_product(left, right)


def trace(a: Planes) -> fmpq_poly:
    """The sum of the diagonal."""
    diagonal = patterns.diagonal_of(a)
    sums = diagonal.numerators.array().astype(object).sum(axis=(1, 2))
    return fmpq_poly(sums.tolist(), diagonal.denominator)


def trace_of_product(a: Rectangle, b: Rectangle) -> Number:
    """The trace of A B, which is the dot product of A with the transpose of B."""
    field, left, right = coercion.meet(a, b)
    if (left.nrows, left.ncols) != (right.ncols, right.nrows):
        raise ArithmeticError(
            f"the other matrix must be {left.ncols} x {left.nrows}, "
            f"not {right.nrows} x {right.ncols}"
        )
    count = left.nrows * left.ncols
    total = engine.multiply(left.reshape(1, count), right.transpose().reshape(count, 1))
    return field._from_polynomial(total.polynomial(0, 0))


def _mismatch(left: Rectangle, right: Rectangle) -> TypeError:
    return TypeError(f"cannot multiply {left._described()} by {right._described()}")
