"""The commands on a list of generators: the order of their group, and their constituents."""

from __future__ import annotations

import argparse
from typing import Any

from gmpy2 import mpz

from cyclofield.cli.files import add_field, check_output, generators, write_output
from cyclofield.field import Infinity
from cyclofield.groups import MatrixGroup
from cyclofield.representations import CompositionSeries, composition_factors, decompose
from cyclofield.text.writing import write

# How each system writes a comment, and an assignment.
_SCRIPTS = {
    "gap": ("# {}", "{} := {};;"),
    "pari": ("\\\\ {}", "{} = {};"),
    "sage": ("# {}", "{} = {}"),
    "magma": ("// {}", "{} := {};"),
}


def add_commands(commands: argparse._SubParsersAction[Any]) -> None:
    summary = "the order of the group that some matrices generate, or infinity"
    _add_command(commands, "order", summary).set_defaults(run=_order)
    summary = "the irreducible constituents of the representation by some matrices"
    command = _add_command(commands, "decompose", summary)
    command.set_defaults(run=_decompose)
    add = command.add_argument
    add("--absolute", action="store_true", help="extend the field, to split over C")
    factors = "find a block triangular form, which needs no direct sum"
    add("--composition-factors", action="store_true", help=factors)
    script = "write the basis and the constituents to this file, or with - to standard output"
    add("-o", "--output", metavar="FILE", help=script)
    add("--format", choices=[*_SCRIPTS], help="their format; by default the input's, or gap")


def _add_command(
    commands: argparse._SubParsersAction[argparse.ArgumentParser], name: str, summary: str
) -> argparse.ArgumentParser:
    command = commands.add_parser(name, help=summary, description=f"Print {summary}.")
    add = command.add_argument
    add("file", metavar="FILE", help="a file with the matrices, or - for standard input")
    add("--name", help="the group or list to take from a file with several: G for G.1, G.2, ...")
    add_field(command)
    return command


def _order(options: argparse.Namespace) -> None:
    order = MatrixGroup(generators(options)[0]).order()
    print("infinity" if order == Infinity else mpz(order), flush=True)


def _decompose(options: argparse.Namespace) -> None:
    """Print the table. A format without a file asks for the script in its place."""
    output = options.output or ("-" if options.format else None)
    check_output(output or "-")
    matrices, reading = generators(options)
    split = composition_factors if options.composition_factors else decompose
    result = split(matrices, options.absolute)
    if output:
        format = options.format or (reading.format if reading.format in _SCRIPTS else "gap")
        # The input's name for the generator would mislead in a larger field.
        is_same = format == reading.format and result.base_ring() == matrices[0].base_ring()
        write_output(output, _script(result, format, reading.variable if is_same else None))
    if output != "-":
        print(result, flush=True)


def _script(result: CompositionSeries, format: str, variable: str | None) -> str:
    """The table as a comment, then ``basis``, the lists ``c1``, ``c2``, ..., and ``blocks``."""
    comment, assignment = _SCRIPTS[format]
    declaration, basis = _parts(write(result.basis, format, variable), format)
    separator = ", " if format == "pari" else ",\n"  # GP ends a statement at a line break
    values = {"basis": basis}
    for number, (matrices, _) in enumerate(result, 1):
        texts = (_parts(write(g, format, variable), format)[1] for g in matrices)
        values[f"c{number}"] = f"[{separator.join(texts)}]"
    values["blocks"] = str([index + 1 for index in result.blocks])
    table = map(comment.format, str(result).splitlines())
    assignments = (assignment.format(*pair) for pair in values.items())
    return "\n".join([*table, *declaration, *assignments])


def _parts(text: str, format: str) -> tuple[list[str], str]:
    """The lines that declare the field, which only Magma needs, and the matrix itself."""
    if format != "magma":
        return [], text
    start = text.rindex("\nMatrix(")
    return text[:start].splitlines(), text[start + 1 :].removesuffix(";")
