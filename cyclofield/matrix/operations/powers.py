"""Powers of a square matrix, refused early if they cannot fit."""

from __future__ import annotations

from flint import fmpq_poly

from cyclofield import engine
from cyclofield.engine import Storage
from cyclofield.field import Field
from cyclofield.matrix.checks import check_shape
from cyclofield.matrix.coercion import product_growth_bits
from cyclofield.matrix.operations.patterns import scalar_like
from cyclofield.runtime import jobs

# The residues and the reconstruction of a product take about this many times its own memory.
_WORKSPACE = 8


@jobs.job("power")
def power(field: Field, base: Storage, exponent: int) -> Storage:
    """``base`` to a nonnegative power, by repeated squaring.

    No bound from ``base`` alone can decide whether the result fits, as a matrix of finite order
    has small powers whatever its entries. So watch the powers M^m on the way. If every eigenvalue
    is 0 or a root of unity, M^m is a combination of M^0, ..., M^(n-1) whose coefficients grow only
    like m^n. A power well beyond that size grows exponentially, and the end can be foreseen.
    """
    n = base.nrows
    if exponent == 0:
        return scalar_like(base, fmpq_poly([1]))
    bits_per_factor = _height_bits(base) + product_growth_bits(field, n)
    result, reached = base, 1
    for digit in bin(exponent)[3:]:
        bits = _height_bits(result)
        tame = bits <= 2 * n * (bits_per_factor + reached.bit_length())
        entries = result.values
        check_shape(
            field,
            entries.nrows,
            entries.ncols,
            _WORKSPACE * (2 * bits if tame else bits * exponent // reached),
        )
        result, reached = engine.product(result, result), 2 * reached
        if digit == "1":
            result, reached = engine.product(result, base), reached + 1
    return result


def _height_bits(planes: Storage) -> int:
    return max(planes.values.numerators.bits(), planes.denominator.bit_length())
