"""Matrices and vectors as text, in SageMath's style."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from cyclofield.runtime import limits

# The repr of a sparse vector of a higher degree is a summary.
LONGEST_SPARSE_VECTOR = 10**5


def is_summarized(nrows: int, ncols: int) -> bool:
    """Whether the repr of a matrix of this shape is a summary."""
    return nrows >= 20 or ncols >= 50


def format_matrix(texts: Sequence[str], ncols: int) -> str:
    """Rows in brackets, with every entry right-aligned to the widest."""
    if not texts:
        return "[]"
    width = max(map(len, texts))
    limits.check_memory(3 * width * len(texts), "the aligned text of this matrix")
    cells = [text.rjust(width) for text in texts]
    return "\n".join(f"[{' '.join(cells[i : i + ncols])}]" for i in range(0, len(cells), ncols))


def format_vector(texts: Sequence[str]) -> str:
    """The entries in parentheses."""
    return f"({', '.join(texts)})"


class Listing(list[Any]):
    """A list that prints one item to a line, as SageMath's bases and eigenspaces do."""

    __slots__ = ()

    def __repr__(self) -> str:
        return "[\n" + ",\n".join(map(repr, self)) + "\n]"

    def __reduce__(self) -> Any:
        return list, (list(self),)
