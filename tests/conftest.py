import signal

import pytest

from tests.tiny_primes import tiny_primes_first


@pytest.fixture(params=["word primes", "tiny primes"])
def primes(request):
    """Runs a test twice: as users do, and with primes so small that unlucky ones are common."""
    with tiny_primes_first(40 if request.param == "tiny primes" else 0):
        yield


@pytest.fixture(autouse=True, scope="session")
def hearing_ctrl_c():
    """A shell starts a background job deaf to Ctrl-C, and the tests of it would then run on."""
    if signal.getsignal(signal.SIGINT) is signal.SIG_IGN:
        signal.signal(signal.SIGINT, signal.default_int_handler)
