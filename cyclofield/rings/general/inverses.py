"""Inverting an element of Z[x]/(f), up to an integer."""

from __future__ import annotations

from flint import fmpq_poly, fmpz, fmpz_poly

from cyclofield.runtime import tuning


def rational_multiple(g: fmpz_poly, f: fmpz_poly) -> tuple[fmpz, fmpz_poly]:
    """An integer m, and a cofactor with g * cofactor = m modulo f, for a reduced g."""
    if g.is_constant():
        return g[0], fmpz_poly([1])
    if g.height_bits() < tuning.LEVERRIER_BITS + f.degree() ** 2:
        inverse = fmpq_poly(g).xgcd(fmpq_poly(f))[1]
        return inverse.denom(), inverse.numer()
    content = g.content()
    multiple, cofactor = _leverrier(g // content, f)
    return multiple * content, cofactor


def _leverrier(g: fmpz_poly, f: fmpz_poly) -> tuple[fmpz, fmpz_poly]:
    """Faddeev and Le Verrier's recursion, whose d products are subquadratic in the length.

    With b_0 = 1, c_k = -Tr(g b_(k-1)) / k and b_k = g b_(k-1) + c_k, the c_k are the coefficients
    of the characteristic polynomial of g, and b_d = 0 by Cayley and Hamilton.
    """
    d, cofactor = f.degree(), fmpz_poly([1])
    # f' / f is the sum of the Tr(x^t) / x^(t+1).
    traces = (f.derivative().left_shift(d) // f).coeffs()[::-1]
    for k in range(1, d):
        product = g * cofactor % f
        cofactor = product - sum((c * t for c, t in zip(product.coeffs(), traces)), fmpz(0)) // k
    return (g * cofactor % f)[0], cofactor
