"""Questions about a matrix that are answered yes or no."""

from __future__ import annotations

from typing import Any

from cyclofield import engine
from cyclofield.matrix import patterns
from cyclofield.matrix.elimination import MatrixElimination
from cyclofield.matrix.entries import field_of


class MatrixPredicates(MatrixElimination):
    """The methods of :class:`Matrix` that test it."""

    __slots__ = ()

    def _equals_number(self, number: object) -> bool:
        """The 0 x 0 matrix is every number times the identity, but one hash can match only one.

        So once it is hashable it equals only 0, like the other matrices without entries.
        """
        if (self._immutable and self.nrows() == 0) or not patterns.is_scalar(self._planes):
            return super()._equals_number(number)
        return self.nrows() == 0 or bool(self[0, 0] == number)

    def is_scalar(self, a: Any = None) -> bool:
        """Whether this is a multiple of the identity, or ``a`` times the identity if it is given.

        >>> M = Matrix(2, 2, E(3))
        >>> M.is_scalar(), M.is_scalar(E(3)), M.is_scalar(1)
        (True, True, False)
        """
        if a is None:
            return patterns.is_scalar(self._planes)
        number = field_of([a])(a)
        return self.is_square() and (self.nrows() == 0 or self._equals_number(number))

    def is_one(self) -> bool:
        """Whether this is an identity matrix.

        >>> (Matrix([[0, 1], [1, 0]])**2).is_one()
        True
        """
        return self.is_square() and (self.nrows() == 0 or self._equals_number(1))

    def is_diagonal(self) -> bool:
        """Whether this is square, and zero off the diagonal.

        >>> Matrix([[1, 0], [0, E(3)]]).is_diagonal()
        True
        """
        return patterns.is_diagonal(self._planes)

    def is_symmetric(self) -> bool:
        """Whether ``M.T == M``.

        >>> Matrix([[1, E(4)], [E(4), 1]]).is_symmetric()
        True
        """
        return self.is_square() and self.transpose() == self

    def is_skew_symmetric(self) -> bool:
        """Whether ``M.T == -M``.

        >>> Matrix([[0, E(3)], [-E(3), 0]]).is_skew_symmetric()
        True
        """
        return self.is_square() and self.transpose() == -self

    def is_hermitian(self) -> bool:
        """Whether ``M.H == M``.

        >>> Matrix([[1, E(4)], [-E(4), 1]]).is_hermitian()
        True
        """
        return self.is_square() and self.conjugate_transpose() == self

    def is_unitary(self) -> bool:
        """Whether this is square, and ``M.H * M == 1``.

        >>> Matrix([[0, E(5)], [1, 0]]).is_unitary()
        True
        """
        return self.is_square() and bool(self.conjugate_transpose() * self == 1)

    def is_normal(self) -> bool:
        """Whether this is square, and ``M.H * M == M * M.H``.

        >>> Matrix([[1, E(5)], [E(5), 1]]).is_normal(), Matrix([[1, 1], [0, 1]]).is_normal()
        (True, False)
        """
        return self.is_square() and not self.commutator(self.conjugate_transpose())

    def is_invertible(self) -> bool:
        """Whether this is square and of full rank.

        >>> Matrix([[1, E(3)], [E(3)**2, 1]]).is_invertible()
        False
        """
        return self.is_square() and self.rank() == self.nrows()

    def is_singular(self) -> bool:
        """Whether the determinant is zero. Like the determinant, it needs a square matrix.

        >>> Matrix([[1, E(3)], [E(3)**2, 1]]).is_singular()
        True
        """
        return self.rank() < self._square_planes().nrows

    def is_positive_semidefinite(self) -> bool:
        """Whether this is Hermitian without negative eigenvalues, for zeta_k = exp(2 pi i / k).

        >>> Matrix([[1, E(4)], [-E(4), 1]]).is_positive_semidefinite()
        True
        """
        if not self.is_hermitian():
            return False
        # The characteristic polynomial of -M is the product of the x + e over the eigenvalues e,
        # which are real. If no e is negative, no coefficient is. If no coefficient is negative,
        # it has no positive root, so no e is.
        coefficients = engine.characteristic_polynomial(-self._planes)
        return all(self._field._from_polynomial(c) >= 0 for c in coefficients)

    def is_positive_definite(self) -> bool:
        """Whether this is Hermitian with positive eigenvalues, for zeta_k = exp(2 pi i / k).

        A Galois conjugate may differ:

        >>> M = Matrix([[E(5) + E(5)**4]])
        >>> M.is_positive_definite(), M.galois_conjugate(2).is_positive_definite()
        (True, False)
        """
        return self.is_positive_semidefinite() and self.is_invertible()
