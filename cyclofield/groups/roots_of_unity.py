"""The roots of unity in a field, and the orders that matrices over it can have."""

from __future__ import annotations

from functools import lru_cache
from itertools import islice
from math import gcd, lcm

from flint import fmpz, fmpz_poly

from cyclofield.field import CyclotomicField, Field, Number, Polynomial
from cyclofield.field.polynomials.places import places
from cyclofield.rings import Ring

# More places only spare a search for roots that are not there.
_PLACES = 16


@lru_cache(maxsize=16)
def generating_root(field: Field) -> tuple[Number, int]:
    """A generator of the field's roots of unity, and its order.

    They stay distinct modulo a place above an odd prime p that is unramified, so their number
    divides p - 1.
    """
    if isinstance(field, CyclotomicField):
        return field.zeta(), field.zeta_order()
    simple = (
        place.prime
        for place in places(field._ring)
        if field._ring.modulus.derivative()(place.root) % place.prime
    )
    root, order = field.one(), 1
    for q, most in fmpz(gcd(*(p - 1 for p in islice(simple, _PLACES)))).factor():
        for power in (int(q) ** exponent for exponent in range(most, 0, -1)):
            cyclotomic = fmpz_poly.cyclotomic(power)
            if field._degree % cyclotomic.degree() == 0 and (
                roots := Polynomial(field, cyclotomic.coeffs()).roots(multiplicities=False)
            ):
                root, order = root * roots[0], order * power
                break
    return root, order


@lru_cache(maxsize=16)
def common_exponent(ring: Ring, n: int) -> tuple[tuple[int, int], ...]:
    """The primes and exponents of a multiple of the order of every n x n matrix that has one.

    If a prime power m divides such an order, it divides that of an eigenvalue. So zeta_m has degree
    at most n over the field. The field holds zeta_k, for the k of ``ring.congruence``, which makes
    phi(lcm(m, k)) at most n d.
    """
    k, degree = ring.congruence, n * ring.degree
    beyond_k = degree // int(fmpz(k).euler_phi()) + 1
    candidates = {*range(2, beyond_k + 1), *(int(q) for q, _ in fmpz(k).factor())}
    powers = []
    for q in sorted(q for q in candidates if fmpz(q).is_prime()):
        exponent = 0
        while fmpz(lcm(q ** (exponent + 1), k)).euler_phi() <= degree:
            exponent += 1
        powers.append((q, exponent))
    return tuple(powers)
