"""The entries of a matrix as other systems and files hold them: in a basis over Q, or in zeta."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import accumulate, repeat
from operator import mul
from typing import Any, TypeVar

from cyclofield import engine
from cyclofield.engine import Planes
from cyclofield.field import RATIONALS, CyclotomicField, Field, Number
from cyclofield.field.general import meeting
from cyclofield.matrix.checks import check_shape
from cyclofield.matrix.matrices import Matrix
from cyclofield.matrix.rectangle import Rectangle
from cyclofield.matrix.vectors import vector
from cyclofield.rings import INTEGERS
from cyclofield.runtime.lazy import cached_property

R = TypeVar("R", bound=Rectangle)


class OutsideField(ValueError):
    """A value does not lie in the field in which it was to be written."""


class RationalBasis:
    """Numbers of ``field`` that are independent over Q, by default the powers in which it computes.

    The *coordinates* of a matrix are a rational matrix with a row for each of these numbers, and a
    column for each entry.
    """

    def __init__(self, field: Field, numbers: Sequence[Number] | None = None) -> None:
        self.field, self._numbers = field, numbers
        self.size = field._degree if numbers is None else len(numbers)
        self._columns = None if numbers is None else _flat(vector(field, numbers)._planes)

    @staticmethod
    def of_powers(generator: Number, degree: int) -> RationalBasis:
        """The powers of an algebraic number of this degree."""
        field = generator._field
        if generator == field._theta():
            return RationalBasis(field)
        check_shape(field, 1, degree)
        powers = accumulate(repeat(generator, degree - 1), mul, initial=field.one())
        return RationalBasis(field, list(powers))

    @staticmethod
    def absolute(field: Field) -> RationalBasis:
        """The powers of a field's generator over Q."""
        return RationalBasis.of_powers(field.absolute_generator(), field._degree)

    def number(self, coordinates: Sequence[Any]) -> Number:
        """The number with these rational coordinates. Zeros at their end may be left out."""
        if self._numbers is None:
            return self.field._from_polynomial(self.field._rational_list(coordinates))
        return sum((a * c for a, c in zip(self._numbers, coordinates) if c), self.field.zero())

    def combine(self, coordinates: Planes, nrows: int, ncols: int) -> Matrix:
        """The matrix with these coordinates."""
        check_shape(self.field, nrows, ncols)
        flat = coordinates if self._columns is None else engine.multiply(self._columns, coordinates)
        numerators = flat.numerators.reshape(self.field._degree, nrows, ncols)
        planes = Planes(self.field._ring, numerators, flat.denominator)
        return Matrix._from_planes(self.field, planes)

    def coordinates(self, value: Rectangle, name: object) -> Planes:
        """The coordinates of a matrix or vector. ``name`` is the span's, for the error."""
        if (planes := value._within(self.field)) is not None:
            flat = _flat(planes)
            if self._columns is None:
                return flat
            rows, inverse = self._section
            candidate = engine.multiply(inverse, flat.take(rows, slice(None)))
            if self.size == flat.nrows or engine.multiply(self._columns, candidate) == flat:
                return candidate
        raise OutsideField(f"the value does not lie in {name}")

    @cached_property
    def _section(self) -> tuple[Sequence[int], Planes]:
        """Coefficients that determine a member of the span, and the map to its coordinates."""
        assert self._columns is not None
        rows = engine.pivots(self._columns.transpose())
        return rows, engine.inverse(self._columns.take(rows, slice(None)))


def as_cyclotomic(value: R) -> R | None:
    """The same entries over a cyclotomic field, if they are rational or their field lies in one."""
    field = value._field
    if isinstance(field, CyclotomicField):
        return value
    if (planes := value._within(RATIONALS)) is not None:
        return value._from_planes(RATIONALS, planes)
    generator = meeting.cyclotomic_generator(field) if field._is_embedded else None
    return None if generator is None else value.change_ring(generator._field)


def cyclotomic(value: Rectangle, purpose: str) -> Rectangle:
    """The value over a cyclotomic field. ``purpose`` names what needs one, for the error."""
    if (lowered := as_cyclotomic(value)) is None:
        raise OutsideField(
            f"{purpose} needs cyclotomic numbers, and those of the {value._field} are not known "
            "to be such"
        )
    return lowered


def _flat(planes: Planes) -> Planes:
    """The coordinates in the powers in which the field computes."""
    shape = 1, planes.numerators.shape[0], planes.nrows * planes.ncols
    return Planes(INTEGERS, planes.numerators.reshape(*shape), planes.denominator)
