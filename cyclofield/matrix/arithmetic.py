"""Products, powers, transposes and traces of matrices."""

from __future__ import annotations

from typing import Any, Self

from flint import fmpq_poly

from cyclofield import engine
from cyclofield.field import CyclotomicNumber
from cyclofield.field.rationals import as_integer
from cyclofield.matrix import patterns
from cyclofield.matrix.access import MatrixAccess
from cyclofield.matrix.checks import check_shape
from cyclofield.matrix.dense import Dense
from cyclofield.matrix.powers import power
from cyclofield.matrix.vectors import Vector, as_operand
from cyclofield.runtime import limits


class MatrixArithmetic(MatrixAccess):
    """The methods of :class:`Matrix` for the algebra of matrices."""

    __slots__ = ()

    def __mul__(self, other: Any) -> Any:
        return self.__matmul__(other) if isinstance(other, Dense) else self._times_number(other)

    def __rmul__(self, other: Any) -> Any:
        return self.__rmatmul__(other) if isinstance(other, Dense) else self._times_number(other)

    def __matmul__(self, other: Any) -> Any:
        if isinstance(other, MatrixAccess):
            field, left, right = self._meet(other)
            if left.ncols != right.nrows:
                raise _mismatch(self, other)
            if left.ncols < left.nrows:  # otherwise the product has no more entries than a factor
                check_shape(field, left.nrows, right.ncols)
            return self._from_planes(field, engine.multiply(left, right))
        if isinstance(other, Vector):
            field, left, right = self._meet(other)
            if left.ncols != right.ncols:
                raise _mismatch(self, other)
            return Vector._from_planes(field, engine.multiply(left, right.transpose()).transpose())
        return NotImplemented

    def __rmatmul__(self, other: Any) -> Any:
        if not isinstance(other, Vector):
            return NotImplemented
        field, right, left = self._meet(other)
        if left.ncols != right.nrows:
            raise _mismatch(other, self)
        return Vector._from_planes(field, engine.multiply(left, right))

    def __pow__(self, exponent: Any) -> Self:
        n = as_integer(exponent, "the exponent")
        base = self._square_planes(ArithmeticError) if n >= 0 else self.inverse()._planes
        return self._sibling(power(self._field, base, abs(n)))

    def __invert__(self) -> Self:
        return self.inverse()

    def inverse(self) -> Self:
        """The inverse, also written ``~M`` or ``M**-1``. A singular M raises ZeroDivisionError.

        >>> M = Matrix([[1, E(4)], [0, 2]])
        >>> M.inverse()
        [         1 -1/2*zeta4]
        [         0        1/2]
        >>> M * M.inverse() == 1
        True
        """
        if (known := self._cache.get("inverse")) is None:
            known = self._cache["inverse"] = engine.inverse(self._square_planes(ArithmeticError))
        return self._sibling(known)

    def transpose(self) -> Self:
        """The transpose, also written ``M.T``.

        >>> Matrix([[1, 2]]).transpose()
        [1]
        [2]
        """
        return self._sibling(self._planes.transpose())

    def conjugate_transpose(self) -> Self:
        """The transpose of the complex conjugate, also written ``M.H``.

        >>> Matrix([[1, E(4)]]).conjugate_transpose()
        [     1]
        [-zeta4]
        """
        return self.conjugate().transpose()

    @property
    def T(self) -> Self:
        """The transpose.

        >>> Matrix([[1], [2]]).T
        [1 2]
        """
        return self.transpose()

    @property
    def H(self) -> Self:
        """The conjugate transpose.

        >>> Matrix([[1], [E(4)]]).H
        [     1 -zeta4]
        """
        return self.conjugate_transpose()

    @property
    def C(self) -> Self:
        """The complex conjugate.

        >>> Matrix([[1, E(4)]]).C
        [     1 -zeta4]
        """
        return self.conjugate()

    def trace(self) -> CyclotomicNumber:
        """The sum of the diagonal of a square matrix.

        >>> Matrix([[1, 5], [7, E(3)]]).trace()
        zeta3 + 1
        """
        diagonal = patterns.diagonal_of(self._square_planes())
        sums = diagonal.numerators.array().astype(object).sum(axis=(1, 2))
        return self._field._from_polynomial(fmpq_poly(sums.tolist(), diagonal.denominator))

    def trace_of_product(self, other: Any) -> CyclotomicNumber:
        """The trace of ``self * other``, without the rest of that product.

        >>> A = Matrix([[1, E(3)], [0, 2]]); B = Matrix([[0, 1], [1, 1]])
        >>> A.trace_of_product(B) == (A * B).trace()
        True
        """
        field, left, right = self._meet(self._matrix_operand(other))
        if (left.nrows, left.ncols) != (right.ncols, right.nrows):
            raise ArithmeticError(
                f"the other matrix must be {left.ncols} x {left.nrows}, "
                f"not {right.nrows} x {right.ncols}"
            )
        count = left.nrows * left.ncols
        product = engine.multiply(left.reshape(1, count), right.transpose().reshape(count, 1))
        return field._from_polynomial(product.polynomial(0, 0))

    def commutator(self, other: Any) -> Any:
        """The Lie bracket ``self * other - other * self``.

        >>> Matrix([[0, 1], [0, 0]]).commutator(Matrix([[0, 0], [1, 0]]))
        [ 1  0]
        [ 0 -1]
        """
        other = self._matrix_operand(other)
        return self * other - other * self

    def _matrix_operand(self, value: Any) -> Dense:
        operand = as_operand(value, self._field)
        if isinstance(operand, Vector):
            raise TypeError(f"a matrix is needed, not {operand._described()}")
        return operand

    def tensor_product(self, A: Any, subdivide: bool = True) -> Self:
        """The Kronecker product: the block (i, j) is ``self[i, j] * A``.

        Matrices carry no dividers, so ``subdivide`` has no effect.

        >>> Matrix([[1, 2]]).tensor_product(Matrix([[1, 0], [0, -1]]))
        [ 1  0  2  0]
        [ 0 -1  0 -2]
        """
        field, left, right = self._meet(self._matrix_operand(A))
        check_shape(field, left.nrows * right.nrows, left.ncols * right.ncols)
        digits = left.numerators.pool.nbytes * right.nrows * right.ncols
        digits += right.numerators.pool.nbytes * left.nrows * left.ncols
        limits.check_memory(digits, "this tensor product")
        return self._from_planes(field, engine.tensor_product(left, right))


def _mismatch(left: Dense, right: Dense) -> TypeError:
    return TypeError(f"cannot multiply {left._described()} by {right._described()}")
