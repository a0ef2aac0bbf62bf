import pytest

from tests.tiny_primes import tiny_primes_first


@pytest.fixture(params=["word primes", "tiny primes"])
def primes(request):
    """Runs a test twice: as users do, and with primes so small that unlucky ones are common."""
    with tiny_primes_first(40 if request.param == "tiny primes" else 0):
        yield
