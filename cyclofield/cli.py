"""The command ``cyclofield``: text in, one operation, and text out in the same format."""

from __future__ import annotations

import argparse
import os
import re
import sys
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Any, NoReturn

from gmpy2 import mpz

from cyclofield import __version__
from cyclofield.bridges import gap_server
from cyclofield.field import QQ, Field, Infinity, NumberField, Polynomial
from cyclofield.field.general.expressions import read_polynomial
from cyclofield.groups import MatrixGroup
from cyclofield.matrix import Matrix, Vector
from cyclofield.runtime.errors import LimitError, NoSolution, ParseError
from cyclofield.text.reading import ADVICE, Reading, read, read_all
from cyclofield.text.writing import FORMATS, Writable, write

Order = int | Field | None

BAD_INPUT = 2
# Not 1, which is Python's status after a crash: GAP turns this status into the answer `fail`.
NO_ANSWER = 3
INTERRUPTED = 130
BROKEN_PIPE = 141

_LIST_ADVICE = "(cyclofield list shows the matrices, and --name chooses one)"
_EQUATIONS = {
    "solve": {"right": "A*x = b", "left": "x*A = b"},
    "kernel": {"right": "A*v = 0", "left": "v*A = 0"},
}


class Failure(Exception):
    """The one line that the command ends with, and its status."""

    def __init__(self, message: str, status: int = BAD_INPUT) -> None:
        super().__init__(message)
        self.status = status


def main(arguments: Sequence[str] | None = None) -> int:
    """Run the command, and return its exit status."""
    try:
        options = _argument_parser().parse_args(arguments)
        if options.command == "gap-path":
            print(Path(__file__).resolve().with_name("cyclofield.g"))
        elif options.command == "list":
            _list(options)
        elif options.command == "order":
            order = MatrixGroup(_generators(options)).order()
            print("infinity" if order == Infinity else mpz(order), flush=True)
        elif options.command == "gap-server":
            gap_server.serve()
        else:
            _run(options)
    except Failure as failure:
        return _fail(str(failure), failure.status)
    except BrokenPipeError:
        # Python flushes standard output once more as it exits.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return BROKEN_PIPE
    except OSError as error:
        return _fail(f"{error.filename or 'the output'}: {error.strerror}", BAD_INPUT)
    except (ValueError, MemoryError) as error:
        return _fail(str(error) or "out of memory", BAD_INPUT)
    except KeyboardInterrupt:
        return _fail("interrupted", INTERRUPTED)
    return 0


def _fail(message: str, status: int) -> int:
    _say(message)
    return status


def _say(message: str) -> None:
    """One line on standard error, with the command's names for Python's."""
    message = re.sub(r"\border=", "--order", message)
    message = message.replace(ADVICE, _LIST_ADVICE)
    print("cyclofield:", *message.split(), file=sys.stderr)


def _list(options: argparse.Namespace) -> None:
    found = _matrices(_read(options.file, _contents(options.file), _field(options), read_all))
    width = min(max(map(len, found)), 40)
    for name, matrix in found.items():
        print(f"{name:{width}}  {matrix.nrows()} x {matrix.ncols()}  {matrix.base_ring()}")
    sys.stdout.flush()


def _run(options: argparse.Namespace) -> None:
    paths = [options.matrix, *([options.b] if options.command == "solve" else [])]
    if paths.count("-") > 1:
        raise Failure("only one of the files can be standard input")
    if options.output != "-" and not Path(options.output).absolute().parent.is_dir():
        raise Failure(f"{options.output}: its folder does not exist")
    names = [options.name, options.b_name]
    readings = [_operand(paths[0], _contents(paths[0]), names[0], _field(options))]
    if paths[1:]:
        readings.append(_right_hand_side(paths[1], names[1], readings[0], _field(options)))
    operands = [reading.value for reading in readings]
    for path, operand in zip(paths, operands):
        if isinstance(operand, list):
            cause = f"one matrix is needed, but this is a list of {len(operand)}"
            raise Failure(f"{_shown(path)}: {cause} {_LIST_ADVICE}")
    given = next((reading.format for reading in readings if reading.format), "gap")
    format = options.format or given
    variable = next((r.variable for r in readings if r.variable and r.format == format), None)

    answer = _OPERATIONS[options.command](options, *operands)
    # PARI multiplies a matrix by a column, which its text marks by a tilde.
    is_column = format == "pari" and options.command == "solve" and options.side != "left"
    if is_column and isinstance(answer, Matrix) and answer.ncols() == 1:
        answer = Vector(answer)
    text = str(answer) if isinstance(answer, int) else write(answer, format, variable)
    if is_column and isinstance(answer, Vector):
        text += "~"
    if options.output == "-":
        print(text, flush=True)
    else:
        Path(options.output).write_text(text + "\n", encoding="utf-8")

    # Where the user's own system would have taken the other side.
    if options.command in _EQUATIONS and not options.side:
        equations = _EQUATIONS[options.command]
        if given in ("gap", "magma") or (options.command == "kernel" and given != "pari"):
            note = f"solved {equations['right']}; for {equations['left']}, give --side left"
            print(f"cyclofield: {note}", file=sys.stderr)


def _contents(path: str) -> bytes:
    return sys.stdin.buffer.read() if path == "-" else Path(path).read_bytes()


def _shown(path: str) -> str:
    return "standard input" if path == "-" else path


def _read(path: str, data: bytes, order: Order, reader: Callable[..., Reading]) -> Reading:
    try:
        reading = reader(data, order)
    except (ParseError, LimitError) as error:
        is_script = isinstance(error, ParseError) and reader is read and _has_matrices(data, order)
        advice = _LIST_ADVICE if is_script and ADVICE not in str(error) else ""
        raise Failure(f"{_shown(path)}: {error} {advice}") from None
    if reading.warning:
        _say(f"{_shown(path)}: {reading.warning}")
    return reading


def _has_matrices(data: bytes, order: Order) -> bool:
    try:
        return bool(read_all(data, order).value)
    except (ParseError, LimitError):
        return False


def _matrices(reading: Reading) -> dict[str, Matrix]:
    assert isinstance(reading.value, dict)
    return reading.value


def _field(options: argparse.Namespace) -> Order:
    """The field of ``--order`` or of ``--field``, whose variable names the generator."""
    if options.field is None:
        order: Order = options.order
        return order
    try:
        f = read_polynomial(options.field, QQ)
        return NumberField(Polynomial(QQ, f.list()), f.variable_name())
    except ValueError as error:
        raise Failure(f"--field: {error}") from None


def _right_hand_side(path: str, name: str | None, a: Reading, order: Order) -> Reading:
    """If it does not declare the number field of A, it may still name its generators."""
    data = _contents(path)
    if order is None and isinstance(a.value, (Matrix, Vector)):
        field = a.value.base_ring()
        if isinstance(field, NumberField):
            with suppress(Failure):
                if (reading := _operand(path, data, name, field)).bare in (None, a.variable):
                    return reading
    return _operand(path, data, name, order)


def _operand(path: str, data: bytes, name: str | None, order: Order) -> Reading:
    reading = _read(path, data, order, read if name is None else read_all)
    if name is None:
        return reading
    if name not in (found := _matrices(reading)):
        raise _unknown_name(path, name, found)
    return replace(reading, value=found[name])


def _generators(options: argparse.Namespace) -> list[Matrix]:
    """All the matrices of a file, or those of the group or list that is named."""
    path, name = options.file, options.name
    reading = _read(path, _contents(path), _field(options), read if name is None else read_all)
    if name is None:
        value = reading.value
        assert not isinstance(value, dict)
        return value if isinstance(value, list) else [_matrix(value)]
    found = _matrices(reading)
    if chosen := [g for key, g in found.items() if re.match(rf"{re.escape(name)}($|[.\[])", key)]:
        return chosen
    raise _unknown_name(path, name, found)


def _unknown_name(path: str, name: str, found: dict[str, Matrix]) -> Failure:
    listed = ", ".join([*found][:8]) + (", ..." if len(found) > 8 else "")
    return Failure(f"{_shown(path)}: no matrix is named {name!r}; there are {listed}")


def _matrix(value: Matrix | Vector) -> Matrix:
    if isinstance(value, Matrix):
        return value
    return value.row() if len(value) else Matrix(value.base_ring(), 0, 0)


def _square(value: Matrix | Vector) -> Matrix:
    if not (matrix := _matrix(value)).is_square():
        raise Failure(f"a square matrix is needed, not {matrix._described()}")
    return matrix


def _solve(options: argparse.Namespace, a: Matrix | Vector, b: Matrix | Vector) -> Any:
    matrix, is_left = _matrix(a), options.side == "left"
    length = matrix.ncols() if is_left else matrix.nrows()
    # A table or a display cannot tell a vector from a single row or column.
    if isinstance(b, Matrix) and b.dimensions() == ((length, 1) if is_left else (1, length)):
        b = Vector(b) if length > 1 else b
    try:
        return matrix.solve_left(b) if is_left else matrix.solve_right(b)
    except (TypeError, ValueError) as error:  # the first if the two fields do not meet
        equation = _EQUATIONS["solve"][options.side or "right"]
        if isinstance(error, NoSolution):
            raise Failure(f"{equation} has no solution", NO_ANSWER) from None
        raise Failure(f"in {equation}, {error}") from None


def _inverse(options: argparse.Namespace, a: Matrix | Vector) -> Matrix:
    try:
        return _square(a).inverse()
    except ZeroDivisionError:
        raise Failure("the matrix is singular", NO_ANSWER) from None


def _kernel(options: argparse.Namespace, a: Matrix | Vector) -> Matrix:
    matrix = _matrix(a).transpose() if options.side == "left" else _matrix(a)
    return matrix.right_kernel_matrix(basis=options.basis)


_OPERATIONS: dict[str, Callable[..., Writable | int]] = {
    "solve": _solve,
    "det": lambda _, a: _square(a).determinant(),
    "rref": lambda _, a: _matrix(a).echelon_form(),
    "rank": lambda _, a: _matrix(a).rank(),
    "kernel": _kernel,
    "inverse": _inverse,
    "charpoly": lambda _, a: _square(a).charpoly(),
}
_SUMMARIES = {
    "solve": "a solution of A*x = b, or with --side left, as in GAP, of x*A = b",
    "det": "the determinant",
    "rref": "the reduced row echelon form",
    "rank": "the rank",
    "kernel": "rows that are a basis of the v with A*v = 0, or with --side left, v*A = 0",
    "inverse": "the inverse",
    "charpoly": "the characteristic polynomial",
}


class _ArgumentParser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise Failure(f"{message}; see {self.prog} --help")


def _add_generators(command: argparse.ArgumentParser) -> None:
    add = command.add_argument
    add("file", metavar="FILE", help="a file with the matrices, or - for standard input")
    add("--name", help="the group or list to take from a file with several: G for G.1, G.2, ...")
    _add_field(command)


def _add_field(command: argparse.ArgumentParser) -> None:
    add = command.add_mutually_exclusive_group().add_argument
    add("--order", type=int, metavar="K", help="the field's order; a variable is zeta_K")
    add("--field", metavar="F", help="the field's polynomial, in its generator: 'a^3 - 2'")


def _argument_parser() -> argparse.ArgumentParser:
    parser = _ArgumentParser(
        prog="cyclofield",
        description="Exact linear algebra over number fields, on matrices in the text of GAP, "
        "PARI, SageMath, Magma, OSCAR, Mathematica or MATLAB, or in JSON or CSV.",
        epilog=f"Exit status: 0 for an answer, {BAD_INPUT} for bad input, {NO_ANSWER} if there is "
        "no solution or no inverse.",
    )
    parser.add_argument("--version", action="version", version=f"cyclofield {__version__}")
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")
    for name, summary in _SUMMARIES.items():
        command = commands.add_parser(name, help=summary, description=f"Print {summary}.")
        add = command.add_argument
        add("matrix", metavar="A", help="a file with the matrix, or - for standard input")
        add("--name", help="the matrix to take from a file with several, as list shows it")
        if name == "solve":
            add("b", help="a file with a vector or a matrix, or - for standard input")
            add("--rhs-name", dest="b_name", metavar="NAME", help="the same as --name, for b")
        else:
            command.set_defaults(b_name=None)
        if name in _EQUATIONS:
            sides = "right (the default): {right}; left: {left}".format(**_EQUATIONS[name])
            add("--side", choices=["right", "left"], help=sides)
        else:
            command.set_defaults(side=None)
        if name == "kernel":
            bases = "reduced echelon form (the default), or the identity in the free columns"
            add("--basis", choices=["echelon", "pivot"], default="echelon", help=bases)
        add("--format", choices=FORMATS, help="the answer's format; by default the input's")
        _add_field(command)
        add("-o", "--output", default="-", metavar="FILE", help="write the answer to this file")
    summary = "the order of the group that some matrices generate, or infinity"
    _add_generators(commands.add_parser("order", help=summary, description=f"Print {summary}."))
    summary = "the name, size and field of each matrix in a file"
    listing = commands.add_parser("list", help=summary, description=f"Print {summary}.")
    listing.add_argument("file", metavar="FILE", help="any text, or - for standard input")
    _add_field(listing)
    commands.add_parser("gap-path", help="the path of the file for GAP to Read")
    commands.add_parser("gap-server", help="the process that this file starts")
    return parser
