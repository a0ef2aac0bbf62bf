"""Identity, zero, diagonal and random matrices, and random vectors."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from cyclofield.engine import SparsePlanes
from cyclofield.field import RATIONALS, Field
from cyclofield.field.checks import checked_field, is_integers
from cyclofield.matrix import reading
from cyclofield.matrix.checks import check_shape, is_index, split_field
from cyclofield.matrix.entries import planes_of
from cyclofield.matrix.matrices import Matrix
from cyclofield.matrix.operations import random_entries
from cyclofield.matrix.sage_rings import passing_on
from cyclofield.matrix.storage import converted
from cyclofield.matrix.vectors import Vector
from cyclofield.runtime.arguments import checked_size, describe


def _field_and_shape(
    args: Sequence[Any], ring: Any, nrows: Any, ncols: Any
) -> tuple[Field, int, int]:
    """Read ``[field], nrows, [ncols]``, each of which may also come by name."""
    field, sizes = split_field(args if ring is None else [checked_field(ring), *args])
    sizes = [size for size in (nrows, *sizes, ncols) if size is not None]
    if len(sizes) not in (1, 2):
        raise TypeError(f"[field], nrows and [ncols] are needed, not {describe(args)}")
    nrows = checked_size(sizes[0], "the number of rows")
    ncols = checked_size(sizes[-1], "the number of columns")
    return field or RATIONALS, nrows, ncols


@passing_on
def identity_matrix(*args: Any, ring: Any = None, n: Any = None, sparse: bool = False) -> Matrix:
    """The matrix ``identity_matrix([field], n)``.

    >>> identity_matrix(CyclotomicField(3), 2)
    [1 0]
    [0 1]
    """
    return Matrix(*_field_and_shape(args, ring, n, None), 1, sparse=sparse)


@passing_on
def zero_matrix(
    *args: Any, ring: Any = None, nrows: Any = None, ncols: Any = None, sparse: bool = False
) -> Matrix:
    """The matrix ``zero_matrix([field], nrows, [ncols])``.

    >>> zero_matrix(CyclotomicField(3), 1, 2)
    [0 0]
    """
    return Matrix(*_field_and_shape(args, ring, nrows, ncols), sparse=sparse)


@passing_on
def ones_matrix(
    *args: Any, ring: Any = None, nrows: Any = None, ncols: Any = None, sparse: bool = False
) -> Matrix:
    """The matrix ``ones_matrix([field], nrows, [ncols])``, whose entries are all 1.

    >>> ones_matrix(CyclotomicField(3), 1, 2)
    [1 1]
    """
    field, nrows, ncols = _field_and_shape(args, ring, nrows, ncols)
    check_shape(field, nrows, ncols)
    ones = planes_of(field, 1, 1, [1]).take([0] * nrows, [0] * ncols)
    return Matrix._from_planes(field, converted(ones, sparse))


@passing_on
def diagonal_matrix(*args: Any, sparse: bool = True) -> Matrix:
    """The matrix ``diagonal_matrix([field], [n], entries)``. Zeros fill the diagonal up to n.

    As in SageMath it is sparse, unless ``sparse=False``.

    >>> diagonal_matrix([E(3), 2])
    [zeta3     0]
    [    0     2]
    """
    field, rest = split_field(args)
    size = checked_size(rest.pop(0), "the size") if rest and is_index(rest[0]) else None
    if len(rest) > 1 or (not rest and size is None):
        raise TypeError("a diagonal matrix is made from [field], [n] and entries, in this order")
    field, diagonal = reading.read_vector(field, None, rest[0] if rest else [])
    size = diagonal.ncols if size is None else size
    if diagonal.ncols > size:
        raise ValueError(f"a {size} x {size} matrix cannot have {diagonal.ncols} diagonal entries")
    return Matrix._from_planes(
        field, converted(SparsePlanes.diagonal(diagonal.dense(), size), sparse)
    )


@passing_on
def column_matrix(*args: Any, **options: Any) -> Matrix:
    """The transpose of ``Matrix(...)``: a list of lists gives the columns.

    >>> column_matrix([[1, 2], [3, 4]])
    [1 3]
    [2 4]
    """
    rows = Matrix(*args, **options)
    return Matrix(rows.transpose(), immutable=rows.is_immutable())


@passing_on
def random_matrix(
    ring: Field,
    nrows: Any,
    ncols: Any = None,
    *,
    density: Any = 1,
    num_bound: Any = 2,
    den_bound: Any = 2,
    sparse: bool = False,
) -> Matrix:
    """A matrix whose entries are ``ring.random_element(num_bound, den_bound)``.

    Each entry is drawn with probability ``density``, and is otherwise zero. ``random.seed`` makes
    the matrix repeatable. Over SageMath's ``ZZ`` the entries are integers.

    >>> M = random_matrix(CyclotomicField(5), 2, 3, num_bound=9, den_bound=1)
    >>> M.dimensions(), M.denominator()
    ((2, 3), 1)
    """
    field, nrows, ncols = _field_and_shape([], checked_field(ring), nrows, ncols)
    den_bound = 1 if is_integers(ring) else den_bound
    share = random_entries.checked_density(density)
    bounds = random_entries.checked_bounds(num_bound, den_bound)
    draw = random_entries.sparse_entries if sparse else random_entries.dense_entries
    return Matrix._from_planes(field, draw(field, nrows, ncols, share, *bounds))


@passing_on
def random_vector(
    ring: Field,
    degree: Any,
    *,
    num_bound: Any = 2,
    den_bound: Any = 2,
    sparse: bool = False,
) -> Vector:
    """A vector whose entries are ``ring.random_element(num_bound, den_bound)``.

    >>> v = random_vector(CyclotomicField(5), 3, den_bound=1)
    >>> len(v), v.denominator()
    (3, 1)
    """
    checked_field(ring)
    size = checked_size(degree, "the degree")
    return random_matrix(
        ring, 1, size, num_bound=num_bound, den_bound=den_bound, sparse=sparse
    ).row(0)
