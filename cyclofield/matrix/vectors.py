"""Vectors over cyclotomic fields."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

import numpy as np

from cyclofield import engine
from cyclofield.engine import Planes
from cyclofield.field import CyclotomicField, CyclotomicNumber
from cyclofield.field.checks import as_field
from cyclofield.matrix import reading
from cyclofield.matrix.checks import check_shape, checked_index, is_index, split_field
from cyclofield.matrix.dense import Dense
from cyclofield.matrix.printing import format_vector
from cyclofield.runtime.arguments import checked_size, describe

if TYPE_CHECKING:
    from cyclofield.matrix.matrices import Matrix


class Vector(Dense):
    """A vector over a cyclotomic field. :func:`vector` makes one.

    It has no orientation: it is a row in ``v * M`` and a column in ``M * v``. The product of two
    vectors is their dot product.

    >>> v = vector([1, E(4)])
    >>> v * v, 2 * v - v, v[1], len(v)
    (0, (1, zeta4), zeta4, 2)
    """

    __slots__ = ()
    _kind = "vector"

    def __new__(cls, *args: Any, immutable: bool = False) -> Vector:
        field, rest = split_field(args)
        if field is None and len(rest) == 2 and (field := as_field(rest[1])) is not None:
            rest.pop()
        degree = checked_size(rest.pop(0), "the degree") if rest and is_index(rest[0]) else None
        if len(rest) > 1 or (not rest and degree is None):
            raise TypeError("a vector is made from [field], [degree] and entries, in this order")
        result = cls._from_planes(*reading.read_vector(field, degree, rest[0] if rest else None))
        result._immutable = bool(immutable)
        return result

    def _described(self) -> str:
        return f"a vector of degree {len(self)}"

    def __repr__(self) -> str:
        return format_vector([*map(repr, self)])

    def __len__(self) -> int:
        return self._merged.ncols

    def __iter__(self) -> Iterator[CyclotomicNumber]:
        return iter(self.list())

    def __getitem__(self, key: Any) -> Any:
        if isinstance(key, slice):
            return self._sibling(self._block([0], range(len(self))[key]))
        j = checked_index(key, self._merged.ncols, "vector")
        return self._field._from_polynomial(self._entry(0, j))

    def __setitem__(self, key: Any, value: Any) -> None:
        if isinstance(key, slice):
            places = range(len(self))[key]
            self._set_block([0], places, reading.read_vector(self._field, len(places), value)[1])
        else:
            self._set_entry(0, checked_index(key, self._merged.ncols, "vector"), value)

    def __mul__(self, other: Any) -> Any:
        if isinstance(other, Vector):
            return self.dot_product(other)
        return self._times_number(other)

    def __rmul__(self, other: Any) -> Any:
        return self._times_number(other)

    def __matmul__(self, other: Any) -> Any:
        return self.dot_product(other) if isinstance(other, Vector) else NotImplemented

    def __truediv__(self, other: Any) -> Any:
        """By a number, or by a vector of which this is a multiple."""
        if not isinstance(other, Vector):
            return self._over_number(other)
        if len(self) != len(other):
            raise TypeError(f"cannot divide {self._described()} by {other._described()}")
        if not other:
            raise ZeroDivisionError("division by the zero vector")
        j = other.support()[0]
        if (ratio := self[j] / other[j]) * other != self:
            raise ArithmeticError("the first vector is not a multiple of the second")
        return ratio

    def degree(self) -> int:
        """The number of entries.

        >>> vector([1, 2, 3]).degree()
        3
        """
        return len(self)

    length = degree

    def support(self) -> list[int]:
        """The positions of the nonzero entries.

        >>> vector([0, E(3), 0, 1]).support()
        [1, 3]
        """
        return [*np.flatnonzero(self._planes.support()).tolist()]

    nonzero_positions = support

    def dot_product(self, right: Any) -> CyclotomicNumber:
        """The sum of the products of corresponding entries.

        >>> vector([1, E(4)]).dot_product([1, E(4)])
        0
        """
        other = as_vector(right, self._field)
        if len(self) != len(other):
            raise TypeError(f"cannot multiply {self._described()} by {other._described()}")
        field, row, column = self._meet(other)
        return field._from_polynomial(engine.multiply(row, column.transpose()).polynomial(0, 0))

    inner_product = dot_product

    def hermitian_inner_product(self, right: Any) -> CyclotomicNumber:
        """The dot product of this vector's complex conjugate with ``right``.

        >>> v = vector([1, E(4)])
        >>> v.hermitian_inner_product(v), v.hermitian_inner_product([0, 1])
        (2, -zeta4)
        """
        return self.conjugate().dot_product(right)

    def row(self) -> Matrix:
        """The matrix with this one row.

        >>> vector([1, 2]).row()
        [1 2]
        """
        return _matrix(self._field, self._planes)

    def column(self) -> Matrix:
        """The matrix with this one column.

        >>> vector([1, 2]).column()
        [1]
        [2]
        """
        return _matrix(self._field, self._planes.transpose())

    def outer_product(self, right: Any) -> Matrix:
        """This vector as a column, times ``right`` as a row.

        >>> vector([1, 2]).outer_product([1, 10])
        [ 1 10]
        [ 2 20]
        """
        field, column, row = self._meet(as_vector(right, self._field))
        check_shape(field, column.ncols, row.ncols)
        return _matrix(field, engine.multiply(column.transpose(), row))

    tensor_product = outer_product


def _matrix(field: CyclotomicField, planes: Planes) -> Matrix:
    # Matrices and vectors each make the other, so one of the two imports must wait.
    from cyclofield.matrix.matrices import Matrix

    return Matrix._from_planes(field, planes)


def vector(*args: Any, sparse: bool | None = None, immutable: bool = False) -> Vector:
    """The vector ``vector([field], [degree], entries)``.

    The entries are a sequence or an iterator, a vector, a NumPy array of integers or of their
    coefficient rows, or a dict from positions to entries. With a degree they may be left out, for
    the zero vector. The field defaults to the common field of the entries. ``sparse`` has no
    effect.

    >>> K = CyclotomicField(7)
    >>> vector(K, [1, K.gen()]), vector(K, 3), vector(K, 3, {1: 5})
    ((1, zeta7), (0, 0, 0), (0, 5, 0))
    """
    return Vector(*args, immutable=immutable)


def zero_vector(*args: Any) -> Vector:
    """The vector ``zero_vector([field], degree)``.

    >>> zero_vector(CyclotomicField(7), 3)
    (0, 0, 0)
    """
    field, rest = split_field(args)
    if len(rest) != 1:
        raise TypeError("zero_vector takes [field] and a degree")
    return Vector._from_planes(
        *reading.read_vector(field, checked_size(rest[0], "the degree"), None)
    )


def as_vector(value: Any, field: CyclotomicField) -> Vector:
    """An operand that must be a vector. Its entries may lie outside ``field``."""
    operand = as_operand(value, field)
    if not isinstance(operand, Vector):
        raise TypeError(f"a vector is needed, not {operand._described()}")
    return operand


def as_operand(value: Any, field: CyclotomicField) -> Dense:
    """An operand as a vector, or as a matrix if it has rows.

    It lies over the common field of its entries; ``field`` only gives coefficients a meaning.
    """
    value = reading.native(value, None)
    if isinstance(value, Dense):
        return value
    if isinstance(value, np.ndarray):
        home = field if value.ndim == 3 else None
        is_vector = value.ndim == 1
    elif isinstance(value, (list, tuple)):
        home, is_vector = None, not (value and reading.is_row(value[0]))
    else:
        raise TypeError(f"a vector, a list or a matrix is needed, not {describe(value)}")
    if is_vector:
        return Vector._from_planes(*reading.read_vector(home, None, value))
    return _matrix(*reading.read_matrix(home, None, None, value))
