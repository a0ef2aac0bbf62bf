"""A hash that depends on a matrix's entries and not on the field in which they are written."""

from __future__ import annotations

import numpy as np

from cyclofield.engine import Planes
from cyclofield.field.hashing import _MODULUS, _weights, hash_number
from cyclofield.matrix.patterns import is_scalar


def hash_planes(planes: Planes) -> int:
    """The linear map that hashes numbers, applied to all entries at once.

    A zero or scalar matrix equals a number, so it hashes as that number does.
    """
    residues = (planes.numerators.array() % _MODULUS).astype(np.int64)
    weights = np.array(_weights(planes.order), dtype=np.int64).reshape(-1, 1, 1)
    images = (residues * weights % _MODULUS).sum(axis=0) % _MODULUS
    if np.count_nonzero(images) <= planes.nrows:
        if planes.is_zero():
            return 0
        if is_scalar(planes):
            return hash_number(planes.polynomial(0, 0), planes.order)
    return hash((planes.nrows, planes.denominator, images.tobytes()))
