"""The cores and the memory that this process may use."""

from __future__ import annotations

import os
import resource
from collections.abc import Iterator

_PAGE = os.sysconf("SC_PAGE_SIZE")


def usable_cores(root: str = "/") -> int:
    """The cores that this process may run on, or fewer if a control group rations their time."""
    affinity = getattr(os, "sched_getaffinity", None)
    counts = [len(affinity(0)) if affinity else os.cpu_count() or 1]
    for group in _control_groups("cpu", root):
        ration = _numbers(group, "cpu.max") or (
            _numbers(group, "cpu.cfs_quota_us") + _numbers(group, "cpu.cfs_period_us")
        )
        if len(ration) == 2:
            counts.append(-(-ration[0] // ration[1]))
    return min(counts)


def usable_memory(root: str = "/") -> int:
    """The bytes that the machine, the control groups and ``ulimit`` all allow."""
    sizes = [_PAGE * os.sysconf("SC_PHYS_PAGES")]
    for group in _control_groups("memory", root):
        sizes += _numbers(group, "memory.max") + _numbers(group, "memory.limit_in_bytes")
    left = address_space_left()
    return min(sizes if left is None else [*sizes, left])


def address_space_left() -> int | None:
    """How many more bytes ``ulimit -v`` and ``ulimit -d`` allow now; None if neither is set."""
    left = []
    for kind, column in (resource.RLIMIT_AS, 0), (resource.RLIMIT_DATA, 5):
        if (limit := resource.getrlimit(kind)[0]) != resource.RLIM_INFINITY:
            pages = _numbers("/proc/self", "statm")
            left.append(max(limit - _PAGE * pages[column], 0) if pages else limit)
    return min(left, default=None)


def _control_groups(controller: str, root: str) -> Iterator[str]:
    """The folders of this process's groups, of both versions, and of all the groups above them."""
    for line in _read(root, "proc/self/cgroup").splitlines():
        _, controllers, path = line.split(":", 2)
        if not controllers or controller in controllers.split(","):
            mount = os.path.join(root, "sys/fs/cgroup", controller if controllers else "")
            names = [name for name in path.split("/") if name]
            yield from (os.path.join(mount, *names[:depth]) for depth in range(len(names) + 1))


def _numbers(folder: str, name: str) -> list[int]:
    """The numbers in a file, without the "max" or -1 that stands for no limit."""
    return [int(word) for word in _read(folder, name).split() if word.isdigit()]


def _read(folder: str, name: str) -> str:
    try:
        with open(os.path.join(folder, name), errors="replace") as file:
            return file.read()
    except OSError:
        return ""
