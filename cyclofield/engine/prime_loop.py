"""The one loop over primes. Every modular algorithm computes its images here."""

from __future__ import annotations

from collections.abc import Callable, Generator
from functools import partial
from itertools import pairwise
from math import ceil

import numpy as np

from cyclofield.integers.arrays import Integers
from cyclofield.integers.primes import Residues
from cyclofield.rings import Points
from cyclofield.runtime import executors, jobs, tuning
from cyclofield.runtime.settings import options

# Takes the batch of primes, and an array of images for each operand. Returns an array of images.
Operation = Callable[..., Residues]
Batches = Generator[Residues, None, None]


def batches(
    operation: Operation, operands: tuple[Integers, ...], points: Points, cost: float
) -> Batches:
    """The operation's results on the operands' images, for a few primes at a time, in order.

    ``cost`` is the time for one prime. A caller who stops early closes the generator.
    """
    count = len(points)
    if count * cost <= tuning.SHORT_SECONDS:
        yield apply(operation, operands, points)
        return
    jobs.expect_primes(count, count * cost)
    # The images of a product are as large as its operands, so it gains nothing by travelling.
    workers = executors.available() if count > 1 and operation is not products else None
    if workers and executors.can_travel(operation):
        parts = _batches_by(workers, operation, operands, points, cost)
    else:
        parts = _batches_here(operation, operands, points, cost)
    try:
        for part in parts:
            jobs.count_primes(len(part))
            yield part
    finally:
        parts.close()


def _batches_here(
    operation: Operation, operands: tuple[Integers, ...], points: Points, cost: float
) -> Batches:
    """Long operands get larger batches, since their digits are read once a batch.

    The images then take at most half the memory of the operands.
    """
    memory = max(tuning.BATCH_BYTES, sum(operand.nbytes for operand in operands) // 2)
    per_prime = 4 * points.points.shape[1] * sum(operand.words[0].size for operand in operands)
    size = max(1, min(memory // max(per_prime, 1), max(int(tuning.BATCH_SECONDS / cost), 6)))
    for start in range(0, len(points), size):
        yield apply(operation, operands, points[start : start + size])


def _batches_by(
    workers: executors.Workers,
    operation: Operation,
    operands: tuple[Integers, ...],
    points: Points,
    cost: float,
) -> Batches:
    """Equal tasks, equally many for each worker."""
    count, seconds = len(points), tuning.TASK_SECONDS
    if workers.resends_operands:
        seconds = max(seconds, tuning.TASK_SECONDS_PER_BYTE * sum(x.nbytes for x in operands))
    each = min(ceil(count * cost / (workers.slots * seconds)), tuning.MOST_TASKS_PER_WORKER)
    number = min(count, each * workers.slots)
    cuts = [count * i // number for i in range(number + 1)]
    tasks = [points[start:end] for start, end in pairwise(cuts)]
    yield from workers.run(partial(images_at_primes, operation, cost), tasks, operands)


def images_at_primes(
    operation: Operation, cost: float, points: Points, *operands: Integers
) -> Residues:
    """A worker's task. It takes one thread: how many run at once is the executor's choice."""
    # Arrays that came over a network may begin at any address.
    aligned = partial(np.require, requirements="CA")
    operands = tuple(Integers(aligned(x.words), aligned(x.pool)) for x in operands)
    with options(threads=1, executor=None):
        return np.concatenate(list(_batches_here(operation, operands, points.aligned(), cost)))


def parallel_tasks() -> int:
    """How many batches run at once: 1 without an executor."""
    workers = executors.available()
    return workers.slots if workers else 1


def full_round(done: int, count: int, cost: float) -> int:
    """At least ``count`` more primes: with an executor, enough to give each worker a fair task."""
    if (done + count) * cost <= tuning.SHORT_SECONDS or (slots := parallel_tasks()) == 1:
        return count
    return slots * max(
        ceil(count / slots), min(int(tuning.SHORTEST_TASK_SECONDS / cost), done + count)
    )


def apply(operation: Operation, operands: tuple[Integers, ...], points: Points) -> Residues:
    """The operation's results for one batch."""
    return operation(points, *map(points.evaluate, operands))


def images(
    operation: Operation, operands: tuple[Integers, ...], points: Points, cost: float
) -> Residues:
    """The operation's results for all the primes."""
    if len(points) * cost <= tuning.SHORT_SECONDS:
        return apply(operation, operands, points)
    parts = list(batches(operation, operands, points, cost))
    return parts[0] if len(parts) == 1 else np.concatenate(parts)


def products(points: Points, a: Residues, b: Residues) -> Residues:
    """The operation A B."""
    return points.multiply(a, b)
