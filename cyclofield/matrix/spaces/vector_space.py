"""The whole space K^n, and the span of some vectors."""

from __future__ import annotations

from collections.abc import Hashable
from typing import Any
from weakref import WeakValueDictionary

from cyclofield.field import Field
from cyclofield.field.checks import as_field, checked_field
from cyclofield.matrix import reading, sage_rings
from cyclofield.matrix.checks import checked_index
from cyclofield.matrix.matrices import Matrix
from cyclofield.matrix.subspaces import Subspace
from cyclofield.matrix.vectors import Vector
from cyclofield.runtime import exports
from cyclofield.runtime.arguments import check_no_options, checked_size

_spaces: WeakValueDictionary[Hashable, VectorSpace] = WeakValueDictionary()


class VectorSpace(Subspace):
    """The space of all vectors of one degree over a field, also written ``K**n``.

    It is a :class:`Subspace`, and exists once. Over SageMath's ``QQ`` or another of its rings that
    is no number field, the result is SageMath's own space.

    >>> V = VectorSpace(CyclotomicField(3), 2); V
    Vector space of dimension 2 over Cyclotomic Field of order 3 and degree 2
    >>> v = V([1, E(3)])
    >>> v.parent() is V, V.span([v]) < V
    (True, True)
    """

    __slots__ = ("__weakref__", "_degree", "_field")
    _field: Field
    _degree: int

    def __new__(
        cls, base_field: Any, dimension: Any, sparse: bool = False, **options: Any
    ) -> VectorSpace:
        if sage_rings.keeps_its_spaces(base_field):
            space: VectorSpace = sage_rings.make(
                "VectorSpace", base_field, dimension, sparse=sparse, **options
            )
            return space
        check_no_options(options, "VectorSpace")
        space = object.__new__(cls)
        space._field = checked_field(base_field)
        space._degree = checked_size(dimension, "the dimension")
        return _spaces.setdefault((space._field, space._degree), space)

    def __init__(
        self, base_field: Any, dimension: Any, sparse: bool = False, **options: Any
    ) -> None:
        pass

    def __getattr__(self, name: str) -> Any:
        """The basis takes n^2 entries, so it is made only for what needs it."""
        if name not in Subspace.__slots__:
            raise AttributeError(f"'VectorSpace' object has no attribute {name!r}")
        self._basis = Matrix(self._field, self._degree, self._degree, 1)._frozen()
        self._pivots = tuple(range(self._degree))
        return getattr(self, name)

    def __repr__(self) -> str:
        return f"Vector space of dimension {self._degree} over {self._field}"

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Subspace):
            return NotImplemented
        return other.degree() == other.dimension() == self._degree

    __hash__ = Subspace.__hash__

    def base_ring(self) -> Field:
        """The field of scalars.

        >>> vector([E(3)]).parent().base_ring()
        Cyclotomic Field of order 3 and degree 2
        """
        return self._field

    base_field = base_ring

    def change_ring(self, ring: Any) -> VectorSpace:
        """The space of the same dimension over another field.

        >>> vector([1, 2]).parent().change_ring(CyclotomicField(3))
        Vector space of dimension 2 over Cyclotomic Field of order 3 and degree 2
        """
        return VectorSpace(ring, self._degree)

    def dimension(self) -> int:
        """The number of entries of each vector, also called ``degree``.

        >>> VectorSpace(CyclotomicField(3), 4).dimension()
        4
        """
        return self._degree

    degree = rank = ngens = dimension

    def gen(self, i: Any = 0) -> Vector:
        """The immutable vector whose entry i is 1, and whose others are 0.

        >>> VectorSpace(CyclotomicField(3), 3).gen(1)
        (0, 1, 0)
        """
        place = checked_index(i, self._degree, "basis")
        return Vector(self._field, self._degree, {place: 1}, immutable=True)

    def _vector(self, entries: Any) -> Vector:
        return Vector(self._field, self._degree, entries)

    def _span(self, gens: Any) -> Subspace:
        rows = [*map(self._vector, gens)]
        return Matrix(self._field, len(rows), self._degree, rows).row_space()

    def _operand(self, value: Any) -> Vector:
        return Vector._from_planes(*reading.read_vector_operand(value, self._field))

    def _coordinates(self, v: Vector) -> Vector | None:
        planes = v._within(self._field) if len(v) == self._degree else None
        return None if planes is None else Vector._from_planes(self._field, planes)

    def _combination(self, coefficients: Any) -> Vector:
        return self._vector(coefficients)


def span(gens: Any, base_ring: Any = None, **options: Any) -> Subspace:
    """The subspace that some vectors span, over their common field or over ``base_ring``.

    The field may also stand first. SageMath's vectors, and its rings that are no number fields,
    give SageMath's own span, which over ``ZZ`` is a lattice.

    >>> span([[1, E(3)], [E(3), E(3)**2]])
    Vector space of degree 2 and dimension 1 over Cyclotomic Field of order 3 and degree 2
    Basis matrix:
    [    1 zeta3]
    """
    if base_ring is not None and (sage_rings.keeps_its_spaces(gens) or as_field(gens)):
        gens, base_ring = base_ring, gens
    rows = gens if isinstance(gens, Matrix) else [*gens]
    if sage_rings.keeps_its_spaces(base_ring) or (base_ring is None and sage_rings.owns(rows)):
        space: Subspace = sage_rings.make("span", rows, base_ring, **options)
        return space
    check_no_options(options, "span", idle=("check", "already_echelonized"))
    if isinstance(rows, list) and not all(map(reading.is_row, rows)):
        raise TypeError("a list of vectors is needed, but this one holds something else")
    return Matrix(rows, base_ring=base_ring).row_space()


@exports.to_parent.register
def _parent(value: Vector) -> VectorSpace:
    return VectorSpace(value._field, len(value))


exports.to_space.register(Field, VectorSpace)
