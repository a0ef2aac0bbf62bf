"""Determinants, echelon forms, ranks and kernels. A matrix keeps them until it changes."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, TypeVar

from cyclofield import engine
from cyclofield.engine import Planes, Storage
from cyclofield.field import Number

if TYPE_CHECKING:
    from cyclofield.matrix.matrices import Matrix

_Matrix = TypeVar("_Matrix", bound="Matrix")


def determinant(a: Matrix) -> Number:
    if (known := a._cache.get("determinant")) is None:
        if (known := a._short_determinant()) is None:
            known = a._field._from_polynomial(engine.determinant(a._square_storage()))
        a._cache["determinant"] = known
    return known


def inverse(a: _Matrix) -> _Matrix:
    """The one that the cache holds, of which users get copies."""
    if (known := a._cache.get("inverse")) is None:
        if (known := a._short_inverse()) is None:
            known = a._sibling(engine.inverse(a._square_storage(ArithmeticError)))
        a._cache["inverse"] = known
    return known


def adjugate(a: Matrix) -> Storage:
    planes = a._square_planes()
    identity = Planes.identity(planes.ring, planes.nrows)
    result, value = engine.adjugate_times(planes, identity)
    a._cache["determinant"] = a._field._from_polynomial(value)
    return result


def echelon_form(a: Matrix) -> dict[str, Any]:
    """The form and its pivots, as the form's own cache holds them."""
    cache = a._cache
    if "echelon_form" not in cache:
        form, cache["pivots"] = engine.echelon_form(a._storage)
        cache["echelon_form"] = form
    return {"echelon_form": cache["echelon_form"], "pivots": cache["pivots"]}


def pivots(a: Matrix) -> tuple[int, ...]:
    if (known := a._cache.get("pivots")) is None:
        known = a._cache["pivots"] = engine.pivots(a._storage)
    return tuple(known)


def rank(a: Matrix) -> int:
    cache = a._cache
    if "rank" not in cache:
        cache["rank"] = len(cache["pivots"]) if "pivots" in cache else engine.rank(a._storage)
    return int(cache["rank"])


def right_kernel(a: Matrix, basis: str | None) -> Storage:
    """The rows of a basis of the right kernel."""
    if basis == "sparse":
        return engine.any_kernel_basis(a._storage)
    if basis in ("pivot", "computed"):
        return engine.kernel_basis(a._storage, echelon=False)
    if (known := a._cache.get("right_kernel")) is None:
        known = a._cache["right_kernel"] = engine.kernel_basis(a._storage, echelon=True)
    return known
