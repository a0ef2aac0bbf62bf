"""Every public name has an example, and a place in the manual's reference."""

import inspect
import subprocess
import sys
import zlib
from pathlib import Path

import pytest

import cyclofield
import cyclofield.modular

DOCS = Path(__file__).parents[2] / "docs"


def members(cls):
    """The public methods and properties, inherited ones too, except the standard library's."""
    ours = [base for base in cls.__mro__ if base.__module__.startswith("cyclofield")]
    return {name for base in ours for name in vars(base) if not name.startswith("_")}


def public_names():
    for module in cyclofield, cyclofield.modular:
        for name in module.__all__:
            value = getattr(module, name)
            yield f"{module.__name__}.{name}", value
            if inspect.isclass(value) and value.__name__ == name:
                for member in members(value):
                    yield f"{module.__name__}.{name}.{member}", getattr(value, member)


PUBLIC = dict(public_names())


def test_inherited_methods_count():
    assert {"cyclofield.Matrix.det", "cyclofield.Vector.to_string"} <= {*PUBLIC}


def test_every_public_name_has_an_example():
    assert [name for name, value in PUBLIC.items() if ">>>" not in (value.__doc__ or "")] == []


def test_the_reference_lists_every_public_name(tmp_path):
    pytest.importorskip("furo")
    subprocess.run([sys.executable, "-m", "sphinx", "-q", DOCS, tmp_path], check=True)
    *_, inventory = (tmp_path / "objects.inv").read_bytes().split(b"\n", 4)
    listed = {line.split()[0] for line in zlib.decompress(inventory).decode().splitlines()}
    assert sorted({*PUBLIC} - listed) == []
