"""Writing values as text that other systems read."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from gmpy2 import mpq, mpz

from cyclofield.engine import Planes
from cyclofield.field import CyclotomicNumber, Polynomial
from cyclofield.field.printing import format_sum
from cyclofield.matrix import Matrix, Vector
from cyclofield.matrix.printing import format_matrix, format_vector
from cyclofield.runtime import limits
from cyclofield.runtime.arguments import describe
from cyclofield.text.latex import latex

Writable = Matrix | Vector | CyclotomicNumber | Polynomial

FORMATS = ("gap", "pari", "sage", "magma", "latex", "plain", "csv", "tsv")

_BYTES_PER_TERM = 200


@dataclass(frozen=True)
class _Written:
    """A value whose entries, or rising coefficients, are text already."""

    value: Writable
    order: int
    generator: str
    cells: list[str]

    def rows(self, separator: str = ", ") -> list[str]:
        """The entries of each row of a matrix, joined."""
        assert isinstance(self.value, Matrix)
        nrows, n = self.value.dimensions()
        return [separator.join(self.cells[i * n : (i + 1) * n]) for i in range(nrows)]

    def listed(self) -> str:
        """All the entries in one list."""
        return f"[{', '.join(self.cells)}]"


def write(value: Writable, format: str, generator: str | None = None) -> str:
    """The value in one of the ``FORMATS``.

    ``generator`` replaces the name that the format usually gives the generator. GAP has no choice.
    """
    if format not in FORMATS:
        listed = ", ".join(map(repr, FORMATS))
        raise ValueError(f"format must be one of {listed}, not {describe(format)}")
    if format == "latex":
        return latex(value)
    field = value._field
    if isinstance(value, Polynomial) and generator == value._name:
        generator = None
    name = f"E({field._order})" if format == "gap" else generator or _usual_name(value, format)
    return _WRITERS[format](_Written(value, field._order, name, _sums(_planes(value), name)))


def _usual_name(value: Writable, format: str) -> str:
    """The generator's name. The field's own could be a reserved word in PARI or Magma."""
    order = value._field._order
    taken = value._name if isinstance(value, Polynomial) else None
    name = {"pari": "y", "magma": f"zeta_{order}"}.get(format, value._field._name)
    return name if name != taken else "t" if format == "pari" else f"{name}_{order}"


def _planes(value: Writable) -> Planes:
    if isinstance(value, (Matrix, Vector)):
        return value._planes
    entries = [a._polynomial for a in (value.list() if isinstance(value, Polynomial) else [value])]
    return Planes.from_polynomials(value._field._ring, 1, len(entries), entries)


def _sums(planes: Planes, name: str) -> list[str]:
    """Each entry, row by row, as a sum of falling powers of ``name``. Zeros cost no Python step."""
    count, degree = planes.nrows * planes.ncols, planes.numerators.shape[0]
    falling = planes.numerators.words.reshape(degree, count)[::-1].T
    entries, places = np.nonzero(falling)
    numerators = planes.numerators.with_words(falling[entries, places])
    bits = int(numerators.bit_lengths().sum()) + len(entries) * planes.denominator.bit_length()
    limits.check_memory(8 * count + _BYTES_PER_TERM * len(entries) + bits, "this text")
    denominator = mpz(planes.denominator)
    if denominator == 1:
        coefficients = (str(mpz(top)) for top in numerators.tolist())
    else:
        coefficients = (str(mpq(top, denominator)) for top in numerators.tolist())
    exponents = (degree - 1 - places).tolist()
    powers = {e: f"*{name}^{e}" for e in set(exponents)} | {0: "", 1: f"*{name}"}
    terms = [coefficient + powers[e] for coefficient, e in zip(coefficients, exponents)]
    nonzero, starts = np.unique(entries, return_index=True)
    cells, bounds = ["0"] * count, [*starts.tolist(), len(terms)]
    for entry, start, end in zip(nonzero.tolist(), bounds, bounds[1:]):
        text = " " + " + ".join(terms[start:end])
        cells[entry] = text.replace("-1*", "-").replace(" 1*", " ").replace("+ -", "- ")[1:]
    return cells


def _gap(text: _Written) -> str:
    if isinstance(text.value, Matrix):
        return "[" + ",\n ".join(f"[{row}]" for row in text.rows()) + "]"
    if isinstance(text.value, Polynomial):
        return f"UnivariatePolynomial(CF({text.order}), {text.listed()})"
    return text.listed() if isinstance(text.value, Vector) else text.cells[0]


def _pari(text: _Written) -> str:
    """One line, as GP ends an expression at a line break."""
    value = text.value
    if isinstance(value, Matrix):
        if not text.cells:
            return f"matrix({value.nrows()}, {value.ncols()})"
        body = f"[{'; '.join(text.rows())}]" if value.nrows() > 1 else f"Mat({text.listed()})"
    elif isinstance(value, CyclotomicNumber):
        body = text.cells[0]
    else:
        body = text.listed()
    if text.order > 2 and text.cells:
        body = f"Mod({body}, polcyclo({text.order}, {text.generator}))"
    return f"Polrev({body}, {value._name})" if isinstance(value, Polynomial) else body


def _sage(text: _Written) -> str:
    """Entries are quoted, so that the expression needs neither a variable nor the preparser."""
    value = text.value
    if not isinstance(value, (Matrix, Vector)):
        return _plain(text)
    named = "" if text.generator == f"zeta{text.order}" else f', "{text.generator}"'
    field = f"CyclotomicField({text.order}{named})"
    cells = [c if len(c) < 100 and c.lstrip("-").isdigit() else f'"{c}"' for c in text.cells]
    quoted = _Written(value, text.order, text.generator, cells)
    if isinstance(value, Vector):
        return f"vector({field}, {quoted.listed()})"
    if not cells:
        return f"matrix({field}, {value.nrows()}, {value.ncols()})"
    return f"matrix({field}, [\n" + ",\n".join(f"    [{row}]" for row in quoted.rows()) + "])"


def _magma(text: _Written) -> str:
    value = text.value
    if isinstance(value, CyclotomicNumber):
        return text.cells[0]
    field = "L" if text.generator == "K" else "K"
    declaration = f"{field}<{text.generator}> := CyclotomicField({text.order});\n"
    if isinstance(value, Matrix):
        rows = ",".join(f"\n    {row}" for row in text.rows() if row)
        sizes = f"{value.nrows()}, {value.ncols()}"
        return f"{declaration}Matrix({field}, {sizes}, [{field} |{rows}]);"
    constructor = "Vector" if isinstance(value, Vector) else "Polynomial"
    return f"{declaration}{constructor}({field}, [{field} | {', '.join(text.cells)}]);"


def _plain(text: _Written) -> str:
    value = text.value
    if isinstance(value, Matrix):
        return format_matrix(text.cells, value.ncols())
    if isinstance(value, Polynomial):
        return format_sum(text.cells, value._name)
    return format_vector(text.cells) if isinstance(value, Vector) else text.cells[0]


def _table(delimiter: str) -> Callable[[_Written], str]:
    def table(text: _Written) -> str:
        if isinstance(text.value, Matrix):
            return "\n".join(text.rows(delimiter))
        return delimiter.join(text.cells) if isinstance(text.value, Vector) else _plain(text)

    return table


_WRITERS: dict[str, Callable[[_Written], str]] = {
    "gap": _gap,
    "pari": _pari,
    "sage": _sage,
    "magma": _magma,
    "plain": _plain,
    "csv": _table(","),
    "tsv": _table("\t"),
}
