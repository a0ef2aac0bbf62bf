"""Splitting representations into absolutely irreducible ones, against GAP's package Repsn.

`data/modules.json` describes each module, by permutations or as a tensor product of stored
representations. It lists the degrees and multiplicities that GAP finds from the character table.
"""

from __future__ import annotations

import json
import random
from functools import partial, reduce
from typing import Any

import workloads

from .job import Job, gap, in_gap, stored_generators


def generators(module: dict[str, Any]) -> list[Any]:
    from cyclofield import CyclotomicField, Matrix, identity_matrix

    if "factors" in module:
        factors = zip(*map(stored_generators, module["factors"]))
        matrices = [reduce(Matrix.tensor_product, parts) for parts in factors]
    else:
        field, n = CyclotomicField(module["order"]), len(module["permutations"][0])
        matrices = [
            Matrix(field, n, n, dict.fromkeys(enumerate(p), 1)) for p in module["permutations"]
        ]
    if module.get("disguised"):  # in a basis that shows no pattern
        rng, field, n = random.Random(1), matrices[0].base_ring(), matrices[0].nrows()
        lower, upper = (
            Matrix(field, n, n, lambda i, j: rng.randint(-1, 1) * (0 < i - j < 4)) for _ in "lu"
        )
        change = (identity_matrix(field, n) + lower) * (identity_matrix(field, n) + upper.T)
        matrices = [change * g * change.inverse() for g in matrices]
    return matrices


def job(module: dict[str, Any]) -> Job:
    def ours() -> Any:
        from cyclofield import decompose

        return partial(decompose, generators(module), absolute=True)

    def right(answer: Any) -> bool:
        from cyclofield import block_diagonal_matrix

        parts, basis = answer.constituents, answer.basis
        blocks = [
            block_diagonal_matrix(list(b)) for b in zip(*(g for g, m in parts for _ in range(m)))
        ]
        return (
            sorted([g[0].nrows(), m] for g, m in parts) == module["constituents"]
            and basis.is_invertible()
            and all(
                basis * g == block * basis
                for g, block in zip(generators(module), blocks, strict=True)
            )
        )

    def peer() -> Any:
        gap().eval('LoadPackage("repsn", false)')
        moves = gap().eval(f"List({module['permutations']}, p -> PermList(p + 1))")
        split = """{p, m} -> ConstituentsOfRepresentation(
            GroupHomomorphismByImagesNC(Group(p), Group(m), p, m))"""
        return partial(gap().eval(split), moves, in_gap(generators(module)))

    return Job(ours, right, "gap", peer)


MODULES = json.loads((workloads.DATA[0] / "modules.json").read_text())
JOBS = {f"modules/{name}": partial(job, module) for name, module in MODULES.items()}
