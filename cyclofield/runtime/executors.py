"""Handing batches of primes to the user's executor. Scheduling and recovery are left to it."""

from __future__ import annotations

import pickle
import threading
from collections.abc import Callable, Generator, Iterator, Sequence
from contextlib import closing, contextmanager, suppress
from functools import partial
from itertools import cycle
from typing import Any

from cyclofield.runtime import jobs
from cyclofield.runtime.arguments import is_a
from cyclofield.runtime.settings import current

# How long a thread that may be one of the executor's own waits for a task to begin.
PATIENCE_SECONDS = 1.0


class Workers:
    """Any ``concurrent.futures.Executor``. The operands travel with every task."""

    resends_operands = True

    def __init__(self, executor: Any) -> None:
        self.executor = executor
        # The interface has no way to ask. Too low a guess matters only to a job of few tasks.
        self.slots: int = getattr(executor, "_max_workers", None) or max(current().threads, 8)
        self.patience = PATIENCE_SECONDS

    def share(self, operands: Sequence[Any]) -> Sequence[Any]:
        """What stands for the operands in a task's arguments."""
        return operands

    def submit(self, function: Callable[..., Any], *arguments: Any) -> Any:
        return self.executor.submit(function, *arguments)

    def cancel(self, futures: list[Any]) -> None:
        for future in futures:
            future.cancel()

    def result(self, future: Any, compute: Callable[[], Any]) -> Any:
        """A task's result. ``compute`` gives the same without the executor.

        An executor need not show its threads, so any caller but the main thread may be the very
        worker that the task waits for. Such a caller takes back a task that does not begin.
        """
        if threading.current_thread() is not threading.main_thread():
            with suppress(TimeoutError):
                future.exception(self.patience)
            if future.cancel():
                self.patience = 0
                return compute()
        return future.result()

    def release(self) -> None:
        """Free the operands, at the end of a job."""

    def run(
        self, function: Callable[..., Any], tasks: Sequence[Any], operands: Sequence[Any]
    ) -> Generator[Any, None, None]:
        """``function(task, *operands)`` for each task, in order. Closing it cancels the rest."""
        pending = []
        try:
            shared = self.share(operands)
            for task in tasks:
                pending.append(self.submit(function, task, *shared))
            for task in tasks:
                result = self.result(pending[0], partial(function, task, *operands))
                del pending[0]
                yield result
        finally:
            self.cancel(pending[::-1])
            pending.clear()


class _WorkerLost(Exception):
    """A worker that was suggested for tasks has left the cluster."""


class DaskWorkers(Workers):
    """A Dask cluster. An operand is sent once a job, and each worker fetches it once."""

    resends_operands = False

    def __init__(self, executor: Any, client: Any, restrictions: dict[str, Any]) -> None:
        self.executor, self.client = executor, client
        # Results are taken in order, so the tasks should run in order too.
        self.keywords = {"fifo_timeout": "0ms", **restrictions, "pure": False}
        with self._open_client():
            threads = client.nthreads()
        self.slots = sum(threads.values()) or 8  # an adaptive cluster starts empty
        self._suggest({} if {"workers", "resources"} & {*restrictions} else threads)
        self.sent: dict[int, tuple[Any, Any]] = {}

    def _suggest(self, threads: dict[str, int]) -> None:
        """From now on, suggest the worker of each of these threads in turn.

        Left to itself, Dask queues all tasks at the one worker that holds their operands.
        """
        turns = sorted((i, address) for address, number in threads.items() for i in range(number))
        hints = [{"workers": [address], "allow_other_workers": True} for _, address in turns]
        self.suggested, self.places = {*threads}, cycle(hints or [{}])

    def run(
        self, function: Callable[..., Any], tasks: Sequence[Any], operands: Sequence[Any]
    ) -> Generator[Any, None, None]:
        """Once Dask has had no worker, it holds a task for the suggested one, even if that is dead.

        So when one is lost, the remaining tasks are sent again without suggestions.
        """
        done = 0
        try:
            with closing(super().run(function, tasks, operands)) as results:
                for result in results:
                    done += 1
                    yield result
        except _WorkerLost:
            self._suggest({})
            self.release()
            yield from super().run(function, tasks[done:], operands)

    @contextmanager
    def _open_client(self) -> Iterator[None]:
        """Name the cause if the client is closed, where Dask raises errors of many kinds."""
        try:
            yield
        except Exception as error:
            if self.client.status not in ("closing", "closed"):
                raise
            raise RuntimeError(
                "the Dask client given as executor is closed; give an open one, or compute here "
                "with cyclofield.options(executor=None)"
            ) from error

    def share(self, operands: Sequence[Any]) -> Sequence[Any]:
        """An operand becomes the result of a task, which the scheduler can run again.

        Data from ``scatter`` would be lost for good with the last worker that holds it.
        """
        import dask

        # Keeping an operand keeps its id unique. Those of a job's earlier steps are let go.
        sent = {id(x): self.sent[id(x)] for x in operands if id(x) in self.sent}
        for x in operands:
            if id(x) not in sent:
                with dask.config.set({"distributed.admin.large-graph-warning-threshold": "1PB"}):
                    sent[id(x)] = x, self.submit(operand, x)
        self.sent = sent
        return [sent[id(x)][1] for x in operands]

    def submit(self, function: Callable[..., Any], *arguments: Any) -> Any:
        with self._open_client():
            return self.client.submit(function, *arguments, **self.keywords | next(self.places))

    def result(self, future: Any, compute: Callable[[], Any]) -> Any:
        """A wait that timed out holds the future in a cycle, so it is released by name."""
        value = self._wait(future)
        future.release()
        return value

    def _wait(self, future: Any) -> Any:
        """A worker may be lost with a finished result too, which may also be slow to fetch."""
        patience = PATIENCE_SECONDS
        with self._open_client():
            while self.suggested and future.status != "error":
                with suppress(TimeoutError):
                    return future.result(patience)
                if not self.suggested.issubset(self.client.nthreads()):
                    raise _WorkerLost
                patience *= 2 if future.done() else 1
            return future.result()

    def cancel(self, futures: list[Any]) -> None:
        if futures and self.client.status == "running":
            self.client.cancel(futures)

    def release(self) -> None:
        """Dropping the futures is not enough: a notebook keeps the frames of its last exception."""
        for _, future in self.sent.values():
            future.release()
        self.sent = {}


def operand(value: Any) -> Any:
    """The task that puts an operand on a cluster."""
    return value


def available() -> Workers | None:
    """The workers of the executor in force, unless the caller is one and could wait for itself."""
    executor, job = current().executor, jobs.running()
    if executor is None:
        return None
    if job and job.cluster and job.cluster.executor is executor:
        known: Workers = job.cluster
        return known
    workers = _workers_of(executor)
    if job:
        job.cluster = workers
    return workers


def _workers_of(executor: Any) -> Workers | None:
    # The executor from ``Client.get_executor`` only wraps its client, which can do more.
    client = getattr(executor, "_client", executor)
    if not is_a(client, "distributed.client", "Client"):
        return None if _is_worker_of(executor) else Workers(executor)
    from distributed import get_worker

    with suppress(ValueError):
        get_worker()
        return None
    return DaskWorkers(executor, client, getattr(executor, "_kwargs", {}))


def _is_worker_of(executor: Any) -> bool:
    """Whether this thread was started to serve the queue of a ``ThreadPoolExecutor``.

    The pool's list of threads would not do: a thread may begin its task before it is listed.
    """
    queue = getattr(executor, "_work_queue", None)
    arguments = getattr(threading.current_thread(), "_args", ())
    return queue is not None and any(argument is queue for argument in arguments)


def can_travel(value: object) -> bool:
    """Whether another process can be given this value. A closure cannot."""
    try:
        pickle.dumps(value)
    except (pickle.PicklingError, AttributeError, TypeError):
        return False
    return True
