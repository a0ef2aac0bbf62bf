"""Replacing an attribute of a module or a type. For an extension type, Python does not support it.

Such a type refuses ``setattr``. So we write into the dictionary behind its read-only ``__dict__``,
and call ``PyType_Modified`` to empty the interpreter's caches of methods. That reaches the methods
that are looked up by name, from Python or Cython, and not operators or ``cdef`` methods.
"""

from __future__ import annotations

import ctypes
import gc
import sys
from collections.abc import Callable
from typing import Any

_ABSENT = object()


def replace(owner: object, name: str, value: object) -> Callable[[], None]:
    """Set the attribute, and return the function that puts back what was there."""
    previous = vars(owner).get(name, _ABSENT)
    _write(owner, name, value)
    return lambda: _write(owner, name, previous)


def _write(owner: object, name: str, value: object) -> None:
    namespace = _namespace(owner)
    # The caches only borrow what they hold, so it must live until they are emptied.
    outgoing = namespace.get(name)
    if value is _ABSENT:
        namespace.pop(name, None)
    else:
        namespace[name] = value
    if isinstance(owner, type):
        _type_modified()(owner)
    del outgoing


def _namespace(owner: object) -> dict[str, Any]:
    if not isinstance(owner, type):
        return vars(owner)
    _type_modified()  # whatever can fail does so before anything is written
    match gc.get_referents(vars(owner)):
        case [dict() as namespace] if namespace.keys() == vars(owner).keys():
            return namespace
    raise RuntimeError(f"the dictionary of {owner.__name__} cannot be reached")


def _type_modified() -> Callable[[type], None]:
    if sys.implementation.name != "cpython":
        raise RuntimeError("extension types can be changed only in CPython")
    return ctypes.PYFUNCTYPE(None, ctypes.py_object)(("PyType_Modified", ctypes.pythonapi))
