"""One value of every kind that can be saved. The stored fixtures hold exactly these.

Add new kinds under new names, and never change what a name stands for.
"""

from fractions import Fraction

from gmpy2 import mpq

from cyclofield import (
    CyclotomicField,
    E,
    Infinity,
    Matrix,
    PolynomialMatrix,
    PolynomialRing,
    Solver,
    polygen,
    vector,
)

K = CyclotomicField(7, "ζ")
z = K.gen()
x = polygen(CyclotomicField(4))

SAMPLES = {
    "field": lambda: K,
    "number": lambda: (z**5 - 2**70 * z + 1) / 6,
    "polynomial": lambda: polygen(K, "t") ** 3 * z / 2 - 1,
    "ring": lambda: PolynomialRing(K, "t"),
    "factorization": lambda: (3 * (x**3 + x) ** 2).factor(),
    "approximation": lambda: E(5).n(digits=30),
    "infinity": lambda: Infinity,
    "vector": lambda: vector(K, [1, -z / 3, 300]),
    "matrix": lambda: Matrix(K, [[1, z, 0], [-(10**30) * z**2, Fraction(1, 2), -70000]]),
    "immutable": lambda: Matrix([[E(3), 2**40]], immutable=True),
    "empty": lambda: Matrix(K, 0, 3),
    "subspace": lambda: Matrix(K, [[1, z, 2, 0], [0, 0, 3, z]]).row_space(),
    "solver": lambda: Matrix(K, [[1, z], [z, 3]]).solver(),
    "integer-polynomials": lambda: PolynomialMatrix([[[0, 1], -(2**70)], [0, [2, 0, 1]]])[:1, :],
    "modular-polynomials": lambda: PolynomialMatrix([[[0, 1], -1], [2**88, 5]], 2**89 - 1),
    "representation": lambda: (Matrix([[0, 1], [1, 0]]), Matrix([[E(5), 0], [0, E(5) ** 4]])),
    "nested": lambda: [[], (E(3), [-(2**64), mpq(1, 3)])],
}


def appearance(value):
    """All that a user can see of a value."""
    if isinstance(value, (list, tuple)):
        return type(value), [appearance(item) for item in value]
    if isinstance(value, Solver):
        return repr(value), appearance(value([1, 2]))
    seen = [type(value), value, str(value)]
    for method in "parent", "base_ring", "is_immutable", "modulus":
        if hasattr(value, method):
            seen.append(getattr(value, method)())
    return seen
