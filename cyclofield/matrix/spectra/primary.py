"""The primary decomposition: the left kernels of g(A) and its powers, for the irreducible g."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from cyclofield import engine
from cyclofield.engine import Planes
from cyclofield.engine.spectra import krylov
from cyclofield.field import Polynomial
from cyclofield.matrix.printing import Listing
from cyclofield.matrix.subspaces import Subspace
from cyclofield.runtime import tuning

if TYPE_CHECKING:
    from cyclofield.matrix.matrices import Matrix


@dataclass(frozen=True)
class Factor:
    """An irreducible factor g of the minimal polynomial g^exponent * cofactor of a matrix.

    ``multiplicity`` is its exponent in the characteristic polynomial.
    """

    g: Polynomial
    multiplicity: int
    exponent: int
    minimal: Polynomial

    def cofactor(self) -> Polynomial:
        return self.minimal // self.g**self.exponent


def factors(a: Matrix) -> list[Factor]:
    """The factors, in the order of ``fcp``. They serve for the transpose too."""
    return [factor_of(a, g, multiplicity) for g, multiplicity in a.fcp()]


def factor_of(a: Matrix, g: Polynomial, multiplicity: int) -> Factor:
    """One of them."""
    minimal = a.charpoly() if all(m == 1 for _, m in a.fcp()) else a.minpoly()
    return Factor(g, multiplicity, 1 if multiplicity == 1 else valuation(minimal, g), minimal)


def valuation(f: Polynomial, g: Polynomial) -> int:
    """How often g divides f."""
    exponent = 0
    while not (division := f.quo_rem(g))[1]:
        f, exponent = division[0], exponent + 1
    return exponent


def block_sizes(a: Matrix, factor: Factor) -> list[int]:
    """The falling exponents of g among the elementary divisors.

    The kernel of g(A)^j exceeds that of g(A)^(j-1) by deg g dimensions for each block of size j or
    more. One block has the size of the exponent; once the others are spent, no rank is needed.
    """
    left, largest = factor.multiplicity - factor.exponent, factor.exponent
    if largest == 1 or left < 2:
        return [largest] + [1] * left
    base = power = factor.g(a)
    rank, counts = a.nrows(), []
    while True:
        counts.append((rank - power.rank()) // factor.g.degree() - 1)
        rank, left = power.rank(), left - counts[-1]
        if counts[-1] == 1 or left < 2:
            counts += [1] * left
            return [largest] + [sum(c > i for c in counts) for i in range(counts[0])]
        power = power * base


def _spun_kernel(a: Matrix, factor: Factor) -> Planes:
    """A basis of the kernel of g(A): W, W A, W A^2, ..., as many as the degree of g.

    g must divide the minimal polynomial once. That kernel is then the image of the cofactor, and
    its dimension is known, so one image shows that random rows of it generate it.
    """
    planes, rng = a._planes, np.random.default_rng(0)
    cofactor = [c._polynomial for c in factor.cofactor()]
    while True:
        rows = krylov.random_rows(planes.ring, factor.multiplicity, a.nrows(), rng)
        seeds = krylov.times_polynomial(rows, cofactor, planes)
        powers = krylov.iterates(seeds, planes, factor.g.degree())
        if engine.rank(basis := Planes.concatenate(powers, 0)) == basis.nrows:
            return basis


def component(a: Matrix, factor: Factor) -> Subspace:
    """The kernel of g(A)^exponent, which is the image of the cofactor."""
    degree = factor.g.degree() * factor.exponent
    rest = factor.minimal.degree() - degree
    if factor.exponent == 1 and min(degree, rest) >= tuning.SPINNING_DEGREE:
        return a._sibling(_spun_kernel(a, factor)).row_space()
    space: Subspace = (
        factor.cofactor()(a).row_space()
        if rest < degree
        else (factor.g(a) ** factor.exponent).left_kernel()
    )
    return space


def decomposition(a: Matrix, found: list[Factor]) -> list[tuple[Subspace, bool]]:
    """Each component, and whether it is irreducible. Over Q, SageMath sorts them by dimension."""
    parts = Listing((component(a, factor), factor.multiplicity == 1) for factor in found)
    if a._field._degree == 1:
        parts.sort(key=_dimension)
    return parts


def inside(space: Subspace, parts: list[tuple[Subspace, bool]]) -> list[tuple[Subspace, bool]]:
    """The components of a restriction, as subspaces of the whole, by dimension."""
    return Listing(
        sorted(((lifted(part, space), simple) for part, simple in parts), key=_dimension)
    )


def lifted(part: Subspace, space: Subspace) -> Subspace:
    """The vectors of ``space`` whose coordinates lie in ``part``.

    A product of reduced echelon forms without zero rows is one again.
    """
    return Subspace._from_echelon(part._basis * space._basis)


def _dimension(part: tuple[Subspace, bool]) -> int:
    return part[0].dimension()
