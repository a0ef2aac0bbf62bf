"""Answers that look small modulo each of the first many primes, so that guess after guess fails."""

import pytest

from cyclofield import CyclotomicField, E, LimitError, options, polygen
from tests.subprocesses import run

# P vanishes modulo the first 100 primes of the field, and p^3000 in the first 3000 digits.
PRELUDE = """
from math import prod
from cyclofield.rings import cyclotomic_ring
K = CyclotomicField({order})
primes = cyclotomic_ring({order}).primes().take({count}).primes.tolist()
P, p, x = prod(primes), primes[0], polygen(K)
"""
POLYNOMIAL_SYSTEMS = """
for algorithm in "series", "modular", None:
    for b in P, P + 1:
        keywords = {"algorithm": algorithm} if algorithm else {}
        assert PolynomialMatrix([[1]]).solve_right([b], **keywords) == ([b], 1)
        assert PolynomialMatrix([[b]]).solve_right([1], **keywords) == ([1], b)
"""
SYSTEMS = """
assert Matrix(K, [[1]]).solve_right([p**3000], algorithm="padic") == vector([p**3000])
for algorithm in "padic", "multimodular", None:
    for b in P, P + 1, p**300 + 1:
        A = Matrix(K, [[1, K.gen()], [0, 1]])
        assert A.solve_right([b, 1], algorithm=algorithm) == vector([b - K.gen(), 1])
        assert Matrix(K, [[1]]).solve_right([b], algorithm=algorithm) == vector([b])
"""
INTERTWINERS = """
A, T = diagonal_matrix([K.gen(), 2]), Matrix([[1, P], [0, 1]])
basis = intertwiners([A], [~T * A * T])
assert list(basis) == [Matrix([[1, P], [0, 0]]), Matrix([[0, 0], [0, 1]])]
"""
GCD = """
f = x + P * K.gen()
assert (f * (x + 1)).gcd(f * (x + 2)) == f
"""


@pytest.mark.parametrize(
    ("script", "order", "count"),
    [
        (POLYNOMIAL_SYSTEMS, 1, 100),
        (SYSTEMS, 1, 100),
        (SYSTEMS, 5, 100),
        (INTERTWINERS, 3, 300),
        (GCD, 3, 300),
    ],
    ids=["polynomial systems", "rational systems", "systems", "intertwiners", "gcd"],
)
def test_many_wrong_guesses_take_little_memory(script, order, count):
    run(PRELUDE.format(order=order, count=count) + script, memory=2**31)


def test_a_gcd_stops_at_the_memory_limit():
    x = polygen(CyclotomicField(5))
    common = x + 3**2000 * E(5)
    f, g = common * (x**900 + 2), common * (x**900 + 3)
    with options(max_memory=10**5), pytest.raises(LimitError, match="this gcd"):
        f.gcd(g)
