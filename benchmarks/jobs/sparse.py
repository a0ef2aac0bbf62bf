"""Relations among Manin symbols with a character, against Sage's sparse echelon form.

These are the matrices for which Balakrishnan and Stein made their algorithm. The nullity is the
dimension of the space of modular symbols, which PARI's dimension formulas give.
"""

from __future__ import annotations

from functools import partial
from typing import Any

from .job import Job, pari, start_sage


def job(operation: str, level: int, order: int, weight: int) -> Job:
    def call(a: Any) -> Any:
        return a.rank if operation == "rank" else lambda: (a, a.echelon_form())

    def ours() -> Any:
        from manin_symbols import relations

        return call(relations(level, order, weight))

    def peer() -> Any:
        from manin_symbols import relations

        start_sage()
        return call(relations(level, order, weight).to_sage())

    def right(answer: Any) -> bool:
        space = f"[{level}, {weight}, znprimroot({level})^{(level - 1) // order}]"
        rank = (level + 1) * (weight - 1) - int(pari()(f"mfdim({space}, 4) + mfdim({space}, 1)"))
        if operation == "rank":
            return answer == rank
        from cyclofield import random_vector

        a, echelon = answer
        pivots, v = list(a.pivots()), random_vector(a.base_ring(), a.ncols(), den_bound=1)
        return len(pivots) == rank and a * v == a.matrix_from_columns(pivots) * (echelon * v)[:rank]

    return Job(ours, right, "sage", peer)


JOBS = {
    f"sparse/{operation}-{level}-k{order}-w{weight}": partial(job, operation, level, order, weight)
    for operation, level, order, weight in [
        ("rref", 1201, 5, 2),
        ("rref", 211, 7, 4),
        ("rref", 10009, 3, 2),
        ("rank", 2017, 7, 4),
        ("rank", 30011, 5, 2),
    ]
}
