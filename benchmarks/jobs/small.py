"""The loops that group-theory code runs on small matrices, against the same loops in GAP."""

from __future__ import annotations

import random
from copy import copy
from functools import partial
from typing import Any

from .groups import clifford
from .job import Job, gap, in_gap

COUNT = 300
OPERATIONS = {  # a, b: matrices; v: a vector; z: the field's generator
    "product": (lambda a, b, v, z: a * b, "a*b"),
    "sum": (lambda a, b, v, z: a + b, "a+b"),
    "scalar": (lambda a, b, v, z: z * a, "z*a"),
    "vector": (lambda a, b, v, z: v * a, "v*a"),
    "trace": (lambda a, b, v, z: a.trace(), "TraceMat(a)"),
    "adjoint": (lambda a, b, v, z: a.H, "ComplexConjugate(TransposedMat(a))"),
    "tensor": (lambda a, b, v, z: a.tensor_product(b), "KroneckerProduct(a,b)"),
    "det": (lambda a, b, v, z: a.det(), "DeterminantMat(a)"),
    "inverse": (lambda a, b, v, z: a.inverse(), "InverseMutable(a)"),
    "solve": (lambda a, b, v, z: a.solve_left(v), "SolutionMat(a,v)"),
    "charpoly": (
        lambda a, b, v, z: a.charpoly()[a.nrows() - 1],
        "CoefficientsOfUnivariatePolynomial(CharacteristicPolynomial(a))[Length(a)]",
    ),
}


def operation(name: str, order: int, n: int) -> Job:
    """COUNT calls, each on another matrix."""
    call, code = OPERATIONS[name]

    def matrices() -> list[Any]:
        from cyclofield import CyclotomicField, Matrix

        rng, field = random.Random(n), CyclotomicField(order)
        made = (
            Matrix(
                field, n, n, lambda i, j: field([rng.randint(-3, 3) for _ in field.gen().list()])
            )
            for _ in range(2 * COUNT)
        )
        return [a / 2 for a in made if copy(a).det()][: COUNT + 1]

    def ours() -> Any:
        b, *rest = matrices()
        v, z = b[0], b.base_ring().gen()
        return lambda: [call(a, b, v, z) for a in rest]

    def peer() -> Any:
        loop = f"""function(m) local b, v, z; b := m[1]; v := b[1]; z := E({order});
            return List(m{{[2..Length(m)]}}, a -> {code}); end"""
        return partial(gap().eval(loop), in_gap(matrices()))

    return Job(ours, lambda answer: in_gap(answer) == peer()(), "gap", peer)


def closure() -> Job:
    """All 3072 elements of a group, by a loop as a user writes it."""

    def generators() -> list[Any]:
        return clifford(2)[1:]

    def elements(generators: list[Any]) -> int:
        found, seen = [generators[0] ** 0], set()
        for x in found:
            for g in generators:
                y = x * g
                y.set_immutable()
                if y not in seen:
                    seen.add(y)
                    found.append(y)
        return len(seen)

    def peer() -> Any:
        return partial(
            gap().eval("m -> Length(Orbit(Group(m), m[1]^0, OnRight))"), in_gap(generators())
        )

    return Job(
        lambda: partial(elements, generators()), lambda answer: answer == int(peer()()), "gap", peer
    )


def row_operations() -> Job:
    """Elimination written by hand: 870 row operations on a 30 x 30 matrix over Q(zeta_55)."""

    def start() -> Any:
        from cyclofield import E, Matrix

        return Matrix(30, 30, lambda i, j: E(55) ** (i * j))

    def run(a: Any) -> Any:
        z = a.base_ring().gen()
        for i in range(30):
            for j in range(30):
                if i != j:
                    a.add_multiple_of_row(j, i, z)
        return [a]

    def peer() -> Any:
        loop = """for i in [1..30] do for j in [1..30] do
            if i <> j then a[j] := a[j] + E(55)*a[i]; fi; od; od;"""
        return partial(
            gap().eval(f"function(m) local a, i, j; a := m[1]; {loop} return m; end"),
            in_gap([start()]),
        )

    return Job(
        lambda: partial(run, start()), lambda answer: in_gap(answer) == peer()(), "gap", peer
    )


JOBS = {
    f"small/{name}-{n}-k{k}": partial(operation, name, k, n)
    for k, n in [(8, 2), (5, 4)]
    for name in OPERATIONS
}
JOBS |= {"small/closure-4-k8": closure, "small/row-operations-30-k55": row_operations}
