"""Intertwiners of monomial matrices, whose equations have two terms each."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from flint import fmpq_poly

from cyclofield.engine.sparse.echelon import kernel_basis
from cyclofield.engine.sparse.planes import SparsePlanes
from cyclofield.engine.sparse.products import tensor_product
from cyclofield.runtime import jobs


def is_monomial(a: SparsePlanes) -> bool:
    """Whether no row and no column has two nonzero entries."""
    return all(np.bincount(lines).max(initial=0) <= 1 for lines in a.coordinates())


@jobs.job("intertwiners")
def intertwiners(a: Sequence[SparsePlanes], b: Sequence[SparsePlanes]) -> SparsePlanes:
    """The X with A X = X B for all pairs, flat, as the rows of a reduced echelon form."""
    ring, one = a[0].ring, fmpq_poly([1])
    left, right = (SparsePlanes.scalar(ring, x[0].nrows, one) for x in (a, b))
    blocks = [tensor_product(x, right) - tensor_product(left, y.transpose()) for x, y in zip(a, b)]
    return kernel_basis(SparsePlanes.concatenate(blocks, 0), echelon=True)
