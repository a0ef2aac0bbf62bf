"""Time one side of a job in a process of its own."""

from __future__ import annotations

import multiprocessing
import resource
import time
import traceback
from multiprocessing.connection import Connection
from typing import NamedTuple

from .job import Job

SETUP_SECONDS = 300


class Result(NamedTuple):
    seconds: float  # inf past the cap
    megabytes: int = 0  # the peak of the whole process
    failure: str = ""


def measure(pipe: Connection, job: Job, ours: bool) -> None:
    try:
        prepare, times, began = job.ours if ours else job.peer, [], time.perf_counter()
        while not times or (len(times) < 5 and time.perf_counter() - began < 3):
            call = prepare()
            pipe.send("ready")
            start = time.perf_counter()
            answer = call()
            times.append(time.perf_counter() - start)
            pipe.send("done")
        peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss >> 10
        pipe.send(Result(min(times), peak, "" if not ours or job.right(answer) else "wrong answer"))
    except Exception:
        pipe.send(Result(float("nan"), 0, traceback.format_exc().splitlines()[-1][:90]))


def run(job: Job, ours: bool, cap: float) -> Result:
    near, far = multiprocessing.Pipe()
    child = multiprocessing.get_context("fork").Process(target=measure, args=(far, job, ours))
    child.start()
    far.close()
    try:
        message = "done"
        while not isinstance(message, Result):
            if not near.poll(cap if message == "ready" else SETUP_SECONDS):
                return Result(
                    float("inf"), 0, "" if message == "ready" else "no answer outside the timing"
                )
            message = near.recv()
        return message
    except EOFError:
        return Result(float("nan"), 0, "the process died")
    finally:
        child.kill()
        child.join()
