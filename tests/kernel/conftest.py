from importlib import import_module

import pytest

from cyclofield import kernel


@pytest.fixture(params=kernel.supported_variants())
def variant(request):
    """Each compiled variant that this processor runs."""
    module = import_module(f"_cyclofield_kernel.{request.param}")
    if request.param != kernel.VARIANT:
        module.ask_for_threads(lambda: 3)
    return module
