"""Time SageMath's methods without the plugin and with it, around the sizes where it takes over.

python benchmarks/plugin_sizes.py

Each cell is SageMath's time over the plugin's, with the threshold at zero. A star marks the calls
that the plugin takes by default, which should be those above 1.
"""

import random
import time

import cyclofield.sage
from cyclofield.bridges.sagemath import sage_fields

CONSTRUCTORS = "new_matrix", "dense_matrix"
CALLS = {
    "product": lambda A: A * A,
    "echelon": lambda A: A.echelon_form(),
    "rank": lambda A: A.rank(),
    "inverse": lambda A: A.inverse(),
    "kernel": lambda A: A.right_kernel_matrix(),
    "det": lambda A: A.det(),
    "charpoly": lambda A: A.charpoly(),
    "minpoly": lambda A: A.minpoly(),
    "split": lambda A: A.decomposition(),
}


def seconds(call, A):
    times = []
    while len(times) < 3 and sum(times) < 0.05:
        copy, start = A.__copy__(), time.process_time()
        call(copy)
        times.append(time.process_time() - start)
    return min(times)


def served():
    hooks = cyclofield.sage.status()
    return sum(hooks[name].calls for name in hooks if not name.endswith(CONSTRUCTORS))


def cell(call, A):
    own = seconds(call, A)
    with cyclofield.sage.enabled(threshold=0):
        ours = seconds(call, A)
    with cyclofield.sage.enabled():
        before = served()
        call(A.__copy__())
        return f"{own / ours:8.1f}{'*' if served() > before else ' '}"


def main():
    sage_fields.start()
    from sage.matrix.constructor import matrix
    from sage.rings.number_field.number_field import CyclotomicField, NumberField, QuadraticField
    from sage.rings.rational_field import QQ

    x, rng = QQ["x"].gen(), random.Random(0)
    print(" " * 30, *(f"{name:>8} " for name in CALLS))
    for name, field, sparse, sides in [
        ("order 3", CyclotomicField(3), False, [2, 4, 8]),
        ("order 13", CyclotomicField(13), False, [2, 4, 8]),
        ("quadratic", QuadraticField(2), False, [10, 18, 26]),
        ("degree 8", NumberField(x**8 - x - 1, "a"), False, [4, 8, 12]),
        ("order 5, sparse", CyclotomicField(5), True, [8, 12, 24]),
    ]:
        for n in sides:
            entries = {
                (i, j): rng.randint(1, 4) * field.gen() ** rng.randrange(9) + 9 * (i == j)
                for i in range(n)
                for j in range(n)
                if not sparse or i == j or rng.random() < 3 / n
            }
            A = matrix(field, n, n, entries, sparse=sparse)
            print(f"{name:26} {n:3}", *(cell(call, A) for call in CALLS.values()), flush=True)


if __name__ == "__main__":
    main()
