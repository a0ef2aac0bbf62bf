import asyncio
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from dataclasses import fields
from threading import Barrier

import numpy as np
import pytest

from cyclofield import CyclotomicField, LimitError, options
from cyclofield.runtime.settings import Settings, current

NAMES = [field.name for field in fields(Settings)]
INTEGERS = [name for name in NAMES if name not in ("progress", "executor")]
DEFAULT = Settings().max_order


@pytest.fixture(autouse=True)
def restore_defaults():
    yield
    options(**dict.fromkeys(NAMES))
    assert current() == Settings()


def in_another_thread(function=lambda: current().max_order):
    with ThreadPoolExecutor(1) as pool:
        return pool.submit(function).result()


def test_a_plain_call_lasts_for_all_threads():
    options(max_order=50)
    assert current().max_order == options().max_order == in_another_thread() == 50
    with pytest.raises(LimitError, match="max_order=50"):
        CyclotomicField(997 * 3)


def test_a_call_at_a_prompt_lasts_although_the_prompt_keeps_its_result():
    kept = options(max_order=50)
    assert "max_order=50" in repr(kept)
    assert in_another_thread() == 50


def test_a_block_never_reaches_another_thread():
    block = options(max_order=50)
    assert in_another_thread() == DEFAULT
    with block as inside:
        assert (inside.max_order, in_another_thread()) == (50, DEFAULT)
    del block, inside
    assert current().max_order == in_another_thread() == DEFAULT


def test_a_block_does_not_undo_what_another_thread_sets():
    with options(max_order=50):
        in_another_thread(lambda: repr(options(max_order=70, threads=3)))
        assert (current().max_order, current().threads) == (50, 3)
    assert (current().max_order, current().threads) == (70, 3)


def test_a_held_result_serves_its_thread_and_does_not_undo_a_later_call():
    held = options(max_order=50, threads=3)
    assert current().max_order == 50
    options(max_order=60)
    assert current().max_order == 60
    del held
    assert in_another_thread(current) == Settings(max_order=60, threads=3)


def test_blocks_nest_and_end_on_exceptions():
    outer = options(max_order=50, threads=3)
    with pytest.raises(KeyError), ExitStack() as stack:
        stack.enter_context(outer)
        with options(max_order=60):
            assert (current().max_order, current().threads) == (60, 3)
            with outer:
                assert current().max_order == 50
            assert current().max_order == 60
        assert current().max_order == 50
        raise KeyError
    assert current() == Settings()


def test_many_threads_keep_their_own_blocks():
    barrier = Barrier(8)

    def seen(limit):
        barrier.wait()
        values = set()
        for _ in range(500):
            with options(max_order=limit):
                values.add(current().max_order)
            values.add(current().max_order)
        return values

    with ThreadPoolExecutor(8) as pool:
        assert list(pool.map(seen, range(1, 9))) == [{i, DEFAULT} for i in range(1, 9)]


def test_asyncio_tasks_keep_their_own_blocks():
    async def seen(limit):
        with options(max_order=limit):
            await asyncio.sleep(0)
            return current().max_order

    async def both():
        return await asyncio.gather(seen(5), seen(7))

    assert asyncio.run(both()) == [5, 7]


@pytest.mark.parametrize("name", INTEGERS)
def test_integer_options(name):
    for value in 7, np.int64(7), 7.0:
        with options(**{name: value}):
            assert repr(getattr(current(), name)) == "7"
    for value in 0, -1, 10**5000:
        with pytest.raises(ValueError, match=f"{name} must lie between 1 and"):
            options(**{name: value})
    for value in "7", 1.5, True, float("inf"), float("nan"):
        with pytest.raises(TypeError, match=f"{name} must be a positive integer"):
            options(**{name: value})


@pytest.mark.parametrize(
    ("bad", "message"),
    [
        ({"thread": 2}, "no option 'thread'; the options are threads, "),
        ({"progress": "yes"}, "True, False or None"),
        ({"executor": ThreadPoolExecutor}, "concurrent.futures.Executor"),
    ],
)
def test_a_refused_call_changes_nothing(bad, message):
    with pytest.raises(TypeError, match=message):
        options(max_order=50, **bad)
    assert current() == Settings()
