"""Sphinx's settings."""

project = "cyclofield"
author = "The cyclofield developers"
copyright = f"2026, {author}"

extensions = ["sphinx.ext.autodoc", "sphinx.ext.doctest"]
html_theme = "furo"
html_title = "cyclofield"
exclude_patterns = ["_build"]

autodoc_member_order = "bysource"
doctest_global_setup = "from cyclofield import *"
