"""The process that answers ``cyclofield.g``, a line for a line, for as long as GAP runs.

Each line of input names a file with a request: the JSON list ``[operation, options, matrix, ...]``.
A matrix is the list of its number of rows, a denominator, the conductors of its distinct entries,
their numerators, and for each entry its place among those, from 1. The numerators are one
hexadecimal text: for the conductor m, the coefficients of all m powers of E(m). The reply is the
GAP expression ``rec(value := ...)`` or ``rec(error := "...")``.
"""

from __future__ import annotations

import json
import os
import signal
import sys
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from math import lcm
from pathlib import Path
from typing import Any

import numpy as np
from gmpy2 import mpz

from cyclofield import kernel
from cyclofield.engine import Planes
from cyclofield.engine.products.change_of_ring import table
from cyclofield.engine.products.over_ring import integer_product
from cyclofield.field import CyclotomicField, Infinity, Number, Polynomial
from cyclofield.groups import MatrixGroup
from cyclofield.integers.arrays import Integers
from cyclofield.matrix import Matrix, Vector, vector
from cyclofield.matrix.checks import check_shape
from cyclofield.representations import decompose
from cyclofield.rings import INTEGERS
from cyclofield.rings.cyclotomic.maps import Substitution
from cyclofield.rings.cyclotomic.ring import cyclotomic_ring
from cyclofield.runtime.errors import NoSolution

# The operations. Each takes matrices over one field, and the options as keywords.


def _solution(a: Matrix, b: Matrix) -> Vector | None:
    try:
        return vector(a.solve_left(b))
    except NoSolution:
        return None


def _inverse(a: Matrix) -> Matrix | None:
    try:
        return a.inverse()
    except ZeroDivisionError:
        return None


def _decomposition(*generators: Matrix, absolute: bool) -> dict[str, Any]:
    result = decompose(generators, absolute)
    constituents = [
        {"generators": matrices, "multiplicity": multiplicity, "verdict": verdict}
        for (matrices, multiplicity), verdict in zip(result, result.verdicts)
    ]
    return {"basis": result.basis, "constituents": constituents}


OPERATIONS: dict[str, Callable[..., Any]] = {
    "solution": _solution,
    "nullspace": lambda a: a.transpose().right_kernel_matrix(basis="pivot"),
    "rank": Matrix.rank,
    "determinant": Matrix.determinant,
    "inverse": _inverse,
    "charpoly": Matrix.charpoly,
    "order": lambda *generators: MatrixGroup(generators).order(),
    "decompose": _decomposition,
}


# The conversation


def serve() -> None:
    """Answer the requests on standard input until it ends."""
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    sys.set_int_max_str_digits(0)
    threading.Thread(target=_end_with, args=[os.getppid()], daemon=True).start()
    # GAP gives a pseudo-terminal, whose end shows as an error.
    with suppress(OSError):
        for line in sys.stdin.buffer:
            file = Path(os.fsdecode(line.removesuffix(b"\n")))
            request = file.read_bytes()
            file.unlink()
            print(reply(request), flush=True)


def _end_with(parent: int) -> None:
    """The end of the input is not seen during a computation, nor while GAP's other children run."""
    while os.getppid() == parent:
        time.sleep(0.5)
    os._exit(0)


def reply(request: bytes) -> str:
    """The line that answers a request."""
    try:
        operation, options, *matrices = json.loads(request)
        return f"rec(value:={expression(OPERATIONS[operation](*_matrices(matrices), **options))})"
    except (ArithmeticError, MemoryError, NotImplementedError, TypeError, ValueError) as error:
        return f"rec(error:={expression(str(error) or 'out of memory')})"


# From GAP


def _matrices(encoded: list[Any]) -> list[Matrix]:
    field = CyclotomicField(lcm(*{m for matrix in encoded for m in matrix[2]}))
    return [_matrix(field, *matrix) for matrix in encoded]


def _matrix(
    field: CyclotomicField,
    nrows: int,
    denominator: int,
    conductors: list[int],
    text: str,
    places: list[int],
) -> Matrix:
    ncols = len(places) // nrows
    check_shape(field, nrows, ncols)
    if not places:
        return Matrix(field, nrows, 0)
    words, pool = kernel.read_numerals(text, 4)
    if len(words) != sum(conductors):
        raise ValueError("the request was not written in full")
    lengths, parts = np.array(conductors), []
    starts = lengths.cumsum() - lengths
    for m in sorted({*conductors}):
        given = words[np.add.outer(np.arange(m), starts[lengths == m])]
        parts.append(_reduced(field._order, Integers(given, pool)))
    columns = lengths.argsort(kind="stable").argsort()[np.array(places) - 1]
    joined = Integers.concatenate(parts, 1)
    numerators = Integers(joined.words.take(columns.reshape(nrows, ncols), 1), joined.pool)
    return Matrix._from_planes(field, Planes.in_lowest_terms(field._ring, numerators, denominator))


def _reduced(order: int, given: Integers) -> Integers:
    """Columns of the coefficients of all powers of E(m), as those in the field of this order."""
    conductor, count = given.shape
    used = np.flatnonzero(given.words.any(axis=1)).tolist() or [0]
    powers = table(Substitution(cyclotomic_ring(order), order // conductor), tuple(used))
    coefficients = given[np.newaxis, used]
    return integer_product(powers.numerators, coefficients, INTEGERS).reshape(-1, count)


# To GAP


def expression(value: Any) -> str:
    """A value in GAP's language. None is ``fail``, and a polynomial its list of coefficients."""
    match value:
        case None:
            return "fail"
        case bool() | int():
            return str(value).lower()
        case float() if value == Infinity:
            return "infinity"
        case str():
            return json.dumps(" ".join(value.encode("ascii", "replace").decode().split()))
        case Matrix():
            return _rows(value)
        case Vector():
            return f"{_rows(value)}[1]"
        case Number():
            return f"{expression(vector([value]))}[1]"
        case Polynomial():
            return expression(vector(value.base_ring(), value.list()))
        case list() | tuple():
            return f"[{','.join(map(expression, value))}]"
        case dict():
            return f"rec({','.join(f'{name}:={expression(v)}' for name, v in value.items())})"
    raise TypeError(f"GAP has no counterpart of {value!r}")


def _rows(value: Matrix | Vector) -> str:
    field, planes = value._field, value._planes
    if not isinstance(field, CyclotomicField):
        raise TypeError(f"GAP's cyclotomics do not hold the numbers of {field}")
    numerators = planes.numerators.transpose(1, 2, 0)
    if numerators.is_short:
        rows = json.dumps(numerators.words.tolist(), separators=(",", ":"))
    else:  # GMP's decimal digits take less than quadratic time
        rows = _nested(numerators.mpz_array().tolist())
    return f"CYCLOFIELD.Rows({field._order},{mpz(planes.denominator)},{rows})"


def _nested(items: list[Any]) -> str:
    inner = _nested if items and isinstance(items[0], list) else str
    return f"[{','.join(map(inner, items))}]"
