"""Spinning: the smallest subspace that holds a row vector and is invariant under some matrices.

An image chooses which products to keep. Vectors that are independent there are independent.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from cyclofield.engine.elimination.echelon import rank
from cyclofield.engine.modules.lockstep import Lockstep
from cyclofield.engine.planes import Planes
from cyclofield.engine.products.over_field import multiply
from cyclofield.integers.primes import Residues


@dataclass(frozen=True, slots=True)
class Step:
    """Append the products of these earlier vectors and one generator. The seed is vector 0."""

    parents: list[int]
    generator: int


def spin(
    batch: Lockstep, generators: Sequence[Residues], known: Residues, seeds: Residues
) -> tuple[Residues, list[Step]]:
    """The basis of an invariant subspace, followed by seeds and enough of their products.

    The seeds must be independent of it. The search is breadth first, which keeps the words short.
    """
    start, n = known.shape[2:]
    basis, steps, done = np.concatenate([known, seeds], 2), [], start
    while done < (size := basis.shape[2]) < n:
        products = [batch.multiply(basis[:, :, done:], g) for g in generators]
        candidates = np.concatenate([basis, *products], 2)
        rows, _ = batch.profile(candidates)
        new = [divmod(row - size, size - done) for row in rows[size:]]
        for generator in sorted({g for g, _ in new}):
            steps.append(Step([done - start + i for g, i in new if g == generator], generator))
        basis, done = candidates.take(rows, 2), size
    return basis, steps


def spun_action(
    batch: Lockstep, generators: Sequence[Residues], seeds: Residues
) -> tuple[Residues, list[int], list[Residues]]:
    """The echelon basis of the submodule that any seeds generate, its pivots, and the action."""
    basis = span(batch, generators, seeds)
    basis, pivots = batch.echelon_form(basis) if basis.shape[2] else (basis, [])
    return basis, pivots, [batch.multiply(basis, g.take(pivots, 3)) for g in generators]


def span(batch: Lockstep, generators: Sequence[Residues], seeds: Residues) -> Residues:
    """A basis of the submodule that any seeds generate."""
    independent = seeds.take(batch.profile(seeds)[0], 2)
    return spin(batch, generators, batch.zeros(0, seeds.shape[3]), independent)[0]


def follow(generators: Sequence[Planes], seed: Planes, steps: Sequence[Step]) -> Planes:
    """The seed and the products that the steps make of it, exactly."""
    basis = seed
    for step in steps:
        products = multiply(basis.take(step.parents, slice(None)), generators[step.generator])
        basis = Planes.concatenate([basis, products], 0)
    return basis


def single_images(
    matrices: Sequence[Planes], rng: np.random.Generator
) -> Iterator[tuple[Lockstep, list[Residues]]]:
    """The numerators of the matrices at one root, modulo one prime after another."""
    stream = matrices[0].ring.primes()
    while True:
        point = stream.take_one_root()
        yield Lockstep(point, rng), [point.evaluate(a.numerators) for a in matrices]


def spun_bases(generators: Sequence[Planes], seed: Planes) -> Iterator[list[Step]]:
    """Ever longer programs for independent products of a nonzero seed. One of them is complete."""
    best = 0
    for batch, (row, *images) in single_images([seed, *generators], np.random.default_rng(0)):
        if row.any():
            basis, steps = spin(batch, images, batch.zeros(0, seed.ncols), row)
            if basis.shape[2] > best:
                best = basis.shape[2]
                yield steps


def is_cyclic_vector(generators: Sequence[Planes], seed: Planes) -> bool:
    """Whether a nonzero row vector lies in no proper invariant subspace.

    One image can prove that it does not. Otherwise an exact rank shows that its span is invariant.
    """
    programs = spun_bases(generators, seed)
    while True:
        steps = next(programs)
        if 1 + sum(len(step.parents) for step in steps) == seed.ncols:
            return True
        basis = follow(generators, seed, steps)
        moved = [multiply(basis, g) for g in generators]
        if rank(Planes.concatenate([basis, *moved], 0)) == basis.nrows:
            return False
