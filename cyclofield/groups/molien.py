"""Molien's series: the mean of 1 / det(1 - t g) over a finite group.

It depends only on how many elements have each characteristic polynomial. Those are counted modulo
the prime, where they stay distinct because their roots do.
"""

from __future__ import annotations

from collections import Counter
from math import comb, prod

import numpy as np
from flint import fmpz_poly, nmod_poly

from cyclofield import kernel
from cyclofield.groups.finite_group import FiniteGroup, products
from cyclofield.groups.reduction import Indices, Reduction, row_keys
from cyclofield.groups.stabilizer_chain import Level, as_points, lines_of
from cyclofield.integers.primes import Residues
from cyclofield.integers.remainders import chinese_remainder
from cyclofield.runtime import jobs, limits, tuning
from cyclofield.runtime.lazy import cached_property
from cyclofield.runtime.settings import current


class MolienSeries:
    """The series of one group. Its census is taken once."""

    def __init__(self, group: FiniteGroup) -> None:
        self._group = group
        self._elements, self._counts = _census(group)

    @cached_property
    def fraction(self) -> tuple[fmpz_poly, fmpz_poly]:
        """A numerator and a denominator without a common factor, both with the constant term 1.

        With D a multiple of each det(1 - t g), the series times D is a polynomial of lower degree.
        """
        denominator = _common_denominator(self._group.reduction, self._elements)
        length = denominator.degree()
        series = fmpz_poly(_first_terms(self._group, self._elements, self._counts, length))
        numerator = series.mul_low(denominator, length)
        common = numerator.gcd(denominator)
        common *= common[0] * denominator[0]  # each is 1 or -1
        return numerator // common, denominator // common

    def terms(self, length: int) -> list[int]:
        """The first coefficients. Many come from the fraction, by Newton's iteration."""
        if length <= tuning.FEW_TERMS:
            return _first_terms(self._group, self._elements, self._counts, length) if length else []
        numerator, denominator = self.fraction
        bits = denominator.degree() + self._group.n * length.bit_length()
        limits.check_memory(length * (100 + bits), "the series")
        inverse, known = fmpz_poly([1]), 1
        while known < length:
            known = min(2 * known, length)
            inverse = inverse.mul_low(2 - denominator.mul_low(inverse, known), known)
        series = numerator.mul_low(inverse, length)
        return [int(series[m]) for m in range(length)]


def _census(group: FiniteGroup) -> tuple[Residues, list[int]]:
    """An element with each characteristic polynomial, and the number of such elements.

    Two things spare most elements a visit. With H the first stabilizer, cosets H u that H permutes
    by conjugation have the same counts. And of the scalar multiples of an element, one is enough.
    """
    reduction, n, levels = group.reduction, group.n, group.chain.levels
    w = len(group.units)
    are_scalars = group.chain.contains(as_points(group.base, np.arange(w)[:, None]))
    scalars = group.units[np.flatnonzero(are_scalars)].tolist()
    transversals = [
        level.transversal[level.keys < w // len(scalars)]
        if level.on_phases and level.column == 0
        else level.transversal
        for level in levels
    ]
    cosets, weights = group.base[None], [1]
    if len(levels) > 1 and not levels[0].on_phases:
        chosen, weights = _suborbits(levels[0], levels[1].generators)
        cosets = transversals.pop(0)[chosen]
    total = len(cosets) * prod(map(len, transversals))
    if total > current().max_elements:
        raise limits.beyond(f"Molien's series must visit {total} elements,", "max_elements")
    factors = [[*group.reduced_matrices(t)] for t in (group.base[None], *transversals[::-1])]
    tally, done = _Tally(reduction), 0
    for block in products(factors, reduction.multiply, np.vstack, tuning.ELEMENT_BLOCK // n**2):
        for u, weight in zip(group.reduced_matrices(cosets), weights):
            tally.add(reduction.multiply(block, u).reshape(-1, n, n), weight)
            jobs.report("elements", done := done + len(block) // n, total)
    whole = _Tally(reduction)
    for key, g in tally.examples.items():
        whole.add(np.stack([reduction.times(g, z) for z in scalars]), tally.counts[key])
    return np.stack([*whole.examples.values()]), [whole.counts[key] for key in whole.examples]


class _Tally:
    """Elements by their characteristic polynomials."""

    def __init__(self, reduction: Reduction) -> None:
        self._reduction = reduction
        self.counts: Counter[bytes] = Counter()
        self.examples: dict[bytes, Residues] = {}

    def add(self, stack: Residues, weight: int) -> None:
        keys = row_keys(self._reduction.charpolys(stack))
        for key, count in Counter(keys).items():
            if key not in self.examples:
                self.examples[key] = stack[keys.index(key)].copy()
            self.counts[key] += count * weight


def _suborbits(level: Level, stabilizer: Indices) -> tuple[list[int], list[int]]:
    """A place in the level's orbit for each orbit of the stabilizer on it, and their lengths."""
    moves, seen = lines_of(stabilizer).T.tolist(), set()
    places, lengths = [], []
    for place, line in enumerate(level.keys.tolist()):
        if line not in seen:
            orbit, newest = {line}, {line}
            while newest := {image for known in newest for image in moves[known]} - orbit:
                orbit |= newest
            seen |= orbit
            places.append(place)
            lengths.append(len(orbit))
    return places, lengths


def _common_denominator(reduction: Reduction, elements: Residues) -> fmpz_poly:
    """The product of the Phi_m, each as often as a root of order m is an eigenvalue at most."""
    multiplicities: dict[int, int] = {}
    orders: dict[str, int] = {}
    for coefficients in reduction.charpolys(elements).tolist():
        for f, multiplicity in nmod_poly(coefficients, reduction.p).factor()[1]:
            if (m := orders.get(str(f))) is None:
                m = orders[str(f)] = reduction.order_of_x(f)
            multiplicities[m] = max(multiplicities.get(m, 0), multiplicity)
    powers = (fmpz_poly.cyclotomic(m) ** e for m, e in multiplicities.items())
    return prod(powers, start=fmpz_poly([1]))


def _first_terms(
    group: FiniteGroup, elements: Residues, counts: list[int], length: int
) -> list[int]:
    """Term m is a dimension, and at most the number of monomials of degree m."""
    images, n, order = group.images_of_base(elements), group.n, sum(counts)
    assert images is not None
    exact = group.matrices(images)
    stream, bound = exact.ring.primes(), 4 * comb(n + length, n - 1)
    primes: list[int] = []
    residues = []
    while prod(primes) <= bound:
        point = stream.take_one_root()
        if exact.denominator * order % (p := int(point.primes[0])) == 0:
            continue
        numerators = point.evaluate(exact.numerators).reshape(1, 1, -1)
        stack = point.scale(numerators, point.constant(pow(exact.denominator, -1, p)))
        polynomials = kernel.charpoly(stack.reshape(1, -1, n, n), point.primes)[0].tolist()
        total = nmod_poly([], p)
        for done, (f, count) in enumerate(zip(polynomials, counts)):
            jobs.report("polynomials", done, len(counts))
            total += nmod_poly(f[::-1], p).inverse_series_trunc(length) * (count % p)
        mean = total * pow(order, -1, p)
        primes.append(p)
        residues.append([(int(mean[m]) + p // 2) % p - p // 2 for m in range(length)])
    return chinese_remainder(np.array(residues, np.int32), np.array(primes, np.int32)).tolist()
