"""Getting entries in and out of a matrix, and arithmetic on elements, beside SageMath."""

import random
from typing import Any

import passagemath_flint  # noqa: F401
import passagemath_linbox  # noqa: F401
import passagemath_modules  # noqa: F401
import passagemath_pari  # noqa: F401
from sage.matrix.constructor import matrix as sage_matrix
from sage.rings.number_field.number_field import CyclotomicField as SageField
from timing import seconds

from cyclofield import CyclotomicField, Matrix

N = 40


def microseconds(field: Any, matrix: Any, bits: int) -> dict[str, float]:
    """For each entry, or each operation."""
    rng = random.Random(0)
    entries = [
        field([rng.getrandbits(bits) for _ in range(field.degree())]) / 6 for _ in range(N * N)
    ]
    rows, pairs = [entries[i * N : (i + 1) * N] for i in range(N)], [*zip(entries, entries[::-1])]
    m = matrix(field, rows)
    calls = {
        "build": lambda: matrix(field, rows),
        "read": lambda: m.__copy__().list(),
        "sum": lambda: [x + y for x, y in pairs],
        "product": lambda: [x * y for x, y in pairs],
    }
    return {name: seconds(call) / N**2 * 1e6 for name, call in calls.items()}


def main() -> None:
    print("microseconds: cyclofield / SageMath")
    for order in 3, 4, 7, 55:
        for bits in 8, 100:
            ours = microseconds(CyclotomicField(order), Matrix, bits)
            theirs = microseconds(SageField(order), sage_matrix, bits)
            columns = (f"{name} {ours[name]:6.2f} / {theirs[name]:6.2f}" for name in ours)
            print(f"k={order:<3} bits={bits:<4}", *columns, sep="   ", flush=True)


if __name__ == "__main__":
    main()
