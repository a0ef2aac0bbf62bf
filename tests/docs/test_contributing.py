"""The picture of the layers in docs/contributing.rst is the contract that lint-imports checks."""

import re
import tomllib
from pathlib import Path

ROOT = Path(__file__).parents[2]


def test_the_picture_shows_the_contract():
    page = (ROOT / "docs" / "contributing.rst").read_text(encoding="utf-8")
    drawn = [re.findall(r"``(\w+)``", line) for line in page.split("\n") if line.startswith("   |")]
    settings = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))
    contract = settings["tool"]["importlinter"]["contracts"][0]
    assert [" | ".join(row) for row in drawn if row] == contract["layers"]
