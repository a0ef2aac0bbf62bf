"""Norton's test, which proves from one image that a module is absolutely irreducible."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from math import isqrt

import numpy as np
from flint import nmod_poly

from cyclofield.engine.modules.algebra import random_element
from cyclofield.engine.modules.lockstep import Lockstep
from cyclofield.engine.modules.spinning import single_images, spin
from cyclofield.engine.planes import Planes
from cyclofield.integers.primes import Residues


def irreducibility_trials(generators: Sequence[Planes]) -> Iterator[bool]:
    """Endless trials. True proves absolute irreducibility, and False proves nothing.

    By Burnside's theorem, absolute irreducibility says that n^2 words in the generators are
    independent. So it lifts from an image, and it holds in all images but finitely many if it holds
    at all. A random matrix has a simple eigenvalue in the prime field more often than not.
    """
    trials = single_images(generators, np.random.default_rng(0))
    for number, (batch, images) in enumerate(trials):
        [element] = random_element(batch, [images], 1 + isqrt(number))
        yield _passes(batch, images, element)


def _passes(batch: Lockstep, generators: list[Residues], element: Residues) -> bool:
    """Whether both eigenvectors for a simple eigenvalue of the element spin to the whole space.

    Over any extension, the eigenvalue belongs to a given submodule or to its quotient. So the
    submodule holds the left eigenvector, or its annihilator in the dual holds the right one.
    """
    n, prime = element.shape[2], int(batch.primes[0])
    polynomial = nmod_poly(batch.points.charpoly(element).ravel().tolist(), prime)
    simple = [int(root) for root, multiplicity in polynomial.roots() if multiplicity == 1]
    if not simple:
        return False
    singular = batch.reduce(element - simple[0] * batch.identity(n))
    for side in [singular, *generators], [a.swapaxes(2, 3) for a in (singular, *generators)]:
        eigenvector = batch.kernel_times(side[0], batch.identity(n))
        if spin(batch, side[1:], batch.zeros(0, n), eigenvector)[0].shape[2] < n:
            return False
    return True
