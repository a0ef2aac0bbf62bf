"""The functions that a text may call: roots of unity, square roots, fields and constructors."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace

from cyclofield.field import RATIONALS, CyclotomicField, CyclotomicNumber
from cyclofield.text import values
from cyclofield.text.arithmetic import Arithmetic, Refusal
from cyclofield.text.values import Grid, Value

Function = Callable[[Arithmetic, list[Value], int], Value]


def _only(arguments: list[Value]) -> Value:
    if len(arguments) != 1:
        raise Refusal(f"this function takes one argument, not {len(arguments)}")
    return arguments[0]


def _root_of_unity(arithmetic: Arithmetic, arguments: list[Value], position: int) -> Value:
    return arithmetic.root(values.integer(_only(arguments), "the order"))


def _field(arithmetic: Arithmetic, arguments: list[Value], position: int) -> Value:
    return arithmetic.field(values.integer(_only(arguments), "the order"))


def _rationals(arithmetic: Arithmetic, arguments: list[Value], position: int) -> Value:
    if arguments:
        raise Refusal("only rational and cyclotomic numbers can be read")
    return RATIONALS


def _square_root(arithmetic: Arithmetic, arguments: list[Value], position: int) -> Value:
    return arithmetic.square_root(values.number(_only(arguments)))


def _atlas_i(arithmetic: Arithmetic, arguments: list[Value], position: int) -> Value:
    """The ATLAS irrationality i_n = i sqrt(n)."""
    root = arithmetic.square_root(values.number(_only(arguments)))
    return arithmetic.multiply(arithmetic.root(4), root)


def _atlas_b(arithmetic: Arithmetic, arguments: list[Value], position: int) -> Value:
    """The ATLAS irrationality b_n = (-1 + sqrt(+-n)) / 2, where +-n is 1 modulo 4."""
    n = values.integer(_only(arguments), "the argument of EB")
    if n < 1 or n % 2 == 0:
        raise Refusal("the argument of EB must be positive and odd")
    return (arithmetic.square_root(RATIONALS(n if n % 4 == 1 else -n)) - 1) / 2


def _without_field(arguments: list[Value]) -> list[Value]:
    return arguments[1:] if arguments and isinstance(arguments[0], CyclotomicField) else arguments


def _matrix(arithmetic: Arithmetic, arguments: list[Value], position: int) -> Value:
    """``matrix([field], [nrows, [ncols]], [entries])``."""
    sizes = _without_field(arguments)
    given = sizes.pop() if sizes and isinstance(sizes[-1], Grid) else None
    shape = [values.integer(size, "a matrix's size") for size in sizes]
    if len(shape) > 2 or min(shape, default=0) < 0 or not (shape or given):
        raise Refusal("a matrix is made from a field, the numbers of rows and columns, and entries")
    if not isinstance(given, Grid):
        arithmetic.spend(8 * (shape[0] or 1) * (shape[-1] or 1))
        return Grid([RATIONALS.zero()] * (shape[0] * shape[-1]), shape[0], shape[-1], position)
    nrows, ncols, count = given.nrows, given.ncols, len(given.entries)
    if given.is_vector and shape:
        nrows, ncols = shape[0], shape[1] if len(shape) == 2 else count // (shape[0] or 1)
        arithmetic.spend(8 * (nrows + ncols))
    if nrows * ncols != count or shape != [nrows, ncols][: len(shape)]:
        raise Refusal("the entries do not have the stated numbers of rows and columns")
    return Grid(given.entries, nrows, ncols, position)


def _magma_matrix(arithmetic: Arithmetic, arguments: list[Value], position: int) -> Value:
    """``Matrix``, in which a single size counts rows for SageMath and columns for Magma."""
    matrix = _matrix(arithmetic, [*arguments], position)
    *sizes, given = _without_field(arguments)
    is_flat = len(sizes) == 1 and isinstance(given, Grid) and given.is_vector
    if is_flat and isinstance(matrix, Grid) and matrix.nrows != matrix.ncols:
        raise Refusal("one size is ambiguous, as Magma counts columns and SageMath rows; give both")
    return matrix


def _pari_matrix(arithmetic: Arithmetic, arguments: list[Value], position: int) -> Value:
    given = _only(arguments)
    if isinstance(given, CyclotomicNumber):
        return Grid([given], 1, 1, position)
    return _matrix(arithmetic, [given], position)


def _vector(arithmetic: Arithmetic, arguments: list[Value], position: int) -> Value:
    given = _only(_without_field(arguments))
    if not (isinstance(given, Grid) and given.is_vector):
        raise Refusal(f"a vector is made from a list of numbers, not from {values.kind(given)}")
    return replace(given, position=position)


def _generators(arithmetic: Arithmetic, arguments: list[Value], position: int) -> Value:
    if len(arguments) == 1 and isinstance(arguments[0], list):
        return arguments[0]
    return values.collect(arguments, position)


# Each function, and the format of which it is a sign.
FUNCTIONS: dict[str, tuple[Function, str | None]] = {
    "E": (_root_of_unity, "gap"),
    "RootOfUnity": (_root_of_unity, "magma"),
    "Sqrt": (_square_root, "gap"),
    "ER": (_square_root, "gap"),
    "sqrt": (_square_root, None),
    "EI": (_atlas_i, "gap"),
    "EB": (_atlas_b, "gap"),
    "CyclotomicField": (_field, None),
    "CF": (_field, "gap"),
    "Rationals": (_rationals, "magma"),
    "RationalField": (_rationals, "magma"),
    "Integers": (_rationals, "magma"),
    "matrix": (_matrix, "sage"),
    "Matrix": (_magma_matrix, "sage"),
    "Mat": (_pari_matrix, "pari"),
    "vector": (_vector, "sage"),
    "Vector": (_vector, "magma"),
    "Group": (_generators, "gap"),
}
