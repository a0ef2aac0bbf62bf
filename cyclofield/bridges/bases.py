"""Another system's number field, as a basis over Q inside one of ours."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import accumulate, repeat
from operator import mul
from typing import Any

from cyclofield import engine
from cyclofield.engine import Planes
from cyclofield.field import CyclotomicField, CyclotomicNumber
from cyclofield.matrix import Matrix, vector
from cyclofield.matrix.checks import check_shape
from cyclofield.matrix.rectangle import Rectangle
from cyclofield.rings import INTEGERS
from cyclofield.runtime.lazy import cached_property


class OutsideField(ValueError):
    """A value does not lie in the field in which it was to be written."""


class RationalBasis:
    """Numbers of ``field`` that are independent over Q, by default the powers of its generator.

    The *coordinates* of a matrix are a rational matrix with a row for each of these numbers, and a
    column for each entry.
    """

    def __init__(
        self, field: CyclotomicField, numbers: Sequence[CyclotomicNumber] | None = None
    ) -> None:
        self.field = field
        self.size = field._degree if numbers is None else len(numbers)
        self._columns = None if numbers is None else _flat(vector(field, numbers)._planes)

    @staticmethod
    def of_powers(generator: CyclotomicNumber, degree: int) -> RationalBasis:
        """The powers of an algebraic number of this degree."""
        field = generator._field
        if generator == field.gen():
            return RationalBasis(field)
        check_shape(field, 1, degree)
        powers = accumulate(repeat(generator, degree - 1), mul, initial=field.one())
        return RationalBasis(field, list(powers))

    def number(self, coordinates: Sequence[Any]) -> CyclotomicNumber:
        """The number with these rational coordinates."""
        if self._columns is None:
            return self.field(coordinates)
        entry: CyclotomicNumber = self.combine(Matrix(self.size, 1, coordinates)._planes, 1, 1)[
            0, 0
        ]
        return entry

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
            if engine.multiply(self._columns, candidate) == flat:
                return candidate
        raise OutsideField(f"the value does not lie in {name}")

    @cached_property
    def _section(self) -> tuple[Sequence[int], Planes]:
        """Coefficients that determine a member of the span, and the map to its coordinates."""
        assert self._columns is not None
        rows = engine.pivots(self._columns.transpose())
        return rows, engine.inverse(self._columns.take(rows, slice(None)))


def _flat(planes: Planes) -> Planes:
    """The coordinates in the powers of zeta."""
    shape = 1, planes.numerators.shape[0], planes.nrows * planes.ncols
    return Planes(INTEGERS, planes.numerators.reshape(*shape), planes.denominator)
