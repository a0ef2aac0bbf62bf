"""A proof that a large determinant is zero, by lifting a vector of the kernel."""

from __future__ import annotations

import numpy as np

from cyclofield.engine import bounds
from cyclofield.engine.elimination.echelon import proposals
from cyclofield.engine.planes import complement
from cyclofield.engine.square import padic
from cyclofield.engine.square.system import System
from cyclofield.integers.arrays import Integers
from cyclofield.rings import Ring


def is_surely_singular(a: Integers, ring: Ring) -> bool:
    """True only if det A = 0. It is False for a singular A only if one image has too low a rank.

    Pair the rows and the columns outside a largest regular minor of an image, and add 1 at each
    pair (i, j). That gives a regular R. Let R x = e_i for the first pair. If, modulo P, x is 1 at
    its j and 0 at the other pairs' columns, then A x = 0, and so det A = det A x_j = 0 modulo P.
    Above Hadamard's bound, the zero test concludes. No fraction is ever reconstructed.
    """
    d, n, _ = a.shape
    rows, columns = (complement(side, n) for side in next(proposals(a, ring)))
    if not rows:
        return False
    bound = bounds.determinant_bound(ring.norms(a))
    ones, unit = np.zeros(a.shape, np.int64), np.zeros((d, n, 1), np.int64)
    ones[0, rows, columns] = unit[0, rows[0]] = 1
    lifting = padic.Lifting(System(a + Integers(ones), Integers(unit), ring, regular=True))
    lifting.keep_images()
    expected = np.zeros((d, len(columns)), np.int32)
    expected[0, 0] = 1
    while not lifting.digits or len(lifting.digits) * lifting.base.bits() <= bound:
        lifting.lift()
        if not np.array_equal(lifting.digits[-1][:, columns], expected):
            return False
        expected[0, 0] = 0
    return True
