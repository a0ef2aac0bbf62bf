"""SageMath's modular symbols, with the plugin and without. The results must be equal."""

from __future__ import annotations

from functools import partial
from typing import Any

from .job import Job, start_sage


def prepare(level: int, order: int, weight: int, enabled: bool) -> Any:
    start_sage()
    from sage.modular.dirichlet import DirichletGroup
    from sage.modular.modsym.modsym import ModularSymbols

    if enabled:
        import cyclofield.sage

        cyclofield.sage.enable()
    characters = DirichletGroup(level)
    character = (characters.gen() ** (characters.order() // order)).minimize_base_ring()

    def run() -> Any:
        cusp_forms = ModularSymbols(character, weight, sign=1, use_cache=False).cuspidal_subspace()
        operators = [cusp_forms.hecke_matrix(p) for p in (2, 3)]
        return operators + [
            part.free_module().basis_matrix() for part in cusp_forms.decomposition()
        ]

    return run


def job(*space: int) -> Job:
    def right(answer: Any) -> bool:
        import cyclofield.sage

        cyclofield.sage.disable()
        return answer == prepare(*space, False)()

    return Job(partial(prepare, *space, True), right, "sage", partial(prepare, *space, False))


JOBS = {
    f"in-sage/{level}-k{order}-w{weight}": partial(job, level, order, weight)
    for level, order, weight in [(61, 30, 2), (401, 5, 2), (1201, 5, 2), (211, 30, 3), (131, 13, 4)]
}
