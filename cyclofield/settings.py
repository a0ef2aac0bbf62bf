"""The options in force."""

from __future__ import annotations

import os
from dataclasses import dataclass


def usable_cores() -> int:
    """The number of cores that this process may run on."""
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


@dataclass(frozen=True)
class Settings:
    """One value for every option."""

    threads: int = usable_cores()
    max_order: int = 10**6
    max_memory: int = os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES") // 2


_lasting = Settings()


def current() -> Settings:
    """The options in force for the calling thread."""
    return _lasting
