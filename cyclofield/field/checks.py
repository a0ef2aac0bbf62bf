"""Checks on the fields, variable names and automorphisms that users give."""

from __future__ import annotations

import re
from math import gcd
from typing import TYPE_CHECKING, Any

from cyclofield.field import conversion
from cyclofield.field.rationals import as_integer
from cyclofield.runtime.arguments import describe, is_a

if TYPE_CHECKING:
    from cyclofield.field.field import Field

_NAME = re.compile(r"[^\W\d_]\w*")


def as_field(value: Any) -> Field | None:
    """Our field for one of ours or of another system, and None for what is no field."""
    if type(value) in (list, tuple, int):
        return None
    # The class cannot be named, as its module imports this one.
    if hasattr(type(value), "_from_polynomial"):
        field: Field = value
        return field
    return conversion.convert_field(value)


def checked_field(value: Any) -> Field:
    """Our field for ``value``, which must be one of ours or of another system."""
    if (field := as_field(value)) is None:
        raise TypeError(f"a CyclotomicField is needed, not {describe(value)}")
    return field


def is_left_to_sage(ring: object) -> bool:
    """Whether this is a ring of SageMath's that has no counterpart here."""
    try:
        as_field(ring)
    except conversion.OtherRing:
        return True
    return False


def is_integers(ring: object) -> bool:
    """Whether the ring is SageMath's ZZ, whose field is Q."""
    return is_a(ring, "sage.rings.integer_ring", "IntegerRing_class")


def checked_name(names: object) -> str:
    """The one variable name in ``names``: a string, or a tuple of one as Sage's preparser gives."""
    name = names[0] if isinstance(names, (tuple, list)) and len(names) == 1 else names
    if not isinstance(name, str):
        raise TypeError(f"one variable name is needed, not {describe(names)}")
    if not (_NAME.fullmatch(name) and name.isidentifier()):
        raise ValueError(
            "a variable name is a letter followed by letters, digits and underscores, "
            f"not {describe(name)}"
        )
    return str(name)


def checked_galois_exponent(value: Any, order: int) -> int:
    """The e below the order for which zeta -> zeta^e is the automorphism zeta -> zeta^value."""
    exponent = as_integer(value, "the exponent")
    if gcd(exponent, order) != 1:
        raise ValueError(
            f"the exponent must be prime to the order {order}, not {describe(exponent)}"
        )
    return exponent % order
