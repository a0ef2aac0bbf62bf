"""Linear systems, and division by a matrix."""

from __future__ import annotations

from typing import Any

from cyclofield import engine
from cyclofield.engine import Planes
from cyclofield.field import CyclotomicField, CyclotomicNumber, as_element
from cyclofield.matrix.checks import check_shape
from cyclofield.matrix.dense import Dense
from cyclofield.matrix.elimination import MatrixElimination
from cyclofield.matrix.vectors import Vector, as_operand
from cyclofield.runtime.arguments import check_choice, describe
from cyclofield.runtime.exports import Storable


class MatrixSolving(MatrixElimination):
    """The methods of :class:`Matrix` that solve systems."""

    __slots__ = ()

    def solve_right(
        self, B: Any, check: bool = True, *, extend: bool = True, algorithm: str | None = None
    ) -> Any:
        """A solution X of ``self * X == B``.

        B is a vector or a list, which gives a vector, or a matrix, which gives a matrix. The
        system may have any shape and rank: free variables are set to 0, and ValueError is raised
        if there is no solution. Every answer is proved, so ``check`` has no effect; nor has
        SageMath's ``extend``, over a field.

        ``algorithm`` overrides the choice between these, which all give the same answer:

        - ``"multimodular"``: Chinese remainders and rational reconstruction, for small answers;
        - ``"padic"``: lifting from one prime, for matrices that are large beside the degree;
        - ``"cramer"``: adj(A) B and det A with one division at the end, for generic answers.

        >>> K = CyclotomicField(7); z = K.gen()
        >>> M = Matrix(K, [[1, z], [z**3, 2]]); b = vector(K, [1, z])
        >>> M * M.solve_right(b) == b
        True
        >>> Matrix(K, [[z, 1]]).solve_right([z**3])
        (zeta7^2, 0)
        """
        check_choice(algorithm, engine.ALGORITHMS, "algorithm")
        operand = as_operand(B, self._field)
        field, matrix, columns = _system(self, operand)
        return _like(operand, field, engine.solve(matrix, columns, algorithm))

    solve = solve_right

    def solve_left(
        self, B: Any, check: bool = True, *, extend: bool = True, algorithm: str | None = None
    ) -> Any:
        """A solution X of ``X * self == B``. See :meth:`solve_right`.

        >>> M = Matrix([[1, E(3)], [0, 2]]); b = vector([1, 1])
        >>> M.solve_left(b) * M == b
        True
        """
        operand = as_operand(B, self._field)
        if operand._merged.ncols != self.ncols():
            raise ValueError(
                f"the matrix has {self.ncols()} columns, "
                f"but the right-hand side is {operand._described()}"
            )
        if isinstance(operand, Vector):
            return self.transpose().solve_right(operand, algorithm=algorithm)
        columns = operand._sibling(operand._planes.transpose())
        return self.transpose().solve_right(columns, algorithm=algorithm).transpose()

    def solve_fraction_free(self, B: Any) -> tuple[Any, CyclotomicNumber]:
        """The pair (adj(M) B, det M) for a square matrix M, which may be singular.

        Their quotient is the solution, which is in general far longer to write down.

        >>> M = Matrix([[1, E(3)], [2, 5]]); b = vector([1, 1])
        >>> y, d = M.solve_fraction_free(b); y, d
        ((-zeta3 + 5, -1), -2*zeta3 + 5)
        >>> M * y == d * b
        True
        """
        self._square_planes()
        operand = as_operand(B, self._field)
        field, matrix, columns = _system(self, operand)
        product, determinant = engine.adjugate_times(matrix, columns)
        return _like(operand, field, product), field._from_polynomial(determinant)

    def solver(self) -> Solver:
        """A :class:`Solver` for the present entries: it prepares once for many right-hand sides.

        >>> solver = Matrix([[1, E(4)], [0, 2]]).solver()
        >>> solver.solve_right([1, 0]), solver.solve_right([0, 2])
        ((1, 0), (-zeta4, 1))
        """
        return Solver(self)

    def __truediv__(self, other: Any) -> Any:
        if isinstance(other, MatrixSolving):
            return other.__rtruediv__(self)
        return self._over_number(other)

    def __rtruediv__(self, other: Any) -> Any:
        """The X with ``X * self == other``. A square divisor must be invertible."""
        if not isinstance(other, Dense):
            return NotImplemented if as_element(other) is None else self.inverse() * other
        if self.is_square() and self.rank() < self.nrows():
            raise ZeroDivisionError("division by a singular matrix")
        return self.solve_left(other)


class Solver(Storable):
    """A matrix prepared for solving many systems. :meth:`Matrix.solver` makes one.

    Later changes to the matrix do not reach it. Calling it is :meth:`solve_right`.

    >>> M = Matrix([[1, E(5)], [E(5), 3]])
    >>> solver = M.solver()
    >>> all(M * solver(b) == b for b in identity_matrix(2))
    True
    """

    __slots__ = ("_matrix", "_prepared")

    def __init__(self, matrix: MatrixSolving) -> None:
        if not isinstance(matrix, MatrixSolving):
            raise TypeError(f"a Matrix is needed, not {describe(matrix)}")
        self._matrix = matrix.__copy__()
        # By ring, as a right-hand side may need a larger field.
        self._prepared = {matrix._field._ring: engine.Solver(matrix._planes)}

    def solve_right(self, B: Any) -> Any:
        """The answer that :meth:`Matrix.solve_right` gives.

        >>> Matrix([[2, 0], [0, 4]]).solver().solve_right([E(3), 1])
        (1/2*zeta3, 1/4)
        """
        operand = as_operand(B, self._matrix._field)
        field, matrix, columns = _system(self._matrix, operand)
        if field._ring not in self._prepared:
            self._prepared[field._ring] = engine.Solver(matrix)
        return _like(operand, field, self._prepared[field._ring].solve(columns))

    solve = solve_right
    __call__ = solve_right

    def __repr__(self) -> str:
        return f"Solver for {self._matrix._described()} over {self._matrix._field}"


def _system(matrix: Dense, operand: Dense) -> tuple[CyclotomicField, Planes, Planes]:
    """The common field, the matrix, and the right-hand side as columns."""
    field, planes, columns = matrix._meet(operand)
    if isinstance(operand, Vector):
        columns = columns.transpose()
    if columns.nrows != planes.nrows:
        raise ValueError(
            f"the matrix has {planes.nrows} rows, but the right-hand side is {operand._described()}"
        )
    check_shape(field, planes.ncols, columns.ncols)
    return field, planes, columns


def _like(operand: Dense, field: CyclotomicField, columns: Planes) -> Dense:
    """These columns as a vector or a matrix, whichever the right-hand side was."""
    return operand._from_planes(
        field, columns.transpose() if isinstance(operand, Vector) else columns
    )
