"""Proving that an orbit is infinite, by one element modulo a prime.

If the orbit of v is finite, then each element g has finite order on its span, so v g^E = v for the
exponent E of :class:`Reduction`. That equation survives reduction. So an image of g that violates
it is a proof. It fails for an eigenvalue that is no root of unity, and for a unipotent part too.
"""

from __future__ import annotations

import numpy as np
from flint import nmod_poly

from cyclofield.groups.reduction import Reduction
from cyclofield.groups.sampling import Sample
from cyclofield.integers.primes import Residues
from cyclofield.runtime import tuning


def shows_infinite_orbit(sample: Sample, v: Residues) -> bool:
    """Whether the sample proves that every vector with the image v has an infinite orbit.

    In a group of rotations and translations nearly all elements may have finite order. Their
    commutators do not, so those are tried too.
    """
    reduction = sample.reduction
    elements = sample.images[: max(tuning.WITNESS_WORK // reduction.n**3, 4)]
    stacks = [reduction.generators, elements]
    for shift in 1, 2:
        g, h = stacks[-1], np.roll(stacks[-1], shift, 0)
        inverses = reduction.inverses(reduction.multiply(h, g))
        stacks.append(reduction.multiply(inverses, reduction.multiply(g, h)))
    return _some_power_moves(reduction, np.concatenate(stacks), v)


def _some_power_moves(reduction: Reduction, elements: Residues, v: Residues) -> bool:
    """By Cayley and Hamilton, g^E = r(g) for the remainder r of x^E by the polynomial of g."""
    p, n = reduction.p, reduction.n
    x, polynomials = nmod_poly([0, 1], p), [*map(tuple, reduction.charpolys(elements).tolist())]
    known = {f: x.pow_mod(reduction.exponent, nmod_poly([*f], p)) for f in {*polynomials}}
    remainders = reduction.columns([known[f] for f in polynomials], n).T
    powers = [np.tile(v, (len(elements), 1, 1))]
    while len(powers) < n:
        powers.append(reduction.multiply(powers[-1], elements))
    images = reduction.multiply(remainders[:, None], np.concatenate(powers, 1))
    return bool(((images - v) % p).any())
