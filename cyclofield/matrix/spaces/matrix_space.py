"""The space of all matrices of one shape over a field."""

from __future__ import annotations

from collections.abc import Hashable
from typing import Any
from weakref import WeakValueDictionary

from cyclofield.field import Field
from cyclofield.field.checks import checked_field
from cyclofield.matrix import sage_rings
from cyclofield.matrix.checks import check_shape
from cyclofield.matrix.coercion import stored_within
from cyclofield.matrix.constructors import special
from cyclofield.matrix.matrices import Matrix
from cyclofield.matrix.spaces.vector_space import VectorSpace
from cyclofield.runtime import exports
from cyclofield.runtime.arguments import check_no_options, checked_integer, checked_size, describe

_spaces: WeakValueDictionary[Hashable, MatrixSpace] = WeakValueDictionary()


class MatrixSpace(exports.SageExport, exports.Immutable):
    """The nrows x ncols matrices over a field, which are square by default. Each space exists once.

    Calling it makes a matrix from any entries that :class:`Matrix` takes. Over SageMath's ``ZZ``,
    ``QQ`` or another of its rings that is no number field, the result is SageMath's own space.

    >>> MS = MatrixSpace(CyclotomicField(3), 2); MS
    Full MatrixSpace of 2 by 2 dense matrices over Cyclotomic Field of order 3 and degree 2
    >>> A = MS([1, E(3), 0, 1])
    >>> A.parent() is MS, A in MS, A * MS.one() == A
    (True, True, True)
    """

    __slots__ = ("__weakref__", "_field", "_is_sparse", "_ncols", "_nrows")
    _field: Field
    _nrows: int
    _ncols: int
    _is_sparse: bool

    def __new__(
        cls, base_ring: Any, nrows: Any, ncols: Any = None, sparse: bool = False, **options: Any
    ) -> MatrixSpace:
        if sage_rings.keeps_its_spaces(base_ring):
            space: MatrixSpace = sage_rings.make(
                "MatrixSpace", base_ring, nrows, ncols, sparse=sparse, **options
            )
            return space
        check_no_options(options, "MatrixSpace")
        space = object.__new__(cls)
        space._field, space._is_sparse = checked_field(base_ring), bool(sparse)
        space._nrows = checked_size(nrows, "the number of rows")
        space._ncols = checked_size(nrows if ncols is None else ncols, "the number of columns")
        return _spaces.setdefault((space._field, *space.dims(), space._is_sparse), space)

    def __call__(self, entries: Any = None, coerce: bool = True, copy: Any = None) -> Matrix:
        return Matrix(self._field, *self.dims(), entries=entries, sparse=self._is_sparse)

    def matrix(self, entries: Any = None) -> Matrix:
        """A new, mutable matrix, as a call of the space gives it.

        >>> MatrixSpace(CyclotomicField(3), 1, 2).matrix([1, 2])
        [1 2]
        """
        return self(entries)

    def __contains__(self, value: object) -> bool:
        if not isinstance(value, Matrix):
            return value in self._field and (self._nrows == self._ncols or value == 0)
        if value.dimensions() != self.dims():
            return False
        return value._field is self._field or stored_within(value, self._field) is not None

    def __repr__(self) -> str:
        storage = "sparse" if self._is_sparse else "dense"
        shape = f"{self._nrows} by {self._ncols}"
        return f"Full MatrixSpace of {shape} {storage} matrices over {self._field}"

    def _latex_(self) -> str:
        return rf"\mathrm{{Mat}}_{{{self._nrows}\times {self._ncols}}}({self._field._latex_()})"

    def base_ring(self) -> Field:
        """The field of the entries.

        >>> Matrix([[E(3)]]).parent().base_ring()
        Cyclotomic Field of order 3 and degree 2
        """
        return self._field

    def change_ring(self, ring: Any) -> MatrixSpace:
        """The space of the same shape over another field.

        >>> Matrix(1, 2).parent().change_ring(CyclotomicField(4))
        Full MatrixSpace of 1 by 2 dense matrices over Cyclotomic Field of order 4 and degree 2
        """
        return MatrixSpace(ring, *self.dims(), self._is_sparse)

    def nrows(self) -> int:
        """The number of rows.

        >>> Matrix(2, 3).parent().nrows()
        2
        """
        return self._nrows

    def ncols(self) -> int:
        """The number of columns.

        >>> Matrix(2, 3).parent().ncols()
        3
        """
        return self._ncols

    def dims(self) -> tuple[int, int]:
        """The numbers of rows and of columns.

        >>> Matrix(2, 3).parent().dims()
        (2, 3)
        """
        return self._nrows, self._ncols

    def dimension(self) -> int:
        """The number of entries, also called ``ngens``.

        >>> Matrix(2, 3).parent().dimension()
        6
        """
        return self._nrows * self._ncols

    ngens = dimension

    def is_sparse(self) -> bool:
        """Whether its matrices hold only their nonzero entries.

        >>> MatrixSpace(CyclotomicField(3), 2, sparse=True).is_sparse()
        True
        """
        return self._is_sparse

    def is_dense(self) -> bool:
        """Whether its matrices hold every entry.

        >>> MatrixSpace(CyclotomicField(3), 2).is_dense()
        True
        """
        return not self._is_sparse

    def row_space(self) -> VectorSpace:
        """The space in which the rows lie.

        >>> Matrix(2, 3).parent().row_space().dimension()
        3
        """
        return VectorSpace(self._field, self._ncols)

    def column_space(self) -> VectorSpace:
        """The space in which the columns lie.

        >>> Matrix(2, 3).parent().column_space().dimension()
        2
        """
        return VectorSpace(self._field, self._nrows)

    def zero(self) -> Matrix:
        """The immutable zero matrix, also called ``zero_matrix``.

        >>> MatrixSpace(CyclotomicField(3), 1, 2).zero()
        [0 0]
        """
        return self()._frozen()

    zero_matrix = zero

    def one(self) -> Matrix:
        """The immutable identity matrix, also called ``identity_matrix``.

        >>> MatrixSpace(CyclotomicField(3), 2).one()
        [1 0]
        [0 1]
        """
        if self._nrows != self._ncols:
            raise TypeError(f"an identity matrix must be square, not {self._nrows} x {self._ncols}")
        return self(1)._frozen()

    identity_matrix = one

    def diagonal_matrix(self, entries: Any) -> Matrix:
        """The matrix whose diagonal begins with these entries.

        >>> MatrixSpace(CyclotomicField(3), 2).diagonal_matrix([E(3), 2])
        [zeta3     0]
        [    0     2]
        """
        if self._nrows != self._ncols:
            raise TypeError(f"a diagonal matrix must be square, not {self._nrows} x {self._ncols}")
        return self(special.diagonal_matrix(self._field, self._nrows, entries))

    def gen(self, n: Any = 0) -> Matrix:
        """The immutable matrix whose entry number n, row by row, is 1, and whose others are 0.

        >>> MatrixSpace(CyclotomicField(3), 2).gen(1)
        [0 1]
        [0 0]
        """
        if not 0 <= (place := checked_integer(n, "the index")) < self.dimension():
            raise IndexError(f"there are {self.dimension()} generators, and none is {describe(n)}")
        return self({divmod(place, self._ncols): 1})._frozen()

    def gens(self) -> tuple[Matrix, ...]:
        """The matrices with a single 1, also called ``basis``.

        >>> MatrixSpace(CyclotomicField(3), 1, 2).gens()
        ([1 0], [0 1])
        """
        check_shape(self._field, self.dimension(), 100 if self._is_sparse else self.dimension())
        return tuple(map(self.gen, range(self.dimension())))

    basis = gens

    def random_element(self, density: Any = None, num_bound: Any = 2, den_bound: Any = 2) -> Matrix:
        """A matrix as :func:`random_matrix` draws it.

        >>> MS = MatrixSpace(CyclotomicField(3), 2)
        >>> MS.random_element(density=0.5) in MS
        True
        """
        return special.random_matrix(
            self._field,
            *self.dims(),
            density=1 if density is None else density,
            num_bound=num_bound,
            den_bound=den_bound,
            sparse=self._is_sparse,
        )


@exports.to_parent.register
def _parent(value: Matrix) -> MatrixSpace:
    return MatrixSpace(value._field, *value.dimensions(), value.is_sparse())
