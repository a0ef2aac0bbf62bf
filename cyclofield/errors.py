"""The package's own exceptions. Everything else raises the built-in type that SageMath raises."""


class LimitError(ValueError):
    """A request goes beyond one of the adjustable limits. The message names the limit.

    >>> from cyclofield import CyclotomicField
    >>> CyclotomicField(10**15)
    Traceback (most recent call last):
    cyclofield.errors.LimitError: the order 1000000000000000 is above the limit max_order=1000000...
    """


class StorageError(ValueError):
    """Saved data is truncated, altered, of another kind or of a later format version.

    >>> from cyclofield import loads
    >>> loads(b"[[1, 2], [3, 4]]")
    Traceback (most recent call last):
    cyclofield.errors.StorageError: this is not data that cyclofield saved...
    """
