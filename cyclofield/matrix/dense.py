"""What matrices and vectors share: their state, equality, and the operations on each entry."""

from __future__ import annotations

import builtins
import numbers
from collections.abc import Callable, Sequence
from typing import Any, ClassVar, Self

import numpy as np
from flint import fmpq, fmpq_poly, fmpz

from cyclofield import engine
from cyclofield.engine import Planes
from cyclofield.field import CyclotomicField, CyclotomicNumber, as_element, common_field
from cyclofield.field.checks import checked_field, checked_galois_exponent
from cyclofield.matrix import patterns
from cyclofield.matrix.checks import check_shape
from cyclofield.matrix.entries import field_of, planes_of
from cyclofield.matrix.exports import ArrayExports
from cyclofield.matrix.hashing import hash_planes
from cyclofield.runtime import limits, tuning

# What an element takes apart from its coefficients.
_BYTES_PER_ELEMENT = 200

_allocate = object.__new__


class Dense(ArrayExports):
    """A rectangle of elements of one field. A vector is a single row.

    The value is ``_merged``, overlaid with the assignments in ``_pending``. ``_merged`` is
    immutable, so copies share it. ``_cache`` holds only immutable values, and every change
    replaces it.

    Merging is idempotent, and it stores ``_merged`` before it replaces ``_pending``. So threads
    may read at once, provided that each fetches ``_pending`` first.
    """

    __slots__ = ("__weakref__", "_cache", "_field", "_immutable", "_merged", "_pending")
    _field: CyclotomicField
    _merged: Planes
    _pending: builtins.dict[tuple[int, int], fmpq_poly]
    _cache: builtins.dict[str, Any]
    _immutable: bool
    _kind: ClassVar[str]

    # Makes NumPy's scalars and arrays leave mixed arithmetic to us.
    __array_ufunc__ = None

    @classmethod
    def _from_planes(cls, field: CyclotomicField, planes: Planes) -> Self:
        """A new mutable object, unchecked."""
        result = _allocate(cls)
        result._field = field
        result._merged = planes
        result._pending = {}
        result._cache = {}
        result._immutable = False
        return result

    def _sibling(self, planes: Planes) -> Self:
        """A new object of the same kind over the same field."""
        return self._from_planes(self._field, planes)

    @property
    def _planes(self) -> Planes:
        """The present value."""
        if pending := self._pending:
            rows, columns = zip(*pending)
            values = Planes.from_polynomials(
                self._field._ring, 1, len(pending), [*pending.values()]
            )
            self._merged = self._merged.replaced(rows, columns, values)
            self._pending = {}
        return self._merged

    def _over(self, field: CyclotomicField) -> Planes:
        """The present value, written in a field that contains the base field."""
        planes = self._planes
        if planes.ring is field._ring:
            return planes
        check_shape(field, planes.nrows, planes.ncols)
        return engine.embed(planes, field._ring)

    def _within(self, field: CyclotomicField) -> Planes | None:
        """The present value, written in any field, or None if an entry does not lie there."""
        planes = self._planes
        if planes.ring is field._ring:
            return planes
        check_shape(field, planes.nrows, planes.ncols)
        return engine.descend(planes, field._ring)

    def _meet(self, other: Dense) -> tuple[CyclotomicField, Planes, Planes]:
        """The common field, and both values written in it."""
        field = self._field
        if other._field is field:
            return field, self._planes, other._planes
        field = common_field(field, other._field)
        return field, self._over(field), other._over(field)

    def _described(self) -> str:
        """A phrase for error messages."""
        return f"a {self._merged.nrows} x {self._merged.ncols} matrix"

    # Reading and writing entries, at valid indices

    def _entry(self, i: int, j: int) -> fmpq_poly:
        pending = self._pending
        if pending and (value := pending.get((i, j))) is not None:
            return value
        return self._merged.polynomial(i, j)

    def _is_small(self, count: int) -> bool:
        """Whether to visit so many entries one by one. A row or a column always qualifies."""
        nrows, ncols = self._merged.nrows, self._merged.ncols
        return count <= max(nrows, ncols, nrows * ncols // tuning.ENTRIES_PER_ACCESS)

    def _block(self, rows: Sequence[int], columns: Sequence[int]) -> Planes:
        if self._pending and self._is_small(len(rows) * len(columns)):
            entries = [self._entry(i, j) for i in rows for j in columns]
            return Planes.from_polynomials(self._field._ring, len(rows), len(columns), entries)
        check_shape(self._field, len(rows), len(columns))
        return self._planes.take(rows, columns)

    def _check_mutable(self) -> None:
        if self._immutable:
            raise ValueError(
                f"{self._kind} is immutable; please change a copy instead (use copy.copy)"
            )

    def _set_entry(self, i: int, j: int, value: object) -> None:
        self._check_mutable()
        self._pending[i, j] = self._field(value)._polynomial
        self._cache = {}

    def _set_block(self, rows: Sequence[int], columns: Sequence[int], block: Planes) -> None:
        """Where an index is repeated, the last value counts."""
        self._check_mutable()
        if self._is_small(len(rows) * len(columns)):
            places = [(i, j) for i in rows for j in columns]
            self._pending.update(zip(places, block.polynomials()))
            self._cache = {}
            return
        last_rows = {i: source for source, i in enumerate(rows)}
        last_columns = {j: source for source, j in enumerate(columns)}
        block = block.take([*last_rows.values()], [*last_columns.values()])
        self._set_planes(
            self._planes.replaced(
                np.repeat([*last_rows], block.ncols).tolist(),
                [*last_columns] * block.nrows,
                block.reshape(1, block.nrows * block.ncols),
            )
        )

    def _set_planes(self, planes: Planes) -> None:
        self._check_mutable()
        self._merged, self._pending, self._cache = planes, {}, {}

    # Copies, equality and hashing

    def __copy__(self) -> Self:
        return self._sibling(self._planes)

    def __deepcopy__(self, memo: object) -> Self:
        """As in SageMath, a copy is mutable, but a deep copy of a dict's key must stay one."""
        result = self.__copy__()
        result._immutable = self._immutable
        return result

    def set_immutable(self) -> None:
        """Forbid all further changes, and so allow hashing. ``copy.copy`` gives a mutable copy.

        >>> M = Matrix([[0, 1], [1, 0]]); M.set_immutable()
        >>> {M: "swap"}[M]
        'swap'
        >>> M[0, 0] = 1
        Traceback (most recent call last):
        ValueError: matrix is immutable; please change a copy instead (use copy.copy)
        """
        self._immutable = True

    def is_immutable(self) -> bool:
        """Whether changes are forbidden.

        >>> M = Matrix([[1, 2]])
        >>> M.is_immutable(), M[0].is_immutable()
        (False, True)
        """
        return self._immutable

    def is_mutable(self) -> bool:
        """Whether changes are allowed.

        >>> Matrix([[1, 2]]).is_mutable()
        True
        """
        return not self._immutable

    def _frozen(self) -> Self:
        self._immutable = True
        return self

    def __eq__(self, other: object) -> bool:
        if isinstance(other, Dense):
            if other._field is self._field:
                return other._kind == self._kind and self._planes == other._planes
            return other._kind == self._kind and self._equals_across_fields(other)
        if isinstance(other, (CyclotomicNumber, numbers.Number, fmpz, fmpq)):
            return self._equals_number(other)
        return NotImplemented

    def _equals_across_fields(self, other: Dense) -> bool:
        """Equal entries lie in the smaller field, so the compositum need not be built."""
        small, large = sorted((self, other), key=lambda value: value._field._degree)
        lowered = large._within(small._field)
        return lowered is not None and lowered == small._planes

    def _equals_number(self, number: object) -> bool:
        return self.is_zero() and self._field.zero() == number

    def __hash__(self) -> int:
        if not self._immutable:
            raise TypeError(f"a mutable {self._kind} is unhashable; call set_immutable() first")
        if (known := self._cache.get("hash")) is None:
            known = self._cache["hash"] = hash_planes(self._planes, self._field._order)
        return int(known)

    def __bool__(self) -> bool:
        return not self._planes.is_zero()

    # Linear operations

    def __pos__(self) -> Self:
        return self.__copy__()

    def __neg__(self) -> Self:
        return self._sibling(-self._planes)

    def _summands(self, other: object) -> tuple[CyclotomicField, Planes, Planes] | None:
        """Both terms of a sum in one field, or None if ``other`` is of a foreign type."""
        if isinstance(other, Dense):
            mine, theirs = self._merged, other._merged
            if (mine.nrows, mine.ncols, self._kind) != (theirs.nrows, theirs.ncols, other._kind):
                raise TypeError(f"cannot add {self._described()} and {other._described()}")
            return self._meet(other)
        if (scalar := as_element(other)) is None:
            return None
        field = common_field(self._field, scalar._field)
        planes = self._over(field)
        if not scalar:
            return field, planes, Planes.zero(field._ring, planes.nrows, planes.ncols)
        if self._kind != "matrix" or planes.nrows != planes.ncols:
            raise TypeError(f"cannot add {self._described()} and a nonzero number")
        value = field(scalar)._polynomial
        return field, planes, patterns.scalar_planes(field._ring, planes.nrows, value)

    def __add__(self, other: Any) -> Self:
        terms = self._summands(other)
        return NotImplemented if terms is None else self._from_planes(terms[0], terms[1] + terms[2])

    __radd__ = __add__

    def __sub__(self, other: Any) -> Self:
        terms = self._summands(other)
        return NotImplemented if terms is None else self._from_planes(terms[0], terms[1] - terms[2])

    def __rsub__(self, other: Any) -> Self:
        terms = self._summands(other)
        return NotImplemented if terms is None else self._from_planes(terms[0], terms[2] - terms[1])

    def _times_number(self, other: object) -> Any:
        """The product with a number, or NotImplemented."""
        if (scalar := as_element(other)) is None:
            return NotImplemented
        field = common_field(self._field, scalar._field)
        planes, factor = self._over(field), field(scalar)._polynomial
        if (bits := factor.numer().height_bits()) > 64:
            check_shape(field, 1, int(planes.support().sum()), bits)
        return self._from_planes(field, engine.scale(planes, factor))

    def _over_number(self, other: object) -> Any:
        """The quotient by a number, or NotImplemented."""
        scalar = as_element(other)
        return NotImplemented if scalar is None else self._times_number(~scalar)

    # Entry by entry

    def base_ring(self) -> CyclotomicField:
        """The field in which the entries are written.

        >>> Matrix([[E(3), E(4)]]).base_ring()
        Cyclotomic Field of order 12 and degree 4
        """
        return self._field

    def change_ring(self, ring: CyclotomicField) -> Self:
        """A copy over another cyclotomic field, which must hold every entry.

        >>> Matrix([[E(12)**4, 2]]).change_ring(CyclotomicField(3))
        [zeta3     2]
        """
        ring = checked_field(ring)
        if (planes := self._within(ring)) is None:
            raise ValueError(f"not every entry lies in the cyclotomic field of order {ring._order}")
        return self._from_planes(ring, planes)

    def list(self) -> builtins.list[CyclotomicNumber]:
        """A new list of the entries, row by row.

        >>> Matrix([[1, E(3)], [0, 2]]).list()
        [1, zeta3, 0, 2]
        """
        planes = self._planes
        size = _BYTES_PER_ELEMENT * planes.nrows * planes.ncols + 3 * planes.numerators.nbytes
        if (bits := planes.denominator.bit_length()) > 256:
            size += int(planes.support().sum()) * bits // 8
        limits.check_memory(size, "the list of these entries")
        return [*map(self._field._from_polynomial, planes.polynomials())]

    def denominator(self) -> int:
        """The least positive integer whose product with every entry is an algebraic integer.

        >>> Matrix([[E(3) / 4, E(3) / 6]]).denominator()
        12
        """
        return self._planes.denominator

    def is_zero(self) -> bool:
        """Whether every entry is zero.

        >>> Matrix([[1 + E(3) + E(3)**2]]).is_zero()
        True
        """
        return self._planes.is_zero()

    def conjugate(self) -> Self:
        """The complex conjugate of every entry.

        >>> Matrix([[1, E(4)]]).conjugate()
        [     1 -zeta4]
        """
        return self.galois_conjugate(-1)

    def galois_conjugate(self, exponent: Any) -> Self:
        """The image of every entry under zeta_k -> zeta_k^exponent, for an exponent prime to k.

        >>> Matrix([[1, E(5)]]).galois_conjugate(2)
        [      1 zeta5^2]
        """
        power = checked_galois_exponent(exponent, self._field._order)
        if self._field._degree == 1:
            return self.__copy__()
        return self._sibling(engine.apply(self._field._ring.automorphism(power), self._planes))

    def apply_map(
        self, phi: Callable[[CyclotomicNumber], Any], R: CyclotomicField | None = None
    ) -> Self:
        """The image of every entry under ``phi``, over R or the common field of the images.

        >>> Matrix([[1, E(5)]]).apply_map(lambda a: a * a)
        [      1 zeta5^2]
        """
        images, shape = [*map(phi, self.list())], self._merged
        if R is None:
            R = field_of(images) if images else self._field
        R = checked_field(R)
        return self._from_planes(R, planes_of(R, shape.nrows, shape.ncols, images))
