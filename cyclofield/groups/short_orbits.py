"""Vectors with short orbits, after Murray and O'Brien: common eigenvectors of several elements.

A generic line has an orbit as long as the group. A line that many elements fix has a short one.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from typing import TypeVar

import numpy as np
from flint import nmod_poly

from cyclofield import engine
from cyclofield.engine import Planes
from cyclofield.groups.lines import LengthGauge
from cyclofield.groups.reduction import Reduction
from cyclofield.groups.sampling import Sample, Words
from cyclofield.integers.primes import Residues, prime_divisors
from cyclofield.runtime import jobs, tuning

T = TypeVar("T")


@dataclass(frozen=True)
class Candidate:
    """A subspace modulo the prime, the estimated length of its orbits, and its exact basis."""

    basis: Residues
    length: float
    exact: Callable[[], Planes]


@dataclass(frozen=True)
class _Condition:
    """v (g^power - root^phase) = 0, for the g of ``element``. ``image`` is that difference."""

    element: Callable[[], Planes]
    power: int
    phase: int
    image: Residues


def candidates(sample: Sample, effort: int, rng: np.random.Generator) -> list[Candidate]:
    """Coordinate axes and common eigenspaces, from so many elements; the most promising first."""
    reduction, gauge = sample.reduction, LengthGauge(sample, rng)
    n, found = reduction.n, []
    identity = Planes.identity(reduction.field._ring, n)
    for i, axis in enumerate(np.eye(n, dtype=np.int32)[:, None]):
        found.append(Candidate(axis, gauge(axis), partial(identity.take, [i], slice(None))))
    conditions = [*_conditions(reduction, Words(reduction, effort, rng))]
    starts = rng.permutation(len(conditions))[: tuning.DESCENTS_PER_ELEMENT * effort].tolist()
    for done, start in enumerate(starts):
        jobs.report("eigenspaces", done, len(starts))
        others = rng.permutation(len(conditions))[: tuning.CONDITIONS_TRIED].tolist()
        for basis, imposed in _descent(reduction, [conditions[i] for i in (start, *others)]):
            weights = reduction.array(rng.integers(1, reduction.p, (1, len(basis))))
            length = gauge(reduction.multiply(weights, basis))
            found.append(Candidate(basis, length, partial(_exact_basis, reduction, imposed)))
    return sorted(found, key=lambda candidate: candidate.length)


def _conditions(reduction: Reduction, words: Words) -> Iterator[_Condition]:
    """The eigenvalues in the field, of some elements and of their powers of prime order."""
    one = np.eye(reduction.n, dtype=np.int64)
    for place, g in enumerate(words.images):
        jobs.report("elements", place, len(words.images))
        order = _order_on_lines(reduction, g)
        for power in {1, *(order // q for q in prime_divisors(order))} - {order}:
            h = _power(g, power, reduction.multiply)
            for root, _ in _charpoly(reduction, h).roots():
                if (phases := reduction.logarithms(np.array([int(root)]))) is not None:
                    image = reduction.array(h - int(root) * one)
                    yield _Condition(partial(words.exact, place), power, int(phases[0]), image)


def _charpoly(reduction: Reduction, g: Residues) -> nmod_poly:
    return nmod_poly(reduction.charpolys(g[None])[0].tolist(), reduction.p)


def _order_on_lines(reduction: Reduction, g: Residues) -> int:
    """The least power of g that is a scalar; or 1, if its eigenvalues show an infinite order."""
    f, x = _charpoly(reduction, g), nmod_poly([0, 1], reduction.p)
    minimal = f // f.gcd(f.derivative())
    order = reduction.order_of_x(minimal)
    if not x.pow_mod(order, minimal).is_one():
        return 1
    for q in prime_divisors(order):
        while order % q == 0 and x.pow_mod(order // q, minimal).degree() == 0:
            order //= q
    return order


def _descent(
    reduction: Reduction, conditions: list[_Condition]
) -> Iterator[tuple[Residues, list[_Condition]]]:
    """Ever smaller spaces, from each condition in turn that leaves something."""
    basis = np.eye(reduction.n, dtype=np.int32)
    imposed: list[_Condition] = []
    for condition in conditions:
        images = reduction.multiply(basis, condition.image)
        if 0 < len(reduction.independent_rows(images)) < len(basis):
            basis = reduction.multiply(reduction.left_kernel(images), basis)
            imposed = [*imposed, condition]
            yield basis, imposed
            if len(basis) == 1:
                return


def _exact_basis(reduction: Reduction, conditions: list[_Condition]) -> Planes:
    one = Planes.identity(reduction.field._ring, reduction.n)
    blocks = [
        _power(c.element(), c.power, engine.multiply)
        - engine.scale(one, (reduction.root**c.phase)._polynomial)
        for c in conditions
    ]
    return engine.kernel_basis(Planes.concatenate(blocks, 1).transpose(), echelon=True)


def _power(g: T, exponent: int, multiply: Callable[[T, T], T]) -> T:
    result = g
    for digit in f"{exponent:b}"[1:]:
        result = multiply(result, result)
        if digit == "1":
            result = multiply(result, g)
    return result
