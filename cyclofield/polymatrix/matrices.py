"""The class of matrices over Z[z] and F_p[z]."""

from __future__ import annotations

import builtins
from collections.abc import Callable, Iterator
from copy import copy
from typing import Any

import numpy as np
from flint import fmpz

from cyclofield.field.printing import format_sum
from cyclofield.integers.arrays import Integers
from cyclofield.integers.primes import checked_prime
from cyclofield.matrix import printing
from cyclofield.matrix.checks import checked_index, checked_indices, is_entry_key, is_index
from cyclofield.polymatrix import planes, products, reading, series, solving
from cyclofield.polymatrix.adjugates import adjugate_times
from cyclofield.polymatrix.system import System
from cyclofield.rings.polynomials import Poly, Reader, polynomial, ring_name
from cyclofield.runtime.arguments import check_choice, checked_size, shown
from cyclofield.runtime.exports import Storable


class PolynomialMatrix(Storable):
    """A square matrix over Z[z], or over F_p[z] if ``modulus`` is a prime p, of any size.

    An entry is an integer, a list of rising coefficients, or a polynomial of python-flint or SymPy.
    Polynomials come back as python-flint's: ``fmpz_poly``, ``nmod_poly`` for p below 2^64, and
    ``fmpz_mod_poly`` above. These print their variable as ``x``.

    >>> A = PolynomialMatrix([[[0, 1], 1], [-1, [2, 0, 1]]]); A
    [      z       1]
    [     -1 z^2 + 2]
    >>> A[1, 1]
    x^2 + 2

    The operators are ``+``, ``-``, ``*`` or ``@``, ``**`` and ``==``. A list or a tuple stands for
    a vector. In a sum or a comparison, a polynomial stands for its multiple of the identity.

    >>> A * [1, [0, 1]]
    [2*x, x^3 + 2*x + (-1)]
    >>> A**2 - (A[0, 0] + A[1, 1]) * A + A.det() == 0
    True

    ``A[i, j]`` is an entry and ``A[i]`` a row, as a tuple; both can be assigned to. Slices and
    lists of indices select a submatrix, which need not be square.

    >>> A[0, 1] = [1, 1]; A[:, 1]
    [  z + 1]
    [z^2 + 2]
    """

    __slots__ = ("_p", "_planes", "_reader")
    # NumPy and SymPy then leave their operators with a matrix to this class.
    __array_ufunc__ = None
    _op_priority = 20.0

    def __init__(self, rows: Any, modulus: Any = None) -> None:
        self._p = None if modulus is None else checked_prime(modulus)
        self._reader = Reader(self._p)
        self._planes = reading.read_matrix(rows, self._reader)

    def _sibling(self, value: Integers) -> PolynomialMatrix:
        result = object.__new__(PolynomialMatrix)
        result._p, result._reader, result._planes = self._p, copy(self._reader), value
        return result

    def __copy__(self) -> PolynomialMatrix:
        return self._sibling(self._planes)

    def modulus(self) -> int | None:
        """The prime p, or None over Z[z].

        >>> PolynomialMatrix([[1]], 7).modulus()
        7
        """
        return self._p

    def nrows(self) -> int:
        """The number of rows.

        >>> PolynomialMatrix([[1, 2], [3, 4]]).nrows()
        2
        """
        return self._planes.shape[1]

    def ncols(self) -> int:
        """The number of columns.

        >>> PolynomialMatrix([[1, 2], [3, 4]])[:, 1:].ncols()
        1
        """
        return self._planes.shape[2]

    def dimensions(self) -> tuple[int, int]:
        """The numbers of rows and of columns.

        >>> PolynomialMatrix([[1, 2], [3, 4]]).dimensions()
        (2, 2)
        """
        return self.nrows(), self.ncols()

    def degree(self) -> int:
        """The highest degree of an entry, and -1 if all are zero.

        >>> PolynomialMatrix([[[1, 1, 5]]], 5).degree()
        1
        """
        return self._planes.shape[0] - 1 if self._planes.words.any() else -1

    def list(self) -> builtins.list[Poly]:
        """The entries, row by row.

        >>> PolynomialMatrix([[1, [0, 1]], [3, 4]]).list()
        [1, x, 3, 4]
        """
        return planes.to_polynomials(self._planes, self._p)

    def rows(self) -> builtins.list[tuple[Poly, ...]]:
        """The rows.

        >>> PolynomialMatrix([[1, [0, 1]], [3, 4]]).rows()
        [(1, x), (3, 4)]
        """
        entries, n = self.list(), self.ncols()
        return [tuple(entries[i * n : (i + 1) * n]) for i in range(self.nrows())]

    def transpose(self) -> PolynomialMatrix:
        """The transpose.

        >>> PolynomialMatrix([[1, [0, 1]], [3, 4]]).transpose()
        [1 3]
        [z 4]
        """
        return self._sibling(self._planes.transpose(0, 2, 1))

    def __iter__(self) -> Iterator[tuple[Poly, ...]]:
        return iter(self.rows())

    def __getitem__(self, key: Any) -> Any:
        if not isinstance(key, tuple):
            block = self[key, :]
            return tuple(block.list()) if is_index(key) else block
        if len(key) != 2:
            raise IndexError(f"a matrix takes one or two indices, not {len(key)}")
        if is_entry_key(key):
            i, j = self._position(key)
            return polynomial(self._planes[:, i, j].tolist(), self._p)
        rows = np.array(checked_indices(key[0], self.nrows(), "row"), np.intp)
        columns = np.array(checked_indices(key[1], self.ncols(), "column"), np.intp)
        return self._sibling(planes.normalized(self._planes[:, rows[:, None], columns], None))

    def __setitem__(self, key: Any, value: Any) -> None:
        if is_entry_key(key):
            (i, j), new = self._position(key), self._scalar(value)
        elif is_index(key):
            i, j, new = (
                checked_index(key, self.nrows(), "row"),
                0,
                self._column(value, self.ncols()),
            )
        else:
            raise TypeError("only an entry A[i, j] or a row A[i] can be assigned to")
        self._planes = planes.with_run(self._planes, i * self.ncols() + j, new)

    def _position(self, key: tuple[Any, Any]) -> tuple[int, int]:
        row = checked_index(key[0], self.nrows(), "row")
        return row, checked_index(key[1], self.ncols(), "column")

    def str(self) -> builtins.str:
        """All the entries as text, as ``print`` shows them. A large matrix's repr is a summary.

        >>> PolynomialMatrix([[[-1, 2]]], 7).str()
        '[2*z + 6]'
        """
        texts = [format_sum([f"{fmpz(int(c))}" for c in f.coeffs()], "z") for f in self.list()]
        return printing.format_matrix(texts, self.ncols())

    def __str__(self) -> builtins.str:
        return self.str()

    def __repr__(self) -> builtins.str:
        nrows, ncols = self.dimensions()
        if not printing.is_summarized(nrows, ncols):
            return self.str()
        return f"{nrows} x {ncols} dense matrix over {ring_name(self._p)}"

    def _scalar(self, value: Any) -> Integers:
        return planes.from_lists([copy(self._reader).coefficients(value)], 1, 1, self._p)

    def _column(self, values: Any, length: int) -> Integers:
        return reading.read_vector(values, length, copy(self._reader))

    def _square_size(self) -> int:
        if self.nrows() != self.ncols():
            raise ValueError(f"the matrix must be square, not {self.nrows()} x {self.ncols()}")
        return self.nrows()

    def _identity(self) -> Integers:
        return Integers(np.eye(self._square_size(), dtype=np.int64)[None])

    def _operand(self, other: PolynomialMatrix) -> Integers:
        if other._p != self._p:
            raise TypeError(
                f"one matrix is over {ring_name(self._p)}, and the other over {ring_name(other._p)}"
            )
        return other._planes

    def _summand(self, other: Any) -> Integers | None:
        if isinstance(other, PolynomialMatrix):
            return self._operand(other)
        if not reading.is_polynomial(other):
            return None
        return products.scale(self._identity(), self._scalar(other), self._p)

    def _sum(self, other: Any, operation: Callable[[Integers, Integers], Integers]) -> Any:
        if (right := self._summand(other)) is None:
            return NotImplemented
        if right.shape[1:] != self.dimensions():
            raise _mismatch("add", self._planes, right)
        left = planes.padded(self._planes, right.shape[0])
        result = operation(left, planes.padded(right, left.shape[0]))
        return self._sibling(planes.normalized(result, self._p))

    def __add__(self, other: Any) -> Any:
        return self._sum(other, lambda a, b: a + b)

    __radd__ = __add__

    def __sub__(self, other: Any) -> Any:
        return self._sum(other, lambda a, b: a - b)

    def __rsub__(self, other: Any) -> Any:
        return self._sum(other, lambda a, b: b - a)

    def __neg__(self) -> PolynomialMatrix:
        return self._sibling(planes.normalized(-self._planes, self._p))

    def __eq__(self, other: object) -> bool:
        if isinstance(other, PolynomialMatrix):
            return self._p == other._p and self._planes == other._planes
        if not reading.is_polynomial(other):
            return NotImplemented
        try:
            return self._planes == self._summand(other)
        except (TypeError, ValueError):
            return other == 0 and self.degree() < 0

    def __bool__(self) -> bool:
        return self.degree() >= 0

    def __matmul__(self, other: Any) -> Any:
        if isinstance(other, PolynomialMatrix):
            if self.ncols() != (right := self._operand(other)).shape[1]:
                raise _mismatch("multiply", self._planes, right)
            return self._sibling(products.multiply(self._planes, right, self._p))
        if not isinstance(other, (builtins.list, tuple, np.ndarray)):
            return NotImplemented
        return (self @ self._sibling(self._column(other, self.ncols()))).list()

    def __rmatmul__(self, other: Any) -> Any:
        return self.transpose().__matmul__(other)

    def __mul__(self, other: Any) -> Any:
        if not reading.is_polynomial(other):
            return self.__matmul__(other)
        return self._sibling(products.scale(self._planes, self._scalar(other), self._p))

    def __rmul__(self, other: Any) -> Any:
        return self * other if reading.is_polynomial(other) else self.__rmatmul__(other)

    def __pow__(self, exponent: Any) -> PolynomialMatrix:
        result = self._sibling(self._identity())
        for bit in f"{checked_size(exponent, 'the exponent'):b}":
            result = result @ result @ self if bit == "1" else result @ result
        return result

    def _adjugate_times(self, b: Integers) -> builtins.list[Poly]:
        if not self._square_size():
            return [polynomial([1], self._p)]
        return adjugate_times(System(self._planes, b, self._p))

    def det(self) -> Poly:
        """The determinant, also spelt ``determinant``.

        >>> PolynomialMatrix([[[0, 1], 1], [-1, [2, 0, 1]]]).det()
        x^3 + 2*x + 1
        """
        return self._adjugate_times(Integers(np.zeros((1, self.nrows(), 0), np.int64)))[0]

    determinant = det

    def adjugate(self) -> PolynomialMatrix:
        """The transposed matrix of cofactors.

        >>> A = PolynomialMatrix([[[0, 1], 1], [-1, [2, 0, 1]]], 3)
        >>> A * A.adjugate() == A.det()
        True
        """
        entries = self._adjugate_times(self._identity())[1:]
        return self._sibling(planes.from_polynomials(entries, *self.dimensions(), self._p))

    def solve_fraction_free(self, b: Any) -> tuple[builtins.list[Poly], Poly]:
        """The pair (adj(A) b, det A), for any A, singular or not. Nothing is cancelled.

        >>> A = PolynomialMatrix([[[0, 1], 0], [0, [0, 2]]])
        >>> y, d = A.solve_fraction_free([1, 4]); y, d
        ([2*x, 4*x], 2*x^2)
        >>> A * y == [d * 1, d * 4]
        True
        """
        determinant, *numerators = self._adjugate_times(self._column(b, self._square_size()))
        return numerators, determinant

    def solve_right(self, b: Any, algorithm: Any = None) -> tuple[builtins.list[Poly], Poly]:
        """The solution of A x = b in lowest terms, as (numerators, denominator).

        The denominator is monic over F_p, and has a positive leading coefficient over Z. A singular
        matrix raises ValueError. The ``algorithm`` is ``"modular"`` or ``"series"``, and by default
        the one that should be faster. If A is singular at every point of F_p there is no series,
        and the modular method is used.

        >>> A = PolynomialMatrix([[[0, 1], 0], [0, [0, 2]]])
        >>> y, d = A.solve_right([1, 4]); y, d
        ([1, 2], x)
        >>> A * y == [d * 1, d * 4]
        True
        """
        check_choice(algorithm, solving.ALGORITHMS, "algorithm")
        column = self._column(b, self._square_size())
        if not self.nrows():
            return [], polynomial([1], self._p)
        denominator, *numerators = solving.solve(System(self._planes, column, self._p), algorithm)
        return numerators, denominator

    def solve_series(self, b: Any, precision: Any, point: Any = 0) -> builtins.list[Poly]:
        """The power series of the solution of A x = b about a point, to ``precision`` terms.

        The results are the polynomials in z, of degree below the precision, with A x = b modulo
        (z - point)^precision. Over Z they are ``fmpq_poly``. A must be regular at the point.

        >>> A = PolynomialMatrix([[[1, -1, -1]]])
        >>> A.solve_series([1], 6)
        [8*x^5 + 5*x^4 + 3*x^3 + 2*x^2 + x + 1]

        The coefficients of the powers of z - point are those of x(z + point).

        >>> from flint import fmpq_poly
        >>> (x,) = PolynomialMatrix([[[0, 1]]]).solve_series([1], 3, point=2)
        >>> x(fmpq_poly([2, 1])).coeffs()
        [1/2, -1/4, 1/8]
        """
        precision, point = checked_size(precision, "the precision"), self._reader.integer(point)
        column = self._column(b, self._square_size())
        if not self.nrows():
            return []
        terms = series.truncated(System(self._planes, column, self._p), precision, point)
        if terms is None:
            raise ValueError(
                f"the matrix is singular at z = {shown(point)}, and a series needs a point where "
                "the determinant is not zero"
            )
        return terms


def _mismatch(verb: str, a: Integers, b: Integers) -> TypeError:
    left, right = ("{} x {}".format(*side.shape[1:]) for side in (a, b))
    return TypeError(f"cannot {verb} a {left} matrix and a {right} matrix")
