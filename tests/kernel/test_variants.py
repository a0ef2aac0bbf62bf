"""Choosing a variant with CYCLOFIELD_KERNEL."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

from cyclofield import kernel

ROOT = Path(__file__).parents[2]


def python(variant, *arguments):
    environment = {**os.environ, "CYCLOFIELD_KERNEL": variant}
    return subprocess.run(
        [sys.executable, *arguments], env=environment, cwd=ROOT, capture_output=True, text=True
    )


@pytest.mark.parametrize("name", kernel.supported_variants())
def test_the_variable_forces_a_variant(name):
    shown = python(name, "-c", "from cyclofield import kernel; print(kernel.multiply.__module__)")
    assert shown.stdout.strip() == f"_cyclofield_kernel.{name}"


@pytest.mark.parametrize("name", sorted({*kernel.supported_variants()} - {kernel.VARIANT}))
def test_the_table_of_cases_on_the_other_variants(name):
    result = python(
        name, "-m", "pytest", "-q", "-p", "no:cacheprovider", "tests/engine/test_algorithms.py"
    )
    assert result.returncode == 0, result.stdout[-3000:]


def test_an_unknown_variant_is_refused():
    result = python("mmx", "-c", "import cyclofield")
    assert "CYCLOFIELD_KERNEL is 'mmx', but this processor runs only" in result.stderr
