"""Finding factors from those modulo a prime ideal of degree 1, by lifting and lattice reduction.

The factors modulo the ideal P are lifted modulo a power of P. Van Hoeij's knapsack lattice tells
which of them belong together, and their product is read back as a polynomial over the field. The
sizes here are estimates and not bounds: every factor is checked by division, and none is claimed
to be irreducible.
"""

from __future__ import annotations

import random
from collections import defaultdict
from itertools import compress, count
from math import ceil, log2, prod

from flint import (
    fmpq_poly,
    fmpz,
    fmpz_mat,
    fmpz_mod_poly,
    fmpz_mod_poly_ctx,
    fmpz_poly,
    nmod_poly,
)

from cyclofield.field import residues
from cyclofield.field.polynomials import dense
from cyclofield.field.polynomials.dense import Dense
from cyclofield.field.polynomials.places import Place, modulo_power
from cyclofield.field.residues import ONE

# Bits of modulus per dimension in the one reduction of an ideal. About 3 + d/16 are lost.
_IDEAL_BITS = 20
# Bits in each column of the knapsack, and what is needed beyond a coefficient's own length.
_COLUMN_BITS = 32
_MARGIN_BITS = 64


def split(
    f: Dense, place: Place, local_factors: list[nmod_poly], multiplier: fmpq_poly = ONE
) -> list[Dense]:
    """Monic factors with product ``f``, given the distinct irreducible factors of its image.

    The ``multiplier`` takes all the field's integers into the ring.
    """
    annihilator = _Annihilator(place, multiplier)
    found: list[Dense] = []
    bits = _MARGIN_BITS + 32
    while len(local_factors) > 1:
        completion = _Completion(annihilator, bits)
        lifted = dict(enumerate(completion.lift(f, local_factors)))
        f = _remove(f, [[i] for i in lifted], lifted, completion, found)
        groups = _recombine(f, lifted, completion) if len(lifted) > 1 else []
        if len(groups) == 1:
            break
        f = _remove(f, groups, lifted, completion, found)
        local_factors = [local_factors[i] for i in lifted]
        if bits > dense.height_bits(f) + len(f) + _MARGIN_BITS:
            break
        bits *= 2
    return [*found, f] if len(f) > 1 else found


def _remove(
    f: Dense,
    groups: list[list[int]],
    lifted: dict[int, fmpz_mod_poly],
    completion: _Completion,
    found: list[Dense],
) -> Dense:
    """Move each group that gives a true factor from ``lifted`` to ``found``; return the rest."""
    # By Gauss's lemma, the denominator of a monic polynomial serves for its monic factors.
    denominator, ring = dense.denominator(f), completion.ring
    images = (prod((lifted[i] for i in rest), start=lifted[first]) for first, *rest in groups)
    recovered = [completion.recover(image, denominator) for image in images]
    candidates = [g for g in recovered if g]
    # A false candidate is rare, and goes away at the next precision.
    quotient = dense.exact_quotient(f, dense.product(candidates, ring), ring)
    if quotient is None:
        return f
    found += candidates
    for group in compress(groups, recovered):
        for i in group:
            del lifted[i]
    return quotient


def _recombine(
    f: Dense, lifted: dict[int, fmpz_mod_poly], completion: _Completion
) -> list[list[int]]:
    """A partition of the lifted factors that is likely to give the true ones.

    The map g -> f g'/g takes products to sums, and true factors to small polynomials. So the
    characteristic vectors of true factors are short in the lattice that is built here.
    """
    n, height = len(f) - 1, dense.height_bits(f)
    numerators = dense.numerators(f)
    root_bits = max(numerators[n - j].height_bits() / j for j in range(1, n + 1)) + 1
    room = completion.bits - _MARGIN_BITS - int(dense.denominator(f)).bit_length()
    usable = [n - 1 - j for j in range(1, n) if min(j * root_bits, height) <= room]
    if not usable:
        return []
    image = completion.image(f) * completion.multiplier * dense.denominator(f)
    derivatives = [(image // g) * g.derivative() for g in lifted.values()]
    coefficients = [[int(derivative[j]) for j in usable] for derivative in derivatives]
    r, columns = len(lifted), len(lifted) // 2 + 2
    rows = [[int(i == j) for j in range(r)] for i in range(r)]
    generator = random.Random(completion.bits)
    for column in range(columns):
        weights = [generator.randrange(256) for _ in usable]
        for row, values in zip(rows, coefficients):
            row.append(completion.angle(sum(w * v for w, v in zip(weights, values)), column))
    rows += [[(j == r + i) << _COLUMN_BITS for j in range(r + columns)] for i in range(columns)]
    short = [row for row in fmpz_mat(rows).lll().tolist() if max(map(abs, row)) <= 4 * r]
    groups = defaultdict(list)
    for position, key in enumerate(lifted):
        groups[tuple(row[position] for row in short)].append(key)
    return list(groups.values()) if short else []


class _Annihilator:
    """A short element b of (p / P)^e, so that b P^e lies in (p^e).

    If x = c modulo P^e for an integer c, then x b = c b modulo p^e in every coefficient. The
    coefficients of b are ``gain`` bits shorter than p^e, so this determines a small x. Powers of b
    serve for powers of P^e, and one lattice reduction is enough for every precision.
    """

    def __init__(self, place: Place, multiplier: fmpq_poly) -> None:
        self.place, self.multiplier = place, multiplier
        phi, d = place.ring.modulus, place.ring.degree
        # By about so many bits a product grows in its reduction, where the roots are large.
        skew = ceil(place.ring.power_sum - log2(d))
        # And by so many the multiplier and the reduction lengthen what is to be found.
        self.extra_bits = 0
        if not multiplier.is_one():
            growth = place.ring.element_bound(multiplier.numer()) + place.ring.coefficient_growth
            self.extra_bits = max(ceil(growth), 0) + 2 * skew
        self.exponent = (_IDEAL_BITS + d // 16 + 2 * skew) * d // (place.prime.bit_length() - 1) + 1
        modulus, root = place.prime**self.exponent, place.lifted_root(self.exponent)
        rows = [[-pow(root, i, modulus)] + [int(i == j) for j in range(1, d)] for i in range(1, d)]
        ideal = fmpz_mat([[modulus] + [0] * (d - 1), *rows]).lll(False, 0.75)
        # The last vector w of the dual basis is short. The polynomial part of phi(z) times the sum
        # of w_j z^(-j-1) is the b for which w(x) is the top coefficient of b x, for every x.
        dual = ideal.solve(fmpz_mat([[0]] * (d - 1) + [[modulus]])).entries()
        self.element = (phi * fmpz_poly([w.p for w in reversed(dual)])).right_shift(d)
        size = int(place.ring.element_bound(self.element)) + 1
        self.gain = max(modulus.bit_length() - 1 - size, 1)
        self.multiple, self.cofactor = place.ring.rational_multiple(self.element)


class _Completion:
    """The ring modulo a power of P that tells apart the elements with coefficients of ``bits``."""

    def __init__(self, annihilator: _Annihilator, bits: int) -> None:
        self.place, self.ring, self.bits = annihilator.place, annihilator.place.ring, bits
        bits += annihilator.extra_bits
        times = bits // annihilator.gain + 1
        self.exponent = annihilator.exponent * times
        self.modulus = fmpz(self.place.prime) ** self.exponent
        self.polynomials = modulo_power(self.modulus)
        phi, d = self.ring.modulus, self.ring.degree
        root = fmpz(self.place.lifted_root(self.exponent))
        self.root_powers = [fmpz(1)]
        while len(self.root_powers) < d:
            self.root_powers.append(self.root_powers[-1] * root % self.modulus)
        self.multiplier = self.image([annihilator.multiplier])
        self.divisor = residues.invert(annihilator.multiplier, self.ring)
        power = self.polynomials(annihilator.element).pow_mod(times, self.polynomials(phi))
        self.annihilator = [int(power[j]) for j in range(d)]
        # A small quotient by the annihilator is found modulo a number that is prime to it.
        base = next(q for q in count(2) if annihilator.multiple.gcd(q) == 1)
        self.small_modulus = fmpz(base) ** (bits // (base.bit_length() - 1) + 1)
        small = fmpz_mod_poly_ctx(self.small_modulus)
        inverse = small(annihilator.cofactor) * pow(
            int(annihilator.multiple), -1, int(self.small_modulus)
        )
        self.inverse = _integers(inverse.pow_mod(times, small(phi)))

    def image(self, f: Dense) -> fmpz_mod_poly:
        """``f`` modulo the power of P."""
        values = [
            sum((a * power for a, power in zip(c.coeffs(), self.root_powers)), fmpz(0))
            for c in dense.numerators(f)
        ]
        return self.polynomials(fmpz_poly(values)) * pow(
            int(dense.denominator(f)), -1, int(self.modulus)
        )

    def lift(self, f: Dense, factors: list[nmod_poly]) -> list[fmpz_mod_poly]:
        """Hensel's lifts of coprime factors g of ``f``, with s the inverse of f/g modulo g."""
        p, target, image = self.place.prime, _integers(self.image(f)), self.place.image(f)
        assert image is not None
        pairs = [(_integers(g), _integers((image // g).xgcd(g)[1])) for g in factors]
        for shift in reversed(range((self.exponent - 1).bit_length())):
            polynomials = modulo_power(fmpz(p) ** -(-self.exponent >> shift))
            whole = polynomials(target)
            for i, pair in enumerate(pairs):
                g, s = map(polynomials, pair)
                cofactor, error = divmod(whole, g)
                s = s * (2 - s * (cofactor % g)) % g
                pairs[i] = _integers(g + s * error % g), _integers(s)
        return [self.polynomials(g) for g, _ in pairs]

    def angle(self, residue: int, coordinate: int) -> int:
        """A number modulo 2^32 that is additive in ``residue``, and near 0 for a small element."""
        weight = self.annihilator[coordinate % len(self.annihilator)]
        return int((fmpz(residue) * weight % self.modulus << _COLUMN_BITS) // self.modulus)

    def recover(self, g: fmpz_mod_poly, denominator: fmpz) -> Dense | None:
        """A small polynomial with this image and denominator, or None if there seems to be none."""
        coefficients = []
        for c in reversed((g * self.multiplier * denominator).coeffs()):
            residue, product = fmpz(int(c)), []
            for weight in self.annihilator:
                product.append(_centred(residue * weight, self.modulus))
                if abs(product[-1]) << 16 > self.modulus:
                    return None
            small = fmpz_poly([a % self.small_modulus for a in product])
            quotient = self.ring.reduce(small * self.inverse).coeffs()
            numerator = [_centred(a, self.small_modulus) for a in quotient]
            coefficient = fmpq_poly(numerator, denominator) * self.divisor
            coefficients.append(residues.reduce(coefficient, self.ring))
        return coefficients[::-1] if coefficients[0].is_one() else None


def _integers(f: fmpz_mod_poly | nmod_poly) -> fmpz_poly:
    return fmpz_poly([int(c) for c in f.coeffs()])


def _centred(value: fmpz, modulus: fmpz) -> fmpz:
    residue = value % modulus
    return residue - modulus if 2 * residue > modulus else residue
