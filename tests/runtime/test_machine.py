import os

import pytest

from cyclofield.runtime import machine


def system(root, groups, files):
    for name, text in {"../../../proc/self/cgroup": groups, **files}.items():
        path = (root / "sys/fs/cgroup" / name).resolve()
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text + "\n")
    return str(root)


@pytest.fixture(autouse=True)
def sixteen_cores(monkeypatch):
    monkeypatch.setattr(os, "sched_getaffinity", lambda _: range(16), raising=False)


def test_the_tightest_group_above_the_process_counts(tmp_path):
    files = {
        "a/memory.max": "5000",
        "a/b/memory.max": "max",
        "other/memory.max": "10",
        "a/cpu.max": "max 100000",
        "a/b/cpu.max": "250000 100000",
    }
    root = system(tmp_path, "0::/a/b", files)
    assert (machine.usable_memory(root), machine.usable_cores(root)) == (5000, 3)


def test_groups_of_the_first_version(tmp_path):
    files = {
        "memory/memory.limit_in_bytes": "7000",
        "cpu/cpu.cfs_quota_us": "-1",
        "cpu/cpu.cfs_period_us": "100000",
        "cpu/job/cpu.cfs_quota_us": "200000",
        "cpu/job/cpu.cfs_period_us": "100000",
    }
    root = system(tmp_path, "4:memory:/not/mounted\n2:cpu,cpuacct:/job", files)
    assert (machine.usable_memory(root), machine.usable_cores(root)) == (7000, 2)


def test_without_groups(tmp_path):
    assert machine.usable_cores(str(tmp_path)) == 16
    assert machine.usable_memory(str(tmp_path)) > 1 << 20
