"""Handing batches of primes to the user's executor. Scheduling and recovery are left to it."""

from __future__ import annotations

import pickle
import threading
from collections.abc import Callable, Generator, Iterator, Sequence
from contextlib import contextmanager, suppress
from functools import partial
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


class DaskWorkers(Workers):
    """A Dask cluster. An operand is sent once a job, and each worker fetches it once."""

    resends_operands = False

    def __init__(self, executor: Any, client: Any, restrictions: dict[str, Any]) -> None:
        self.executor, self.client = executor, client
        self.keywords = {**restrictions, "pure": False}
        with self._open_client():
            self.slots = sum(client.nthreads().values()) or 8  # an adaptive cluster starts empty
        self.sent: dict[int, tuple[Any, Any]] = {}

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
            return self.client.submit(function, *arguments, **self.keywords)

    def result(self, future: Any, compute: Callable[[], Any]) -> Any:
        with self._open_client():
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
