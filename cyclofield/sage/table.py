"""The hooks: where each goes, from which size on it is used, and how it is tried."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from cyclofield.runtime import tuning
from cyclofield.sage import building, methods, relations, sizes
from cyclofield.sage.crossing import CYCLOTOMIC, DENSE, SPARSE
from cyclofield.sage.hook import Hook


def _singular(A: Any) -> Any:
    return A.stack(A[0] + A[1]).augment(A.new_matrix(A.nrows() + 1, 1))


def _echelonized(A: Any) -> Any:
    (wide := A.augment(A.transpose())).echelonize()
    return wide


def _restricted(A: Any) -> Any:
    double = A.block_sum(A)
    return double.restrict(A.augment(A).row_space())


def _presentation(A: Any) -> Any:
    """Five symbols, of which one is zero and one a multiple of another, under two relations."""
    from sage.modular.modsym import relation_matrix

    field, relations = A.base_ring(), A[1:].augment(A.new_matrix(2, 2)).sparse_matrix()
    mod = [(j, field(s)) for j, s in [(0, 1), (1, 1), (2, 1), (0, 0), (1, field.gen())]]
    return relation_matrix.gens_to_basis_matrix(range(5), relations, mod, field, True)


# For each method: its replacement, and a call that reaches it, given a regular matrix.
_METHODS: dict[str, tuple[Callable[..., Any], Callable[[Any], Any]]] = {
    "_matrix_times_matrix_": (methods.product, lambda A: A * A),
    "_multiply_classical": (methods.product, lambda A: A * A),
    "inverse": (methods.inverse, lambda A: A.inverse()),
    "_solve_right_nonsingular_square": (methods.solve_regular, lambda A: A.solve_right(A[0])),
    "_solve_right_general": (methods.solve_any, lambda A: A[1:].solve_right(A[1:, :1])),
    "echelon_form": (methods.cyclotomic_echelon_form, lambda A: A[1:].echelon_form()),
    "echelonize": (methods.echelonize, _echelonized),
    "pivots": (methods.pivots, lambda A: _singular(A).pivots()),
    "rank": (methods.rank, lambda A: _singular(A).rank()),
    "right_kernel_matrix": (methods.right_kernel_matrix, lambda A: A[1:].right_kernel_matrix()),
    "row_module": (methods.row_module, lambda A: _singular(A).row_module()),
    "determinant": (methods.determinant, lambda A: A.determinant()),
    "charpoly": (methods.charpoly, lambda A: A.charpoly("t")),
    "minpoly": (methods.minpoly, lambda A: A.minpoly("t")),
    "restrict": (methods.restrict, _restricted),
    "decomposition": (methods.decomposition, lambda A: _singular(A).decomposition()),
    "new_matrix": (building.new_matrix, lambda A: A[1:].transpose()),
    "dense_matrix": (building.dense_matrix, lambda A: A.dense_matrix()),
}


def _hooks(place: str, size: Callable[..., float], threshold: float, *names: str) -> list[Hook]:
    return [Hook(place, name, *_METHODS[name], size, threshold) for name in names]


_RANKS = "pivots", "rank"
_SYSTEMS = "inverse", "_solve_right_nonsingular_square", "_solve_right_general"
_POLYNOMIALS = "charpoly", "minpoly"
_SUBSPACES = "restrict", "decomposition"
_KERNEL = "right_kernel_matrix"

HOOKS = [
    *_hooks(
        "sage.matrix.matrix_cyclo_linbox",
        sizes.side,
        tuning.SAGE_MODULAR_SIZE,
        "_matrix_times_matrix_",
    ),
    *_hooks(
        CYCLOTOMIC, sizes.side, tuning.SAGE_MODULAR_SIZE, "echelon_form", "row_module", *_RANKS
    ),
    *_hooks(CYCLOTOMIC, sizes.side, 0, "new_matrix"),
    *_hooks(SPARSE, sizes.side, 0, "dense_matrix"),
    *_hooks(CYCLOTOMIC, sizes.side, tuning.SAGE_CYCLOTOMIC_SIZE, "echelonize", "determinant"),
    *_hooks(CYCLOTOMIC, sizes.side, tuning.SAGE_CYCLOTOMIC_SIZE, *_SYSTEMS, *_SUBSPACES),
    *_hooks(CYCLOTOMIC, sizes.side, tuning.SAGE_CHARPOLY_SIZE, *_POLYNOMIALS),
    *_hooks(CYCLOTOMIC, sizes.kernel, tuning.SAGE_CYCLOTOMIC_KERNEL_SIZE, _KERNEL),
    *_hooks(DENSE, sizes.dense_product, tuning.SAGE_PRODUCT_SIZE, "_multiply_classical"),
    *_hooks(SPARSE, sizes.sparse_product, tuning.SAGE_SPARSE_PRODUCT_SIZE, "_multiply_classical"),
    Hook(
        "sage.modular.modsym.relation_matrix",
        "gens_to_basis_matrix",
        relations.gens_to_basis_matrix,
        _presentation,
        sizes.side,
        tuning.SAGE_GENERIC_SIZE,
        subject=1,
    ),
]
for _place in DENSE, SPARSE:
    HOOKS += _hooks(_place, sizes.elimination, tuning.SAGE_GENERIC_SIZE, "echelonize", *_RANKS)
    HOOKS += _hooks(_place, sizes.generic, tuning.SAGE_GENERIC_SIZE, *_SYSTEMS, *_SUBSPACES)
    HOOKS += _hooks(_place, sizes.generic, tuning.SAGE_GENERIC_SIZE, *_POLYNOMIALS)
    HOOKS += _hooks(_place, sizes.generic, tuning.SAGE_DETERMINANT_SIZE, "determinant")
    HOOKS += _hooks(_place, sizes.kernel, tuning.SAGE_GENERIC_SIZE, _KERNEL)
