"""The real systems, and the representations that travel through them."""

import importlib.util
import json
import lzma
import shutil
import subprocess
from pathlib import Path

import pytest

from cyclofield import CyclotomicField, Matrix

DATA = Path(__file__).resolve().parents[2] / "benchmarks" / "data"
REPRESENTATIONS = sorted(path for path in DATA.glob("rep-*") if path.stat().st_size < 100_000)


def load(path):
    """The file's own numbers, and its matrices."""
    data = json.loads(lzma.decompress(path.read_bytes()))
    field = CyclotomicField(data["order"])
    return data, [Matrix(field, m["rows"]) / m["denominator"] for m in data["matrices"]]


def gap_command():
    if (spec := importlib.util.find_spec("passagemath_gap")) is not None:
        root = Path(spec.origin).parents[1] / "gap"
        if (root / "gap").is_file():
            return [root / "gap", "-l", root]
    return [shutil.which("gap") or pytest.skip("needs GAP")]


def run_gap(program, **arguments):
    """The finished process of GAP, which goes on after an error."""
    command = [*gap_command(), "-q", "-A", "-T", "-r"]
    return subprocess.run(command, input=program, capture_output=True, text=True, **arguments)
