"""Determinants, echelon forms, ranks and kernels."""

from __future__ import annotations

from typing import Self

from cyclofield import engine
from cyclofield.engine import Planes
from cyclofield.field import CyclotomicNumber
from cyclofield.matrix.access import complement
from cyclofield.matrix.arithmetic import MatrixArithmetic
from cyclofield.runtime.arguments import check_choice

# SageMath's names, accepted so that its code runs. The answer does not depend on them.
_DETERMINANT_ALGORITHMS = ("df", "hessenberg")
_ECHELON_ALGORITHMS = ("default", "multimodular", "classical")

KERNEL_BASES = ("echelon", "pivot", "computed", "default")


class MatrixElimination(MatrixArithmetic):
    """The methods of :class:`Matrix` that rest on elimination."""

    __slots__ = ()

    def determinant(self, algorithm: str | None = None) -> CyclotomicNumber:
        """The determinant, also called ``det``. SageMath's ``algorithm`` has no effect.

        >>> Matrix([[1, E(7)], [E(7)**3, 2]]).det()
        -zeta7^4 + 2
        """
        check_choice(algorithm, _DETERMINANT_ALGORITHMS, "algorithm")
        if (known := self._cache.get("determinant")) is None:
            known = self._cache["determinant"] = engine.determinant(self._square_planes())
        return self._field._from_polynomial(known)

    det = determinant

    def adjugate(self) -> Self:
        """The transposed matrix of cofactors.

        >>> M = Matrix([[1, E(3)], [2, 5]])
        >>> M.adjugate()
        [     5 -zeta3]
        [    -2      1]
        >>> M * M.adjugate() == M.det()
        True
        """
        planes = self._square_planes()
        identity = Planes.identity(planes.ring, planes.nrows)
        adjugate, self._cache["determinant"] = engine.adjugate_times(planes, identity)
        return self._sibling(adjugate)

    def echelon_form(self, algorithm: str | None = None) -> Self:
        """The reduced row echelon form, also called ``rref``.

        SageMath's ``algorithm`` has no effect.

        >>> Matrix([[-E(4), 1], [1, E(4)]]).echelon_form()
        [    1 zeta4]
        [    0     0]
        """
        check_choice(algorithm, _ECHELON_ALGORITHMS, "algorithm")
        cache = self._cache
        if "echelon_form" not in cache:
            form, cache["pivots"] = engine.echelon_form(self._planes)
            cache["echelon_form"] = form
        result = self._sibling(cache["echelon_form"])
        result._cache.update(echelon_form=cache["echelon_form"], pivots=cache["pivots"])
        return result

    rref = echelon_form

    def echelonize(self, algorithm: str | None = None) -> None:
        """Replace this matrix by its reduced row echelon form.

        >>> M = Matrix([[2, 4], [1, 2]]); M.echelonize(); M
        [1 2]
        [0 0]
        """
        self._check_mutable()
        form = self.echelon_form(algorithm)
        self._set_planes(form._planes)
        self._cache = form._cache

    def pivots(self) -> tuple[int, ...]:
        """The columns that are independent of those before them.

        >>> Matrix([[1, 2, 0], [2, 4, 1]]).pivots()
        (0, 2)
        """
        if (known := self._cache.get("pivots")) is None:
            known = self._cache["pivots"] = engine.pivots(self._planes)
        return tuple(known)

    def nonpivots(self) -> tuple[int, ...]:
        """The columns that are not :meth:`pivots`.

        >>> Matrix([[1, 2, 0], [2, 4, 1]]).nonpivots()
        (1,)
        """
        return tuple(complement(self.pivots(), self.ncols()))

    def pivot_rows(self) -> tuple[int, ...]:
        """The rows that are independent of those above them.

        >>> Matrix([[1, 2], [2, 4], [0, 1]]).pivot_rows()
        (0, 2)
        """
        return self.transpose().pivots()

    def rank(self) -> int:
        """The dimension of the row space.

        >>> Matrix([[1, E(3)], [E(3)**2, 1]]).rank()
        1
        """
        cache = self._cache
        if "rank" not in cache:
            cache["rank"] = len(cache["pivots"]) if "pivots" in cache else engine.rank(self._planes)
        return int(cache["rank"])

    def left_nullity(self) -> int:
        """The dimension of the left kernel. As in SageMath, ``nullity`` is this one.

        >>> Matrix([[1, 2, 3]]).nullity()
        0
        """
        return self.nrows() - self.rank()

    nullity = left_nullity

    def right_nullity(self) -> int:
        """The dimension of the right kernel.

        >>> Matrix([[1, 2, 3]]).right_nullity()
        2
        """
        return self.ncols() - self.rank()

    def right_kernel_matrix(self, *, basis: str | None = "echelon") -> Self:
        """A matrix whose rows are a basis of the v with ``self * v == 0``.

        With ``basis="echelon"`` it is in reduced echelon form. With ``"pivot"`` or ``"computed"``
        it is the identity in the columns :meth:`nonpivots`.

        >>> M = Matrix([[1, E(3), 2]])
        >>> M.right_kernel_matrix()
        [         1          0       -1/2]
        [         0          1 -1/2*zeta3]
        >>> M.right_kernel_matrix(basis="pivot")
        [-zeta3      1      0]
        [    -2      0      1]
        """
        check_choice(basis, KERNEL_BASES, "basis")
        if basis in ("pivot", "computed"):
            return self._sibling(engine.kernel_basis(self._planes, echelon=False))
        if (known := self._cache.get("right_kernel")) is None:
            known = self._cache["right_kernel"] = engine.kernel_basis(self._planes, echelon=True)
        return self._sibling(known)

    def left_kernel_matrix(self, *, basis: str | None = "echelon") -> Self:
        """A matrix whose rows are a basis of the v with ``v * self == 0``.

        ``basis`` is as for :meth:`right_kernel_matrix`.

        >>> Matrix([[1, 2], [2, 4]]).left_kernel_matrix()
        [   1 -1/2]
        """
        return self.transpose().right_kernel_matrix(basis=basis)
