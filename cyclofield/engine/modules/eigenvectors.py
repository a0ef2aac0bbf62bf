"""Guesses at the copies of S in a submodule S^m, from the eigenvectors of a word.

The echelon form of a large submodule has long entries, since its denominator is the norm of a
minor. If a word has a simple eigenvalue on S, each eigenvector generates one copy, with the same
matrices. The products of short eigenvectors are short, and are rebuilt from a few images.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import reduce

import numpy as np

from cyclofield.engine import costs
from cyclofield.engine.modules.lockstep import Lockstep
from cyclofield.engine.modules.search import Formula
from cyclofield.engine.modules.sketch import Sketch
from cyclofield.engine.modules.spinning import Step, spin
from cyclofield.engine.planes import Planes
from cyclofield.integers.primes import Residues


def likely_copies(
    sketch: Sketch,
    generators: Sequence[Planes],
    seeds: Planes,
    word: Sequence[int],
    polynomial: Planes,
    size: int,
) -> Iterator[Planes]:
    """Guesses at independent bases of ``size`` rows, stacked, if the sketch shows any.

    Each begins with a seed times the polynomial, a row of rising coefficients, at the word.
    """
    batch, n = sketch.batch, seeds.ncols
    letters = [sketch.generators[i] for i in word]
    vectors = _times_polynomial(
        batch, sketch.numerators(seeds), sketch.numerators(polynomial), letters
    )
    if not vectors[:, :, 0].any():
        return
    spun, steps = spin(batch, sketch.generators, batch.zeros(0, n), vectors[:, :, :1])
    if spun.shape[2] != size:
        return
    independent = batch.profile(_products(batch, sketch.generators, vectors, steps))[0]
    chosen = sorted({row // size for row in independent})

    def copies(batch: Lockstep, rows: Residues, f: Residues, *images: Residues) -> Residues:
        first = _times_polynomial(batch, rows, f, [images[i] for i in word])
        return _products(batch, images, first, steps)

    count = len(chosen) * (size + len(word) * polynomial.ncols)
    cost = costs.multiplication(seeds.ring.degree, count, n, n)
    operands = [seeds.take(chosen, slice(None)), polynomial, *generators]
    yield from Formula(copies, operands, n, cost).guesses()


def _times_polynomial(
    batch: Lockstep, rows: Residues, f: Residues, word: list[Residues]
) -> Residues:
    powers = [rows]
    while len(powers) < f.shape[3]:
        powers.append(reduce(batch.multiply, word, powers[-1]))
    flat = np.stack(powers, 2).reshape(*batch.shape, len(powers), -1)
    return batch.multiply(f, flat).reshape(rows.shape)


def _products(
    batch: Lockstep, generators: Sequence[Residues], seeds: Residues, steps: list[Step]
) -> Residues:
    """For one seed after the other, the vectors that the steps make of it."""
    count, n = seeds.shape[2:]
    vectors = seeds[:, :, :, None]
    for step in steps:
        parents = vectors.take(step.parents, 3).reshape(*batch.shape, -1, n)
        products = batch.multiply(parents, generators[step.generator])
        vectors = np.concatenate([vectors, products.reshape(*batch.shape, count, -1, n)], 3)
    return vectors.reshape(*batch.shape, -1, n)
