"""The one loop over primes. Every modular algorithm computes its images here."""

from __future__ import annotations

from collections.abc import Callable, Generator, Sequence
from functools import partial
from itertools import pairwise
from math import ceil
from typing import Any

import numpy as np

from cyclofield.integers.arrays import Integers
from cyclofield.integers.primes import Residues
from cyclofield.rings import Points
from cyclofield.runtime import executors, jobs, tuning
from cyclofield.runtime.allocator import reusing_freed_memory
from cyclofield.runtime.settings import options

# Takes the batch of primes, and an array of images for each operand. Returns an array of images.
Operation = Callable[..., Residues]
# Takes the operands themselves, on a worker.
Task = Callable[..., Any]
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
    may_travel = count > 1 and operation is not products
    workers = workers_for(count * cost, operands) if may_travel else None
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
    d, vector = points.points.shape[1], tuning.IMAGES_AT_ONCE
    size = size * d // vector * vector // d or size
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
    tasks = [batch_task(operation, points[start:end], cost) for start, end in pairwise(cuts)]
    yield from on_workers(workers, tasks, operands)


def batch_task(operation: Operation, points: Points, cost: float) -> Task:
    """The task of computing the operation's results at these primes."""
    return partial(_images_here, operation, points, cost)


def _images_here(
    operation: Operation, points: Points, cost: float, *operands: Integers
) -> Residues:
    return np.concatenate(list(_batches_here(operation, operands, points.aligned(), cost)))


def on_workers(
    workers: executors.Workers, tasks: Sequence[Task], operands: tuple[Integers, ...]
) -> Generator[Any, None, None]:
    """The result of each task, in order."""
    return workers.run(perform, tasks, operands)


def perform(task: Task, *operands: Integers) -> Any:
    """What a worker runs. It takes one thread: how many run at once is the executor's choice."""
    # Arrays that came over a network may begin at any address.
    aligned = partial(np.require, requirements="CA")
    with options(threads=1, executor=None), reusing_freed_memory():
        return task(*(Integers(aligned(x.words), aligned(x.pool)) for x in operands))


def workers_for(seconds: float, operands: tuple[Integers, ...] = ()) -> executors.Workers | None:
    """The executor's workers, if there is one and this much work is worth sending to it."""
    sending = tuning.SENT_BYTE * sum(operand.nbytes for operand in operands)
    return executors.available() if seconds > tuning.REMOTE_SECONDS + sending else None


def parallel_tasks(seconds: float) -> int:
    """How many batches of this much work run at once: 1 if it stays here."""
    workers = workers_for(seconds)
    return workers.slots if workers else 1


def full_round(done: int, count: int, cost: float) -> int:
    """At least ``count`` more primes: in a long job, enough to give each worker a fair task."""
    if (slots := parallel_tasks((done + count) * cost / 2)) == 1:
        return count
    count = max(count, int(tuning.REMOTE_SECONDS / cost) + 1)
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
