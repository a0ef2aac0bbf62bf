"""The registry through which higher layers teach groups the objects of other systems."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, TypeVar

from cyclofield.field import MultivariatePolynomial
from cyclofield.matrix import Matrix
from cyclofield.matrix.generators import checked_generators, over_one_field
from cyclofield.runtime.arguments import describe, is_sequence

F = TypeVar("F")

# A polynomial, and the function that writes another with the same variables in its kind.
Foreign = tuple[MultivariatePolynomial, Callable[[MultivariatePolynomial], Any]]

# Each gives the generators of a group or the matrix of a group's element, or None to pass.
group_readers: list[Callable[[Any], Any]] = []
element_readers: list[Callable[[Any], Any]] = []
# Each takes a value and the number of variables, and may pass likewise.
polynomial_readers: list[Callable[[Any, int], Foreign | None]] = []


def register(readers: list[Any]) -> Callable[[F], F]:
    """A decorator that adds a function to one of those lists."""

    def add(function: F) -> F:
        readers.append(function)
        return function

    return add


def _read(readers: list[Callable[[Any], Any]], value: Any) -> Any:
    return next((found for read in readers if (found := read(value)) is not None), value)


def as_matrix(value: Any) -> Matrix:
    """One of ours as it is, or whatever ``Matrix`` takes but a number or a flat list."""
    if isinstance(value, Matrix):
        return value
    value = _read(element_readers, value)
    if isinstance(value, (list, tuple)) and not all(map(_has_items, value)):
        raise TypeError(f"a matrix is needed, not {describe(value)}")
    if not (_has_items(value) or hasattr(value, "nrows") or hasattr(value, "shape")):
        raise TypeError(f"a matrix is needed, not {describe(value)}")
    return Matrix(value)


def _has_items(value: object) -> bool:
    return is_sequence(value) or hasattr(value, "dot_product") or hasattr(value, "Unpack")


def generators_of(arguments: tuple[Any, ...]) -> list[Matrix]:
    """Immutable, invertible matrices over one field: from a list, a group, or several matrices."""
    value = _read(group_readers, arguments[0]) if len(arguments) == 1 else arguments
    if isinstance(value, Matrix):
        value = [value]
    if is_sequence(value) or isinstance(value, (set, frozenset)):
        value = [*map(as_matrix, value)]
    generators = over_one_field(checked_generators(value, "generators"))
    if not generators[0].nrows():
        raise ValueError("the generators must have at least one row")
    for i, g in enumerate(generators):
        if not g.is_invertible():
            raise ValueError(f"each generator must be invertible, but generators[{i}] is singular")
    return [Matrix._from_planes(g._field, g._planes)._frozen() for g in generators]


def polynomial_of(value: Any, n: int) -> Foreign:
    """A polynomial in n variables."""
    if isinstance(value, MultivariatePolynomial):
        found: Foreign | None = value, lambda f: f
    else:
        found = next(filter(None, (read(value, n) for read in polynomial_readers)), None)
    if found is None:
        raise TypeError(f"a polynomial in {n} variables is needed, not {describe(value)}")
    if (count := len(found[0].variable_names())) != n:
        raise ValueError(f"the polynomial must have {n} variables, not {count}")
    return found
