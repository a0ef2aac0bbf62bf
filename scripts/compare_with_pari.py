"""Compare with PARI on random cases: ``python scripts/compare_with_pari.py --cases 100000``.

A case is one operation on inputs of its own, and its number is its seed: ``--first N --cases 1``
repeats it. Half of the cases run with tiny primes or distorted costs. It needs cypari2.
"""

import argparse
import logging
import re
import sys
import traceback
from collections import Counter
from itertools import groupby
from math import lcm
from pathlib import Path
from random import Random

from cypari2 import Pari

sys.path.insert(0, str(Path(__file__).parents[1]))

from tests import oracle
from tests.properties.inputs import ORDERS, Source, conditions, random_polynomial

LARGE_EVERY, MEDIUM_EVERY = 997, 101
# Cases share their conditions in runs of this length, as each change empties the tables of primes.
RUN = 250
FIELD_RUN = 25
ALGORITHMS = None, None, "multimodular", "padic", "cramer"

pari = Pari(size=2**27, sizemax=2**32)
pari.default("debugmem", 0)
pari.default("nbthreads", 1)
Y = pari("y")


class Case:
    """The inputs of one case, each made for both systems from the same plain coefficients."""

    def __init__(self, seed, fields):
        self.rng = rng = Random(seed)
        if fields == "other":
            self.draw_number_field(seed)
        elif seed % LARGE_EVERY == 0:
            self.size, self.sides = "large", (40, 90)
            self.source = Source.random(seed, (1, 3, 4, 6), ("units", "short"), ("common",))
            if rng.random() < 0.3:  # enough coefficients for the search for a subfield
                self.sides = 26, 34
                self.source = Source(15, rng.choice((3, 5)), "units", "dense", "none", seed)
        elif seed % MEDIUM_EVERY == 0:
            self.size, self.sides = "medium", (7, 18)
            lengths = "units", "short", "word", "unlucky"
            self.source = Source.random(seed, (1, 3, 4, 5, 8, 12), lengths, ("common", "rows"))
        elif seed % 10 == 0:
            self.size, self.sides = "high degree", (1, 3)
            orders = 11, 13, 25, 27, 32, 35, 39, 60, 105
            self.source = Source.random(seed, orders, ("units", "short"), ("common", "rows"))
        else:
            self.size, self.sides = "small", (1, 4)
            self.source = Source.random(seed, ORDERS + ORDERS[:6])
        self.modulus = pari.Polrev([*map(int, oracle.phi(self.source.order).numer().coeffs())], Y)

    def draw_number_field(self, seed):
        """A field lasts for a few cases, as it needs its own primes."""
        short = ("units", "short", "unlucky"), ("common", "rows")
        if seed % LARGE_EVERY == 0:
            self.size, self.sides, degrees, kinds = "large", (17, 26), (2, 3), (("units",), ())
        elif seed % MEDIUM_EVERY == 0:
            self.size, self.sides, degrees, kinds = "medium", (5, 9), (2, 3, 4), short
        elif seed // FIELD_RUN % 4 == 0:
            self.size, self.sides, degrees, kinds = "high degree", (1, 3), (5, 7, 8, 10), short
        else:
            self.size, self.sides, degrees, kinds = "small", (1, 4), (2, 2, 3, 3, 4), ()
        self.source = Source.random(seed, [random_polynomial(seed // FIELD_RUN, degrees)], *kinds)

    def side(self):
        return self.rng.randint(*self.sides)

    def pair(self, nrows, ncols):
        rows, ours = self.source.pair(nrows, ncols)
        entries = [
            pari.Polrev([int(c) for c in f.numer().coeffs()], Y) / int(f.denom())
            for row in rows
            for f in row
        ]
        return ours, pari.Mod(pari.matrix(nrows, ncols, entries), self.modulus)

    def square(self):
        return self.pair(*[self.side()] * 2)

    def rectangle(self):
        return self.pair(self.side(), self.side())

    def number(self, x):
        scale = lcm(*(int(c.denominator) for c in x.list()))
        coefficients = [int(c * scale) for c in x.list()]
        return pari.Mod(pari.Polrev(coefficients, Y) / int(scale), self.modulus)

    def matrix(self, m):
        return pari.matrix(m.nrows(), m.ncols(), [self.number(x) for x in m.list()])

    def polynomial(self, f):
        return pari.Polrev([self.number(c) for c in f.list()])


def pari_pivots(a):
    """The columns that do not end a vector of the kernel, once those ends are made distinct."""
    ends = {}
    for v in pari.matker(a):
        while (end := max(i for i, x in enumerate(v) if x != 0)) in ends:
            v = v * ends[end][end] - ends[end] * v[end]
        ends[end] = v
    return tuple(j for j in range(a.ncols()) if j not in ends)


def product(case):
    a, pa = case.rectangle()
    b, pb = case.pair(a.ncols(), case.side())
    assert case.matrix(a * b) == pa * pb


def combination(case):
    a, pa = case.rectangle()
    (b, pb), (s, ps) = case.pair(*a.dimensions()), case.pair(1, 1)
    assert case.matrix(a * s[0, 0] - b) == pa * ps[0, 0] - pb


def determinant(case):
    a, pa = case.square()
    assert case.number(a.det()) == pari.matdet(pa)


def rank(case):
    a, pa = case.rectangle()
    assert a.rank() == pari.matrank(pa)


def inverse(case):
    a, pa = case.square()
    try:
        x = a.inverse()
    except ZeroDivisionError:
        assert pari.matrank(pa) < a.nrows()
    else:
        assert pa * case.matrix(x) == pari.matid(a.nrows())


def solve(case):
    a, pa = case.square() if case.rng.random() < 0.7 else case.rectangle()
    b, pb = case.pair(a.nrows(), case.rng.randint(1, 2))
    if case.rng.random() < 0.4:  # a small answer
        x, px = case.pair(a.ncols(), 1)
        b, pb = a * x, pa * px
    algorithm = case.rng.choice(ALGORITHMS)
    try:
        x = a.solver().solve(b) if case.rng.random() < 0.2 else a.solve(b, algorithm=algorithm)
    except ValueError:
        assert pari.matrank(pari.concat(pa, pb)) > pari.matrank(pa)
    else:
        assert pa * case.matrix(x) == pb
        pivots = pari_pivots(pa)
        assert all(row.is_zero() for j, row in enumerate(x.rows()) if j not in pivots)


def adjugate(case):
    a, pa = case.square()
    if case.size in ("small", "high degree"):
        assert case.matrix(a.adjugate()) == pari.matadjoint(pa)
    else:
        b, pb = case.pair(a.nrows(), 1)
        y, det = a.solve_fraction_free(b)
        assert case.number(det) == pari.matdet(pa)
        assert pa * case.matrix(y) == pb * case.number(det)


def echelon_form(case):
    """A matrix in reduced echelon form is determined by its rank and its row space."""
    a, pa = case.rectangle()
    form, pivots = a.echelon_form(), pari_pivots(pa)
    assert a.pivots() == pivots
    assert form[len(pivots) :].is_zero()
    if pivots:
        columns = pari.matconcat([pa[j] for j in pivots])
        assert columns * case.matrix(form[: len(pivots)]) == pa


def kernel(case):
    a, pa = case.rectangle()
    basis = a.right_kernel_matrix()
    assert basis.nrows() == a.ncols() - pari.matrank(pa)
    if basis.nrows():
        assert pa * case.matrix(basis.T) == 0
        leading = [row.support()[0] for row in basis.rows()]
        assert leading == sorted(leading) and basis.matrix_from_columns(leading).is_one()


def charpoly(case):
    a, pa = case.square()
    ours = case.polynomial(a.charpoly())
    if case.size == "large":  # where PARI needs minutes for the whole polynomial
        point = case.rng.randint(2, 1000)
        assert ours(point) == pari.matdet(point - pa)
    else:
        assert ours == pari.charpoly(pa, "x", 3)


def minpoly(case):
    """By definition: the first linear relation among the powers."""
    n = case.rng.randint(1, 3)
    a, pa = case.pair(n, n)
    if case.rng.random() < 0.5:
        a, pa = a.block_sum(a), pari.matconcat(pari.matdiagonal([pa, pa]))
    f = case.polynomial(a.minpoly())
    powers = [pari.concat(list(pa**i)) for i in range(int(f.poldegree()) + 1)]
    assert f.pollead() == 1 and sum(f.polcoef(i) * v for i, v in enumerate(powers)) == 0
    assert pari.matrank(pari.matconcat(powers[:-1])) == f.poldegree()


def field_arithmetic(case):
    m, pm = case.pair(1, 2)
    (x, y), (px, py) = m.list(), (pm[0, 0], pm[0, 1])
    assert case.number(x * y + x) == px * py + px
    assert case.number(x.parent()(x.norm())) == pari.norm(px)
    assert case.number(x.parent()(x.trace())) == pari.trace(px)
    assert not y or case.number(x / y) == px / py


OPERATIONS = (
    *(product, combination, determinant, rank, inverse, solve, solve, solve),
    *(adjugate, echelon_form, kernel, charpoly, minpoly, field_arithmetic),
)


class Paths(logging.Handler):
    """Counts the algorithms that the package reports."""

    def __init__(self):
        super().__init__()
        self.counts = Counter()

    def emit(self, record):
        words = re.sub(
            r", \d+( x \d+)+|,? (after )?\d+ (primes|digits)| \d+", "", record.getMessage()
        )
        self.counts[words] += 1


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--cases", type=int, default=100_000)
    parser.add_argument("--first", type=int, default=1)
    parser.add_argument("--fields", choices=["cyclotomic", "other"], default="cyclotomic")
    arguments = parser.parse_args()
    paths, operations, sizes, failures = Paths(), Counter(), Counter(), []
    logging.getLogger("cyclofield").addHandler(paths)
    logging.getLogger("cyclofield").setLevel(logging.INFO)
    seeds = range(arguments.first, arguments.first + arguments.cases)
    for run, run_of_seeds in groupby(seeds, lambda seed: seed // RUN):
        with conditions(run if run % 2 else 0):
            for seed in run_of_seeds:
                case = Case(seed, arguments.fields)
                operation = case.rng.choice(OPERATIONS)
                operations[operation.__name__] += 1
                sizes[case.size] += 1
                try:
                    operation(case)
                except Exception:
                    failures.append(seed)
                    print(f"case {seed}, {operation.__name__}, {case.source}", flush=True)
                    traceback.print_exc()
        print(f"{operations.total()} cases, {len(failures)} failures", file=sys.stderr)
    for title, counts in ("operations", operations), ("sizes", sizes), ("paths", paths.counts):
        print(title, *(f"{n:9} {name}" for name, n in sorted(counts.items())), sep="\n")
    print(f"{operations.total()} cases, {len(failures)} failures", *failures)
    return bool(failures)


if __name__ == "__main__":
    sys.exit(main())
