"""The factorizations L D L^T and L D L^H, with or without the pivoting of Bunch and Kaufman."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

from flint import fmpq

from cyclofield import engine
from cyclofield.engine import Planes
from cyclofield.engine.elimination.schur import SchurComplement
from cyclofield.field import Field, Number
from cyclofield.matrix.entries import elements_of
from cyclofield.matrix.operations import joining, patterns
from cyclofield.runtime.precision import working_precision

if TYPE_CHECKING:
    from cyclofield.matrix.matrices import Matrix

# The square of Bunch and Kaufman's constant (1 + sqrt(17)) / 8, to the digits that SageMath takes.
_ALPHA_SQUARED = fmpq(6403882032022076, 10**16) ** 2


@dataclass(frozen=True)
class Step:
    """One or two rows of a Schur complement, times ``divisor``. Their pivots are in ``places``."""

    places: list[int]
    rows: Planes
    divisor: Number

    def pivot(self) -> Planes:
        """The block of D."""
        return self.columns(self.places)

    def columns(self, chosen: Sequence[int]) -> Planes:
        """These columns of the true rows."""
        part = self.rows.take(slice(None), chosen)
        return engine.scale(part, (~self.divisor)._polynomial)

    def normalized(self, ncols: int) -> Planes:
        """The first columns, divided by the pivot. A row of zeros has the multipliers 0."""
        rows = self.rows.take(slice(None), slice(ncols))
        if rows.is_zero():
            return rows.replaced([0], self.places, Planes.identity(rows.ring, 1))
        return engine.solve(rows.take(slice(None), self.places), rows)


def step(field: Field, rest: SchurComplement, rows: list[int], places: list[int]) -> Step:
    """Read these rows, and eliminate them unless the pivot is 0.

    A pivot of size 2 is taken as its two entries off the diagonal, of which the first is not 0.
    """
    block = Planes.concatenate([*map(rest.row, rows)], 0)
    found = Step(places, block, field._from_polynomial(rest.divisor()))
    if block.polynomial(0, places[-1]):
        for i, j in zip(rows, reversed(places)):
            rest.eliminate(i, j)
    return found


def classical_steps(a: Matrix) -> Iterator[Step]:
    """The steps on the transpose with pivots along the diagonal, up to the first that is 0."""
    rest = SchurComplement(a._planes.transpose())
    for k in range(a.nrows()):
        yield (last := step(a._field, rest, [k], [k]))
        if not last.rows.polynomial(0, k):
            return


def lower_factor(a: Matrix, steps: Sequence[Step]) -> Matrix:
    """L, from the steps on the transpose of A. Its rows are in the order of the pivots."""
    n, order = a.nrows(), [k for each in steps for k in each.places]
    rows = (each.normalized(n).take(slice(None), order) for each in steps)
    return a._sibling(joining.stacked(a._field, n, rows).transpose())


def indefinite_factorization(a: Matrix, algorithm: str, check: bool) -> tuple[Matrix, Planes]:
    """L, and the diagonal of D as a row."""
    if algorithm not in ("symmetric", "hermitian"):
        raise ValueError(f"'algorithm' must be 'symmetric' or 'hermitian', not {algorithm}")
    a._square_planes()
    if check and algorithm == "symmetric" and not a.is_symmetric():
        raise ValueError("matrix is not symmetric (maybe try the 'hermitian' keyword)")
    if check and algorithm == "hermitian" and not a.is_hermitian():
        raise ValueError("matrix is not hermitian")
    steps = list(classical_steps(a))
    if steps and steps[-1].pivot().is_zero():
        raise ValueError(
            f"{len(steps)}x{len(steps)} leading principal submatrix is singular, so cannot create "
            "indefinite factorization"
        )
    diagonal = joining.stacked(a._field, 1, (each.pivot() for each in steps))
    return lower_factor(a, steps)._frozen(), diagonal.transpose()


def block_ldlt(a: Matrix, classical: bool) -> tuple[Matrix, Matrix, Matrix]:
    """P, L and D."""
    n, ring = a._square_planes().nrows, a._field._ring
    if not a.is_hermitian():
        raise ValueError("matrix is not Hermitian")
    steps = list(classical_steps(a) if classical else _pivoted_steps(a))
    if len(order := [k for each in steps for k in each.places]) < n:
        raise ValueError("matrix has no classical LDL^T factorization")
    permutation = Planes.identity(ring, n).take(slice(None), order)
    blocks = patterns.direct_sum(ring, [each.pivot().transpose() for each in steps])
    return a._sibling(permutation), lower_factor(a, steps), a._sibling(blocks)


def _pivoted_steps(a: Matrix) -> Iterator[Step]:
    """The steps on the transpose. A pivot changes places with the first of the rows left."""
    rest, left = SchurComplement(a._planes.transpose()), list(range(a.nrows()))
    while left:
        places = _bunch_kaufman(a._field, rest, left)
        left[left.index(places[-1])] = left[len(places) - 1]
        del left[: len(places)]
        yield step(a._field, rest, places, places)


def _bunch_kaufman(field: Field, rest: SchurComplement, left: list[int]) -> list[int]:
    """The next pivot, by Algorithm A of Bunch and Kaufman (1977), on squares of absolute values.

    A pivot of size 2 is regular, as the product of its diagonal is below alpha^2 times that of the
    other two entries. One of size 1 is 0 only in a row of zeros.
    """
    k = left[0]
    diagonal, r, largest = _sizes(field, rest.row(k), k, left)
    if not largest or diagonal > largest * _ALPHA_SQUARED:
        return [k]
    other_diagonal, _, other_largest = _sizes(field, rest.row(r), r, left)
    if diagonal * other_largest >= largest * largest * _ALPHA_SQUARED:
        return [k]
    return [r] if other_diagonal > other_largest * _ALPHA_SQUARED else [k, r]


def _sizes(field: Field, row: Planes, k: int, left: list[int]) -> tuple[Number, int, Number]:
    """|entry k|^2, and the place and the like of the first largest other entry.

    Balls rule out most entries, and the others are compared exactly.
    """
    entries = elements_of(field, row)
    with working_precision(128):
        balls = {j: abs(entries[j]._ball()) for j in left if j != k and entries[j]}
        floor = max((ball.lower() for ball in balls.values()), default=0)
    squares = {j: _square(entries[j]) for j, ball in balls.items() if not ball < floor}
    place = max(squares, key=squares.__getitem__, default=k)
    return _square(entries[k]), place, squares.get(place, field.zero())


def _square(x: Number) -> Number:
    return x * x.conjugate()
