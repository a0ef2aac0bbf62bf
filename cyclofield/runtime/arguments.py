"""Checks on the plain Python values that users give, and their phrases in error messages."""

from __future__ import annotations

import operator
import sys
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence, Set, Sized
from typing import Any

# Sequences that have the arithmetic of a number or the interface of a set.
_SEQUENCES = (
    ("cyclofield", "PolynomialMatrix"),
    ("sage.combinat.combinat", "CombinatorialObject"),
    ("sage.libs.gap.element", "GapElement_List"),
    ("sage.modules.free_module_element", "FreeModuleElement"),
    ("sage.rings.polynomial.polydict", "ETuple"),
    ("sage.schemes.generic.morphism", "SchemeMorphism_point"),
    ("sage.sets.family", "AbstractFamily"),
    ("sage.sets.finite_enumerated_set", "FiniteEnumeratedSet"),
    ("sage.sets.integer_range", "IntegerRangeFinite"),
    ("sage.structure.element", "Matrix"),
    ("sage.structure.list_clone", "ClonableArray"),
    ("sage.structure.list_clone", "ClonableIntArray"),
    ("sympy", "Range"),
)
_PARI_SEQUENCES = "t_VEC", "t_COL", "t_VECSMALL", "t_LIST"
# Polynomials that iterate over their rising coefficients.
_POLYNOMIALS = (
    ("cyclofield", "Polynomial"),
    ("flint", "fmpq_poly"),
    ("flint", "fmpz_poly"),
    ("numpy.polynomial", "Polynomial"),
    ("sage.rings.polynomial.polynomial_element", "Polynomial"),
    ("sage.rings.power_series_poly", "PowerSeries_poly"),
)


def describe(value: object) -> str:
    """A short phrase for ``value`` in an error message."""
    kind = type(value).__name__
    try:
        text = repr(value)
    except ValueError:  # it holds an int beyond Python's limit on digits
        return f"a value of type {kind}"
    return f"the {kind} {text}" if len(text) <= 60 else f"a value of type {kind}"


def shown(number: int) -> str:
    """An integer, for an error message."""
    bits = number.bit_length()
    return str(number) if bits < 200 else f"a number of {bits} bits"


def checked_integer(value: Any, purpose: str, least: int | None = None) -> int:
    """``value`` as an int, not below ``least``. An error names its ``purpose``."""
    try:
        number = operator.index(value)
    except TypeError:
        raise TypeError(f"{purpose} must be an integer, not {describe(value)}") from None
    if least is not None and number < least:
        raise ValueError(f"{purpose} must be at least {least}, not {shown(number)}")
    return number


def checked_size(value: Any, purpose: str) -> int:
    """``value`` as an int that is not negative."""
    size = checked_integer(value, purpose)
    if size < 0:
        raise ValueError(f"{purpose} must be nonnegative, not {describe(size)}")
    return size


def check_choice(value: object, choices: Sequence[str], name: str) -> None:
    """Refuse an option that is neither None nor one of ``choices``."""
    if value is not None and not (isinstance(value, str) and value in choices):
        listed = ", ".join(map(repr, choices))
        raise ValueError(f"{name} must be one of {listed}, not {describe(value)}")


def is_sequence(value: Any) -> bool:
    """Whether ``value`` stands for its items, in their order.

    Sequences, iterators and arrays do. A polynomial, a space or a graph is iterable too, but means
    something else. Such a value shows itself by its arithmetic, or by having members but no places.
    """
    if isinstance(value, (Sequence, Iterator)):
        return not isinstance(value, (str, bytes, bytearray))
    is_indexed = isinstance(value, Sized) and hasattr(value, "__getitem__")
    if not (is_indexed or isinstance(value, Iterable)) or isinstance(value, (Mapping, Set)):
        return False
    if (kind := pari_type(value)) is not None:
        return kind in _PARI_SEQUENCES
    if any(is_a(value, *name) for name in _SEQUENCES):
        return True
    methods = set(dir(type(value)))
    if methods & {"__array__", "tolist"}:
        return not callable(value)  # as NumPy's poly1d is
    if methods & {"__neg__", "__sub__"}:
        return False
    return "__contains__" not in methods or bool(methods & {"index", "__reversed__"})


def is_list(value: object) -> bool:
    """Whether ``value`` is a list of coefficients: a sequence, or a polynomial that yields them."""
    return (
        is_sequence(value)
        or any(is_a(value, *name) for name in _POLYNOMIALS)
        or pari_type(value) == "t_POL"
    )


def checked_list(values: Any, purpose: str) -> list[Any]:
    """``values`` as a new list."""
    if not is_sequence(values):
        raise TypeError(f"{purpose} must be a list, not {describe(values)}")
    return list(values)


def is_a(value: object, module: str, name: str) -> bool:
    """Whether ``value`` is of another package's class, without importing that package."""
    return isinstance(value, getattr(sys.modules.get(module), name, ()))


def pari_type(value: Any) -> str | None:
    """PARI's name for the type of an object of cypari2, and None for any other value."""
    return str(value.type()) if is_a(value, "cypari2.gen", "Gen") else None


def check_no_options(options: Mapping[str, Any], name: str, idle: Collection[str] = ()) -> None:
    """Refuse the arguments that are taken only to be passed on."""
    for option in options:
        if option not in idle:
            raise TypeError(f"{name}() got an unexpected keyword argument {option!r}")
