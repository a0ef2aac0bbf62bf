"""The files that the commands read and write, and the arguments that concern them."""

from __future__ import annotations

import argparse
import re
import sys
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from cyclofield.cli.messages import LIST_ADVICE, Failure, say
from cyclofield.field import QQ, Field, NumberField, Polynomial
from cyclofield.field.general.expressions import read_polynomial
from cyclofield.matrix import Matrix, Vector
from cyclofield.runtime.errors import LimitError, ParseError
from cyclofield.text.reading import ADVICE, Reading, read, read_all

Order = int | Field | None


def add_field(command: argparse.ArgumentParser) -> None:
    add = command.add_mutually_exclusive_group().add_argument
    add("--order", type=int, metavar="K", help="the field's order; a variable is zeta_K")
    add("--field", metavar="F", help="the field's polynomial, in its generator: 'a^3 - 2'")


def named_field(options: argparse.Namespace) -> Order:
    """The field of ``--order`` or of ``--field``, whose variable names the generator."""
    if options.field is None:
        order: Order = options.order
        return order
    try:
        f = read_polynomial(options.field, QQ)
        return NumberField(Polynomial(QQ, f.list()), f.variable_name())
    except ValueError as error:
        raise Failure(f"--field: {error}") from None


def contents(path: str) -> bytes:
    return sys.stdin.buffer.read() if path == "-" else Path(path).read_bytes()


def shown(path: str) -> str:
    return "standard input" if path == "-" else path


def read_file(path: str, data: bytes, order: Order, reader: Callable[..., Reading]) -> Reading:
    try:
        reading = reader(data, order)
    except (ParseError, LimitError) as error:
        is_script = isinstance(error, ParseError) and reader is read and _has_matrices(data, order)
        advice = LIST_ADVICE if is_script and ADVICE not in str(error) else ""
        raise Failure(f"{shown(path)}: {error} {advice}") from None
    if reading.warning:
        say(f"{shown(path)}: {reading.warning}")
    return reading


def _has_matrices(data: bytes, order: Order) -> bool:
    try:
        return bool(read_all(data, order).value)
    except (ParseError, LimitError):
        return False


def matrices_of(reading: Reading) -> dict[str, Matrix]:
    assert isinstance(reading.value, dict)
    return reading.value


def right_hand_side(path: str, name: str | None, a: Reading, order: Order) -> Reading:
    """If it does not declare the number field of A, it may still name its generators."""
    data = contents(path)
    if order is None and isinstance(a.value, (Matrix, Vector)):
        field = a.value.base_ring()
        if isinstance(field, NumberField):
            with suppress(Failure):
                if (reading := operand(path, data, name, field)).bare in (None, a.variable):
                    return reading
    return operand(path, data, name, order)


def operand(path: str, data: bytes, name: str | None, order: Order) -> Reading:
    reading = read_file(path, data, order, read if name is None else read_all)
    if name is None:
        return reading
    if name not in (found := matrices_of(reading)):
        raise _unknown_name(path, name, found)
    return replace(reading, value=found[name])


def generators(options: argparse.Namespace) -> tuple[list[Matrix], Reading]:
    """All the matrices of a file, or those of the group or list that is named, and its reading."""
    path, name = options.file, options.name
    reader = read if name is None else read_all
    reading = read_file(path, contents(path), named_field(options), reader)
    if name is None:
        value = reading.value
        assert not isinstance(value, dict)
        return value if isinstance(value, list) else [as_matrix(value)], reading
    found = matrices_of(reading)
    if chosen := [g for key, g in found.items() if re.match(rf"{re.escape(name)}($|[.\[])", key)]:
        return chosen, reading
    raise _unknown_name(path, name, found)


def _unknown_name(path: str, name: str, found: dict[str, Matrix]) -> Failure:
    listed = ", ".join([*found][:8]) + (", ..." if len(found) > 8 else "")
    return Failure(f"{shown(path)}: no matrix is named {name!r}; there are {listed}")


def as_matrix(value: Matrix | Vector) -> Matrix:
    if isinstance(value, Matrix):
        return value
    return value.row() if len(value) else Matrix(value.base_ring(), 0, 0)


def check_output(path: str) -> None:
    """Fail before the work, if its answer could not be written."""
    if path != "-" and not Path(path).absolute().parent.is_dir():
        raise Failure(f"{path}: its folder does not exist")


def write_output(path: str, text: str) -> None:
    if path == "-":
        print(text, flush=True)
    else:
        Path(path).write_text(text + "\n", encoding="utf-8")
