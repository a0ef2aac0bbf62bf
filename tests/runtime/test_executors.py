import gc
import logging
import multiprocessing
import os
import signal
import threading
import time
from concurrent.futures import Executor, Future, ProcessPoolExecutor, ThreadPoolExecutor
from math import inf

import pytest

from cyclofield import CyclotomicField, Matrix, NumberField, options, random_matrix
from cyclofield.engine import prime_loop
from cyclofield.engine.elimination import divisors
from cyclofield.rings import cyclotomic_ring
from cyclofield.runtime import executors, jobs, tuning
from tests.samples import dense
from tests.tiny_primes import tiny_primes_first

OPERATIONS = {
    "det": Matrix.det,
    "charpoly": Matrix.charpoly,
    "solve": lambda m: m.solve_right(m[0]),
    "small answer": lambda m: m.solve_right(m * m[0] * 3**400, algorithm="multimodular"),
    "echelon form": lambda m: m[1:].stack(m[1] + m[2]).echelon_form(),
    "adjugate": lambda m: m.solve_fraction_free(m[0]),
}

# Only a job frees its operands on the cluster. Else they would stay until a garbage collection.
by_divisor, images = map(jobs.job("determinant"), (divisors.determinant, prime_loop.images))


def sample():
    return dense(7, 60, bits=30)


@pytest.fixture(autouse=True)
def eager(monkeypatch):
    """Sends even short jobs to the executor. Gives the way back to the usual rule."""
    usual = tuning.REMOTE_SECONDS
    monkeypatch.setattr(tuning, "REMOTE_SECONDS", tuning.SHORT_SECONDS)
    monkeypatch.setattr(tuning, "SENT_BYTE", 0)
    return lambda: monkeypatch.setattr(tuning, "REMOTE_SECONDS", usual)


@pytest.fixture(scope="module")
def client():
    distributed = pytest.importorskip("distributed")
    with (
        distributed.LocalCluster(
            n_workers=2,
            threads_per_worker=1,
            host="127.0.0.1",
            dashboard_address=None,
            scheduler_kwargs={"dashboard_address": "127.0.0.1:0"},
            silence_logs=logging.CRITICAL,
        ) as cluster,
        distributed.Client(cluster, set_as_default=False) as client,
    ):
        yield client


@pytest.fixture(scope="module", params=["threads", "processes", "client", "client's executor"])
def executor(request):
    if request.param == "threads":
        pool = ThreadPoolExecutor(3)
    elif request.param == "processes":
        pool = ProcessPoolExecutor(2, multiprocessing.get_context("spawn"))
    elif request.param == "client":
        yield request.getfixturevalue("client")
        return
    else:
        pool = request.getfixturevalue("client").get_executor()
    with pool:
        yield pool


@pytest.fixture
def submitted(monkeypatch):
    """The functions and arguments of all tasks."""
    tasks = []
    for kind in executors.Workers, executors.DaskWorkers:

        def submit(self, function, *arguments, original=kind.submit):
            tasks.append((function, *map(type, arguments)))
            return original(self, function, *arguments)

        monkeypatch.setattr(kind, "submit", submit)
    return tasks


@pytest.mark.parametrize("name", OPERATIONS)
def test_the_answer_is_the_same(executor, submitted, name):
    expected = OPERATIONS[name](sample())
    with options(executor=executor):
        assert OPERATIONS[name](sample()) == expected
    assert len(submitted) >= 2


def test_unlucky_primes_among_the_workers(primes, monkeypatch, submitted):
    m = dense(3, 6)
    expected = [operation(m[:, :]) for operation in OPERATIONS.values()]
    monkeypatch.setattr(tuning, "SHORT_SECONDS", 0)
    monkeypatch.setattr(tuning, "REMOTE_SECONDS", 0)
    with ThreadPoolExecutor(3) as pool, options(executor=pool):
        assert [operation(m[:, :]) for operation in OPERATIONS.values()] == expected
    assert submitted


def test_a_job_of_milliseconds_never_asks_the_executor(eager, monkeypatch):
    eager()
    monkeypatch.delattr(executors, "available")
    with ThreadPoolExecutor(64) as pool, options(executor=pool):
        assert all(operation(sample()) for operation in OPERATIONS.values())


def test_a_long_job_is_sent(eager, submitted):
    eager()
    a, points = sample()._planes.numerators, cyclotomic_ring(7).primes().take(4)
    with ThreadPoolExecutor(2) as pool, options(executor=pool):
        values = images(divisors.determinant_images, (a,), points, 0.5)
    assert submitted and (values == points.determinants(points.evaluate(a))).all()


@pytest.mark.parametrize("field", [CyclotomicField(3), NumberField("x^3 - 2", "a")], ids=str)
def test_the_workers_share_a_determinant_by_a_divisor(executor, submitted, monkeypatch, field):
    monkeypatch.setattr(tuning, "REMOTE_SECONDS", 0)
    m = random_matrix(field, 20, num_bound=2**40, den_bound=1)
    with options(executor=executor):
        found = by_divisor(m._planes.numerators, field._ring, inf)
    assert found == m.det()._polynomial and len(submitted) >= 4


def test_workers_whose_primes_are_unlucky_for_the_divisor(monkeypatch):
    """Modulo 7, the first prime, the determinant is 0 at one root. Both workers then take 13."""
    monkeypatch.setattr(tuning, "REMOTE_SECONDS", 0)
    m = dense(3, 6, bits=60)
    m.rescale_row(0, 3 + m.base_ring().gen())
    expected = m.det()._polynomial
    with tiny_primes_first(4), ThreadPoolExecutor(2) as pool, options(executor=pool):
        assert by_divisor(m._planes.numerators, m._planes.ring, inf) == expected


def test_the_workers_give_up_a_useless_divisor(executor, monkeypatch):
    monkeypatch.setattr(tuning, "REMOTE_SECONDS", 0)
    singular, scalar = dense(3, 6)[[0, 1, 2, 3, 4, 4], :], Matrix(60, 60, 3**100)
    with options(executor=executor):
        for a, expected in (singular._planes, 0), (scalar._planes, None):
            assert by_divisor(a.numerators, a.ring, inf) == expected


def test_many_workers_outweigh_the_divisor(caplog):
    m = dense(1, 330)
    with caplog.at_level(logging.INFO, "cyclofield"), options(threads=2):
        expected = m[:, :].det()
        assert "by a divisor" in caplog.messages[-1]
        with ThreadPoolExecutor(200) as pool, options(executor=pool):
            assert m.det() == expected
        assert "multimodular" in caplog.messages[-1]


def test_short_jobs_products_and_closures_stay_here(submitted):
    m, points = dense(5, 150, bits=60), cyclotomic_ring(5).primes().take(9)
    with ThreadPoolExecutor(2) as pool, options(executor=pool):
        m[:3, :3].det(), m * m
        values = prime_loop.images(lambda points, a: a, (m._planes.numerators,), points, 1.0)
    assert (values == points.evaluate(m._planes.numerators)).all()
    assert not submitted


def test_each_round_of_a_solver_fills_the_workers(submitted):
    m = dense(5, 260)
    with ThreadPoolExecutor(5) as pool, options(executor=pool):
        assert m.solve_right(m * m[0], algorithm="multimodular") == m[0]
    assert len(submitted) >= 5 and len(submitted) % 5 == 0


def test_many_workers_outweigh_lifting(caplog):
    m = dense(1, 400)
    with caplog.at_level(logging.INFO, "cyclofield"), options(threads=1):
        x = m.solve_right(m[0])
        assert "padic" in caplog.messages[-1]
        with ThreadPoolExecutor(128) as pool, options(executor=pool):
            assert m.solve_right(m[0]) == x
        assert "padic" not in caplog.messages[-1]


def test_a_task_of_the_executor_does_not_wait_for_it():
    expected = sample().det()
    with ThreadPoolExecutor(1) as pool:

        def task():
            with options(executor=pool):
                return sample().det()

        assert pool.submit(task).result(60) == expected


def determinant_with(executor):
    with options(executor=executor):
        return sample().det()


def test_a_task_that_begins_before_the_pool_has_noted_its_thread(monkeypatch):
    ended, start = threading.Event(), threading.Thread.start
    pool = ThreadPoolExecutor(1)

    def task():
        try:
            with options(executor=pool):
                return executors.available()
        finally:
            ended.set()

    monkeypatch.setattr(threading.Thread, "start", lambda self: (start(self), ended.wait(60)))
    with pool:
        assert pool.submit(task).result(60) is None


class Wrapper(Executor):
    """Shows nothing of the threads that serve it."""

    def __init__(self, pool):
        self.submit = pool.submit


def test_a_task_takes_back_the_batches_that_wait_behind_it(monkeypatch):
    monkeypatch.setattr(executors, "PATIENCE_SECONDS", 0.01)
    pool = ThreadPoolExecutor(1)
    try:
        assert pool.submit(determinant_with, Wrapper(pool)).result(20) == sample().det()
    finally:
        pool.shutdown(cancel_futures=True)


def test_a_task_of_one_pool_uses_another(submitted):
    with ThreadPoolExecutor(1) as outer, ThreadPoolExecutor(2) as inner:
        assert outer.submit(determinant_with, inner).result(60) == sample().det()
    assert submitted


class Stalled(Executor):
    """Runs nothing. Its first future has the given end."""

    def __init__(self, error):
        self.error, self.futures = error, []

    def submit(self, function, *arguments):
        self.futures.append(future := Future())
        if len(self.futures) == 1:
            future.set_exception(self.error)
        return future


@pytest.mark.parametrize("error", [KeyboardInterrupt, MemoryError])
def test_an_error_cancels_what_is_pending(error):
    m, stalled = sample(), Stalled(error())
    with pytest.raises(error), options(executor=stalled):
        m.det()
    assert {future.cancelled() for future in stalled.futures[1:]} == {True}
    assert m.det() == sample().det()


def test_leaving_early_cancels_what_is_pending():
    stalled = Stalled(None)
    results = executors.Workers(stalled).run(abs, range(4), ())
    next(results)
    results.close()
    assert [future.cancelled() for future in stalled.futures] == [False, True, True, True]


def is_emptied(client):
    for _ in range(1200):
        if not client.run_on_scheduler(lambda dask_scheduler: len(dask_scheduler.tasks)):
            return True
        time.sleep(0.05)
    return False


def test_a_cluster_gets_the_matrix_once_for_all_rounds(client, submitted):
    m = dense(5, 90, bits=30)
    with options(executor=client):
        x = m.solve_right(m[0], algorithm="multimodular")
    assert m * x == m[0]
    with_operands = [task[0] for task in submitted if type(m._planes.numerators) in task]
    assert with_operands == [executors.operand] * 2 and len(submitted) > 8
    assert is_emptied(client)


def test_a_slow_task_leaves_the_cluster_without_a_garbage_collection(client, monkeypatch):
    monkeypatch.setattr(executors, "PATIENCE_SECONDS", 0.01)
    with options(executor=client):
        workers = executors.available()
    gc.disable()
    try:
        assert [*workers.run(time.sleep, [0.1], [])] == [None]
        assert is_emptied(client)
    finally:
        gc.enable()


def test_tasks_spread_over_the_workers_unless_the_user_places_them(client):
    processes = client.run(os.getpid)
    first = next(iter(processes))
    for given, expected in (
        (client, processes.values()),
        (client.get_executor(workers=[first]), [processes[first]]),
    ):
        with options(executor=given):
            workers = executors.available()
        assert {*workers.run(lambda *_: os.getpid(), range(4), [bytes(1 << 22)])} == {*expected}
        workers.release()


def after_the_first_batch(monkeypatch, action):
    actions = [action]
    monkeypatch.setattr(tuning, "TASK_SECONDS", 0.02)
    monkeypatch.setattr(jobs, "count_primes", lambda _: actions and actions.pop()())
    return actions


def test_ctrl_c_clears_the_cluster(client, monkeypatch):
    after_the_first_batch(monkeypatch, lambda: signal.raise_signal(signal.SIGINT))
    with pytest.raises(KeyboardInterrupt) as kept, options(executor=client):
        dense(7, 200, bits=60).det()
    assert is_emptied(client)
    assert kept.tb is not None  # as in a notebook, the frames are still alive


@pytest.mark.parametrize("wrapped", [False, True])
@pytest.mark.parametrize("during", [False, True])
def test_a_closed_client_is_named(client, monkeypatch, wrapped, during):
    other = type(client)(client.scheduler.address, set_as_default=False)
    executor = other.get_executor() if wrapped else other
    if during:
        after_the_first_batch(monkeypatch, other.close)
    else:
        other.close()
    with pytest.raises(RuntimeError, match="as executor is closed"), options(executor=executor):
        dense(7, 120, bits=60).det()


@pytest.mark.parametrize(("victims", "wrapped"), [(1, False), (2, True)])
def test_killed_workers_do_not_change_the_answer(client, monkeypatch, victims, wrapped):
    m = dense(7, 120, bits=60)
    expected = m[:, :].det()
    client.wait_for_workers(2)
    processes = list(client.run(os.getpid).values())[:victims]
    left = after_the_first_batch(
        monkeypatch, lambda: [os.kill(process, signal.SIGKILL) for process in processes]
    )
    with options(executor=client.get_executor() if wrapped else client):
        assert m.det() == expected
    assert not left
