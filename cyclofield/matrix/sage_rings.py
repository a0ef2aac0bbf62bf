"""Leaving SageMath's other rings to SageMath.

``from cyclofield import *`` hides SageMath's constructors behind ours. So that a program may still
make a matrix over a finite field, or a lattice, ours pass such a call on.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import wraps
from typing import Any, ParamSpec, TypeVar, cast

from cyclofield.field.conversion import OtherRing
from cyclofield.runtime import exports
from cyclofield.runtime.arguments import is_a

P = ParamSpec("P")
T = TypeVar("T")


def make(name: str, /, *args: Any, **options: Any) -> Any:
    """What SageMath's constructor of this name makes."""
    return exports.in_sage(name, args, options)


def passing_on(constructor: Callable[P, T]) -> Callable[P, T]:
    """A constructor that leaves other rings to SageMath's of the same name. A decorator."""

    @wraps(constructor)
    def either(*args: P.args, **options: P.kwargs) -> T:
        try:
            return constructor(*args, **options)
        except OtherRing:
            return cast(T, make(constructor.__name__, *args, **options))

    return either


def keeps_its_spaces(ring: object) -> bool:
    """Whether this is a ring of SageMath's other than a number field of its own generator."""
    is_number_field = is_a(ring, "sage.rings.number_field.number_field", "NumberField_generic")
    return is_a(ring, "sage.structure.parent", "Parent") and not is_number_field


def owns(rows: object) -> bool:
    """Whether this is a list of SageMath's vectors."""
    vector = "sage.modules.free_module_element", "FreeModuleElement"
    return isinstance(rows, list) and bool(rows) and all(is_a(row, *vector) for row in rows)
