import sys

import pytest


@pytest.fixture(autouse=True)
def no_hook_is_left():
    yield
    if plugin := sys.modules.get("cyclofield.sage"):
        plugin.disable()
