"""Hashes that agree with those of Python's own numbers."""

from __future__ import annotations

import sys

from gmpy2 import mpq


def hash_complex(real: mpq, imag: mpq) -> int:
    """Python's documented hash of a complex number, for parts that need not be floats."""
    half = 1 << (sys.hash_info.width - 1)
    value = (hash(real) + sys.hash_info.imag * hash(imag) + half) % (2 * half) - half
    return -2 if value == -1 else value
