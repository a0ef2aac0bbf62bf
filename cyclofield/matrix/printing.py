"""Matrices and vectors as text, in SageMath's style."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from cyclofield import limits

# From these sizes on, the repr of a matrix is a summary.
SUMMARY_ROWS = 20
SUMMARY_COLUMNS = 50


def format_matrix(entries: Sequence[object], ncols: int) -> str:
    """Rows in brackets, with every entry right-aligned to the widest."""
    if not entries:
        return "[]"
    texts = [repr(entry) for entry in entries]
    width = max(map(len, texts))
    limits.check_memory(3 * width * len(texts), "the aligned text of this matrix")
    cells = [text.rjust(width) for text in texts]
    return "\n".join(f"[{' '.join(cells[i : i + ncols])}]" for i in range(0, len(cells), ncols))


def format_vector(entries: Sequence[object]) -> str:
    """The entries in parentheses."""
    return f"({', '.join(map(repr, entries))})"


class Listing(list[Any]):
    """A list that prints one item to a line, as SageMath's bases and eigenspaces do."""

    __slots__ = ()

    def __repr__(self) -> str:
        return "[\n" + ",\n".join(map(repr, self)) + "\n]"

    def __reduce__(self) -> Any:
        return list, (list(self),)
