"""Linear systems over F_45233[z] and Z[z], with random dense entries.

    python benchmarks/polynomial_systems.py grid        # Domzy's Table 5.1, and on to N = 200
    python benchmarks/polynomial_systems.py crossover   # from where the series method wins
    python benchmarks/polynomial_systems.py rivals      # PARI, Sage and SymPy at N = 40, degree 4
    python benchmarks/polynomial_systems.py degrees     # how the time grows with the degree

Times are the least of a few runs, in CPU time on one thread. Making the matrix is not timed.
"""

import argparse
import multiprocessing
import signal
import time
from functools import partial
from random import Random

import cyclofield
from cyclofield import PolynomialMatrix

P = 45233
# The sizes N for each degree in Domzy's Tables 5.1 and 5.2.
DOMZY = {
    1: [4, 8, *range(11, 19), 32, 40],
    2: [2, 3, 4, 8, 16, 22, 24, 26, 32],
    3: [4, 8, 10, 16, 20, 30, 31, 32],
    4: [3, 4, 5, 6, 7, 8],
    5: [8, 9, 10],
    6: [12, 13, 14],
    7: [13, 14, 16],
    8: [3, 8, 14, 15, 16],
    16: [3, 8],
    32: [3, 8],
}
LARGER = {degree: [60, 100, 150, 200] for degree in (1, 2, 4, 8)}


def random_system(n, degree, p):
    """Coefficients are residues, or over Z signed integers of 16 bits."""
    random = Random(f"{n} {degree}")
    low, high = (0, p) if p else (-(2**15), 2**15)
    *rows, b = (
        [[random.randrange(low, high) for _ in range(degree + 1)] for _ in range(n)]
        for _ in range(n + 1)
    )
    return rows, b


def seconds(call, budget=0.2):
    times = []
    while sum(times) < budget and len(times) < 20:
        start = time.thread_time()
        call()
        times.append(time.thread_time() - start)
    return min(times)


def methods(n, degree, p):
    rows, b = random_system(n, degree, p)
    a = PolynomialMatrix(rows, p)
    calls = {name: partial(a.solve_right, b, name) for name in ("modular", "series")}
    calls["default"] = partial(a.solve_right, b)
    calls["terms"] = partial(a.solve_series, b, 2 * n * degree + 1)
    return calls


def grid(options):
    """The column "terms" is the series alone, with as many terms as the fraction needs."""
    print("degree     N    modular     series    default      terms   (ms)")
    for degree, sizes in DOMZY.items():
        for n in sizes + LARGER.get(degree, []):
            calls = methods(n, degree, P)
            if calls["modular"]() != calls["series"]():
                raise SystemExit("the methods disagree")
            times = "".join(f"{1e3 * seconds(call):11.3f}" for call in calls.values())
            print(f"{degree:6}{n:6}{times}", flush=True)


def crossover(options):
    """The least N, in steps of a tenth, from which the series wins twice in a row."""
    for p, chosen in (P, (1, 2, 4, 8, 16)), (None, (1, 2, 4)):
        for degree in chosen:
            n, wins = 20, []
            while len(wins) < 2:
                calls = methods(n, degree, p)
                wins = [*wins, n] if seconds(calls["series"]) < seconds(calls["modular"]) else []
                n += n // 10
            print(f"{f'F_{p}' if p else 'Z':8} degree {degree:2}: N = {wins[0]}", flush=True)


def degrees(options):
    """adj(A) b and det A at N = 5, modulo a tiny, a short and a long prime."""
    print("degree      p = 3   2^29 - 3   2^61 - 1   (ms)")
    for degree in 500, 5000, 50000:
        print(f"{degree:6}", end="")
        for p in 3, 2**29 - 3, 2**61 - 1:
            rows, b = random_system(5, degree, p)
            call = partial(PolynomialMatrix(rows, p).solve_fraction_free, b)
            print(f"{1e3 * seconds(call):11.1f}", end="")
        print(flush=True)


# Each system gives its routes for a problem. A route makes fresh inputs and returns the timed call.


def cyclofield_routes(rows, b, p):
    return {
        "det": lambda: PolynomialMatrix(rows, p).det,
        "solve": lambda: partial(PolynomialMatrix(rows, p).solve_right, b),
    }


def pari_routes(rows, b, p):
    from cypari2 import Pari

    gp = Pari(size=2**29, sizemax=2**32)
    gp.default("debugmem", 0)
    gp.default("nbthreads", 1)
    one = gp.Mod(1, p) if p else gp(1)
    a = gp.matrix(len(rows), len(rows), [gp.Polrev(f) * one for row in rows for f in row])
    column = gp.Col([gp.Polrev(f) * one for f in b])
    return {
        "det": lambda: partial(gp.matdet, a),
        "solve": lambda: partial(gp.matsolve, a, column),
    }


def sage_routes(rows, b, p):
    import passagemath_flint  # noqa: F401
    import passagemath_linbox  # noqa: F401
    import passagemath_modules  # noqa: F401
    import passagemath_pari  # noqa: F401
    from sage.matrix.constructor import matrix
    from sage.modules.free_module_element import vector
    from sage.rings.finite_rings.finite_field_constructor import GF
    from sage.rings.integer_ring import ZZ

    ring = (GF(p) if p else ZZ)["z"]

    def fresh():
        return matrix(ring, [[ring(f) for f in row] for row in rows])

    return {
        "det": lambda: fresh().det,
        "solve": lambda: partial(fresh().solve_right, vector(ring, [ring(f) for f in b])),
    }


def sympy_routes(rows, b, p):
    import sympy
    from sympy.polys.matrices import DomainMatrix

    ring, _ = sympy.ring("z", sympy.GF(p) if p else sympy.ZZ)

    def fresh(rows):
        entries = [[ring.from_list(f[::-1]) for f in row] for row in rows]
        return DomainMatrix(entries, (len(rows), len(rows[0])), ring.to_domain())

    return {
        "det": lambda: fresh(rows).det,
        "solve": lambda: partial(fresh(rows).solve_den, fresh([[f] for f in b])),
    }


SYSTEMS = {
    "cyclofield": cyclofield_routes,
    "PARI": pari_routes,
    "Sage": sage_routes,
    "SymPy": sympy_routes,
}


def time_route(system, operation, p, limit, connection):
    """Runs in a process of its own, which the operating system ends at the limit of CPU time."""
    try:
        prepare = SYSTEMS[system](*random_system(40, 4, p), p)[operation]
    except ImportError:
        return connection.send("not installed")
    times = []
    with cyclofield.options(threads=1):
        while sum(times) < 0.5:
            call = prepare()
            signal.signal(signal.SIGPROF, signal.SIG_DFL)
            signal.setitimer(signal.ITIMER_PROF, limit)
            times.append(seconds(call, budget=1e-9))
            signal.setitimer(signal.ITIMER_PROF, 0)
    connection.send(f"{min(times):.4f} s")


def rivals(options):
    context = multiprocessing.get_context("spawn")
    for p in P, None:
        for operation in "det", "solve":
            for system in SYSTEMS:
                receiver, sender = context.Pipe(duplex=False)
                arguments = system, operation, p, options.limit, sender
                process = context.Process(target=time_route, args=arguments)
                process.start()
                process.join()
                result = receiver.recv() if receiver.poll() else "failed"
                if process.exitcode == -signal.SIGPROF:
                    result = f"over {options.limit:g} s"
                print(f"{f'F_{p}' if p else 'Z':8} {operation:6} {system:11} {result}", flush=True)


def main():
    parts = {part.__name__: part for part in (grid, crossover, rivals, degrees)}
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("part", choices=parts)
    parser.add_argument("--limit", type=float, default=60, help="CPU seconds for each rival")
    options = parser.parse_args()
    with cyclofield.options(threads=1):
        parts[options.part](options)


if __name__ == "__main__":
    main()
