import random
from math import prod

import numpy as np
import pytest

from cyclofield.polymatrix.planes import from_residues
from cyclofield.rings import INTEGERS


@pytest.mark.parametrize("p", [2, 3, 2**29 - 3, 2**61 - 1, 2**63 - 25, 2**64 - 59])
@pytest.mark.parametrize("count", [1, 5, 512, 513])
def test_remaindering_modulo_another_prime(p, count):
    primes, rng = INTEGERS.primes().take(count).primes, random.Random(count)
    modulus = prod(primes.tolist())
    most = modulus // 2 - (modulus >> 20) - 1
    values = [0, 1, -1, most, -most, *(rng.randint(-most, most) for _ in range(20))]
    centred = [[(x + q // 2) % q - q // 2 for x in values] for q in primes.tolist()]
    found = from_residues(np.array(centred, np.int32), primes, p).tolist()
    assert [x % p for x in found] == [x % p for x in values]
