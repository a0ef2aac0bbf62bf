"""The one loop over primes. Every modular algorithm computes its images here."""

from __future__ import annotations

from collections.abc import Callable, Generator
from functools import partial
from itertools import pairwise
from math import ceil

import numpy as np

from cyclofield import jobs, kernel
from cyclofield.engine import costs, executors
from cyclofield.modular.integers import Integers
from cyclofield.modular.primes import Points, Residues
from cyclofield.modular.remainders import chinese_remainder
from cyclofield.settings import options

# Takes an array of images for each operand, and the primes. Returns an array of images.
Operation = Callable[..., Residues]
Batches = Generator[Residues, None, None]

# Less work than this is done on the spot, in one batch.
SHORT_SECONDS = 1e-3
# A task should be long beside the cost of sending it, and short since it cannot be recalled.
SHORTEST_TASK_SECONDS = 0.05
TASK_SECONDS = 1.0
MOST_TASKS_PER_WORKER = 200
# Where operands travel with each task, it works at least this long for each of their bytes.
TASK_SECONDS_PER_BYTE = 30e-9


def batches(
    operation: Operation, operands: tuple[Integers, ...], points: Points, cost: float
) -> Batches:
    """The operation's results on the operands' images, for a few primes at a time, in order.

    ``cost`` is the time for one prime. A caller who stops early closes the generator.
    """
    count = len(points)
    if count * cost <= SHORT_SECONDS:
        yield apply(operation, operands, points)
        return
    jobs.expect_primes(count, count * cost)
    # The images of a product are as large as its operands, so it gains nothing by travelling.
    workers = executors.available() if count > 1 and operation is not kernel.multiply else None
    if workers and executors.can_travel(_portable(operation)):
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
    memory = max(costs.BATCH_BYTES, sum(operand.nbytes for operand in operands) // 2)
    per_prime = 4 * points.points.shape[1] * sum(operand.words[0].size for operand in operands)
    size = max(1, min(memory // max(per_prime, 1), max(int(costs.BATCH_SECONDS / cost), 6)))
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
    count, seconds = len(points), TASK_SECONDS
    if workers.resends_operands:
        seconds = max(seconds, TASK_SECONDS_PER_BYTE * sum(x.nbytes for x in operands))
    each = min(ceil(count * cost / (workers.slots * seconds)), MOST_TASKS_PER_WORKER)
    number = min(count, each * workers.slots)
    cuts = [count * i // number for i in range(number + 1)]
    tasks = [points[start:end] for start, end in pairwise(cuts)]
    yield from workers.run(partial(images_at_primes, _portable(operation), cost), tasks, operands)


def _portable(operation: Operation) -> Operation | str:
    """A function of the kernel travels by name, as each processor has its own variant."""
    name = getattr(operation, "__name__", "")
    return name if getattr(kernel, name, None) is operation else operation


def images_at_primes(
    operation: Operation | str, cost: float, points: Points, *operands: Integers
) -> Residues:
    """A worker's task. It takes one thread: how many run at once is the executor's choice."""
    function: Operation = getattr(kernel, operation) if isinstance(operation, str) else operation
    # Arrays that came over a network may begin at any address.
    aligned = partial(np.require, requirements="CA")
    points = Points(aligned(points.primes), aligned(points.points))
    operands = tuple(Integers(aligned(x.words), aligned(x.pool)) for x in operands)
    with options(threads=1, executor=None):
        return np.concatenate(list(_batches_here(function, operands, points, cost)))


def parallel_tasks() -> int:
    """How many batches run at once: 1 without an executor."""
    workers = executors.available()
    return workers.slots if workers else 1


def full_round(done: int, count: int, cost: float) -> int:
    """At least ``count`` more primes: with an executor, enough to give each worker a fair task."""
    if (done + count) * cost <= SHORT_SECONDS or (slots := parallel_tasks()) == 1:
        return count
    return slots * max(ceil(count / slots), min(int(SHORTEST_TASK_SECONDS / cost), done + count))


def apply(operation: Operation, operands: tuple[Integers, ...], points: Points) -> Residues:
    """The operation's results for one batch."""
    return operation(*map(points.evaluate, operands), points.primes)


def images(
    operation: Operation, operands: tuple[Integers, ...], points: Points, cost: float
) -> Residues:
    """The operation's results for all the primes."""
    if len(points) * cost <= SHORT_SECONDS:
        return apply(operation, operands, points)
    parts = list(batches(operation, operands, points, cost))
    return parts[0] if len(parts) == 1 else np.concatenate(parts)


def recover(values: Residues, points: Points) -> Integers:
    """The coefficients (d, entries), centred modulo the primes, behind these images."""
    return chinese_remainder(points.interpolate(values), points.primes)
