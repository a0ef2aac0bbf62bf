"""A hash that depends on a matrix's entries and not on the field in which they are written."""

from __future__ import annotations

import numpy as np

from cyclofield.engine import Planes
from cyclofield.field.cyclotomic.hashing import HASH_MODULUS, hash_number, power_hashes
from cyclofield.matrix.patterns import is_scalar


def hash_planes(planes: Planes, order: int) -> int:
    """The linear map that hashes numbers, applied to all entries at once.

    A zero or scalar matrix equals a number, so it hashes as that number does.
    """
    residues = (planes.numerators.array() % HASH_MODULUS).astype(np.int64)
    weights = np.array(power_hashes(order), dtype=np.int64).reshape(-1, 1, 1)
    images = (residues * weights % HASH_MODULUS).sum(axis=0) % HASH_MODULUS
    if np.count_nonzero(images) <= planes.nrows:
        if planes.is_zero():
            return 0
        if is_scalar(planes):
            return hash_number(planes.polynomial(0, 0), order)
    return hash((planes.nrows, planes.denominator, images.tobytes()))
