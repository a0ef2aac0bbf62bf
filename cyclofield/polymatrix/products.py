"""Products of matrices of polynomials."""

from __future__ import annotations

from cyclofield.engine import bounds, prime_loop
from cyclofield.engine.costs import multiplication
from cyclofield.integers.arrays import Integers
from cyclofield.integers.primes import PRIME_BITS
from cyclofield.integers.remainders import bits_to_recover
from cyclofield.polymatrix import costs, images, planes
from cyclofield.rings.polynomials import polynomial
from cyclofield.rings.sizes import Norms
from cyclofield.runtime import jobs, tuning
from cyclofield.runtime.limits import check_memory


@jobs.job("product")
def multiply(a: Integers, b: Integers, p: int | None) -> Integers:
    """A B: by evaluation and interpolation over Z[z], or for few long entries one by one."""
    (_, m, k), n = a.shape, b.shape[2]
    length = a.shape[0] + b.shape[0] - 1
    bits = bits_to_recover(max(bounds.product_bound(Norms(a), Norms(b)), 0.0))
    check_memory(length * m * n * (24 + int(bits) // 2), "the product")
    inputs = a.words.size + b.words.size
    point = multiplication(1, m, k, n) + (inputs + length * m * n) * tuning.MULTIPLY_ADD
    point += 3 * length * tuning.RESIDUE
    by_fourier = costs.fourier(length, bits, m * k + k * n, length // 2, m * n)
    by_fourier += multiplication(1, m, k, n)
    by_points = (bits // PRIME_BITS + 1) * length * min(point, by_fourier) + tuning.ATTEMPT
    by_entries = m * k * n * (tuning.POLYNOMIAL_PRODUCT + length * bits * tuning.POLYNOMIAL_BIT)
    if not m * k * n or by_entries + length * m * n * tuning.FLINT_ENTRY < by_points:
        return _by_entries(a, b, p)
    points = images.PointStream(length, by_fourier < point).take_bits(bits)
    values = images.values(prime_loop.products, (a, b), points, min(point, by_fourier))
    coefficients = planes.from_residues(points.interpolate(values), points.primes, p)
    return planes.normalized(coefficients.reshape(length, m, n), p)


def scale(a: Integers, f: Integers, p: int | None) -> Integers:
    """A times the entry of a 1 x 1 matrix."""
    _, m, n = a.shape
    product = multiply(a.reshape(a.shape[0], m * n, 1), f, p)
    return product.reshape(product.shape[0], m, n)


def _by_entries(a: Integers, b: Integers, p: int | None) -> Integers:
    (_, m, k), n = a.shape, b.shape[2]
    left, right, zero = planes.to_polynomials(a, p), planes.to_polynomials(b, p), polynomial([], p)
    entries = [
        sum((f * g for f, g in zip(left[i * k : (i + 1) * k], right[j::n])), zero)
        for i in range(m)
        for j in range(n)
    ]
    return planes.from_polynomials(entries, m, n, p)
