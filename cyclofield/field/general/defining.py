"""What defines a number field: its polynomial, and the root at which it is embedded."""

from __future__ import annotations

import cmath
from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, Any

from flint import acb, ctx, fmpq, fmpq_poly, fmpz, fmpz_poly

from cyclofield.field import isolation
from cyclofield.field.approximation import Approximation
from cyclofield.field.general.expressions import read_polynomial
from cyclofield.field.polynomials.polynomial import Polynomial
from cyclofield.field.rationals import as_rational, is_inexact
from cyclofield.runtime import limits
from cyclofield.runtime.arguments import describe, is_a

if TYPE_CHECKING:
    from cyclofield.field.field import Field

# Roots whose distances from a point agree to so many bits, beyond its own, count as equally near.
_TIE_BITS = 2048


def as_polynomial(value: Any, field: Field) -> Polynomial:
    """A polynomial of ours, of another system or in a string, over this field."""
    if isinstance(value, Polynomial):
        limits.check_degree(value.degree())
        return value.change_ring(field)
    if isinstance(value, (fmpz_poly, fmpq_poly)):
        limits.check_degree(value.degree())
        return Polynomial(field, value.coeffs())
    if is_a(value, "sage.rings.polynomial.polynomial_element", "Polynomial"):
        limits.check_degree(int(value.degree()))
        return Polynomial(field, value.list(), value.variable_name())
    system = type(value).__module__.partition(".")[0]
    if system == "sympy" and hasattr(value, "as_expr"):
        if getattr(getattr(getattr(value, "ring", value), "domain", None), "is_FiniteField", False):
            raise TypeError("a polynomial in characteristic 0 is needed, not one modulo a prime")
        value = value.as_expr()
    if isinstance(value, str) or system in ("sympy", "sage", "cypari2"):
        return read_polynomial(str(value), field)
    raise TypeError(f"a polynomial is needed, not {describe(value)}")


def integral_form(g: fmpq_poly) -> tuple[fmpz, fmpz_poly]:
    """A small c, and the monic integer polynomial whose roots are c times those of g.

    Any multiple of the k-th denominator's k-th root serves, for all k. So each small prime gets its
    least exponent, and what is left of the denominators is taken whole.
    """
    falling = (g / g.leading_coefficient()).coeffs()[::-1]
    scale = fmpz(1)
    for k, c in enumerate(falling):
        for p, exponent in (c * scale**k).q.factor_smooth(15, 0):
            scale *= p ** -(-exponent // k)
    return scale, fmpz_poly([(c * scale**k).p for k, c in enumerate(falling)][::-1])


def nearest(values: Callable[[], Sequence[acb]], point: Any) -> int:
    """The place of the value that is nearest to a number of any kind."""
    real, imag = _parts(point)
    bits = max(real.height_bits(), imag.height_bits())

    def attempt() -> int | None:
        distances = [abs(value - acb(real, imag)) for value in values()]
        best = min(range(len(distances)), key=lambda i: distances[i].mid())
        if all(distances[best] < other for i, other in enumerate(distances) if i != best):
            return best
        if ctx.prec > _TIE_BITS + 4 * bits:
            raise ValueError(
                f"the embedding must single out one root, but two are equally near to {point}"
            )
        return None

    return isolation.decide(attempt)


def _parts(point: Any) -> tuple[fmpq, fmpq]:
    if isinstance(point, Approximation):
        real, imag = (fmpq(int(x.numerator), int(x.denominator)) for x in point._parts())
        return real, imag
    if is_a(point, "sage.rings.real_mpfr", "RealNumber"):
        point = point.exact_rational()
    refusal = TypeError(f"an embedding is a number near to a root, not {describe(point)}")
    if isinstance(point, (str, bool)):
        raise refusal
    if not is_inexact(point) and (rational := as_rational(point)) is not None:
        return rational, fmpq(0)
    try:
        value = complex(point)
    except (TypeError, ValueError):
        raise refusal from None
    if not cmath.isfinite(value):
        raise refusal
    return fmpq(*value.real.as_integer_ratio()), fmpq(*value.imag.as_integer_ratio())
