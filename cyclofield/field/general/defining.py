"""What defines a number field: its polynomial, and the root at which it is embedded."""

from __future__ import annotations

from collections.abc import Sequence
from inspect import isroutine
from typing import TYPE_CHECKING, Any

from flint import acb, arb, ctx, fmpq, fmpq_poly, fmpz, fmpz_poly

from cyclofield.field import isolation
from cyclofield.field.approximation import Approximation
from cyclofield.field.general.expressions import read_polynomial
from cyclofield.field.isolation import Value
from cyclofield.field.polynomials.polynomial import Polynomial
from cyclofield.field.printing import abridged
from cyclofield.field.rationals import as_rational
from cyclofield.runtime import limits
from cyclofield.runtime.arguments import describe, is_a

if TYPE_CHECKING:
    from cyclofield.field.field import Field

# Roots whose distances from a point agree to so many bits, beyond its own, count as equally near.
_TIE_BITS = 2048
# A number that tells its value only through complex() is trusted to so many bits.
_COMPLEX_BITS = 48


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


def nearest(values: Sequence[Value], real_places: Sequence[int], point: Any) -> int:
    """The place of the value that is nearest to a number of any kind.

    A real number is equally near to two conjugates, so it chooses among ``real_places`` if any.
    """
    real, imag, error = _parts(point)
    bits = max(real.height_bits(), imag.height_bits())
    places = real_places if real_places and not imag else range(len(values))

    def attempt() -> int | None:
        distances = {i: abs(values[i]() - acb(real, imag)) for i in places}
        best = min(places, key=lambda i: distances[i].mid())
        if all(distances[best] + 2 * error < distances[i] for i in places if i != best):
            return best
        if ctx.prec > _TIE_BITS + 4 * bits:
            advice = ", as far as complex() tells; give a long float or a rational"
            raise ValueError(
                "the embedding must single out one root, but two are equally near to "
                f"{abridged(point)}{advice if error else ''}"
            )
        return None

    return isolation.decide(attempt)


def _parts(point: Any) -> tuple[fmpq, fmpq, fmpq]:
    """The real and the imaginary part, and how far the number may be from these."""
    refusal = TypeError(f"an embedding is a number near to a root, not {describe(point)}")
    if isinstance(point, (str, bool)):
        raise refusal
    try:
        real, imag = map(_exactly, _real_and_imaginary(point))
        if real is not None and imag is not None:
            return real, imag, fmpq(0)
        value = complex(point)
        real, imag = (fmpq(*part.as_integer_ratio()) for part in (value.real, value.imag))
    except (TypeError, ValueError, ArithmeticError):
        raise refusal from None
    return real, imag, (abs(real) + abs(imag)) / 2**_COMPLEX_BITS


def _real_and_imaginary(point: Any) -> Sequence[Any]:
    if isinstance(point, Approximation):
        return point._parts()
    if hasattr(point, "as_real_imag"):  # SymPy's
        return [*point.as_real_imag()]
    parts = getattr(point, "real", point), getattr(point, "imag", 0)
    return [part() if isroutine(part) else part for part in parts]


def _exactly(x: Any) -> fmpq | None:
    """A rational or a float of any library and precision, with all its digits."""
    if isinstance(x, arb):
        return x.mid().fmpq()
    if hasattr(x, "_mpf_") and not hasattr(x, "as_integer_ratio"):  # mpmath's and SymPy's
        negative, mantissa, exponent, _ = x._mpf_
        if exponent and not mantissa:
            raise ValueError("not finite")
        return fmpq(2) ** int(exponent) * int(-mantissa if negative else mantissa)
    if hasattr(x, "as_integer_ratio"):
        return fmpq(*map(int, x.as_integer_ratio()))
    return as_rational(x)
