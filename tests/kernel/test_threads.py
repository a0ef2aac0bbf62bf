"""Ctrl-C, threads and processes, as a user of the whole package meets them."""

import multiprocessing
from concurrent.futures import ThreadPoolExecutor

import pytest

from cyclofield import Matrix, options
from tests.samples import dense
from tests.subprocesses import run

# Signals that arrive during a call are handled once, at its end, unless the call looks for them.
# So a handler that finds the same frame at the same instruction three times runs inside one call.
INTERRUPT = """
    import os, signal, threading, traceback
    import numpy as np
    from cyclofield.runtime import jobs
    from cyclofield.rings import INTEGERS
    from cyclofield.integers.remainders import chinese_remainder

    options(threads={threads})
    M = {matrix}
    before, seen, over = M[:, :], [], threading.Event()

    def handler(number, frame):
        seen.append((frame, frame.f_lasti))
        inside = {place!r} in [f.f_code.co_name for f, _ in traceback.walk_stack(frame)]
        if not over.is_set() and inside and seen[-{times}:] == seen[-1:] * {times}:
            over.set()
            signal.default_int_handler(number, frame)

    def press():
        while not over.wait(0.01):
            os.kill(os.getpid(), signal.SIGINT)

    signal.signal(signal.SIGINT, handler)
    threading.Thread(target=press, daemon=True).start()
    try:
        {operation}
    except KeyboardInterrupt:
        print("interrupted")

    assert M == before and jobs.running() is None
    assert M.rank() == M.nrows() if M.nrows() < 1000 else M[:300, :300].rank() == 300
    A = M[:120, :120]
    assert A * A.solve_right(A[0]) == A[0]
"""
RESIDUES = "np.ones((2048, 20000), np.int32), INTEGERS.primes().take(2048).primes"


@pytest.mark.parametrize(
    ("matrix", "operation", "place", "times", "threads"),
    [
        ("dense(1, 3500)", "M.det()", "determinant", 3, 1),
        ("dense(1, 3500)", "M.det()", "determinant", 2, 3),
        ("dense(1, 3500)", "M.echelon_form()", "proposals", 3, 2),
        ("dense(1, 2500, bits=40)", "M * M", "apply", 3, 2),
        ("dense(1, 1500)", "M.charpoly()", "apply", 3, 2),
        ("dense(5, 400)", "M.solve_right(M[0], algorithm='padic')", "lift", 1, 2),
        ("dense(5, 9)", f"chinese_remainder({RESIDUES})", "chinese_remainder", 3, 2),
    ],
)
def test_ctrl_c_leaves_everything_usable(matrix, operation, place, times, threads):
    script = INTERRUPT.format(
        matrix=matrix, operation=operation, place=place, times=times, threads=threads
    )
    assert run(script).stdout == "interrupted\n"


def results(m):
    m = m[:, :]
    return m.det(), m.solve_right(m[0]), m * m, m[1:].echelon_form()


def test_many_threads_at_once():
    matrices = [dense(order, 40, bits=3) for order in (5, 7, 9, 12)]
    with options(threads=1):
        expected = [results(m) for m in matrices]

    def with_threads(m):
        with options(threads=3):
            return results(m)

    with ThreadPoolExecutor(12) as pool:
        assert list(pool.map(with_threads, matrices * 3)) == expected * 3


@pytest.mark.parametrize("threads", [1, 3])
@pytest.mark.parametrize("size", [100, 1500], ids=["short calls", "long calls"])
def test_exit_while_a_daemon_thread_computes(size, threads):
    script = f"""
        import sys, threading, time
        import numpy as np
        from cyclofield import kernel

        class Lingering:  # keeps the interpreter in its shutdown while the calls come back
            def __del__(self, sleep=time.sleep):
                sleep(0.4)

        def compute():
            while True:
                kernel.rank_profile(image, 1009)

        image = np.random.default_rng(0).integers(999, size=({size}, {size}), dtype=np.int32)
        options(threads={threads})
        sys.lingering = Lingering()
        for _ in range(3):
            threading.Thread(target=compute, daemon=True).start()
        time.sleep(0.1)
    """
    assert run(script).stderr == ""


def test_exit_while_the_kernel_asks_for_the_options():
    script = """
        import sys, threading, time
        from cyclofield import kernel

        class Lingering:
            def __del__(self, sleep=time.sleep):
                sleep(0.2)

        def threads():
            asked.set()
            while True:
                time.sleep(0.01)

        asked, sys.lingering = threading.Event(), Lingering()
        kernel.ask_for_threads(threads)
        threading.Thread(target=dense(5, 200).det, daemon=True).start()
        assert asked.wait(30)
    """
    assert run(script).stderr == ""


def test_fork_while_another_thread_computes():
    script = """
        import os, threading
        from concurrent.futures import ThreadPoolExecutor

        M, over = dense(5, 80), threading.Event()
        options(threads=3, progress=True, executor=ThreadPoolExecutor(2))
        expected = M[:, :].det()

        def compute():
            while not over.is_set():
                with options(executor=None):
                    M[:, :].det()

        threading.Thread(target=compute).start()
        for _ in range(6):
            if not (child := os.fork()):
                os._exit(0 if M[:, :].det() == expected and options().executor is None else 1)
            print(os.waitpid(child, 0)[1], end="")
        over.set()
    """
    assert run(script).stdout == "000000"


def test_fork_while_another_thread_holds_every_lock():
    script = """
        import os, signal, sys, threading
        import flint
        from cyclofield.runtime import precision

        def locks():
            # Those of the modules, and of the descriptors in their classes.
            for name, module in list(sys.modules.items()):
                if name.startswith("cyclofield"):
                    for value in vars(module).values():
                        members = vars(value).values() if isinstance(value, type) else ()
                        for x in value, *(getattr(member, "lock", None) for member in members):
                            if isinstance(x, (type(threading.Lock()), type(threading.RLock()))):
                                yield x

        def hold():
            with precision.working_precision(1000):
                for lock in set(locks()):
                    lock.acquire()
                held.set()
                threading.Event().wait()

        held, bits = threading.Event(), flint.ctx.prec
        threading.Thread(target=hold, daemon=True).start()
        assert held.wait(30)
        if not (child := os.fork()):
            signal.alarm(30)
            assert flint.ctx.prec == bits
            assert E(17) + E(17) ** 16 > 0
            assert random_matrix(CyclotomicField(5), 3).dimensions() == (3, 3)
            with options(threads=2):
                M = dense(5, 20)
                assert M * M.solve_right(M[0]) == M[0]
            assert PolynomialMatrix([[2]]).solve_right([1]) == ([1], 2)
            os._exit(0)
        os._exit(os.waitpid(child, 0)[1] != 0)
    """
    run(script)


def test_fork_while_the_progress_bar_is_being_imported():
    script = """
        import os, signal, sys, threading
        from importlib.machinery import ModuleSpec
        from cyclofield.runtime import progress_bar

        class Slow:
            def find_spec(self, name, *rest):
                if name == "tqdm":
                    return ModuleSpec(name, self)

            def create_module(self, spec):
                return None

            def exec_module(self, module):
                importing.set()
                threading.Event().wait()

        importing, progress_bar.DELAY_SECONDS = threading.Event(), 0
        sys.meta_path.insert(0, Slow())
        options(progress=True)
        threading.Thread(target=dense(5, 150).det, daemon=True).start()
        assert importing.wait(30)
        if not (child := os.fork()):
            signal.alarm(30)
            os._exit(dense(5, 150).det() == 0)
        os._exit(os.waitpid(child, 0)[1] != 0)
    """
    run(script)


@pytest.mark.filterwarnings("ignore:.*multi-threaded.*:DeprecationWarning")
@pytest.mark.parametrize("method", multiprocessing.get_all_start_methods())
def test_multiprocessing(method):
    matrices = [dense(5, 70, seed=seed) for seed in range(3)]
    expected = [m[:, :].det() for m in matrices]
    with multiprocessing.get_context(method).Pool(2) as pool:
        assert pool.map_async(Matrix.det, matrices).get(120) == expected
