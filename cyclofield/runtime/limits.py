"""Refusing what cannot fit, before it is tried: GMP and FLINT abort when an allocation fails."""

from __future__ import annotations

from cyclofield.runtime import machine
from cyclofield.runtime.errors import LimitError
from cyclofield.runtime.settings import current

# Smaller requests are not worth a question to the operating system.
_LARGE = 1 << 24


def beyond(statement: str, option: str) -> LimitError:
    """The error that ends a statement, such as "the order 7 is", with the limit of this option."""
    return LimitError(
        f"{statement} above the limit {option}={getattr(current(), option)}; "
        f"raise it with cyclofield.options({option}=...)"
    )


def check_order(order: int) -> None:
    """Refuse a cyclotomic field whose order is above ``max_order``."""
    if order > current().max_order:
        shown = order if order < 10**30 else f"of {order.bit_length()} bits"
        raise beyond(f"the order {shown} is", "max_order")


def check_degree(degree: int) -> None:
    """Refuse a number field whose degree over Q is above ``max_degree``."""
    if degree > current().max_degree:
        shown = degree if degree < 10**30 else f"of {degree.bit_length()} bits"
        raise beyond(f"the degree {shown} is", "max_degree")


def check_memory(size: int, purpose: str) -> None:
    """Refuse an object of about ``size`` bytes, described by ``purpose``, above ``max_memory``.

    Under ``ulimit`` an allocation can fail well below that, if other objects fill the memory.
    """
    if size > current().max_memory:
        shown = f"{size:.3g}" if size < 10**300 else "more than 1e+300"
        raise beyond(f"{purpose} needs {shown} bytes,", "max_memory")
    if size > _LARGE and (left := machine.address_space_left()) is not None and size > left:
        raise MemoryError(
            f"{purpose} needs {size:.3g} bytes, but the limit that ulimit sets leaves {left:.3g}"
        )
