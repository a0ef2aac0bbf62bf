"""Reading matrices, vectors and numbers from text, whichever system wrote it."""

from __future__ import annotations

import os
import re
import warnings
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from math import lcm
from pathlib import Path
from typing import Any, cast

from cyclofield.field import CyclotomicField, Field, Number
from cyclofield.field.checks import as_field
from cyclofield.matrix import Matrix, Vector
from cyclofield.runtime.arguments import describe
from cyclofield.runtime.errors import LimitError, ParseError
from cyclofield.text import coordinates, systems
from cyclofield.text.evaluation import conversion, values
from cyclofield.text.evaluation.scope import USUAL_VARIABLE, Binding, Unexplained
from cyclofield.text.evaluation.values import Container, Grid, Group, Items, Record
from cyclofield.text.faults import ParseWarning, Refusal
from cyclofield.text.findings import Finding, Search, distinct_names
from cyclofield.text.script import Script
from cyclofield.text.source import Source, decode
from cyclofield.text.syntax.parser import Parser

# Where a text shows signs of several formats, the more telling sign comes first.
_PRECEDENCE = ("pari", "magma", "plain", "sage", "gap")
ADVICE = "(parse_matrices gives each matrix by itself)"


@dataclass(frozen=True)
class Reading:
    """What a text holds, and how it was written. ``format`` is None if nothing tells."""

    value: Matrix | Vector | list[Matrix] | dict[str, Matrix]
    format: str | None
    variable: str | None
    warning: str | None
    bare: str | None = None  # the name that only the given field has explained


def parse_matrix(text: str | bytes, order: Any = None) -> Matrix | list[Matrix]:
    """The matrix in a text of GAP, PARI, SageMath, Magma or another system, or in a table.

    The format and the field are recognised from the text. A text with several matrices gives a
    list of them, over one field. A vector gives a matrix with one row. All of the text must be
    understood: for a script, see :func:`parse_matrices`.

    ``order`` is an order k or any field. The matrix is then over that field, and a variable that
    the text does not explain stands for its generator.

    >>> parse_matrix("m := [ [ 1, E(3) ], [ Sqrt(-3), 1/2 ] ];;")
    [          1       zeta3]
    [2*zeta3 + 1         1/2]
    >>> parse_matrix("[1, z^5; 0, 1]", order=4)
    [    1 zeta4]
    [    0     1]
    """
    return _as_matrices(_value(read(text, order)))


def parse_matrices(text: str | bytes, order: Any = None) -> dict[str, Matrix]:
    """All the matrices in a script, a record or a file of tables, by name, in the text's order.

    Nothing is run. What is not understood is skipped, with one :class:`ParseWarning`, and a matrix
    that it may have changed is left out. If no matrix remains, :class:`ParseError` says why.
    Each matrix is over the field that it needs, or over that of ``order``.

    >>> found = parse_matrices("a := [[0, 1], [E(3), 0]];; data := [rec(S := a^2, n := 2)];;")
    >>> list(found)
    ['a', 'data[1].S']
    >>> found["data[1].S"]
    [zeta3     0]
    [    0 zeta3]
    """
    return cast("dict[str, Matrix]", _value(read_all(text, order)))


def parse_vector(text: str | bytes, order: Any = None) -> Vector:
    """The vector in a text, which may also be one row or one column. See :func:`parse_matrix`.

    >>> parse_vector("[1, Mod(t, t^2 + 1)]~")
    (1, zeta4)
    """
    return _as_vector(_value(read(text, order)))


def _value(reading: Reading) -> object:
    """The warning points at the caller of the public function."""
    if reading.warning:
        warnings.warn(reading.warning, ParseWarning, stacklevel=3)
    return reading.value


def _as_matrices(value: object) -> Matrix | list[Matrix]:
    if isinstance(value, Vector):
        return value.row() if len(value) else Matrix(value.base_ring(), 0, 0)
    return cast("Matrix | list[Matrix]", value)


def _as_vector(value: object) -> Vector:
    if isinstance(value, Vector):
        return value
    if not isinstance(value, Matrix):
        raise ParseError("a vector is needed, not a list of matrices", 1, 1)
    if 1 not in value.dimensions():
        raise ParseError(
            f"a vector is needed, not a {value.nrows()} x {value.ncols()} matrix", 1, 1
        )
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
    return _as_matrices(_value(read(Path(path).read_bytes(), order)))


def read_matrices(path: str | os.PathLike[str], order: Any = None) -> dict[str, Matrix]:
    """All the matrices in a text file, by name. See :func:`parse_matrices`.

    >>> import pathlib, tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     path = pathlib.Path(folder, "group.m")
    ...     _ = path.write_text("G := MatrixGroup<1, Rationals() | [1], [-1]>;")
    ...     read_matrices(path)
    {'G.1': [1], 'G.2': [-1]}
    """
    return cast("dict[str, Matrix]", _value(read_all(Path(path).read_bytes(), order)))


def read_vector(path: str | os.PathLike[str], order: Any = None) -> Vector:
    """The vector in a text file. See :func:`parse_vector`.

    >>> import pathlib, tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     path = pathlib.Path(folder, "b.csv")
    ...     _ = path.write_text("1/2,z^2")
    ...     read_vector(path, order=7)
    (1/2, zeta7^2)
    """
    return _as_vector(_value(read(Path(path).read_bytes(), order)))


def read_number(text: object, field: Field) -> Number | None:
    """What ``K(text)`` calls: the number in a string, in which K's generator has its name."""
    if not isinstance(text, str):
        return None
    source = Source(text)
    systems.COMMON.clean(source)
    parser = Parser(source, systems.COMMON, field, any_variable=False)
    with parser.locating_errors():
        return parser.cell(0, parser.end)


def _checked(text: str | bytes, order: Any) -> tuple[str, Field | None]:
    if not isinstance(text, (str, bytes)):
        raise TypeError(f"a text is needed, not {describe(text)}")
    field = None if order is None else as_field(order) or CyclotomicField(order)
    return decode(text) if isinstance(text, bytes) else text, field


def _script(text: str | bytes, order: Any, faults: list[Refusal] | None) -> Script:
    text, field = _checked(text, order)
    source = Source(text)
    grammar = systems.recognise(source.text)
    grammar.clean(source)
    parser = Parser(source, grammar, field, faults=faults)
    parser.would_order_help = partial(_would_order_help, text, faults is not None)
    return Script(parser)


def _would_order_help(text: str | bytes, skips: bool, fault: Unexplained) -> bool:
    """Whether the name looks like a root of unity, and giving it an order mends its line."""
    if not USUAL_VARIABLE.fullmatch(fault.name):
        return False
    digits = "4" if fault.name == "i" else re.sub(r"^.*\D", "", fault.name)
    try:
        script = _script(text, int(digits[:9] or 7), [] if skips else None)
    except ValueError:  # a limit, or the order 0
        return False
    parser = script.parser
    try:
        script.run()
        faults = parser.faults or []
        Search(parser).through(parser.scope.history)
    except Refusal as refusal:
        faults = [refusal]
    except (LimitError, RecursionError):
        return False
    start = parser.text.rfind("\n", 0, fault.position) + 1
    line = range(start, start + len(parser.text[start:].partition("\n")[0]))
    remaining = (f for f in faults if "order=" in f.cause or parser.place(f) in line)
    return parser.scope.bare == fault.name and not any(remaining)


def _reading(script: Script, value: Any, warning: str | None) -> Reading:
    scope, layout = script.parser.scope, script.layout
    signs = {*scope.formats, layout}
    format = next((name for name in _PRECEDENCE if name in signs), script.parser.grammar.format)
    if layout in ("csv", "tsv"):
        format = layout
    elif layout is None and script.parser.grammar.format not in (None, "gap"):
        format = script.parser.grammar.format
    return Reading(value, format, scope.variable, warning, scope.bare)


def read(text: str | bytes, order: Any = None) -> Reading:
    """The value of a text that is understood in full, over one field."""
    text, order = _checked(text, order)
    if (listed := coordinates.read(text, order)) is not None:
        return Reading(listed, None, None, None)
    script = _script(text, order, None)
    parser = script.parser
    with parser.locating_errors():
        script.run()
        grids, is_list, warning = _results(script)
        arithmetic, converter = parser.arithmetic, conversion.Converter(parser.arithmetic)
        if (field := parser.scope.field) is None:
            field = conversion.field_of(arithmetic, *grids)
            if isinstance(field, CyclotomicField):
                field = arithmetic.field(lcm(*arithmetic.fields))
        found = [converter.matrix(grid, field) for grid in grids]
    if is_list or len(found) > 1:
        return _reading(script, found, warning)
    return _reading(script, Vector(found[0]) if grids[0].is_vector else found[0], warning)


def _results(script: Script) -> tuple[list[Grid], bool, str | None]:
    """The values that no later one is made from, whether they are a list, and a warning."""
    parser = script.parser
    bindings = [
        b for b in parser.scope.history if isinstance(b.value, (Grid, Items, Record, Group))
    ]
    results = [binding for binding in bindings if not binding.is_used]
    _check_names(parser, results)
    rows = [binding for binding in results if values.is_row(binding.value)]
    if len(results) == len(rows) == 1:
        return [values.grid(rows[0].value)], False, None
    if rows:
        values.grid(rows[0].value)
        cause = "this row stands beside other rows or matrices; enclose a matrix in brackets"
        raise Refusal(cause, cast("Container", rows[0].value).position)
    findings = Search(parser).through(results)
    if not (grids := [finding.grid for finding in findings]):
        raise Refusal("the text holds no matrix", parser.end)
    if script.is_stackable and len(grids) > 1 and len({grid.ncols for grid in grids}) == 1:
        entries = [entry for grid in grids for entry in grid.entries]
        stacked = Grid(entries, sum(grid.nrows for grid in grids), grids[0].ncols)
        line = parser.source.locate(grids[1].position)[0]
        warning = f"the rows from line {line} on follow an empty line, but are read as one matrix"
        return [values.placed(stacked, grids[0].position)], False, f"{warning} {ADVICE}"
    last = results[-1].value
    is_list = isinstance(last, Group) or (isinstance(last, Items) and not values.is_matrix(last))
    return grids, is_list, _vanished(parser, bindings, grids)


def _check_names(parser: Parser, results: list[Binding]) -> None:
    seen = set()
    for binding in results:
        if binding.name in seen and binding.name in parser.scope.bound:
            cause = f"{binding.name!r} is given twice, so the text is ambiguous {ADVICE}"
            raise Refusal(cause, binding.position)
        seen.add(binding.name)


def _vanished(parser: Parser, bindings: list[Binding], grids: list[Grid]) -> str | None:
    """A warning, if a matrix was used in a later one and is not itself among the results."""
    kept = {(*map(id, grid.entries),) for grid in grids} if len(bindings) > 1 else set()
    for binding in bindings:
        if binding.is_used and values.is_matrix(binding.value):
            with suppress(Refusal):
                if (*map(id, values.grid(binding.value).entries),) not in kept:
                    line = parser.source.locate(binding.position)[0]
                    cause = f"{binding.name!r} of line {line} is left out, as it is used later"
                    return f"{cause} {ADVICE}"
    return None


def read_all(text: str | bytes, order: Any = None) -> Reading:
    """The matrices of a text by name, with a warning about what was skipped."""
    text, order = _checked(text, order)
    if (listed := coordinates.read(text, order)) is not None:
        return Reading({"1": listed}, None, None, None)
    faults: list[Refusal] = []
    script = _script(text, order, faults)
    parser = script.parser
    with parser.locating_errors():
        script.run()
        search, history = Search(parser), parser.scope.history
        findings = search.through(history)
        if not findings and not faults:  # then a lone vector counts, as it does for parse_matrix
            rows = [binding for binding in history if values.is_row(binding.value)]
            for binding in rows if len(rows) == 1 else ():
                grid = values.grid(binding.value)
                findings.append(Finding(binding.name or "", grid, (0, 0)))
        found, converter = {}, conversion.Converter(parser.arithmetic)
        for name, finding in zip(distinct_names(findings), findings):
            parser.position = finding.place[0]
            field = parser.scope.field or conversion.field_of(parser.arithmetic, finding.grid)
            try:
                found[name] = converter.matrix(finding.grid, field)
            except Refusal as refusal:
                parser.place(refusal)
                faults.append(refusal)
        faults.sort(key=parser.place)
        if not found:
            raise _main_fault(parser, faults)
    return _reading(script, found, _skipped(parser, faults, search.lost) if faults else None)


def _main_fault(parser: Parser, faults: list[Refusal]) -> Refusal:
    """The first fault in a line with a list, which is likelier to matter than an import."""
    for fault in faults[:100]:
        start = parser.text.rfind("\n", 0, place := parser.place(fault)) + 1
        if re.search(r"[\[{]", parser.text[start : place + 200].partition("\n")[0]):
            return fault
    return faults[0] if faults else Refusal("the text holds no matrix", parser.end)


def _skipped(parser: Parser, faults: list[Refusal], lost: list[str]) -> str:
    first = parser.source.error(parser.explain(faults[0]), parser.place(faults[0]))
    if len(faults) == 1:
        message = f"skipped 1 part of the text, at {first}"
    else:
        message = f"skipped {len(faults)} parts of the text, the first at {first}"
    if lost := [*dict.fromkeys(filter(None, lost))]:
        more = f" and {len(lost) - 5} more" if len(lost) > 5 else ""
        message += f". Left out, as what was skipped may change them: {', '.join(lost[:5])}{more}"
    return message
