"""The one loop over primes. Every modular algorithm computes its images here."""

from __future__ import annotations

from collections.abc import Callable, Iterator

import numpy as np

from cyclofield.engine import costs
from cyclofield.modular.integers import Integers
from cyclofield.modular.primes import Points, Residues
from cyclofield.modular.remainders import chinese_remainder

# Takes an array of images for each operand, and the primes. Returns an array of images.
Operation = Callable[..., Residues]


def batches(
    operation: Operation, operands: tuple[Integers, ...], points: Points, cost: float
) -> Iterator[Residues]:
    """The operation's results on the operands' images, for a few primes at a time.

    ``cost`` is the time for one prime. Long operands get larger batches, since their digits are
    read once a batch; the images then take at most half the memory of the operands.
    """
    size = len(points)
    if size * cost > 1e-3:
        memory = max(costs.BATCH_BYTES, sum(operand.nbytes for operand in operands) // 2)
        per_prime = 4 * sum(operand.words.size for operand in operands)
        size = max(1, min(memory // max(per_prime, 1), max(int(costs.BATCH_SECONDS / cost), 6)))
    for start in range(0, len(points), size):
        yield apply(operation, operands, points[start : start + size])


def apply(operation: Operation, operands: tuple[Integers, ...], points: Points) -> Residues:
    """The operation's results for one batch."""
    return operation(*map(points.evaluate, operands), points.primes)


def images(
    operation: Operation, operands: tuple[Integers, ...], points: Points, cost: float
) -> Residues:
    """The operation's results for all the primes."""
    parts = list(batches(operation, operands, points, cost))
    return parts[0] if len(parts) == 1 else np.concatenate(parts)


def recover(values: Residues, points: Points) -> Integers:
    """The coefficients (d, entries), centred modulo the primes, behind these images."""
    return chinese_remainder(points.interpolate(values), points.primes)
