"""Random systems, and their answers by SymPy."""

from random import Random

import sympy
from sympy.polys.matrices import DomainMatrix

from cyclofield.rings.polynomials import polynomial

# Too few points, barely enough, Domzy's, the kernel's last, FLINT's word, and beyond.
MODULI = [None, 2, 3, 13, 45233, 2**30 - 35, 2**61 - 1, 2**64 - 59, 2**127 - 1]
KINDS = ["dense", "sparse", "rank n - 1", "rank n - 2", "common factor", "small answer", "uneven"]

RING, _ = sympy.ring("z", sympy.ZZ)


def random_polynomial(random, degree, bits):
    return polynomial([random.randint(-(2**bits), 2**bits) for _ in range(degree + 1)], None)


def random_system(seed, kind, n, degree, bits):
    """Rows and a right-hand side over Z[z]."""
    random = Random(f"{seed} {kind} {n} {degree} {bits}")

    def vector(degree=degree):
        return [random_polynomial(random, degree, bits) for _ in range(n)]

    rows, b = [vector() for _ in range(n)], vector()
    if kind == "sparse":
        rows = [[f * (random.random() < 0.5) for f in row] for row in rows]
    elif kind.startswith("rank"):
        for i in range(min(int(kind[-1]), n)):
            rows[i] = times(list(zip(*rows[2:])) or [()] * n, vector(1))
        if kind == "rank n - 1" and n > 1:
            rows[0] = times(list(zip(*rows[1:])), vector(1))
    elif kind == "common factor":
        rows = [[f * g for f, g in zip(row, rows[0])] for row in rows]
        b[0] *= rows[0][0]
    elif kind == "small answer":
        b = times(rows, vector(1))
        rows = [[f * polynomial([3, 6], None) for f in row] for row in rows]
    elif kind == "uneven":
        rows[-1], b = vector(4 * degree), vector(random.choice([0, 7 * degree]))
    return rows, b


def times(rows, x):
    return [sum((f * g for f, g in zip(row, x)), x[0] * 0) for row in rows]


def reduced(polynomials, p):
    return [polynomial([int(c) for c in f.coeffs()], p) for f in polynomials]


def sympy_adjugate(rows, p):
    """The rows of adj(A), and det A. Both commute with reduction modulo p."""
    n = len(rows)
    entries = [[RING.from_list([int(c) for c in f.coeffs()][::-1]) for f in row] for row in rows]
    a = DomainMatrix(entries, (n, n), RING.to_domain())

    def minor(rows, columns):
        f = a.extract(rows, columns).det() if rows else RING.one
        return polynomial([int(c) for c in f.to_dense()][::-1], p)

    others = [[k for k in range(n) if k != i] for i in range(n)]
    cofactors = [
        [(-1) ** (i + j) * minor(others[j], others[i]) for j in range(n)] for i in range(n)
    ]
    return cofactors, minor(list(range(n)), list(range(n)))


def assert_solves(rows, b, p, answer):
    """The answer is the one fraction in lowest terms that solves a regular system."""
    y, d = answer
    assert times([reduced(row, p) for row in rows], y) == [d * f for f in reduced(b, p)]
    divisor = d
    for f in y:
        divisor = divisor.gcd(f)
    assert divisor == 1
    assert d.leading_coefficient() == 1 if p else d.leading_coefficient() > 0
