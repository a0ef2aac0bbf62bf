"""How large the entries of a matrix are, under all complex embeddings."""

from __future__ import annotations

from flint import arb, fmpq
from gmpy2 import mpq

from cyclofield.engine import SparsePlanes, Storage
from cyclofield.field import Approximation, Field, enclosures, isolation
from cyclofield.field.approximation import digits_for, working_bits
from cyclofield.field.rationals import to_mpq


def height(field: Field, a: Storage) -> Approximation:
    """The largest absolute value of a conjugate of an entry."""
    digits, entries = digits_for(None, None), SparsePlanes.of(a).values.polynomials()

    def largest() -> arb:
        roots, top = field._complex_roots(), arb(0)
        for f in entries:
            for root in roots[: 1 if f.is_constant() else None]:
                top = top.max(abs(isolation.evaluate(f, root)))
        return top

    scale, bounds = 2 ** working_bits(digits), enclosures.narrowing(largest, field._degree)
    value = next(high for low, high in bounds if (high - low) * scale <= low)
    return Approximation(value, mpq(0), digits)


def coefficient_bound(field: Field, a: Storage) -> mpq:
    """The largest sum of the |c_t| r^t over an entry, where r bounds the absolute generator.

    By the triangle inequality no conjugate of the sum of the c_t x^t is larger, for |x| <= r.
    """
    radius, entries = field._generator_bound(), SparsePlanes.of(a).values.polynomials()
    terms = (enumerate(field._in_generator(f).coeffs()) for f in entries)
    sums = (sum((abs(c) * radius**t for t, c in entry), fmpq(0)) for entry in terms)
    return to_mpq(max(sums, default=fmpq(0)))
