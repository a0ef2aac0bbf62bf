"""The ways out of the package, as generic functions that the higher layers fill in.

A value's methods call these, so that the lower layers need not import the higher. The layer that
does the work registers it by type, as in ``exports.to_string.register(Matrix, function)``.
"""

from __future__ import annotations

from functools import singledispatch
from typing import TYPE_CHECKING, Any, NoReturn, Self

if TYPE_CHECKING:
    from functools import _SingleDispatchCallable


def _generic(result: str) -> _SingleDispatchCallable[Any]:
    def refuse(value: object, *arguments: object) -> NoReturn:
        raise TypeError(f"cannot convert a {type(value).__name__} to {result}")

    return singledispatch(refuse)


to_sage = _generic("SageMath")  # (value, Sage's field or None)
to_other_ring = _generic("that ring")  # (value, a ring of Sage's that is no number field)
to_gap = _generic("GAP")  # (value)
to_sympy = _generic("SymPy")  # (value)
to_domain_matrix = _generic("a DomainMatrix")  # (value, SymPy's domain or None)
to_scipy = _generic("SciPy")  # (value)
to_string = _generic("text")  # (value, format)
to_array = _generic("a NumPy array")  # (value, dtype), giving two axes
to_plot = _generic("a plot")  # (value, matplotlib's axes or None)
to_display = _generic("a notebook's LaTeX")  # (value), giving None for plain text
to_pickle = _generic("a pickle")  # (value), giving what __reduce__ returns
to_parent = _generic("its space")  # (matrix or vector)
to_space = _generic("a vector space")  # (field, dimension)
in_sage = _generic("a call")  # (name of SageMath's constructor, arguments, options)


class Storable:
    """A value whose pickle holds the versioned state that ``save`` writes, not its attributes."""

    __slots__ = ()

    def __reduce__(self) -> Any:
        return to_pickle(self)


class Immutable(Storable):
    """A value that never changes, and so is its own copy."""

    __slots__ = ()

    def __copy__(self) -> Self:
        return self

    def __deepcopy__(self, memo: object) -> Self:
        return self


class SageExport(Storable):
    """A value that has a counterpart in SageMath."""

    __slots__ = ()

    def to_sage(self, ring: Any = None) -> Any:
        """SageMath's own object of this value.

        It is over Sage's field with the same polynomial, generator name and embedding, or over
        ``ring``: Sage's ``QQ``, its universal cyclotomic field, or a number field that holds the
        value.

        >>> Matrix([[1, E(3)]]).to_sage().base_ring()  # doctest: +SKIP
        Cyclotomic Field of order 3 and degree 2
        """
        return to_sage(self, ring)

    def dumps(self) -> bytes:
        """The bytes that :func:`save` writes, and :func:`loads` reads.

        >>> loads(E(7).dumps())
        zeta7
        """
        _, (data,) = to_pickle(self)
        return bytes(data)


class SymPyExport(SageExport):
    """A value that has a counterpart in SymPy too, and that a notebook typesets."""

    __slots__ = ()

    def to_sympy(self) -> Any:
        """SymPy's exact expression, or its matrix of such. A vector becomes a column.

        >>> Matrix([[E(4), E(5) / 2]]).to_sympy()
        Matrix([[I, exp(2*I*pi/5)/2]])
        """
        return to_sympy(self)

    def _sympy_(self) -> Any:
        """What ``sympify`` calls. Without it, SymPy would round through floating point."""
        return to_sympy(self)

    def _repr_latex_(self) -> str | None:
        display: str | None = to_display(self)
        return display


class Exports(SymPyExport):
    """A value that can be written as text for other systems."""

    __slots__ = ()

    def to_string(self, format: str = "sage") -> str:
        """The value as text for ``"gap"``, ``"pari"``, ``"sage"``, ``"magma"`` or ``"latex"``.

        A matrix of integers can also be written as ``"matrixmarket"`` or ``"sms"``.

        >>> (E(5)**2 + 1).to_string("gap").replace(" ", "")
        'E(5)^2+1'
        """
        text: str = to_string(self, format)
        return text
