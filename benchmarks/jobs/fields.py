"""Random matrices over number fields, each against the fastest route known.

A field is its polynomial's rising coefficients. PARI's `matsolve` and `matker` take 60 to 200 times
as long as FLINT does on the same system over Q, and its `matdet` beats its `charpoly` only in
degree 2.
"""

from __future__ import annotations

import random
from functools import partial
from typing import Any

from .job import Job, pari

FIELDS = {
    "golden-2": [-1, -1, 1],
    "cube-root-3": [-2, 0, 0, 1],
    "not-monic-4": [7, -3, 0, 5, 12],
    "symmetric-6": [-1, -1, 0, 0, 0, 0, 1],  # one prime in 720 splits
    "real-cyclotomic-11": [-1, -6, 15, 35, -35, -56, 28, 36, -9, -10, 1, 1],  # inside Q(zeta_23)
    "symmetric-12": [-1, -1, *[0] * 10, 1],  # hardly any word-size prime splits
}
OPERATIONS = "det", "solve", "charpoly", "kernel"


def job(operation: str, f: list[int], n: int) -> Job:
    rng = random.Random(n)
    *rows, b = [[[rng.randint(-256, 256) for _ in f[1:]] for _ in range(n)] for _ in range(n + 1)]

    def ours() -> Any:
        from cyclofield import CyclotomicField, Matrix, NumberField, PolynomialRing, vector

        field = NumberField(PolynomialRing(CyclotomicField(1), "x")(f), "a")
        a, v = Matrix(field, [[field(e) for e in r] for r in rows]), vector(field, map(field, b))
        calls = {"det": a.det, "charpoly": a.charpoly, "kernel": a[: n - 3, :].right_kernel_matrix}
        return calls.get(operation) or partial(a.solve_right, v)

    def in_pari() -> Any:
        """On a monic polynomial, without which PARI takes many times as long."""
        gp, scaled = pari(), f"(e->{f[-1]}^{len(f) - 2}*subst(Polrev(e,y),y,y/{f[-1]}))"
        a = gp(f"m->my(g={scaled});apply(e->Mod(g(e),g({f})),m)")(
            gp.matrix(n, n, [e for row in rows for e in row])
        )
        return partial(gp("matdet" if operation == "det" and len(f) == 3 else "charpoly"), a)

    def in_flint() -> Any:
        """Building the larger matrix is not timed."""
        from flint import fmpq_mat, fmpq_poly

        d, modulus = len(f) - 1, fmpq_poly(f)

        def over_q(m: Any, powers: int) -> Any:
            lines = [
                [fmpq_poly([0] * t + e) % modulus for e in row for t in range(powers)] for row in m
            ]
            return fmpq_mat([[e[s] for e in line] for line in lines for s in range(d)])

        if operation == "solve":
            return partial(over_q(rows, d).solve, over_q([[e] for e in b], 1))
        return partial(
            over_q([r[:-3] for r in rows[:-3]], d).solve, over_q([r[-3:] for r in rows[:-3]], 1)
        )

    peer = ("flint", in_flint) if operation in ("solve", "kernel") else ("pari", in_pari)
    return Job(ours, partial(right, operation, f, rows, b), *peer)


def right(operation: str, f: list[int], rows: Any, b: Any, answer: Any) -> bool:
    """Compare with FLINT at one root of f, modulo a prime of 61 bits."""
    from flint import fmpz, nmod_mat, nmod_poly

    p = next(
        q for q in range(2**61 + 1, 2**62, 2) if fmpz(q).is_prime() and nmod_poly(f, q).roots()
    )
    root = int(nmod_poly(f, p).roots()[0][0])

    def value(e: Any) -> int:
        terms = enumerate(e if isinstance(e, list) else e.list())
        return (
            sum(
                int(c.numerator) * pow(int(c.denominator), -1, p) * pow(root, t, p)
                for t, c in terms
            )
            % p
        )

    def image(m: Any) -> Any:
        return nmod_mat([[value(e) for e in row] for row in m], p)

    if operation == "det":
        return value(answer) == int(image(rows).det())
    if operation == "charpoly":
        return nmod_poly([value(c) for c in answer.list()], p) == image(rows).charpoly()
    if operation == "solve":
        return image(rows) * image([answer]).transpose() == image([b]).transpose()
    basis = image(answer.rows())
    return basis.rank() == 3 and (image(rows[:-3]) * basis.transpose()).rank() == 0


JOBS = {
    f"fields/{op}-{name}": partial(job, op, f, 40 if len(f) < 9 else 24)
    for name, f in FIELDS.items()
    for op in OPERATIONS
}
