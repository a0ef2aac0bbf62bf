"""Examples in docstrings see the public names, as after ``from cyclofield import *``."""

import pytest

import cyclofield


@pytest.fixture(autouse=True, scope="session")
def public_names(doctest_namespace):
    doctest_namespace.update({name: getattr(cyclofield, name) for name in cyclofield.__all__})
