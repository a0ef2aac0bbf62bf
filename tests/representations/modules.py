"""Small representations, disguises for them, and the checks that every result must pass."""

import random
from itertools import combinations

from cyclofield import (
    E,
    Matrix,
    block_diagonal_matrix,
    identity_matrix,
    intertwiners,
    is_absolutely_irreducible,
)


def permutations(*images):
    return [Matrix(len(p), len(p), dict.fromkeys(enumerate(p), 1)) for p in images]


def summed(*modules):
    return [block_diagonal_matrix([*blocks]) for blocks in zip(*modules)]


def disguised(generators, rng=random, bound=1):
    """In a random basis over the field of the generators."""
    field, n = generators[0].base_ring(), generators[0].nrows()

    def entry(i, j):
        return rng.randint(-bound, bound) * field.gen() ** rng.randrange(2)

    while not (change := Matrix(field, n, n, entry)).is_invertible():
        pass
    inverse = change.inverse()
    return [change * g * inverse for g in generators]


S3 = [Matrix([[0, 1], [1, 0]]), Matrix([[0, 1], [-1, -1]])]
# The quaternion group on its own algebra, and in dimension 2.
Q8 = [
    Matrix([[0, 1, 0, 0], [-1, 0, 0, 0], [0, 0, 0, -1], [0, 0, 1, 0]]),
    Matrix([[0, 0, 1, 0], [0, 0, 0, 1], [-1, 0, 0, 0], [0, -1, 0, 0]]),
]
PAULI = [Matrix([[E(4), 0], [0, -E(4)]]), Matrix([[0, 1], [-1, 0]]).change_ring(E(4).parent())]
A5 = permutations([1, 2, 3, 4, 0], [1, 2, 0, 3, 4])


def shape(result):
    return sorted((g[0].nrows(), multiplicity) for g, multiplicity in result.constituents)


def check_constituents(result):
    for (g, _), verdict in zip(result.constituents, result.verdicts, strict=True):
        assert {x.base_ring() for x in g} == {result.base_ring()}
        assert is_absolutely_irreducible(g) == (verdict == "absolutely irreducible")
    for (g, _), (h, _) in combinations(result.constituents, 2):
        assert not intertwiners(g, h)


def check_decomposition(result, generators):
    blocks = summed(*(g for g, multiplicity in result.constituents for _ in range(multiplicity)))
    assert result.basis.is_invertible()
    for g, block in zip(generators, blocks, strict=True):
        assert result.basis * g == block * result.basis
    check_constituents(result)


def check_series(result, generators):
    sizes = [result.constituents[i][0][0].nrows() for i in result.blocks]
    inverse = result.basis.inverse()
    assert result.basis * inverse == identity_matrix(sum(sizes))
    for g, diagonal in zip(generators, result.block_matrices(), strict=True):
        rest, start = result.basis * g * inverse - diagonal, 0
        for size in sizes:
            assert rest[start : start + size, start:].is_zero()
            start += size
    check_constituents(result)
