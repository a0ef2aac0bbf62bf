import pytest

from cyclofield.polymatrix import costs
from cyclofield.runtime import tuning


@pytest.fixture(params=["measured costs", "every guess"])
def guessing(request, monkeypatch):
    """Runs a test twice: as users do, and with the early stops that only large systems get."""
    if request.param == "every guess":
        monkeypatch.setattr(tuning, "ATTEMPT", 1e-12)
        monkeypatch.setattr(costs, "attempt", lambda degree: 1e-12)
        monkeypatch.setattr(costs, "flint_point", lambda system, p: 1e-9)
