"""Invariant factors, the rational canonical form, and similarity. Nothing here leaves the field."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from itertools import count, zip_longest
from typing import TYPE_CHECKING, Any

import numpy as np

from cyclofield import engine
from cyclofield.engine import Planes
from cyclofield.engine.spectra import krylov
from cyclofield.field import Polynomial
from cyclofield.matrix import coercion
from cyclofield.matrix.entries import planes_of
from cyclofield.matrix.operations import patterns
from cyclofield.matrix.spectra import primary

if TYPE_CHECKING:
    from cyclofield.matrix.matrices import Matrix

FORMATS = ("right", "bottom", "left", "top", "invariants")


def invariant_factors(a: Matrix) -> list[Polynomial]:
    """The monic f_i of positive degree, each dividing the one before, with K^n = sum K[x]/(f_i).

    The first is the minimal polynomial. Only the product of the others is factored.
    """
    minimal = a.minpoly()
    if minimal.degree() == a.nrows():
        return [minimal] if a.nrows() else []
    others: list[Polynomial] = []
    for g, excess in (a.charpoly() // minimal).factor():
        exponent = primary.valuation(minimal, g)
        sizes = primary.block_sizes(a, primary.Factor(g, exponent + excess, exponent, minimal))
        powers = {size: g**size for size in sizes}
        pairs = zip_longest(others, (powers[size] for size in sizes[1:]), fillvalue=g**0)
        others = [f * power for f, power in pairs]
    return [minimal, *others]


def rational_form(a: Matrix, format: str) -> Any:
    """The companion matrices or the coefficients of the invariant factors, the smallest first."""
    rising = [f.list() for f in reversed(invariant_factors(a))]
    if format == "invariants":
        return rising
    rows = (planes_of(a._field, 1, len(f) - 1, f[:-1]) for f in rising)
    blocks = [patterns.companion_planes(row, format) for row in rows]
    return a._sibling(patterns.direct_sum(a._field._ring, blocks))


def similarity(a: Matrix, b: Matrix, transformation: bool) -> Any:
    """Whether A and B are similar, and if it is wanted an S with A = S^-1 B S, or None."""
    field = coercion.meet(a, b)[0]
    a, b = (m if m._field is field else m.change_ring(field) for m in (a, b))
    similar = a.charpoly() == b.charpoly() and (found := invariant_factors(a)) == invariant_factors(
        b
    )
    if not transformation:
        return similar
    if not similar or a == b:
        return similar, a**0 if similar else None
    return True, a._sibling(engine.solve(_cyclic_basis(b, found), _cyclic_basis(a, found)))


def _cyclic_basis(a: Matrix, invariants: list[Polynomial]) -> Planes:
    """A regular T for which T A T^-1 depends on the invariant factors alone.

    Its rows are the v A^j for j < deg f, with a v in the kernel of f(A) for each f. Any such v map
    the sum of the K[x]/(f) to the space. As some map is bijective, almost all are.
    """
    planes, sources = a._planes, []
    for seed, (f, number) in enumerate(Counter(invariants).items()):
        kernel = f(a).left_kernel_matrix() if seed else a**0
        sources.append((_combinations(kernel._planes, number, seed), f.degree()))
    while True:
        runs = (krylov.iterates(next(seeds), planes, length) for seeds, length in sources)
        basis = Planes.concatenate([rows for run in runs for rows in run], 0)
        if engine.rank(basis) == basis.nrows:
            return basis


def _combinations(rows: Planes, number: int, seed: int) -> Iterator[Planes]:
    """So many combinations of the rows: the first rows themselves, then ever more random ones."""
    rng = np.random.default_rng(seed)
    yield rows.take(range(number), slice(None))
    for attempt in count(1):
        weights = krylov.random_rows(rows.ring, number, rows.nrows, rng, 8 * attempt**2)
        yield engine.multiply(weights, rows)
