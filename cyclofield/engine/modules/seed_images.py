"""The X with A X = X B for all pairs (A, B), modulo primes.

Such an X is a homomorphism v -> v X of modules. It is known once the images of a few seeds are,
whose products span the first module. So a seed brings n unknowns, where X has m n entries.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import reduce

import numpy as np

from cyclofield.engine.modules.algebra import polynomial_at, random_element
from cyclofield.engine.modules.lockstep import Lockstep
from cyclofield.engine.modules.search import EchelonImages
from cyclofield.engine.modules.spinning import Step, spin
from cyclofield.integers.primes import Residues
from cyclofield.runtime import tuning
from cyclofield.runtime.limits import check_memory

# The computation holds about this many arrays of int32 like its largest at once.
WORKSPACE = 5


def homomorphisms(batch: Lockstep, a: Sequence[Residues], b: Sequence[Residues]) -> EchelonImages:
    """The echelon basis of a space that holds all homomorphisms, and by bad luck more.

    They are extended from submodule to submodule, one seed at a time.
    ``maps[:, :, i, u]`` is where the u-th candidate sends vector i of the spun basis.
    """
    m, n = a[0].shape[2], b[0].shape[2]
    basis, programs = _spin_all(batch, a)
    relations = _Relations(batch, a, b, basis)
    maps = batch.zeros(0, 0, n)
    narrow = len(programs) == 1 and min(m, n) >= tuning.NARROWING_DIMENSION
    targets = _targets(batch, a, b, basis[:, :, :1]) if narrow else batch.identity(n)
    if targets.shape[2]:
        for steps in programs:
            maps = relations.impose(_extend(batch, maps, steps, b, targets))
    if not (count := maps.shape[3]):
        return EchelonImages(batch.zeros(0, m * n), [], batch.lucky)
    x = batch.substitute(batch.factor(basis), maps.reshape(*batch.shape, m, count * n))
    rows = x.reshape(*batch.shape, m, count, n).swapaxes(2, 3).reshape(*batch.shape, count, m * n)
    return EchelonImages(*batch.echelon_form(rows), batch.lucky)


def _spin_all(batch: Lockstep, a: Sequence[Residues]) -> tuple[Residues, list[list[Step]]]:
    """A basis of the whole space, and the steps for each seed. Random seeds are the fewest."""
    m = a[0].shape[2]
    basis, programs = batch.zeros(0, m), []
    while (size := basis.shape[2]) < m:
        seed = batch.random(1, m)
        if len(batch.profile(np.concatenate([basis[:1, :1], seed[:1, :1]], 2))[0]) > size:
            basis, steps = spin(batch, a, basis, seed)
            programs.append(steps)
    return basis, programs


def _targets(
    batch: Lockstep, a: Sequence[Residues], b: Sequence[Residues], seed: Residues
) -> Residues:
    """Independent rows whose span holds the image of the seed v under every homomorphism.

    Take random elements s, t_0 = 1, t_1, ... of the algebra. If the v t_i s^j for i < c span the
    module, then v t_c is the sum of the v t_i f_i(s) for some polynomials f_i, and the image of v
    obeys the same equation. That takes about 2 sqrt(c m) products, where following all n possible
    images through the basis takes m. In a sum of c copies, no smaller c serves.
    """
    m, everything = seed.shape[3], batch.identity(b[0].shape[2])
    s_a, s_b = random_element(batch, [a, b], 1)
    vectors = _powers(batch, seed, s_a, m)
    length = len(batch.profile(vectors)[0])
    if (count := -(-m // length)) * tuning.NARROWING_DIMENSION > m:
        return everything
    t_a, t_b = zip(*(random_element(batch, [a, b], 1) for _ in range(count)))
    others = (_powers(batch, batch.multiply(seed, t), s_a, length) for t in t_a[:-1])
    vectors = np.concatenate([vectors[:, :, :length], *others], 2)
    if len(rows := batch.profile(vectors)[0]) < m:
        return everything
    factors, f = batch.factor(vectors.take(rows, 2).swapaxes(2, 3)), batch.zeros(count * length, 1)
    f[:, :, rows] = batch.substitute(factors, batch.multiply(seed, t_a[-1]).swapaxes(2, 3))
    first, *values = (polynomial_at(batch, g, s_b) for g in np.split(f.swapaxes(2, 3), count, 3))
    difference = batch.reduce(first - t_b[-1])
    for t, value in zip(t_b, values):
        difference = batch.reduce(difference + batch.multiply(t, value))
    return batch.kernel_times(difference, everything)


def _powers(batch: Lockstep, v: Residues, a: Residues, count: int) -> Residues:
    """v, v A, v A^2, ..., so many."""
    powers = [v]
    while len(powers) < count:
        powers.append(batch.multiply(powers[-1], a))
    return np.concatenate(powers, 2)


def _extend(
    batch: Lockstep, maps: Residues, steps: list[Step], b: Sequence[Residues], targets: Residues
) -> Residues:
    """The maps with the new seed sent to 0, and for each target one that sends only it there."""
    (known, count, n), more = maps.shape[2:], targets.shape[2]
    size = 1 + sum(len(step.parents) for step in steps)
    entries = batch.shape[0] * batch.shape[1] * (known + size) * (count + more) * n
    check_memory(4 * WORKSPACE * entries, "the search for intertwiners")
    extended = batch.zeros(known + size, count + more, n)
    extended[:, :, :known, :count] = maps
    new, filled = extended[:, :, known:, count:], 1
    new[:, :, 0] = targets
    for step in steps:
        parents = new[:, :, step.parents].reshape(*batch.shape, -1, n)
        products = batch.multiply(parents, b[step.generator]).reshape(*batch.shape, -1, more, n)
        new[:, :, filled : filled + len(step.parents)] = products
        filled += len(step.parents)
    return extended


class _Relations:
    """The conditions on a homomorphism: the sum of the (v_g A_g) X is that of the (v_g X) B_g."""

    def __init__(
        self, batch: Lockstep, a: Sequence[Residues], b: Sequence[Residues], basis: Residues
    ) -> None:
        self.batch, self.a, self.b, self.basis = batch, a, b, basis
        self.factors = batch.factor(basis.swapaxes(2, 3))

    def impose(self, maps: Residues) -> Residues:
        """The combinations of the maps that meet random conditions, until more of them cut nothing.

        Every condition is necessary, so stopping too soon can only leave too many maps.
        """
        batch, (size, _, n), number = self.batch, maps.shape[2:], 1
        while count := maps.shape[3]:
            errors = self._errors(maps, number)
            if not errors[0, 0].any():
                break
            flat = maps.swapaxes(2, 3).reshape(*batch.shape, count, size * n)
            kept = batch.kernel_times(errors, flat)
            maps = kept.reshape(*batch.shape, kept.shape[2], size, n).swapaxes(2, 3)
            number = min(2 * number, size)
        return maps

    def _errors(self, maps: Residues, number: int) -> Residues:
        """For each map a row: by how much it misses ``number`` random conditions."""
        batch, (size, count, n) = self.batch, maps.shape[2:]
        vectors = batch.random(len(self.a) * number, size)
        spanned = np.split(batch.multiply(vectors, self.basis[:, :, :size]), len(self.a), 2)
        moved = self._sum_of_products(spanned, self.a)
        coordinates = batch.substitute(self.factors, moved.swapaxes(2, 3)).swapaxes(2, 3)
        # Only the first image is known to keep the span of the first vectors invariant.
        batch.require_zero(coordinates[..., size:])
        sources = np.concatenate([coordinates[..., :size], vectors], 2)
        images = batch.multiply(sources, maps.reshape(*batch.shape, size, count * n))
        left, *right = np.split(images.reshape(*batch.shape, -1, n), 1 + len(self.b), 2)
        errors = batch.reduce(left - self._sum_of_products(right, self.b))
        errors = errors.reshape(*batch.shape, number, count, n).swapaxes(2, 3)
        return errors.reshape(*batch.shape, count, number * n)

    def _sum_of_products(self, left: Sequence[Residues], right: Sequence[Residues]) -> Residues:
        products = map(self.batch.multiply, left, right)
        return reduce(lambda x, y: self.batch.reduce(x + y), products)
