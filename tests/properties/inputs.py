"""Awkward random matrices in the oracle's form, and unusual conditions to compute under."""

from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from functools import cache, lru_cache
from itertools import islice
from random import Random
from unittest import mock

from flint import fmpq, fmpq_poly, fmpz_poly, nmod_poly

from cyclofield import CyclotomicField, Matrix, NumberField, options
from cyclofield.engine.products import over_ring as product
from cyclofield.integers.primes import descending_primes
from cyclofield.runtime import tuning
from tests import oracle
from tests.oracle import ONE, ZERO
from tests.tiny_primes import smallest_primes, tiny_primes_first

ORDERS = (1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 12, 14, 15, 16, 18, 20, 21, 24, 30, 36)
LENGTHS = ("units", "short", "word", "boundary", "extreme", "mixed", "long", "one huge", "unlucky")
STRUCTURES = ("dense", "sparse", "low rank", "repeats", "triangular", "monomial", "unimodular")
DENOMINATORS = ("none", "common", "entries", "rows", "columns", "contents")
POLYNOMIALS = ("small", "not monic", "large discriminant", "ramified", "large index", "close roots")
_BOUNDARIES = (15, 29, 30, 31, 32, 52, 53, 58, 60, 61, 62, 63, 64, 90, 124, 128)


@dataclass
class Source:
    """Draws matrices of one kind over Q(zeta_order), with entries in Q(zeta_suborder).

    For another number field, the order is the coefficients of its polynomial, as for the oracle,
    and the suborder is the same or 1.
    """

    order: int | tuple[int, ...]
    suborder: int | tuple[int, ...]
    lengths: str
    structure: str
    denominators: str
    seed: int

    def __post_init__(self):
        self.rng = Random(self.seed)
        self._storage = Random(f"storage {self.seed}")
        self.field = _field(self.order)
        self._bits = self.rng.choice(_BOUNDARIES)
        self._unlucky = _first_primes(self.order)

    @classmethod
    def random(cls, seed, orders=ORDERS, lengths=LENGTHS, denominators=DENOMINATORS):
        rng = Random(f"source {seed}")
        order = rng.choice(orders)
        if isinstance(order, tuple):
            suborder = 1 if rng.random() < 0.1 else order
        else:
            divisors = [m for m in range(1, order + 1) if order % m == 0]
            suborder = rng.choice(divisors) if rng.random() < 0.3 else order
        kinds = rng.choice(lengths), rng.choice(STRUCTURES), rng.choice(("none", *denominators))
        return cls(order, suborder, *kinds, seed)

    def integer(self):
        rng, kind = self.rng, self.lengths
        if kind == "mixed":
            kind = rng.choice(("units", "short", "short", "boundary", "long"))
        match kind:
            case "units":
                return rng.randint(-1, 1)
            case "word":
                return rng.randint(-(2**self._bits), 2**self._bits)
            case "boundary":
                return rng.choice((-1, 1)) * 2 ** rng.choice(_BOUNDARIES) + rng.randint(-1, 1)
            case "extreme":  # equal signs, so that sums come close to their bounds
                return 2**self._bits - rng.randint(0, 1)
            case "long":
                return rng.randint(-(2**200), 2**200)
            case "unlucky":
                return rng.choice(self._unlucky) * rng.randint(-2, 2) + (rng.random() < 0.1)
        return rng.randint(-9, 9)

    def element(self):
        step = 1 if isinstance(self.order, tuple) else self.order // self.suborder
        coefficients = [0] * (step * oracle.phi(self.suborder).degree())
        coefficients[::step] = [self.integer() for _ in coefficients[::step]]
        return fmpq_poly(coefficients) % oracle.phi(self.order)

    def denominator(self):
        choices = 1, 2, 6, self.rng.randint(1, 99), self.rng.choice(self._unlucky), 2**self._bits
        return self.rng.choice(choices)

    def scalar(self):
        return self.element() / (1 if self.denominators == "none" else self.denominator())

    def rows(self, nrows, ncols):
        rng, rows = self.rng, self._integral(nrows, ncols)
        if self.lengths == "one huge" and nrows and ncols:
            rng.choice(rows)[rng.randrange(ncols)] += self.element() * rng.getrandbits(2100)
        factors = [self.denominator() for _ in range(nrows + ncols + 1)]
        factor = {
            "none": lambda i, j: 1,
            "common": lambda i, j: fmpq(1, factors[0]),
            "entries": lambda i, j: fmpq(1, self.denominator()),
            "rows": lambda i, j: fmpq(1, factors[i]),
            "columns": lambda i, j: fmpq(1, factors[j]),
            "contents": lambda i, j: factors[i],
        }[self.denominators]
        return [[x * factor(i, j) for j, x in enumerate(row)] for i, row in enumerate(rows)]

    def _integral(self, m, n):
        rng = self.rng

        def filled(m, n, keep=lambda i, j: True):
            return [[self.element() if keep(i, j) else ZERO for j in range(n)] for i in range(m)]

        match self.structure:
            case "sparse":
                return filled(m, n, lambda i, j: rng.random() < 2.5 / (n + 3))
            case "low rank":
                rank = rng.randint(0, min(m, n))
                left = oracle.random_matrix(rng, self.suborder, m, rank, bits=0, density=0.8)
                left = [[inflate(x, self.suborder, self.order) for x in row] for row in left]
                return oracle.product(left, filled(rank, n), self.order, n)
            case "repeats":
                columns = [rng.randrange(n) if rng.random() < 0.3 else j for j in range(n)]
                rows = filled(m, n)
                rows = [rng.choice(rows) if rng.random() < 0.2 else row for row in rows]
                return [[row[j] for j in columns] for row in rows]
            case "triangular":
                return rng.sample(filled(m, n, lambda i, j: i <= j), m)
            case "monomial":
                places = rng.sample(range(max(m, n)), m)
                return filled(m, n, lambda i, j: places[i] == j)
            case "unimodular":  # its determinant and inverse are far below their bounds
                rows = [[ONE if i == j else ZERO for j in range(n)] for i in range(m)]
                for i in range(min(m, n - 1)):
                    rows[i][rng.randrange(i + 1, n)] = self.element()
                for i in reversed(range(1, m)):
                    rows[i] = [x + y for x, y in zip(rows[i], rows[rng.randrange(i)])]
                return rows
        return filled(m, n)

    def number(self, f):
        numerator, denominator = self.field([*map(int, f.numer().coeffs())]), int(f.denom())
        return numerator if denominator == 1 else numerator / denominator

    def matrix(self, rows, ncols=None):
        ncols = len(rows[0]) if rows else ncols or 0
        entries = [self.number(x) for row in rows for x in row]
        return Matrix(self.field, len(rows), ncols, entries, sparse=self._storage.random() < 0.4)

    def pair(self, nrows, ncols):
        """A matrix for the oracle, and the same for the package."""
        rows = self.rows(nrows, ncols)
        return rows, self.matrix(rows, ncols)


@cache
def _first_primes(order):
    if isinstance(order, int):
        return next(descending_primes(order)), *smallest_primes(order, 3)
    # The first that split, which are left out if hardly any do, and the first of all.
    d, candidates = len(order) - 1, ([*islice(descending_primes(1), 50)], smallest_primes(1, 100))
    split = [[p for p in some if len(nmod_poly([*order], p).roots()) == d] for some in candidates]
    return *split[0][:1], *split[1][:2], next(descending_primes(1)), 101, 103


@lru_cache(maxsize=64)
def _field(order):
    if isinstance(order, int):
        return CyclotomicField(order)
    return NumberField(fmpz_poly([*order]), "a")


def random_polynomial(seed, degrees=(2, 2, 3, 3, 4, 5, 7)):
    """The rising coefficients of an awkward irreducible polynomial."""
    rng = Random(f"polynomial {seed}")
    unlucky = next(descending_primes(1)), 3, 101, 103
    while True:
        d, kind = rng.choice(degrees), rng.choice(POLYNOMIALS)
        f = [rng.randint(-5, 5) for _ in range(d)] + [1]
        match kind:
            case "not monic":
                f[-1] = rng.choice((-1, 2, 12, 2**31, *unlucky))
            case "large discriminant":
                f[rng.randrange(d)] += rng.getrandbits(rng.choice((20, 40, 70)))
            case "ramified":
                p = rng.choice(unlucky)
                f[:-1] = [p * c for c in f[:-1]]
            case "large index":
                p = rng.choice((2, *unlucky[1:]))
                f = [c * p ** (d - t) for t, c in enumerate(f)]
            case "close roots":  # Mignotte's
                f = (fmpz_poly([0] * d + [1]) - 2 * fmpz_poly([-1, 1000]) ** 2).coeffs()
        content, factors = fmpz_poly(f).factor()
        if abs(content) == 1 and [(g.degree(), e) for g, e in factors] == [(d, 1)]:
            return tuple(map(int, f))


def inflate(f, suborder, order):
    """An element of a subfield, written in the larger field."""
    if isinstance(order, tuple):
        return f
    return f(fmpq_poly([0, 1]) ** (order // suborder)) % oracle.phi(order)


def plain(number):
    return fmpq_poly([fmpq(int(c.numerator), int(c.denominator)) for c in number.list()])


def plain_rows(matrix):
    entries, n = [plain(x) for x in matrix.list()], matrix.ncols()
    return [entries[i * n : (i + 1) * n] for i in range(matrix.nrows())]


@contextmanager
def conditions(seed):
    """Seed 0 changes nothing. Others bring tiny primes, threads, and a wrong idea of all costs.

    No answer depends on the costs, so distorting them sends small inputs along the paths of large.
    """
    rng = Random(f"conditions {seed}")
    with ExitStack() as stack:
        stack.callback(product._word_budget.cache_clear)
        if seed:
            stack.enter_context(options(threads=rng.choice((1, 2, 5))))
        if seed and rng.random() < 0.5:
            stack.enter_context(tiny_primes_first(rng.choice((1, 3, 10, 40))))
        if seed and rng.random() < 0.8:
            values = {k: _distorted(v, rng) for k, v in vars(tuning).items() if k.isupper()}
            del values["RECURSION_BITS"]  # the recursion needs more than a word
            stack.enter_context(mock.patch.multiple(tuning, **values))
            product._word_budget.cache_clear()
        yield


def _distorted(value, rng):
    if isinstance(value, int):
        return rng.choice((value, 1, 1))
    return value * rng.choice((1e-4, 1e-2, 1, 1, 1e2))
