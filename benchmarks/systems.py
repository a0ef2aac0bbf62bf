"""Each system's ways of doing each operation.

A system is a function (operation, problem) -> {route: prepare}. `prepare()` makes fresh inputs,
outside the timing, and returns the call to be timed, so that no cached result is measured.
Every route ends with the answer in the power basis over a rational denominator.
"""

from __future__ import annotations

import ctypes
from collections.abc import Callable
from copy import copy
from pathlib import Path
from typing import Any

from workloads import Problem, Rows, flatten, regular

Routes = dict[str, Callable[[], Callable[[], Any]]]


def routes(calls: dict[str, Callable[..., Any]], inputs: Callable[[], tuple[Any, ...]]) -> Routes:
    def prepare(call: Callable[..., Any]) -> Callable[[], Any]:
        arguments = inputs()
        return lambda: call(*arguments)

    return {name: (lambda call=call: prepare(call)) for name, call in calls.items()}


def transposed(rows: Rows) -> Rows:
    return [list(column) for column in zip(*rows)]


def cyclofield(operation: str, p: Problem) -> Routes:
    from cyclofield import CyclotomicField, Matrix, vector

    field = CyclotomicField(p.order)
    a = [[field(e) for e in row] for row in p.a]
    b = [[field(e) for e in row] for row in p.b or []]

    def inputs() -> tuple[Any, Any]:
        if operation == "solve":
            return Matrix(field, a), vector(field, [row[0] for row in b])
        return Matrix(field, a), Matrix(field, b) if operation == "mul" else None

    call = {
        "solve": lambda a, b: a.solve_right(b),
        "det": lambda a, _: a.det(),
        "rref": lambda a, _: a.echelon_form(),
        "kernel": lambda a, _: a.right_kernel_matrix(),
        "inverse": lambda a, _: a.inverse(),
        "mul": lambda a, b: a * b,
        "charpoly": lambda a, _: a.charpoly(),
    }[operation]
    return routes({"default": call}, inputs)


def sage(operation: str, p: Problem) -> Routes:
    import passagemath_flint  # noqa: F401
    from sage.matrix.constructor import matrix
    from sage.rings.number_field.number_field import CyclotomicField

    field = CyclotomicField(p.order)
    a, b = (matrix(field, [[field(e) for e in r] for r in rows]) for rows in (p.a, p.b or []))
    calls = {
        "solve": {
            "default": lambda a, b: a.solve_right(b),
            "rref": lambda a, b: a.augment(b).rref(),
        },
        "det": {"default": lambda a, _: a.det(), "charpoly": lambda a, _: a.charpoly()[0]},
        "rref": {"default": lambda a, _: a.echelon_form()},
        "kernel": {"default": lambda a, _: a.right_kernel_matrix(), "rref": lambda a, _: a.rref()},
        "inverse": {
            "default": lambda a, _: a.inverse(),
            "rref": lambda a, _: a.augment(a.parent().one()).rref(),
        },
        "mul": {"default": lambda a, b: a * b},
        "charpoly": {"default": lambda a, _: a.charpoly()},
    }
    return routes(calls[operation], lambda: (copy(a), copy(b)))


def pari(operation: str, p: Problem) -> Routes:
    """GP's own functions, and the library's modular cyclotomic routines (ZabM_*)."""
    from cypari2 import Pari

    gp = Pari(size=2**29, sizemax=2**33)
    gp.default("debugmem", 0)
    gp.default("threadsizemax", 2**32)
    # `install` finds a symbol only once the wheel's private libpari is loaded globally.
    maps = Path("/proc/self/maps").read_text().splitlines()
    ctypes.CDLL(next(line.split()[-1] for line in maps if "/libpari" in line), ctypes.RTLD_GLOBAL)
    for name, code in ("ZabM_ker", "GGL"), ("ZabM_inv", "GGLD&"), ("ZabM_inv_ratlift", "GGLD&"):
        gp(f'install({name},"{code}")')
    phi = gp.polcyclo(p.order, "y")
    lifted = [
        gp.matrix(len(rows), len(rows[0]), [gp.Polrev(e, "y") for row in rows for e in row])
        for rows in (p.a, p.b or [[[0]]])
    ]
    sources = {
        "solve": {
            "default": "matsolve(A,B)",
            "ZabM_ker": "my(v=ZabM_ker(concat(a,b),P,k)[,1]);Mod(v[^#v],P)*(-1/Mod(v[#v],P))",
            "ZabM_inv": "my(d,X=ZabM_inv(a,P,k,&d));(Mod(X,P)*B)*(1/Mod(d,P))",
        },
        "det": {"default": "matdet(A)", "gauss": "matdet(A,1)"},
        # GP has no echelon form; a normalised kernel holds the same numbers.
        "rref": {"default": "matker(A)", "ZabM_ker": "ZabM_ker(a,P,k)"},
        "kernel": {"default": "matker(A)", "ZabM_ker": "ZabM_ker(a,P,k)"},
        "inverse": {
            "default": "A^-1",
            "ZabM_inv": "my(d,X=ZabM_inv(a,P,k,&d));Mod(X,P)*(1/Mod(d,P))",
            "ZabM_inv_ratlift": "my(d,X=ZabM_inv_ratlift(a,P,k,&d));X/d",
        },
        "mul": {"default": "A*B"},
        "charpoly": {"default": "charpoly(A)", "hessenberg": "charpoly(A,,2)"},
    }
    inputs = (*(gp.Mod(m, phi) for m in lifted), *lifted, phi, gp(p.order))
    calls = {name: gp(f"(A,B,a,b,P,k)->{body}") for name, body in sources[operation].items()}
    return routes(calls, lambda: inputs)


def gap(operation: str, p: Problem) -> Routes:
    import passagemath_gap  # noqa: F401
    from sage.libs.gap.libgap import libgap

    def convert(rows: Rows) -> Any:
        pad = f"ListWithIdenticalEntries({p.order}-Length(e),0)"
        return libgap.eval(f"List({rows},r->List(r,e->CycList(Concatenation(e,{pad}))))")

    left_acting = operation in ("solve", "kernel")
    a = convert(transposed(p.a) if left_acting else p.a)
    b = convert(transposed(p.b) if left_acting else p.b) if p.b else a
    body = {
        "solve": "SolutionMat(a,b[1])",
        "det": "DeterminantMat(a)",
        "rref": "TriangulizedMat(a)",
        "kernel": "NullspaceMat(a)",
        "inverse": "a^-1",
        "mul": "a*b",
        "charpoly": "CharacteristicPolynomial(a)",
    }[operation]
    return routes({"default": libgap.eval(f"{{a,b}}->{body}")}, lambda: (a, b))


def flint(operation: str, p: Problem) -> Routes:
    """The same problem over Q, phi(k) times larger. Building that matrix is not timed."""
    if len(p.a) < 10:  # building the matrix would be most of the work
        return {}
    if operation == "solve":
        a, b = regular(transposed(p.a), p.order).transpose(), flatten(transposed(p.b)).transpose()
        return routes({"over Q": lambda a, b: a.solve(b)}, lambda: (a, b))
    if operation == "mul":
        a, b = flatten(p.a), regular(p.b, p.order)
        return routes({"over Q": lambda a, b: a * b}, lambda: (a, b))
    return {}


def sympy(operation: str, p: Problem) -> Routes:
    from sympy import QQ
    from sympy.polys.matrices import DomainMatrix

    field = QQ.cyclotomic_field(p.order)
    a, b = (
        DomainMatrix([[field(e[::-1]) for e in r] for r in rows], (len(rows), len(rows[0])), field)
        for rows in (p.a, p.b or [[[0]]])
    )
    call = {
        "solve": lambda a, b: a.lu_solve(b),
        "det": lambda a, _: a.det(),
        "rref": lambda a, _: a.rref(),
        "kernel": lambda a, _: a.nullspace(),
        "inverse": lambda a, _: a.inv(),
        "mul": lambda a, b: a * b,
        "charpoly": lambda a, _: a.charpoly(),
    }[operation]
    return routes({"default": call}, lambda: (a, b))


SYSTEMS = {f.__name__: f for f in (cyclofield, sage, pari, gap, flint, sympy)}
