"""The subspaces that belong to a matrix."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, cast

from cyclofield.matrix.elimination import KERNEL_BASES
from cyclofield.matrix.solving import MatrixSolving
from cyclofield.matrix.subspaces import Subspace
from cyclofield.runtime import jobs
from cyclofield.runtime.arguments import check_choice, describe

if TYPE_CHECKING:
    from cyclofield.matrix.matrices import Matrix


class MatrixSpaces(MatrixSolving):
    """The methods of :class:`Matrix` that give or take a :class:`Subspace`."""

    __slots__ = ()

    def _span_of_echelon_rows(self) -> Subspace:
        return Subspace._from_echelon(cast("Matrix", self))

    def row_space(self) -> Subspace:
        """The span of the rows. As matrices act on rows in SageMath, ``image`` is this one.

        It is also called ``row_module``.

        >>> Matrix([[2, 4], [1, 2]]).row_space()
        Vector space of degree 2 and dimension 1 over Cyclotomic Field of order 1 and degree 1
        Basis matrix:
        [1 2]
        """
        form = self.echelon_form()
        return form.submatrix(nrows=form.rank())._span_of_echelon_rows()

    image = row_module = row_space

    def column_space(self) -> Subspace:
        """The span of the columns, also called ``column_module``.

        >>> Matrix([[2, 4], [1, 2]]).column_space().basis_matrix()
        [  1 1/2]
        """
        return self.transpose().row_space()

    column_module = column_space

    def right_kernel(self, *, basis: str | None = "echelon") -> Subspace:
        """The space of the v with ``self * v == 0``.

        Its basis is in echelon form whatever ``basis`` is; see :meth:`right_kernel_matrix`.

        >>> M = Matrix([[1, E(3)], [E(3)**2, 1]])
        >>> [M * v for v in M.right_kernel().basis()]
        [(0, 0)]
        """
        check_choice(basis, KERNEL_BASES, "basis")
        return self.right_kernel_matrix()._span_of_echelon_rows()

    def left_kernel(self, *, basis: str | None = "echelon") -> Subspace:
        """The space of the v with ``v * self == 0``. As in SageMath, ``kernel`` is this one.

        >>> M = Matrix([[1, E(3)], [E(3)**2, 1]])
        >>> [v * M for v in M.kernel().basis()]
        [(0, 0)]
        """
        return self.transpose().right_kernel(basis=basis)

    kernel = left_kernel

    @jobs.job("restriction")
    def restrict(self, V: Subspace, check: bool = True) -> Any:
        """The matrix of ``v -> v * self`` on an invariant subspace, in that space's basis.

        A subspace that is not invariant raises ArithmeticError, whatever ``check`` is.

        >>> M = Matrix([[0, 1, 0], [0, 0, 1], [1, 0, 0]])
        >>> V = (M - 1).image(); R = M.restrict(V); R
        [-1  1]
        [-1  0]
        >>> V.basis_matrix() * M == R * V.basis_matrix()
        True
        """
        if not isinstance(V, Subspace):
            raise TypeError(f"a Subspace, such as M.row_space(), is needed, not {describe(V)}")
        if self._square_planes(ArithmeticError).nrows != V.degree():
            raise IndexError(f"{self._described()} does not act on a space of degree {V.degree()}")
        images = V._basis * self
        if V._residues(images):
            raise ArithmeticError("subspace is not invariant under matrix")
        return images.matrix_from_columns(V._pivots)
