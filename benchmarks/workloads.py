"""Benchmark problems over Q(zeta_k), described without reference to any library under test.

A matrix is a list of rows, and an entry the list of its phi(k) integer coefficients in rising
powers of zeta_k. Denominators are cleared. Needs numpy and python-flint.
"""

from __future__ import annotations

import json
import lzma
import math
import os
import pickle
import random
import tempfile
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from itertools import chain, pairwise
from pathlib import Path

import numpy as np
from flint import fmpz, fmpz_mat, fmpz_poly, nmod_mat
from numpy.typing import NDArray

Rows = list[list[list[int]]]

# The folders that are searched, with their subfolders, for data files. The race may add one.
DATA = [Path(__file__).resolve().parent / "data"]
CACHE = Path(tempfile.gettempdir()) / f"cyclofield-workloads-{os.getuid()}"


@dataclass
class Problem:
    order: int
    a: Rows
    b: Rows | None = None  # one column for solve, the right factor for mul


def degree(order: int) -> int:
    return fmpz_poly.cyclotomic(order).degree()


def split_prime(order: int, above: int) -> tuple[int, int]:
    """A prime p = 1 mod order and a root of Phi_order mod p."""
    p = (above // order + 1) * order + 1
    while not fmpz(p).is_prime():
        p += order
    phi = fmpz_poly.cyclotomic(order)
    roots = (pow(g, (p - 1) // order, p) for g in range(2, p))
    return p, next(w for w in roots if phi(w) % p == 0)


def image(rows: Rows, p: int, root: int) -> list[list[int]]:
    return [[int(fmpz_poly(e)(root) % p) for e in row] for row in rows]


def read(name: str) -> tuple[int, list[tuple[Rows, int]]]:
    """The order, and each matrix of a data file as (numerators, denominator)."""
    path = next((p for folder in DATA for p in folder.rglob(f"{name}.json.xz")), None)
    if path is None:
        raise FileNotFoundError(f"{name}.json.xz")
    data = json.loads(lzma.decompress(path.read_bytes()))
    d = degree(data["order"])
    return data["order"], [
        ([[e + [0] * (d - len(e)) for e in row] for row in m["rows"]], m["denominator"])
        for m in data["matrices"]
    ]


def regular(rows: Rows, order: int) -> fmpz_mat:
    """The integer matrix of v -> v * rows, for v flattened to its coefficients."""
    phi, d = fmpz_poly.cyclotomic(order), degree(order)
    out = []
    for row in rows:
        polys = [fmpz_poly(e) for e in row]
        for _ in range(d):
            out.append([f[t] for f in polys for t in range(d)])
            polys = [f.left_shift(1) % phi for f in polys]
    return fmpz_mat(out)


def flatten(rows: Rows) -> fmpz_mat:
    return fmpz_mat([[c for e in row for c in e] for row in rows])


def product(left: Rows, right: Rows, order: int) -> Rows:
    """By Kronecker substitution: one integer matrix product, an entry to each long integer."""
    phi, d = fmpz_poly.cyclotomic(order), degree(order)
    bits = sum(max(abs(c) for row in m for e in row for c in e).bit_length() for m in (left, right))
    width = (bits + (len(right) * d).bit_length()) // 8 + 1  # bytes, the sign included
    base, half = fmpz(256) ** width, 256**width // 2
    offset = fmpz_poly([half] * (2 * d))(base)

    def unpack(packed: fmpz) -> list[int]:
        raw = int(packed + offset).to_bytes(2 * d * width, "little")
        digits = (int.from_bytes(raw[i : i + width], "little") for i in range(0, len(raw), width))
        reduced = fmpz_poly([c - half for c in digits]) % phi
        return [int(reduced[t]) for t in range(d)]

    a, b = (fmpz_mat([[fmpz_poly(e)(base) for e in row] for row in m]) for m in (left, right))
    return [[unpack(e) for e in row] for row in (a * b).tolist()]


def primitive(row: list[list[int]]) -> list[list[int]]:
    g = math.gcd(*chain.from_iterable(row))
    return [[c // g for c in e] for e in row] if g > 1 else row


def dense(order: int, nrows: int, ncols: int, bits: int, seed: int) -> Rows:
    rng, d = random.Random(seed), degree(order)
    return [[[rng.getrandbits(bits) for _ in range(d)] for _ in range(ncols)] for _ in range(nrows)]


def random_system(n: int, bits: int, order: int = 7, seed: int = 1) -> Problem:
    """Chen and Monagan's random data: coefficients uniform in [0, 2^bits)."""
    return Problem(order, dense(order, n, n, bits, seed), dense(order, n, 1, bits, seed + 1))


def random_pair(n: int, bits: int, order: int = 7) -> Problem:
    return Problem(order, dense(order, n, n, bits, 1), dense(order, n, n, bits, 2))


def low_rank(nrows: int, ncols: int, rank: int, bits: int, order: int) -> Problem:
    left, right = dense(order, nrows, rank, bits, 1), dense(order, rank, ncols, bits, 2)
    return Problem(order, product(left, right, order))


def stored(name: str) -> Problem:
    order, matrices = read(name)
    return Problem(order, matrices[0][0], matrices[-1][0])


def spanning_words(generators: list[Rows], order: int) -> list[tuple[int, int]]:
    """Steps (earlier element, generator) that lead from 1 to a basis of the matrix algebra."""
    p, root = split_prime(order, 2**24)
    images = [np.array(image(g, p, root)) for g in generators]
    m = len(images[0])
    found, steps = [np.eye(m, dtype=np.int64)], []
    basis, pivots = found[0].reshape(1, -1), [0]
    for i, element in enumerate(found):
        for j, generator in enumerate(images):
            candidate = element @ generator % p
            v = candidate.ravel()
            v = (v - v[pivots] @ basis) % p
            if v.any():
                pivot = int(v.nonzero()[0][0])
                v = v * pow(int(v[pivot]), -1, p) % p
                basis = np.vstack([(basis - np.outer(basis[:, pivot], v)) % p, v])
                pivots.append(pivot)
                found.append(candidate)
                steps.append((i, j))
    if len(found) != m * m:
        raise ValueError("the representation is not absolutely irreducible")
    return steps


class Images:
    """Matrices modulo enough primes for so many bits, at all roots, as exact doubles."""

    def __init__(self, order: int, bits: int) -> None:
        units = [e for e in range(1, order + 1) if math.gcd(e, order) == 1]
        self.primes, tables, p = [], [], 2**20
        while math.prod(self.primes) >> bits == 0:
            p, root = split_prime(order, p)
            self.primes.append(p)
            powers = [[pow(root, e * t, p) for t in range(len(units))] for e in units]
            tables.append([powers, [[*map(int, row)] for row in nmod_mat(powers, p).inv().table()]])
        self.forward, self.back = np.array(tables, float).swapaxes(0, 1)
        self.modulus = math.prod(self.primes)

    def reduce(self, x: NDArray[np.float64]) -> NDArray[np.float64]:
        p = np.reshape(self.primes, (-1,) + (1,) * (x.ndim - 1)).astype(float)
        return x - np.rint(x / p) * p

    def of(self, rows: Rows, denominator: int) -> NDArray[np.float64]:
        """The array (primes, roots, rows, columns)."""
        flat = np.array(rows, object).reshape(-1, len(rows[0][0])).T
        residues = np.array([flat % p * pow(denominator, -1, p) % p for p in self.primes], float)
        return self.reduce(self.forward @ residues).reshape(*residues.shape[:2], len(rows), -1)

    def integers(self, values: NDArray[np.float64], factor: int) -> list[list[int]]:
        """The coefficients behind the values (primes, roots, entries), times the factor.

        They must be integers far below the modulus. A residue by chance is so once in 2^40 times.
        """
        cofactors = [self.modulus // p for p in self.primes]
        weights = [factor * pow(c, -1, p) % p for c, p in zip(cofactors, self.primes)]
        back = self.reduce(self.back * np.reshape(weights, (-1, 1, 1)))
        y = self.reduce(back @ values).reshape(len(cofactors), -1)
        quotients = 1 / np.array(self.primes) @ y
        if np.abs(quotients - np.rint(quotients)).max() > 2**-41:
            raise ValueError("the representation has longer entries than its generators suggest")
        # The sum of y times the cofactors, less a multiple of the modulus, in digits of 16 bits.
        width = self.modulus.bit_length() // 16 * 2 + 4
        table = b"".join(c.to_bytes(width, "little") for c in [*cofactors, self.modulus])
        digits = np.frombuffer(table, "<u2").reshape(-1, width // 2).T.astype(float)
        sums = (digits @ np.vstack([y, -np.rint(quotients)])).astype(np.int64)
        for low, high in pairwise(sums):
            high += low >> 16
        d = values.shape[1]
        raw = np.ascontiguousarray(sums.astype("<u2").reshape(width // 2, d, -1).T)
        flat = [
            int.from_bytes(x, "little", signed=True) for x in raw.view(f"V{width}").ravel().tolist()
        ]
        return [flat[i : i + d] for i in range(0, len(flat), d)]


def extension_system(name: str) -> Problem:
    """The m^2 x m^2 system tr(R(h_i) X) = tr(R(h_i) R(u)), solved to extend a representation R.

    The R(h_i) are a basis of the matrix algebra, so the solution is R(u): far smaller than the
    solution of a random system of that size. The group is finite, so its elements are about as long
    as the generators, and have their denominators but for a small factor.
    """
    order, generators = read(name)
    steps = spanning_words([rows for rows, _ in generators], order)
    denominator = math.lcm(*(q for _, q in generators)) * order * math.lcm(*range(1, 33))
    height = max(abs(c) * denominator // q for g, q in generators for r in g for e in r for c in e)
    images = Images(order, height.bit_length() + 80)
    factors = [images.of(*generator) for generator in generators]
    one = np.broadcast_to(np.eye(factors[0].shape[2]), factors[0].shape)

    def element(index: int) -> NDArray[np.float64]:
        i, j = steps[index - 1]
        return images.reduce(element(i) @ factors[j]) if index else one

    u, kept, a, b = element(len(steps)), {0: one}, [], []
    for index in range(len(steps) + 1):
        if index:
            i, j = steps[index - 1]
            kept = {earlier: x for earlier, x in kept.items() if earlier >= i}
            kept[index] = images.reduce(kept[i] @ factors[j]).astype(np.float32)
        trace = images.reduce(np.einsum("prij,prji->pr", kept[index], u))[..., None]
        values = np.concatenate([kept[index].reshape(*trace.shape[:2], -1), trace], 2)
        row = primitive(images.integers(values, denominator))
        a.append(row[:-1])
        b.append(row[-1:])
    return Problem(order, a, b)


def intertwiner_system(name: str) -> Problem:
    """R(g) X = X S(g) for two equivalent irreducible representations: the nullity is 1."""
    (order, left), (_, right) = read(name + "a"), read(name + "b")
    m, zero, rows = len(left[0][0]), [0] * degree(order), []
    for (r, r_den), (s, s_den) in zip(left, right):
        for i in range(m):
            for j in range(m):
                row = [zero] * (m * m)
                for t in range(m):
                    row[t * m + j] = [c * s_den for c in r[i][t]]
                for t in range(m):
                    row[i * m + t] = [x - c * r_den for x, c in zip(row[i * m + t], s[t][j])]
                rows.append(primitive(row))
    return Problem(order, rows)


# A name is operation/problem. "tiny" ones measure overhead; "huge" ones take gigabytes.
WORKLOADS: dict[str, Callable[[], Problem]] = {
    "solve/group-49-k13": partial(extension_system, "rep-L2_13-7-k13a"),
    "solve/group-100-k7": partial(extension_system, "rep-A7-10-k7a"),
    "solve/group-144-k55": partial(extension_system, "rep-L2_11-12-k55a"),
    "solve/group-196-k13": partial(extension_system, "rep-L2_13-14-k13a"),
    "solve/group-256-k39": partial(extension_system, "rep-L3_3-16-k39a"),
    "solve/group-441-k12": partial(extension_system, "rep-U3_3-21-k12a"),
    "solve/sparse-225-k3": partial(extension_system, "rep-G27-15-k3"),
    "solve/sparse-576-k4": partial(extension_system, "rep-G29-24-k4"),
    "solve/sparse-900-k3": partial(extension_system, "rep-G33-30-k3"),
    "solve/sparse-900-k28": partial(extension_system, "rep-SL2_29-30-k28"),
    "solve/random-10-c32": partial(random_system, 10, 32),
    "solve/random-20-c1024": partial(random_system, 20, 1024),
    "solve/random-40-c32": partial(random_system, 40, 32),
    "solve/random-160-c2": partial(random_system, 160, 2),
    "solve/random-160-c32": partial(random_system, 160, 32),
    "solve/tiny-4-k5": partial(random_system, 4, 3, 5),
    "solve/huge-324-k136": partial(extension_system, "rep-L2_17-18-k136a"),
    "solve/huge-400-k171": partial(extension_system, "rep-L2_19-20-k171a"),
    "det/random-40-c32": partial(random_system, 40, 32),
    "det/random-160-c32": partial(random_system, 160, 32),
    "det/hecke-134-k11": partial(stored, "hecke-1191-w2-k11"),
    "det/table-31-k120": partial(stored, "table-6A6"),
    "det/table-12-k855": partial(stored, "table-L2_19"),
    "det/tiny-4-k5": partial(random_system, 4, 3, 5),
    "rref/rank20-30x45-k5": partial(low_rank, 30, 45, 20, 4, 5),
    "rref/rank60-80x100-k12": partial(low_rank, 80, 100, 60, 2, 12),
    "kernel/intertwiner-100-k7": partial(intertwiner_system, "rep-A7-10-k7"),
    "kernel/intertwiner-144-k55": partial(intertwiner_system, "rep-L2_11-12-k55"),
    "kernel/intertwiner-441-k12": partial(intertwiner_system, "rep-U3_3-21-k12"),
    "inverse/gram-16-k39": partial(stored, "gram-L3_3-16"),
    "inverse/gram-20-k171": partial(stored, "gram-L2_19-20"),
    "inverse/table-31-k120": partial(stored, "table-6A6"),
    "inverse/random-30-c8": partial(random_system, 30, 8),
    "mul/random-100-c32": partial(random_pair, 100, 32),
    "mul/hecke-134-k11": partial(stored, "hecke-1191-w2-k11"),
    "mul/rep-18-k136": partial(stored, "rep-L2_17-18-k136a"),
    "mul/sparse-105-k3": partial(stored, "rep-G34-105-k3"),
    "mul/tiny-3-k70": partial(random_pair, 3, 3, 70),
    "mul/tiny-4-k8": partial(random_pair, 4, 2, 8),
    "charpoly/hecke-134-k11": partial(stored, "hecke-1191-w2-k11"),
    "charpoly/hecke-54-k7": partial(stored, "hecke-211-w4-k7"),
}


def problem(name: str) -> Problem:
    """The named problem, built once and then kept on disk."""
    CACHE.mkdir(mode=0o700, exist_ok=True)
    if CACHE.stat().st_uid != os.getuid():
        raise PermissionError(f"{CACHE} belongs to another user, so its pickles are not read")
    path = CACHE / f"{name.replace('/', '.')}.pickle"
    if path.exists():
        return Problem(*pickle.loads(path.read_bytes()))
    built = WORKLOADS[name]()
    partial_file = path.with_suffix(f".{os.getpid()}")
    partial_file.write_bytes(pickle.dumps((built.order, built.a, built.b)))
    partial_file.rename(path)
    return built
