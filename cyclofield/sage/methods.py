"""The replacements for SageMath's methods.

Each takes the arguments that it knows, and gives what SageMath gives: the same parent, mutability
and entries of the cache, which holds only SageMath's objects. It declines before it changes
anything, where SageMath has the answer already or is about to refuse the input.
"""

from __future__ import annotations

from typing import Any

from cyclofield.matrix import Matrix
from cyclofield.matrix.spectra import primary
from cyclofield.runtime.errors import NoSolution
from cyclofield.sage.crossing import (
    CYCLOTOMIC,
    Declined,
    is_served,
    like,
    ours,
    place_of,
    theirs,
)

_NOT_GIVEN = object()


def _require(condition: object) -> None:
    if not condition:
        raise Declined


def _require_unknown(A: Any, *keys: str) -> None:
    _require(not A._cache or not any(key in A._cache for key in keys))


def _remember(A: Any, key: str, value: Any) -> Any:
    A._get_cache()[key] = value
    return value


def _square(A: Any) -> Matrix:
    _require(A.is_square())
    return ours(A)


def _beside(A: Any, B: Any) -> Matrix:
    _require(is_served(B) and B.base_ring() is A.base_ring())
    return ours(B)


# Products and systems


def product(A: Any, B: Any, /) -> Any:
    _require(is_served(B) and A.ncols() == B.nrows())
    if B.is_sparse() and len(used := {j for _, j in A._dict()}) < B.nrows():
        B = B.parent()({(i, j): b for (i, j), b in B._dict().items() if i in used}, coerce=False)
    right = _beside(A, B)
    return like(A, (right if A is B else ours(A)) * right)


def inverse(A: Any, /) -> Any:
    try:
        return like(A, _square(A).inverse())
    except ZeroDivisionError:
        raise ZeroDivisionError("input matrix must be nonsingular") from None


def solve_regular(A: Any, /, B: Any, check_rank: bool = True) -> Any:
    """``solve_right`` comes here with a square matrix, after its checks and coercions."""
    from sage.matrix.matrix2 import NotFullRankError

    _require(A.nrows() == B.nrows())
    M = _square(A)
    if M.rank() < M.nrows():
        _require(check_rank)
        raise NotFullRankError
    return like(A, M.solve_right(_beside(A, B)))


def solve_any(A: Any, /, B: Any, check: bool = True) -> Any:
    _require(A.nrows() == B.nrows())
    try:
        return like(A, ours(A).solve_right(_beside(A, B)))
    except NoSolution:
        _require(check)  # else SageMath solves some of the equations
        raise ValueError("matrix equation has no solutions") from None


# Elimination


def _pivots(M: Matrix) -> tuple[int, ...]:
    return tuple(map(int, M.pivots()))


def cyclotomic_echelon_form(A: Any, /, *, height_guess: object = None) -> Any:
    """The other kinds of matrix call ``echelonize`` on a copy."""
    _require_unknown(A, key := "echelon_form-None")
    M = ours(A)
    reduced, pivots = M.echelon_form(), _pivots(M)
    is_regular = A.nrows() == A.ncols() == len(pivots)
    result = A.parent().identity_matrix() if is_regular else like(A, reduced)
    _remember(A, "pivots", _remember(result, "pivots", pivots))
    return _remember(A, key, result)


def _mark_as_reduced(A: Any, pivots: tuple[int, ...]) -> None:
    A._get_cache().update(pivots=pivots, in_echelon_form=True, echelon_form=A)


def echelonize(A: Any, /, *, cutoff: object = 0, height_guess: object = None) -> None:
    _require(A.is_mutable())
    M = ours(A)
    reduced, pivots = M.echelon_form(), _pivots(M)
    if reduced != M:
        A._unpickle(*like(A, reduced)._pickle())
    A._clear_cache()
    _mark_as_reduced(A, pivots)


def pivots(A: Any, /) -> tuple[int, ...]:
    _require_unknown(A, "pivots")
    found: tuple[int, ...] = _remember(A, "pivots", _pivots(ours(A)))
    return found


def rank(A: Any, /) -> int:
    _require_unknown(A, "rank", "pivots")
    found: int = _remember(A, "rank", int(ours(A).rank()))
    return found


def right_kernel_matrix(A: Any, /, *, basis: object = None) -> Any:
    """All kernels come here. SageMath's are dense, also for a sparse matrix."""
    from sage.matrix.matrix_space import MatrixSpace

    is_reduced = basis in (None, "default", "echelon")
    _require(is_reduced or basis in ("pivot", "computed"))
    kernel = ours(A).right_kernel_matrix(basis="echelon" if is_reduced else "pivot")
    result = theirs(kernel, MatrixSpace(A.base_ring(), *kernel.dimensions()))
    if is_reduced:
        _mark_as_reduced(result, _pivots(kernel))
    return result


def row_module(A: Any, /, base_ring: Any = None) -> Any:
    """Row spaces, column spaces and images come here."""
    _require(base_ring is None or base_ring is A.base_ring())
    basis = like(A, ours(A).row_space().basis_matrix())
    return A.row_ambient_module().span(basis.rows(), check=False, already_echelonized=True)


def determinant(A: Any, /) -> Any:
    _require_unknown(A, "det", "charpoly")
    return _remember(A, "det", _square(A).determinant().to_sage(A.base_ring()))


# Polynomials and invariant subspaces


def _polynomial(A: Any, f: Any, var: Any = "x") -> Any:
    return f.to_sage(A.base_ring()).change_variable_name(var)


def charpoly(A: Any, /, var: Any = "x", *, proof: object = _NOT_GIVEN) -> Any:
    """Only dense cyclotomic matrices take ``proof``. Our answer is proved either way."""
    if place_of(type(A)) == CYCLOTOMIC:
        key = f"charpoly-multimodular-{None if proof is _NOT_GIVEN else proof}"
    else:
        _require(proof is _NOT_GIVEN)
        key = "charpoly"
    _require_unknown(A, key)
    return _remember(A, key, _polynomial(A, _square(A).charpoly(), var))


def minpoly(A: Any, /, var: Any = "x") -> Any:
    _require_unknown(A, "minpoly")
    return _remember(A, "minpoly", _polynomial(A, _square(A).minpoly(), var))


def restrict(A: Any, /, V: Any, check: bool = True) -> Any:
    from sage.modules.free_module import FreeModule_generic

    _require(isinstance(V, FreeModule_generic) and V.base_ring() is A.base_ring())
    _require(V.degree() == A.nrows() and V.rank() and not V.is_ambient())
    _require(check or V.has_user_basis())  # else SageMath needs just one product
    basis = _beside(A, V.basis_matrix())
    try:
        restriction = basis.solve_left(basis * _square(A))
    except NoSolution:
        raise ArithmeticError("subspace is not invariant under matrix") from None
    return theirs(restriction, A.matrix_space(V.rank(), V.rank(), sparse=False))


def decomposition(A: Any, /, *, is_diagonalizable: bool = False, dual: bool = False) -> Any:
    """The parts come in the order that SageMath gives their factors."""
    from sage.matrix.matrix2 import decomp_seq
    from sage.structure.factorization import Factorization

    field, M = A.base_ring(), _square(A)
    factors = {_polynomial(A, factor.g): factor for factor in primary.factors(M)}
    _require(not is_diagonalizable or all(f.exponent == 1 for f in factors.values()))
    ordered = Factorization([(g, factor.multiplicity) for g, factor in factors.items()])

    def space(acting: Matrix, g: Any) -> Any:
        if len(factors) == 1:
            return field ** A.nrows()
        basis = primary.component(acting, factors[g]).basis_matrix().dense_matrix().to_sage(field)
        ambient = A.row_ambient_module() if g.degree() > 1 else field ** A.nrows()
        return ambient.submodule(basis.rows(), already_echelonized=True, check=False)

    def parts(acting: Matrix) -> Any:
        found = decomp_seq([])
        found.extend([(space(acting, g), multiplicity == 1) for g, multiplicity in ordered])
        return found

    return (parts(M), parts(M.transpose())) if dual else parts(M)
