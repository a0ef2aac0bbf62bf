"""Characteristic and minimal polynomials, eigenvalues and eigenspaces."""

from __future__ import annotations

from math import lcm
from typing import Any, Self, cast

from cyclofield import engine
from cyclofield.engine import Planes
from cyclofield.field import CyclotomicField, CyclotomicNumber, Factorization, Infinity, Polynomial
from cyclofield.field.checks import checked_field
from cyclofield.matrix import patterns
from cyclofield.matrix.entries import planes_of
from cyclofield.matrix.finite_order import may_sum_roots, order_of_x
from cyclofield.matrix.minimal_polynomial import minimal_polynomial
from cyclofield.matrix.printing import Listing
from cyclofield.matrix.spaces import MatrixSpaces
from cyclofield.matrix.subspaces import Eigenspace
from cyclofield.matrix.vectors import Vector
from cyclofield.runtime import jobs
from cyclofield.runtime.arguments import check_choice

# SageMath's names, accepted so that its code runs. The answer does not depend on them.
_CHARPOLY_ALGORITHMS = ("multimodular", "pari", "hessenberg")
_FORMATS = ("all", "galois")


class MatrixSpectra(MatrixSpaces):
    """The methods of :class:`Matrix` that rest on its characteristic polynomial."""

    __slots__ = ()

    def charpoly(
        self, var: str = "x", algorithm: str | None = None, proof: bool | None = None
    ) -> Polynomial:
        """The polynomial det(x - M), also called ``characteristic_polynomial``.

        SageMath's ``algorithm`` and ``proof`` have no effect: the answer is always proved.

        >>> M = Matrix([[1, E(3)], [2, 0]]); f = M.charpoly(); f
        x^2 - x - 2*zeta3
        >>> f(M) == 0
        True
        >>> zero_matrix(3).charpoly("t"), zero_matrix(0).charpoly()
        (t^3, 1)
        """
        check_choice(algorithm, _CHARPOLY_ALGORITHMS, "algorithm")
        cache, field = self._cache, self._field
        if "charpoly" not in cache:
            coefficients = engine.characteristic_polynomial(self._square_planes(TypeError))
            cache["charpoly"] = tuple(map(field._from_polynomial, coefficients))
        return Polynomial(field, cache["charpoly"], var)

    characteristic_polynomial = charpoly

    @jobs.job("charpoly")
    def fcp(self, var: str = "x") -> Factorization:
        """The factored characteristic polynomial.

        >>> Matrix([[0, 1, 0], [0, 0, 1], [1, 0, 0]]).fcp()
        (x - 1) * (x^2 + x + 1)
        """
        cache, key = self._cache, f"fcp in {var}"
        if key not in cache:
            cache[key] = self.charpoly(var).factor()
        return cast(Factorization, cache[key])

    def minpoly(
        self, var: str = "x", algorithm: str | None = None, proof: bool | None = None
    ) -> Polynomial:
        """The monic f of least degree with ``f(M) == 0``, also called ``minimal_polynomial``.

        SageMath's ``algorithm`` and ``proof`` have no effect.

        >>> M = diagonal_matrix([1, 1, E(4)]); f = M.minpoly(); f
        x^2 + (-zeta4 - 1)*x + zeta4
        >>> f(M) == 0
        True
        """
        check_choice(algorithm, _CHARPOLY_ALGORITHMS, "algorithm")
        cache, planes = self._cache, self._square_planes(TypeError)
        if "minpoly" not in cache:
            cache["minpoly"] = tuple(minimal_polynomial(self._field, planes))
        return Polynomial(self._field, cache["minpoly"], var)

    minimal_polynomial = minpoly

    @jobs.job("order")
    def multiplicative_order(self) -> int | float:
        """The least positive m with ``M**m == 1``, or ``Infinity`` if there is none.

        A matrix that is not invertible raises ArithmeticError.

        >>> M = Matrix([[0, 1], [E(5), 0]]); M.multiplicative_order()
        10
        >>> M**10 == 1
        True
        >>> Matrix([[1, 1], [0, 1]]).multiplicative_order()
        +Infinity
        """
        if self.rank() < self._square_planes(ArithmeticError).nrows:
            raise ArithmeticError("a singular matrix has no multiplicative order")
        return self._finite_order() or Infinity

    def _finite_order(self) -> int | None:
        """M^m = 1 says that the minimal polynomial divides x^m - 1."""
        n, traces = self.nrows(), (self.trace(), self.trace_of_product(self))
        return order_of_x(self.minpoly()) if all(may_sum_roots(t, n) for t in traces) else None

    def _is_semisimple(self) -> bool:
        """Whether the minimal polynomial is the product of the distinct irreducible factors."""
        degree = sum(f.degree() for f, _ in self.fcp())
        return degree == self.nrows() or degree == self.minpoly().degree()

    def _eigenvalue_field(self, extend: bool) -> CyclotomicField:
        """The field in which to look for eigenvalues. With ``extend`` it holds them all."""
        field = self._field
        outside = [f for f, _ in self.fcp() if f.degree() > 1]
        if not (extend and outside):
            return field
        if (order := self._finite_order()) is None:
            raise ValueError(
                f"the roots of the irreducible factor {outside[0]} of the characteristic "
                f"polynomial lie outside the cyclotomic field of order {field._order}, and the "
                "matrix is not of finite order; use change_ring() to give a larger field, or "
                "extend=False to leave them out"
            )
        return CyclotomicField(lcm(field._order, order // 2 if order % 4 == 2 else order))

    def _spectrum(self, extend: bool, galois: bool = False) -> list[tuple[CyclotomicNumber, int]]:
        """The eigenvalues and their multiplicities, factor by factor, in one field."""
        field = self._eigenvalue_field(extend)
        spectrum = []
        for f, multiplicity in self.fcp():
            if f.degree() == 1:
                spectrum.append((field(-f[0]), multiplicity))
            elif extend:
                roots = f.roots(field, multiplicities=False)
                spectrum += [(root, multiplicity) for root in (roots[:1] if galois else roots)]
        return spectrum

    @jobs.job("eigenvalues")
    def eigenvalues(self, extend: bool = True) -> list[CyclotomicNumber]:
        """The roots of the characteristic polynomial, each as often as its multiplicity.

        If some lie outside the base field and the matrix has finite order, all are given in the
        cyclotomic field that holds them. For any other matrix that is a ValueError.
        ``extend=False`` asks for just those in the base field.

        >>> M = Matrix([[0, 1, 0], [0, 0, 1], [1, 0, 0]])
        >>> M.eigenvalues(), M.eigenvalues(extend=False)
        ([1, zeta3, -zeta3 - 1], [1])
        >>> Matrix([[0, 2], [1, 0]]).eigenvalues()
        Traceback (most recent call last):
        ValueError: the roots of the irreducible factor x^2 - 2 of the characteristic polynomial...
        """
        return [root for root, multiplicity in self._spectrum(extend) for _ in range(multiplicity)]

    def _eigenspaces(
        self, left: bool, format: str | None, with_multiplicity: bool, extend: bool
    ) -> list[tuple[Any, ...]]:
        check_choice(format, _FORMATS, "format")
        acting: Any = self.transpose() if left else self
        found = Listing()
        for root, multiplicity in self._spectrum(extend, galois=format == "galois"):
            if acting._field is not root._field:
                acting = acting.change_ring(root._field)
            space = Eigenspace._from_echelon((acting - root).right_kernel_matrix())
            found.append((root, space, multiplicity) if with_multiplicity else (root, space))
        return found

    @jobs.job("eigenspaces")
    def eigenspaces_left(
        self,
        format: str | None = "all",
        var: str = "a",
        algebraic_multiplicity: bool = False,
        *,
        extend: bool = True,
    ) -> list[tuple[Any, ...]]:
        """Each eigenvalue e, with the space of the v with ``v * M == e * v``.

        ``extend`` is as for :meth:`eigenvalues`. ``format="galois"`` keeps one root of each
        irreducible factor, and ``algebraic_multiplicity`` adds that as a third item. SageMath's
        ``var`` has no effect. The method is also called ``left_eigenspaces``.

        >>> M = Matrix([[1, E(3)], [0, 1]])
        >>> [(e, V)] = M.eigenspaces_left(); e, V.gens()
        (1, ((0, 1),))
        >>> V.gen() * M == e * V.gen()
        True
        """
        return self._eigenspaces(True, format, algebraic_multiplicity, extend)

    left_eigenspaces = eigenspaces_left

    @jobs.job("eigenspaces")
    def eigenspaces_right(
        self,
        format: str | None = "all",
        var: str = "a",
        algebraic_multiplicity: bool = False,
        *,
        extend: bool = True,
    ) -> list[tuple[Any, ...]]:
        """Each eigenvalue e, with the space of the v with ``M * v == e * v``.

        The arguments are those of :meth:`eigenspaces_left`. It is also called
        ``right_eigenspaces``.

        >>> M = Matrix([[0, -1], [1, 0]])
        >>> [(e, V.gen(), M * V.gen() == e * V.gen()) for e, V in M.eigenspaces_right()]
        [(zeta4, (1, -zeta4), True), (-zeta4, (1, zeta4), True)]
        """
        return self._eigenspaces(False, format, algebraic_multiplicity, extend)

    right_eigenspaces = eigenspaces_right

    @jobs.job("eigenvectors")
    def eigenvectors_left(
        self, *, extend: bool = True
    ) -> list[tuple[CyclotomicNumber, list[Vector], int]]:
        """Each eigenvalue e, a basis of the v with ``v * M == e * v``, and e's multiplicity.

        ``extend`` is as for :meth:`eigenvalues`. It is also called ``left_eigenvectors``.

        >>> Matrix([[E(3), 1], [0, E(3)]]).eigenvectors_left()
        [(zeta3, [
        (0, 1)
        ], 2)]
        """
        return [(e, V.basis(), m) for e, V, m in self._eigenspaces(True, "all", True, extend)]

    left_eigenvectors = eigenvectors_left

    @jobs.job("eigenvectors")
    def eigenvectors_right(
        self, *, extend: bool = True
    ) -> list[tuple[CyclotomicNumber, list[Vector], int]]:
        """Each eigenvalue e, a basis of the v with ``M * v == e * v``, and e's multiplicity.

        ``extend`` is as for :meth:`eigenvalues`. It is also called ``right_eigenvectors``.

        >>> Matrix([[E(3), 1], [0, E(3)]]).eigenvectors_right()
        [(zeta3, [
        (1, 0)
        ], 2)]
        """
        return [(e, V.basis(), m) for e, V, m in self._eigenspaces(False, "all", True, extend)]

    right_eigenvectors = eigenvectors_right

    def eigenmatrix_left(self) -> tuple[Self, Self]:
        """A diagonal D of eigenvalues and a P whose rows are eigenvectors: ``P * M == D * P``.

        Zero rows stand for the eigenvectors that are lacking, so P is invertible just if M is
        diagonalizable. The field is that of :meth:`eigenvalues`.

        >>> M = Matrix([[0, -1], [1, 0]]); D, P = M.eigenmatrix_left(); D
        [ zeta4      0]
        [     0 -zeta4]
        >>> P * M * P**-1 == D
        True
        """
        field, n = self._eigenvalue_field(extend=True), self.nrows()
        values, rows = [], [Planes.zero(field._ring, 0, n)]
        for e, space, multiplicity in self.eigenspaces_left(algebraic_multiplicity=True):
            values += [e] * multiplicity
            lacking = Planes.zero(field._ring, multiplicity - space.dimension(), n)
            rows += [space._basis._planes, lacking]
        diagonal = patterns.diagonal_planes(planes_of(field, 1, n, values), n)
        vectors = Planes.concatenate(rows, 0)
        return self._from_planes(field, diagonal), self._from_planes(field, vectors)

    def eigenmatrix_right(self) -> tuple[Self, Self]:
        """The like of :meth:`eigenmatrix_left` with eigenvectors as columns: ``M * P == P * D``.

        >>> M = Matrix([[E(3), 1], [0, E(3)]]); D, P = M.eigenmatrix_right(); P
        [1 0]
        [0 0]
        >>> M * P == P * D
        True
        """
        diagonal, rows = self.transpose().eigenmatrix_left()
        return diagonal, rows.transpose()

    @jobs.job("minpoly")
    def is_diagonalizable(self, base_field: CyclotomicField | None = None) -> bool:
        """Whether there is a basis of eigenvectors over the base field, or over the given one.

        >>> M = Matrix([[0, -1], [1, 0]])
        >>> M.is_diagonalizable(), M.is_diagonalizable(CyclotomicField(4))
        (False, True)
        >>> Matrix([[1, 1], [0, 1]]).is_diagonalizable()
        False
        """
        self._square_planes(TypeError)
        if base_field is not None:
            return self.change_ring(checked_field(base_field)).is_diagonalizable()
        return all(f.degree() == 1 for f, _ in self.fcp()) and self._is_semisimple()
