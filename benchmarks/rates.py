"""The kernel beside NumPy's dgemm, and the rates in cyclofield/runtime/tuning.py, on one core.

Run it with OPENBLAS_NUM_THREADS=1.
"""

import numpy as np
from flint import fmpz_poly
from timing import sample, seconds

from cyclofield import kernel, options
from cyclofield.engine.planes import integer_polynomials
from cyclofield.rings import INTEGERS, cyclotomic_ring
from cyclofield.runtime import tuning

POINT = INTEGERS.primes().take(1)


def images(count: int, nrows: int, ncols: int) -> np.ndarray:
    return np.random.default_rng(0).integers(-(2**28), 2**28, (1, count, nrows, ncols), np.int32)


def beside_dgemm(n: int = 1000) -> None:
    x, a, b = np.random.default_rng(0).random((n, n)), images(1, n, n), images(1, n, 0)
    calls = [
        (n**3, lambda: x @ x),
        (n**3, lambda: kernel.multiply(a, a, POINT.primes)),
        (n**3 / 3, lambda: kernel.cramer(a, b, POINT.primes)),
    ]
    # The three take turns, so that a slow moment of the machine does not fall on one alone.
    rounds = [[count / seconds(call, 0.3) for count, call in calls] for _ in range(8)]
    dgemm, product, lu = map(max, zip(*rounds))
    print(f"n = {n}, {kernel.VARIANT}, in 10^9 multiply-adds a second")
    for name, rate in ("dgemm", dgemm), ("product", product), ("LU", lu):
        print(f"{name:22} {rate / 1e9:8.1f} {rate / dgemm:6.0%}")


def measured_rates() -> dict[str, float]:
    square, thin, tiny, empty = (
        images(8, 200, 200),
        images(8, 200, 1),
        images(4096, 4, 4),
        images(4096, 4, 0),
    )
    plain, dense = (
        sample(1, 500, 500, 20)._planes.numerators,
        sample(1, 100, 100, 8)._planes.numerators,
    )
    entries, one = sample(7, 30, 30, 60)._planes.numerators, sample(7, 1, 1, 1)._planes.numerators
    short, long = fmpz_poly([1, 2, 3]), fmpz_poly([3**12000 + i for i in range(6)])
    many, single, modulus = (
        cyclotomic_ring(7).primes().take(1000),
        images(1, 1, 1),
        np.array([-1, 1]),
    )
    return {
        "MULTIPLY_ADD": seconds(lambda: kernel.multiply(square, square, POINT.primes))
        / (8 * 200**3),
        "THIN_MULTIPLY_ADD": seconds(lambda: kernel.multiply(square, thin, POINT.primes))
        / square.size,
        "WORD_MULTIPLY_ADD": seconds(
            lambda: kernel.direct_product(dense.words, dense.words, modulus, 1e9)
        )
        / 100**3,
        "RESIDUE": seconds(lambda: POINT.evaluate(plain)) / 500**2,
        "PIVOT": seconds(lambda: kernel.cramer(tiny, empty, POINT.primes)) / (4 * 4096),
        "PRIME": seconds(lambda: many.evaluate(one)) / 1000,
        "CALL": seconds(lambda: POINT.recover(single)),
        "POLYNOMIAL_PRODUCT": seconds(lambda: (short * short + short) % short),
        "POLYNOMIAL_BIT": seconds(lambda: long * long) / (12 * long.height_bits()),
        "CONVERSION": seconds(lambda: integer_polynomials(entries)) / entries.words.size,
    }


def main() -> None:
    options(threads=1)
    beside_dgemm()
    print(f"\n{'nanoseconds':22} {'measured':>8} {'in use':>8}")
    for name, rate in measured_rates().items():
        print(f"{name:22} {rate * 1e9:8.3g} {getattr(tuning, name) * 1e9:8.3g}")


if __name__ == "__main__":
    main()
