"""Large matrices, made quickly."""

import numpy as np

from cyclofield import CyclotomicField, Matrix
from cyclofield.engine import Planes
from cyclofield.rings import cyclotomic_ring


def dense(order, nrows, ncols=None, bits=8, seed=0):
    """A seeded random matrix over Z[zeta], with coefficients of up to 62 bits."""
    field = CyclotomicField(order)
    shape = field.degree(), nrows, ncols or nrows
    coefficients = np.random.default_rng([seed, *shape]).integers(-(2**bits), 2**bits, shape)
    return Matrix._from_planes(field, Planes.from_array(cyclotomic_ring(order), coefficients))
