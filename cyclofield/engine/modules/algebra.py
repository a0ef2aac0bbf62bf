"""Elements of the algebra that some square images generate."""

from __future__ import annotations

from collections.abc import Sequence
from functools import reduce
from math import isqrt

import numpy as np

from cyclofield.engine.modules.lockstep import Lockstep
from cyclofield.integers.primes import Residues


def random_element(
    batch: Lockstep, modules: Sequence[Sequence[Residues]], effort: int
) -> list[Residues]:
    """One sum of products of linear forms in the generators, as it acts on each module.

    As the effort grows, such sums fill the whole algebra.
    """
    weights = [batch.random(effort + 1, 1 + len(modules[0])) for _ in range(effort)]
    elements = []
    for generators in modules:
        n = generators[0].shape[2]
        terms, total = _flat([batch.identity(n), *generators]), batch.zeros(n, n)
        for rows in weights:
            forms = _squares(batch.multiply(rows, terms), n)
            total = batch.reduce(total + reduce(batch.multiply, forms))
        elements.append(total)
    return elements


def polynomial_at(batch: Lockstep, coefficients: Residues, a: Residues) -> Residues:
    """f(A) from a row of rising coefficients, by Paterson and Stockmeyer's 2 sqrt(deg) products."""
    n, length = a.shape[2], coefficients.shape[3]
    step = isqrt(length - 1) + 1
    powers = [batch.identity(n), a]
    while len(powers) <= step:
        powers.append(batch.multiply(powers[-1], a))
    padded = np.concatenate([coefficients, batch.zeros(1, -length % step)], 3)
    parts = batch.multiply(padded.reshape(*batch.shape, -1, step), _flat(powers[:step]))
    value, *lower = reversed(_squares(parts, n))
    for part in lower:
        value = batch.reduce(batch.multiply(value, powers[step]) + part)
    return value


def _flat(matrices: Sequence[Residues]) -> Residues:
    """Each matrix as a row."""
    return np.stack([a.reshape(*a.shape[:2], -1) for a in matrices], 2)


def _squares(rows: Residues, n: int) -> list[Residues]:
    """Each row as an n x n matrix."""
    return [rows[:, :, i].reshape(*rows.shape[:2], n, n) for i in range(rows.shape[2])]
