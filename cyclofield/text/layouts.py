"""Matrices that are laid out in lines: aligned displays without commas, and CSV tables."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import pairwise

from cyclofield.text import values
from cyclofield.text.parser import Parser
from cyclofield.text.sums import NAME
from cyclofield.text.values import Grid, RefusalAt

Span = tuple[int, int]

_ADJACENT_ROWS = re.compile(r"\]\s*+\[")
_LONE_ROW = re.compile(r"\s*+\[([^][\n;]*+)\]\s*+")
_ROW = re.compile(r"\[([^][]*+)\]")
_OPENING = re.compile(rf"\s*+(?:{NAME}\s*+:?=\s*+|)([\[(]?)\s*+")
_CLOSING = re.compile(r"\s*+([\])]?)[\s;]*+")
_BETWEEN_ROWS = re.compile(r"\s*+(,?)\s*+")
_DIVIDER = re.compile(r"-[-+]*+|\+[-+]*+")
_STATEMENT = re.compile(r"\[|=|\A\s*+(?:[mM]atrix|Mat|Mod\(matrix|[vV]ector)\(|\A\s*+\(\s*+\)")
_LINE = re.compile(r"[^\n]++")
_SEPARATOR_HINT = re.compile(r'"?sep=([,;\t])"?[,;\t ]*+\n')
_LONE_INTEGER = re.compile(r"\s*+\(\d++\)")  # SageMath's display of a vector of length 1
_MONTH = "(?:Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec)"
# Cells that are valid expressions, but that a spreadsheet writes for something else.
_DOUBTFUL = re.compile(
    rf"""[ "]*+(?:(?P<date>\d++/\d++/\d++|\d++-\d\d-\d\d++|\d++-{_MONTH}(?:-\d++|)|{_MONTH}-\d++)"""
    r"""|(?P<zero>0\d++)|(?P<negative>\(\d++\)))[ "]*+"""
)
_DOUBTS = {
    "date": "it may be a fraction that a spreadsheet has turned into a date",
    "zero": "with its leading zero, it may be part of a number such as 1,000 or 1 000",
    "negative": "spreadsheets write negative numbers in parentheses; use a sign",
}
# White space separates entries unless an operator claims it: "a - b" is one entry, "a -b" two.
_SPACES = re.compile(r'[()"]|(?<=[\w)"])(?:\s*+\|\s*+|\s++(?![*/^]|[-+]\s))')
_DELIMITERS = {delimiter: re.compile(rf'[()"]|{delimiter}') for delimiter in "\t;,"}


def is_display(text: str) -> bool:
    """Whether the text has rows in brackets, with no commas between the entries or the rows."""
    if _ADJACENT_ROWS.search(text):
        return True
    row = _LONE_ROW.fullmatch(text)
    if not row or not row[1].strip() or len([*_split(text, row.span(1), _DELIMITERS[","])]) > 1:
        return False
    return len([*_split(text, row.span(1), _SPACES)]) > 1 or "E(" not in text


def is_table(text: str) -> bool:
    """Whether the text is bare lines of entries."""
    if _SEPARATOR_HINT.match(text):
        return True
    if _STATEMENT.search(text):
        return False
    # SageMath displays a vector in parentheses, where (1 + z)/2 is a cell.
    inner = text.strip()
    if inner.startswith("(") and inner.endswith(")"):
        return len([*_split(inner, (1, len(inner) - 1), _DELIMITERS[","])]) == 1
    return True


def read_display(parser: Parser) -> Grid | list[Grid]:
    """The matrix or the matrices of a display.

    A comma after a row ends its matrix, and so do more empty lines than between other rows.
    SageMath sets the matrices of a list side by side, so there a row's column tells its matrix.
    """
    text = parser.source.text
    rows = [*_ROW.finditer(text)]
    if not rows:
        raise RefusalAt("a bracket closes that was never opened", text.index("]"))
    gaps = [_gap(text, above.end(), below.start()) for above, below in pairwise(rows)]
    _check_frame(text, rows[0].start(), rows[-1].end())
    line_ends = [gap.count("\n") for gap in gaps]
    has_commas = any("," in gap for gap in gaps)
    side_by_side = has_commas and 0 in line_ends and any(line_ends)
    usual = max(min(line_ends, default=0), 1)
    matrices: list[Grid] = []
    unfinished: dict[int, list[Grid]] = {}
    line_start = text.rfind("\n", 0, rows[0].start())
    for row, gap in zip(rows, [*gaps, ","]):
        column = row.start() - line_start if side_by_side else 0
        if "\n" in gap:
            line_start = row.end() + gap.rindex("\n")
        if not _DIVIDER.fullmatch(row[1]):
            cells = [*_split(text, row.span(1), _SPACES)] if row[1].strip() else []
            unfinished.setdefault(column, []).append(_read_row(parser, cells, row.start()))
        is_last = "," in gap or (not has_commas and gap.count("\n") > usual)
        if is_last and (finished := unfinished.pop(column, None)):
            matrices.append(values.stack(finished, finished[0].position))
    if unfinished or not matrices:
        position = min((stray[0].position for stray in unfinished.values()), default=0)
        raise RefusalAt("this row is not aligned with any matrix", position)
    return matrices[0] if len(matrices) == 1 else matrices


def _gap(text: str, start: int, end: int) -> str:
    match = _BETWEEN_ROWS.match(text, start, end)
    if match and match.end() < end:
        raise RefusalAt(f"expected the next row, but found {text[match.end()]!r}", match.end())
    return text[start:end]


def _check_frame(text: str, start: int, end: int) -> None:
    """Around the rows there may be a name and one pair of brackets."""
    opening, closing = _OPENING.match(text, 0, start), _CLOSING.match(text, end)
    assert opening and closing  # they match the empty text
    if opening.end() < start:
        raise RefusalAt(f"expected a row, but found {text[opening.end()]!r}", opening.end())
    if closing.end() < len(text):
        raise RefusalAt(f"expected a row, but found {text[closing.end()]!r}", closing.end())
    if opening[1] + closing[1] not in ("", "[]", "()"):
        raise RefusalAt("the brackets around the rows do not match", closing.start(1))


def read_table(parser: Parser) -> tuple[Grid, str | None]:
    """The matrix in a table, and its delimiter, which is None for spaces."""
    text = parser.source.text
    hint = _SEPARATOR_HINT.match(text)
    lines = [line.span() for line in _LINE.finditer(text, hint.end() if hint else 0)]
    lines = [_trimmed(text, line) for line in lines if text[slice(*line)].strip(' \t,;"')]
    if not lines:
        raise RefusalAt("the text holds no matrix", len(text))
    if len(lines) == 1 and _LONE_INTEGER.fullmatch(text, *lines[0]):
        return values.row([parser.cell(*lines[0])], 0), None
    delimiter = hint[1] if hint else _delimiter(text, lines[0])
    separator = _DELIMITERS[delimiter] if delimiter else _SPACES
    rows = []
    for line in lines:
        cells = [*_split(text, line, separator)]
        for start, end in cells:
            if not text[start:end].strip(' "\t'):
                raise RefusalAt("this cell is empty; write 0 for zero", start)
        rows.append(_read_row(parser, cells, line[0]))
    return values.stack(rows, lines[0][0]), delimiter


def _trimmed(text: str, line: Span) -> Span:
    """The line without the empty cells at its end, with which spreadsheets pad it."""
    return line[0], line[0] + len(text[slice(*line)].rstrip(" \t,;"))


def _delimiter(text: str, line: Span) -> str | None:
    """A tab counts only between entries. Beside ';' a comma is a decimal one, and is refused."""
    for delimiter in ";\t,":
        cells = [text[slice(*cell)].strip() for cell in _split(text, line, _DELIMITERS[delimiter])]
        filled = [cell for cell in cells if cell]
        if len(filled) > 1 and not (delimiter == "\t" and filled[0].endswith(",")):
            return delimiter
    return None


def _read_row(parser: Parser, cells: list[Span], position: int) -> Grid:
    for start, end in cells:
        if doubt := _DOUBTFUL.fullmatch(parser.source.text, start, end):
            raise RefusalAt(f"this entry is ambiguous: {_DOUBTS[str(doubt.lastgroup)]}", start)
    return values.row([parser.cell(*cell) for cell in cells], position)


def _split(text: str, span: Span, separator: re.Pattern[str]) -> Iterator[Span]:
    """The parts of the span between the separators that are outside parentheses and quotes."""
    start, end = span
    end = start + len(text[start:end].rstrip())
    depth, is_quoted = 0, False
    for mark in separator.finditer(text, start, end):
        if mark[0] == '"':
            is_quoted = not is_quoted
        elif mark[0] in ("(", ")"):
            depth += 1 if mark[0] == "(" else -1
        elif depth == 0 and not is_quoted:
            yield start, mark.start()
            start = mark.end()
    yield start, end
