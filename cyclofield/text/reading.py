"""Reading matrices, vectors and numbers from text, whichever system wrote it."""

from __future__ import annotations

import os
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from flint import fmpq_poly

from cyclofield.engine import Planes
from cyclofield.field import CyclotomicField, CyclotomicNumber
from cyclofield.matrix import Matrix, Vector
from cyclofield.matrix.checks import check_shape
from cyclofield.runtime.arguments import describe
from cyclofield.runtime.errors import LimitError, ParseError
from cyclofield.text import layouts
from cyclofield.text.arithmetic import Arithmetic, shown
from cyclofield.text.parser import Parser
from cyclofield.text.source import Source, decode
from cyclofield.text.values import Grid, RefusalAt

# Where a text shows signs of several formats, the more telling sign comes first.
_PRECEDENCE = ("pari", "magma", "plain", "sage", "gap")


@dataclass(frozen=True)
class Reading:
    """What a text holds, and how it was written. ``format`` is None if nothing tells."""

    value: Matrix | Vector | list[Matrix]
    format: str | None
    variable: str | None


def parse_matrix(text: str | bytes, order: Any = None) -> Matrix | list[Matrix]:
    """The matrix in a text of GAP, PARI, SageMath or Magma, or in CSV.

    The format and the field are recognised from the text. A text with several matrices gives a
    list of them, over one field. A vector gives a matrix with one row.

    ``order`` is an order k or a field. The matrix is then over that field, and a variable that the
    text does not explain stands for its generator.

    >>> parse_matrix("m := [ [ 1, E(3) ], [ Sqrt(-3), 1/2 ] ];;")
    [          1       zeta3]
    [2*zeta3 + 1         1/2]
    >>> parse_matrix("[1, z^5; 0, 1]", order=4)
    [    1 zeta4]
    [    0     1]
    """
    value = read(text, order).value
    if isinstance(value, Vector):
        return value.row() if len(value) else Matrix(value.base_ring(), 0, 0)
    return value


def parse_vector(text: str | bytes, order: Any = None) -> Vector:
    """The vector in a text, which may also be one row or one column. See :func:`parse_matrix`.

    >>> parse_vector("[1, Mod(t, t^2 + 1)]~")
    (1, zeta4)
    """
    value = read(text, order).value
    if isinstance(value, Vector):
        return value
    if isinstance(value, list):
        raise ParseError("a vector is needed, not a list of matrices", 1, 1)
    if 1 not in value.dimensions():
        raise ParseError(f"a vector is needed, not {value._described()}", 1, 1)
    return Vector(value)


def read_matrix(path: str | os.PathLike[str], order: Any = None) -> Matrix | list[Matrix]:
    """The matrix, or the list of matrices, in a text file. See :func:`parse_matrix`.

    >>> import pathlib, tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     path = pathlib.Path(folder, "m.g")
    ...     _ = path.write_text("m := [ [ 1, E(3) ] ];")
    ...     read_matrix(path)
    [    1 zeta3]
    """
    return parse_matrix(Path(path).read_bytes(), order)


def read_vector(path: str | os.PathLike[str], order: Any = None) -> Vector:
    """The vector in a text file. See :func:`parse_vector`.

    >>> import pathlib, tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     path = pathlib.Path(folder, "b.csv")
    ...     _ = path.write_text("1/2,z^2")
    ...     read_vector(path, order=7)
    (1/2, zeta7^2)
    """
    return parse_vector(Path(path).read_bytes(), order)


def read_number(text: object, field: CyclotomicField) -> CyclotomicNumber | None:
    """What ``K(text)`` calls: the number in a string, in which K's generator has its name."""
    if not isinstance(text, str):
        return None
    parser = Parser(Source(text), field, any_variable=False)
    with parser.locating_errors():
        return parser.cell(0, len(parser.source.text))


def read(text: str | bytes, order: Any = None) -> Reading:
    """Everything that can be learnt from a text."""
    if not isinstance(text, (str, bytes)):
        raise TypeError(f"a text is needed, not {describe(text)}")
    field = order if order is None or isinstance(order, CyclotomicField) else CyclotomicField(order)
    parser = Parser(Source(decode(text) if isinstance(text, bytes) else text), field, True)
    with parser.locating_errors():
        found, layout = _parse(parser)
        field = field or CyclotomicField(parser.arithmetic.order)
        value: Matrix | Vector | list[Matrix]
        if isinstance(found, list):
            check_shape(field, 1, sum(len(grid.entries) for grid in found))
            value = [
                Matrix._from_planes(field, _planes(g, field, parser.arithmetic)) for g in found
            ]
        else:
            kind = Vector if found.is_vector else Matrix
            value = kind._from_planes(field, _planes(found, field, parser.arithmetic))
    signs = parser.scope.formats
    if layout in ("csv", "tsv"):
        return Reading(value, layout, parser.scope.variable)
    format = next((name for name in _PRECEDENCE if name in signs or name == layout), None)
    return Reading(value, format, parser.scope.variable)


def _parse(parser: Parser) -> tuple[Grid | list[Grid], str | None]:
    """The contents of the text, and the format that its layout suggests."""
    text = parser.source.text
    if layouts.is_display(text):
        return layouts.read_display(parser), "plain"
    if layouts.is_table(text):
        table, delimiter = layouts.read_table(parser)
        return table, {"\t": "tsv", ",": "csv", ";": "csv", None: "plain"}[delimiter]
    results = parser.statements()
    if not results:
        raise RefusalAt("the text holds no matrix", len(text))
    if len(results) == 1:
        return results[0], None
    grids = [grid for item in results for grid in (item if isinstance(item, list) else [item])]
    for grid in grids:
        if grid.is_vector:
            cause = "this row stands beside other rows or matrices; enclose a matrix in brackets"
            raise RefusalAt(cause, grid.position)
    return grids, None


def _planes(grid: Grid, field: CyclotomicField, arithmetic: Arithmetic) -> Planes:
    """The entries in one field. Equal texts gave the same object, which is converted once."""
    check_shape(field, grid.nrows, grid.ncols)
    places: dict[int, int] = {}
    polynomials: list[fmpq_poly] = []
    for key, entry in dict(zip(map(id, grid.entries), grid.entries)).items():
        places[key] = len(polynomials)
        try:
            polynomials.append(arithmetic.move(entry, field)._polynomial)
        except LimitError:
            raise
        except ValueError:
            i, j = divmod([*map(id, grid.entries)].index(key), grid.ncols)
            raise RefusalAt(
                f"the entry {shown(entry)} in row {i + 1}, column {j + 1} of this matrix "
                f"does not lie in the cyclotomic field of order {field._order}",
                grid.position,
            ) from None
    planes = Planes.from_polynomials(field._ring, 1, len(polynomials), polynomials)
    columns = [*map(places.__getitem__, map(id, grid.entries))]
    if not planes.numerators.is_short:  # a name can repeat a long number at little cost in text
        bits = planes.numerators.bit_lengths().reshape(field._degree, -1).sum(axis=0)
        arithmetic.spend(int(bits[columns].sum()) // 8)
    if len(polynomials) < len(columns):
        planes = planes.take([0], columns)
    return planes.reshape(grid.nrows, grid.ncols)
