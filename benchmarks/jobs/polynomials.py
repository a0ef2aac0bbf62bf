"""Random systems over F_p[z], against FLINT's `nmod_poly_mat_solve`.

python-flint ships that function, but does not wrap it.
"""

from __future__ import annotations

import ctypes
import random
from functools import partial
from pathlib import Path
from typing import Any

import flint

from .job import Job


def job(n: int, degree: int, p: int) -> Job:
    rng = random.Random(n)
    *rows, b = [
        [[rng.randrange(p) for _ in range(degree + 1)] for _ in range(n)] for _ in range(n + 1)
    ]

    def ours() -> Any:
        from cyclofield import PolynomialMatrix

        return partial(PolynomialMatrix(rows, modulus=p).solve_fraction_free, b)

    def right(answer: Any) -> bool:
        def at(f: Any) -> int:
            return int(
                flint.nmod_poly([int(c) for c in (f if isinstance(f, list) else f.coeffs())], p)(
                    12345
                )
            )

        (y, det), a = answer, flint.nmod_mat([[at(e) for e in row] for row in rows], p)
        left, side = (flint.nmod_mat(n, 1, [at(e) for e in v], p) for v in (y, b))
        return at(det) == int(a.det()) and a * left == side * at(det)

    def peer() -> Any:
        c = ctypes.CDLL(
            str(next(Path(flint.__file__).parents[1].glob("python_flint.libs/libflint*")))
        )
        c.nmod_poly_mat_entry.restype, word = ctypes.c_void_p, ctypes.c_ulong

        def matrix(entries: Any) -> Any:
            m = (word * 16)()
            c.nmod_poly_mat_init(m, word(n), word(len(entries[0])), word(p))
            for i, row in enumerate(entries):
                for j, e in enumerate(row):
                    entry = ctypes.c_void_p(c.nmod_poly_mat_entry(m, word(i), word(j)))
                    for t, x in enumerate(e):
                        c.nmod_poly_set_coeff_ui(entry, word(t), word(x))
            return m

        det = (word * 16)()
        c.nmod_poly_init(det, word(p))
        return partial(
            c.nmod_poly_mat_solve, matrix([[[]]] * n), det, matrix(rows), matrix([[e] for e in b])
        )

    return Job(ours, right, "flint", peer)


JOBS = {
    f"polynomials/{n}-degree-{degree}-p{p.bit_length()}": partial(job, n, degree, p)
    for n, degree, p in [
        (60, 8, 2**29 - 3),
        (20, 100, 2**29 - 3),
        (5, 5000, 2**29 - 3),
        (20, 100, 2**61 - 1),
        (30, 30, 3),
    ]
}
