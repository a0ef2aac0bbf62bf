"""Recognising another system's objects without importing it."""

from __future__ import annotations

import sys


def is_a(value: object, module: str, name: str) -> bool:
    """Whether ``value`` is of this class. One that is not loaded has no instances."""
    return isinstance(value, getattr(sys.modules.get(module), name, ()))
