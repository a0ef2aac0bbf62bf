"""Primes for Z[x]/(f): those where f splits, if they are cheap to find, and otherwise any.

By Chebotarev's theorem, f splits modulo one prime in as many as its Galois group has elements.
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import islice

import numpy as np
from flint import fmpz_poly, nmod_poly

from cyclofield import kernel
from cyclofield.integers.arrays import Integers
from cyclofield.integers.primes import PRIME_LIMIT, Residues, descending_primes
from cyclofield.rings.general.algebras import Algebras, least_prime
from cyclofield.rings.points import Points
from cyclofield.runtime import tuning


def primes_per_split(f: fmpz_poly) -> float | None:
    """About how many primes it takes to find one where f splits; None if that costs too much.

    Where the sample begins depends on f. Otherwise a polynomial that is made to split modulo the
    first few primes, and modulo hardly any other, would send the search through them all.
    """
    start = PRIME_LIMIT - hash(tuple(map(int, f.coeffs()))) % (PRIME_LIMIT // 2)
    d, candidates = f.degree(), descending_primes(1, start)
    most = min(tuning.SPLIT_SAMPLE, tuning.SPLIT_SAMPLE_WORK // d**2)
    tried = found = 0
    while d <= most and tried < most:
        count = min(max(8 * d, 3 * tried), most - tried)
        tried, found = tried + count, found + len(_where_split(f, _next(candidates, count)))
        if found >= tuning.SPLITS_SEEN:
            return tried / found
    return None


def split(f: fmpz_poly, candidates: Iterator[int], count: int, per_split: float) -> Points:
    """The first ``count`` candidates where f has d distinct roots, with those roots."""
    primes: list[int] = []
    while (missing := count - len(primes)) > 0:
        batch = _next(candidates, min(int(missing * per_split) + 8, tuning.SPLIT_SAMPLE * 8 + 8))
        if not len(batch):
            break
        primes += _where_split(f, batch)[:missing].tolist()
    roots = [sorted(int(root) for root, _ in nmod_poly(f, p).roots()) for p in primes]
    points = np.array(roots, np.int32).reshape(len(primes), f.degree())
    return Points(np.array(primes, np.int32), points)


def unsplit(f: fmpz_poly, candidates: Iterator[int], count: int, rooted: bool) -> Algebras:
    """The first ``count`` candidates, or the first of those where f has a root."""
    d = f.degree()
    suitable = (p for p in candidates if p >= least_prime(d))
    starts = ((p, roots_modulo(f, p) if rooted else [0]) for p in suitable)
    chosen = [*islice(((p, roots[0]) for p, roots in starts if roots), count)]
    primes, first = np.array(chosen, np.int32).reshape(-1, 2).T.copy()
    points = (first[:, None] + np.arange(d, dtype=np.int32)) % primes[:, None]
    return Algebras(primes, points.astype(np.int32), _lower_terms(f, primes))


def roots_modulo(f: fmpz_poly, prime: int) -> list[int]:
    """The distinct roots, rising. FLINT would factor all of f, even where it has no root."""
    image, x = nmod_poly(f, prime), nmod_poly([0, 1], prime)
    linear = (x.pow_mod(prime, image) - x).gcd(image)
    return sorted(int(root) for root, _ in linear.roots())


def _next(candidates: Iterator[int], count: int) -> Residues:
    return np.fromiter(islice(candidates, count), np.int32)


def _where_split(f: fmpz_poly, primes: Residues) -> Residues:
    return np.asarray(primes[kernel.splits(_lower_terms(f, primes), primes) != 0])


def _lower_terms(f: fmpz_poly, primes: Residues) -> Residues:
    """For each prime, the residues of all coefficients but the leading one."""
    row = Integers.from_list(map(int, f.coeffs()[:-1]), (1, 1, f.degree()))
    if row.is_short:  # the kernel would set up tables for each prime
        half = primes[:, None] // 2
        return np.asarray((row.words[0] + half) % primes[:, None] - half, np.int32)
    return Points(primes, np.zeros((len(primes), 1), np.int32)).evaluate(row)[:, 0, 0]
