"""SageMath's ``matrix``: the constructor, which carries the special ones as attributes."""

from __future__ import annotations

from typing import Any, cast

from cyclofield.field.conversion import OtherRing
from cyclofield.matrix import sage_rings
from cyclofield.matrix.constructors import blocks, special
from cyclofield.matrix.matrices import Matrix


class _Constructor:
    """``matrix(...)`` is ``Matrix(...)``, and ``matrix.identity`` is ``identity_matrix``.

    So too for ``zero``, ``ones``, ``diagonal``, ``column``, ``random``, ``block`` and
    ``block_diagonal``.

    >>> matrix([[1, 0], [0, 1]]) == matrix.identity(2) == matrix.diagonal([1, 1])
    True
    """

    # These cannot stand on the class Matrix, whose methods have two of their names.
    block = staticmethod(blocks.block_matrix)
    block_diagonal = staticmethod(blocks.block_diagonal_matrix)
    column = staticmethod(special.column_matrix)
    diagonal = staticmethod(special.diagonal_matrix)
    identity = staticmethod(special.identity_matrix)
    ones = staticmethod(special.ones_matrix)
    random = staticmethod(special.random_matrix)
    zero = staticmethod(special.zero_matrix)

    def __call__(self, *args: Any, **options: Any) -> Matrix:
        try:
            return Matrix(*args, **options)
        except OtherRing:
            return cast(Matrix, sage_rings.make("matrix", *args, **options))

    def __reduce__(self) -> str:
        return "matrix"

    def __repr__(self) -> str:
        return "<function cyclofield.matrix>"


matrix = _Constructor()
