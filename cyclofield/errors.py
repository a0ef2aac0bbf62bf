"""The package's own exceptions. Everything else raises the built-in type that SageMath raises."""


class LimitError(ValueError):
    """A request goes beyond one of the adjustable limits. The message names the limit.

    >>> from cyclofield import CyclotomicField
    >>> CyclotomicField(10**15)
    Traceback (most recent call last):
    cyclofield.errors.LimitError: the order 1000000000000000 is above the limit max_order=1000000...
    """
