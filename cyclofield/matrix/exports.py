"""What matrices and vectors can be turned into, beyond what numbers can."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, ClassVar

import numpy as np
from gmpy2 import mpq
from numpy.typing import DTypeLike, NDArray

from cyclofield.runtime import exports, limits

if TYPE_CHECKING:
    from cyclofield.engine import Planes

_BYTES_PER_RATIONAL = 128
_quotients = np.frompyfunc(mpq, 2, 1)


class ArrayExports(exports.Exports):
    """The methods of matrices and vectors that give arrays and pictures."""

    __slots__ = ()
    _kind: ClassVar[str]

    if TYPE_CHECKING:

        @property
        def _planes(self) -> Planes: ...

    def _shaped(self, array: NDArray[Any]) -> NDArray[Any]:
        """An array whose first axes are rows and columns, without the first for a vector."""
        return array[0] if self._kind == "vector" else array

    def coefficient_array(self) -> NDArray[Any]:
        """A new array of the rising coefficients: (rows, columns, d), or (degree, d) for a vector.

        Its type is int64 if all are integers below 2^62. Otherwise it holds Python's integers, or
        ``mpq`` if there is a denominator.

        >>> M = Matrix([[1, E(3)], [0, 2 - E(3)]])
        >>> M.coefficient_array()[1].tolist()
        [[0, 0], [2, -1]]
        >>> Matrix(M.base_ring(), M.coefficient_array()) == M
        True
        """
        planes = self._planes
        numerators, denominator = planes.numerators, planes.denominator
        if denominator != 1 or not numerators.is_short:
            each = _BYTES_PER_RATIONAL + denominator.bit_length() // 8
            limits.check_memory(each * numerators.words.size, "this array of coefficients")
        array = numerators.transpose(1, 2, 0).array()
        if denominator != 1:
            array = _quotients(array, np.array(mpq(denominator), object))
        return self._shaped(array)

    def numpy(self, dtype: DTypeLike | None = None) -> NDArray[Any]:
        """A new array of the complex values, as ``numpy.array`` gives it.

        Each is within a relative 2^-36 of the exact entry, whatever cancels in it. With
        ``dtype=object`` the entries stay exact. A real or integer type is refused unless every
        entry is of that kind.

        >>> Matrix([[1, E(4)]]).numpy()
        array([[1.+0.j, 0.+1.j]])
        """
        return self._shaped(exports.to_array(self, np.dtype(complex if dtype is None else dtype)))

    def __array__(self, dtype: DTypeLike | None = None, copy: bool | None = None) -> NDArray[Any]:
        if copy is False:
            raise ValueError("exact entries cannot be viewed as an array without a copy")
        return self.numpy(dtype)

    def to_domain_matrix(self, domain: Any = None) -> Any:
        """SymPy's ``DomainMatrix``, over its cyclotomic field or over the given ``domain``.

        >>> Matrix([[1, E(5)], [E(5), 1]]).to_domain_matrix().domain
        QQ<exp(2*I*pi/5)>
        """
        return exports.to_domain_matrix(self, domain)

    def plot(self, ax: Any = None) -> Any:
        """A picture with each entry's phase as hue, and its absolute value as depth of colour.

        It draws on matplotlib's axes ``ax``, by default new ones, and returns them. It needs the
        extra ``cyclofield[plot]``.

        >>> F = Matrix(5, 5, lambda i, j: E(5)**(i * j))
        >>> F.plot().figure.savefig("F.png")  # doctest: +SKIP
        """
        return exports.to_plot(self, ax)

    def _latex_(self) -> str:
        return self.to_string("latex")

    def _matrix_(self, ring: Any = None) -> Any:
        """What SageMath's ``matrix`` calls. A vector gives one row."""
        return self.to_sage(ring).row() if self._kind == "vector" else self.to_sage(ring)

    def _vector_(self, ring: Any = None) -> Any:
        """What SageMath's ``vector`` calls."""
        if self._kind != "vector":
            raise TypeError("a vector is needed, not a matrix")
        return self.to_sage(ring)
