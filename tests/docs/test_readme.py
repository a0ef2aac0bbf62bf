"""The README's example runs, and its table has every page of the manual."""

import doctest
import re
from pathlib import Path

ROOT = Path(__file__).parents[2]
README = ROOT / "README.md"


def test_the_example_runs():
    failed, attempted = doctest.testfile(str(README), module_relative=False, encoding="utf-8")
    assert attempted and not failed


def test_every_page_is_linked():
    linked = set(re.findall(r"\]\(docs/([\w-]+\.rst)\)", README.read_text(encoding="utf-8")))
    assert linked == {page.name for page in (ROOT / "docs").glob("*.rst")} - {"index.rst"}
