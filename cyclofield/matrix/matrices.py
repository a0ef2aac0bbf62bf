"""Matrices over cyclotomic fields: the class, assembled from its parts."""

from __future__ import annotations

import builtins
from typing import Any

from cyclofield.field import CyclotomicField
from cyclofield.field.checks import checked_field
from cyclofield.matrix import printing, reading
from cyclofield.matrix.checks import pop_sizes, split_field
from cyclofield.matrix.editing import MatrixEditing
from cyclofield.matrix.joining import MatrixJoining
from cyclofield.matrix.predicates import MatrixPredicates
from cyclofield.matrix.spectra import MatrixSpectra
from cyclofield.runtime.arguments import checked_size, describe


class Matrix(MatrixEditing, MatrixJoining, MatrixPredicates, MatrixSpectra):
    """The matrix ``Matrix([field], [nrows, [ncols]], [entries])``, also spelt ``matrix``.

    The entries are one of:

    - a list of rows, each a list or a vector;
    - a flat list, row by row;
    - a number, for that multiple of the identity, or nothing, for zero;
    - a function of (i, j), or a dict with such keys;
    - another matrix, which is copied;
    - a NumPy array of integers, or one of shape (nrows, ncols, d) of rising coefficients.

    An entry is anything that the field converts. The field defaults to the common field of the
    entries, which for rationals is ``CyclotomicField(1)``. All matrices are stored densely, so
    ``sparse`` has no effect.

    >>> K = CyclotomicField(7); z = K.gen()
    >>> M = Matrix(K, [[1, z], [z**3, 2]]); M
    [      1   zeta7]
    [zeta7^3       2]
    >>> M == Matrix(K, 2, 2, [1, z, z**3, 2])
    True
    >>> Matrix(K, 2, 3, lambda i, j: i + j)
    [0 1 2]
    [1 2 3]

    The operators are ``+``, ``-``, ``*`` or ``@``, ``/``, ``**``, ``~`` and ``==``. In a sum or a
    comparison, a number stands for its multiple of the identity.

    >>> M**2 - M.trace() * M + M.det() == 0
    True

    ``M[i, j]`` is an entry, and ``M[i]`` an immutable row. Slices and lists of indices select a
    submatrix. All of these can be assigned to.

    >>> M[0, 1] = 5; M[1] = [0, z]; M[:, ::-1]
    [    5     1]
    [zeta7     0]
    """

    __slots__ = ()

    def __new__(
        cls,
        *args: Any,
        base_ring: CyclotomicField | None = None,
        ring: CyclotomicField | None = None,
        nrows: Any = None,
        ncols: Any = None,
        entries: Any = None,
        sparse: bool | None = None,
        immutable: bool = False,
    ) -> Matrix:
        field, rest = split_field(args)
        for named in base_ring, ring:
            if named is not None:
                if field is not None:
                    raise TypeError("the field of a matrix was given twice")
                field = checked_field(named)
        nrows, ncols = pop_sizes(rest, nrows, ncols)
        if entries is None and rest:
            entries = rest.pop(0)
        if rest:
            raise TypeError(
                "a matrix is made from [CyclotomicField], [nrows, [ncols]] and entries, in this "
                f"order, but after {describe(entries)} came {describe(rest[0])}"
            )
        nrows = None if nrows is None else checked_size(nrows, "the number of rows")
        ncols = None if ncols is None else checked_size(ncols, "the number of columns")
        result = cls._from_planes(*reading.read_matrix(field, nrows, ncols, entries))
        result._immutable = bool(immutable)
        return result

    def __repr__(self) -> builtins.str:
        nrows, ncols = self.dimensions()
        if not printing.is_summarized(nrows, ncols):
            return self.str()
        return f"{nrows} x {ncols} dense matrix over {self._field}"

    def __str__(self) -> builtins.str:
        return self.str()

    def str(self) -> builtins.str:
        """All the entries as text, as ``print`` shows them. A large matrix's repr is a summary.

        >>> M = Matrix(1, 50); M
        1 x 50 dense matrix over Cyclotomic Field of order 1 and degree 1
        >>> M.str()
        '[0 0 0 ... 0]'
        """
        return printing.format_matrix([*map(repr, self.list())], self.ncols())
