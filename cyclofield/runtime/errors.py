"""The package's own exceptions. Everything else raises the built-in type that SageMath raises.

Tracebacks and pickles name them by their public place, so that this file is free to move.
"""


class LimitError(ValueError):
    """A request goes beyond one of the adjustable limits. The message names the limit.

    >>> from cyclofield import CyclotomicField
    >>> CyclotomicField(10**15)
    Traceback (most recent call last):
    cyclofield.LimitError: the order 1000000000000000 is above the limit max_order=1000000...
    """

    __module__ = "cyclofield"


class NoSolution(ValueError):
    """A linear system is inconsistent. Users see, and unpickle, SageMath's plain ValueError."""

    __module__, __qualname__ = "builtins", "ValueError"

    def __init__(self, message: str = "matrix equation has no solutions") -> None:
        super().__init__(message)

    def __reduce__(self) -> tuple[type, tuple[object, ...]]:
        return ValueError, self.args


NoSolution.__name__ = "ValueError"


class StorageError(ValueError):
    """Saved data is truncated, altered, of another kind or of a later format version.

    >>> from cyclofield import loads
    >>> loads(b"[[1, 2], [3, 4]]")
    Traceback (most recent call last):
    cyclofield.StorageError: this is not data that cyclofield saved...
    """

    __module__ = "cyclofield"


class ParseError(ValueError):
    """A text cannot be read, or has several readings. ``line`` and ``column`` count from 1.

    >>> parse_matrix("[[1, 2],\\n [3, 4.5]]")
    Traceback (most recent call last):
    cyclofield.ParseError: line 2, column 6: 4.5 is not exact; write a fraction such as 1/2
    """

    __module__ = "cyclofield"

    def __init__(self, cause: str, line: int, column: int) -> None:
        super().__init__(cause, line, column)
        self.cause, self.line, self.column = cause, line, column

    def __str__(self) -> str:
        return f"line {self.line}, column {self.column}: {self.cause}"
