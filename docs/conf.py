"""Sphinx's settings."""

from doctest import DONT_ACCEPT_TRUE_FOR_1, ELLIPSIS

from docutils import nodes
from docutils.utils.math.latex2mathml import tex2mathml

project = "cyclofield"
author = "The cyclofield developers"
copyright = f"2026, {author}"

extensions = ["sphinx.ext.autodoc", "sphinx.ext.doctest"]
exclude_patterns = ["_build"]

html_theme = "furo"
html_title = "cyclofield"
html_static_path = ["_static"]
html_css_files = ["manual.css"]
html_math_renderer = "mathml"

autodoc_member_order = "groupwise"
autodoc_typehints = "none"

# Sphinx's own default also ignores the messages of exceptions.
doctest_default_flags = DONT_ACCEPT_TRUE_FOR_1 | ELLIPSIS
doctest_global_setup = """
from importlib.util import find_spec

from cyclofield import *
"""


def write_formula(translator, node):
    """MathML, which browsers typeset themselves, so that no page needs a script or a network."""
    markup = tex2mathml(node.astext(), as_block=isinstance(node, nodes.math_block))
    translator.body.append("".join(line.strip() for line in markup.splitlines()))
    raise nodes.SkipNode


def setup(app):
    app.add_html_math_renderer("mathml", (write_formula, None), (write_formula, None))
