"""What the methods cost, in seconds on one core. No proof depends on it."""

from __future__ import annotations

from math import inf

from cyclofield.engine.costs import elimination
from cyclofield.integers.primes import PRIME_BITS, PRIME_LIMIT
from cyclofield.polymatrix.system import System
from cyclofield.rings.fourier import fourier_length
from cyclofield.rings.polynomials import NMOD_LIMIT
from cyclofield.runtime import tuning


def flint_multiply_add(p: int) -> float:
    return 1.2e-9 if p < NMOD_LIMIT else 15e-9 * (p.bit_length() / 64) ** 1.3


def kernel_point(system: System) -> float:
    """Evaluating and solving at one point in the kernel, and that point's share of the rest."""
    n, m = system.n, system.m
    evaluation = system.a.words.size * tuning.MULTIPLY_ADD + n * n * tuning.RESIDUE
    return (
        evaluation + elimination(1, n, m) + system.point_count * (n * m + 20) * tuning.MULTIPLY_ADD
    )


def fourier(count: int, bits: float, inputs: int, terms: int, outputs: int) -> float:
    """Evaluating inputs with so many terms and interpolating outputs, for each point.

    It is infinite if the primes may not suffice. About one in 10 of the numbers 1 + k 2^j
    below 2^30 is prime, and half of those are counted on.
    """
    length = fourier_length(count)
    if count < tuning.FOURIER_POINTS or bits / 25 + 2 > PRIME_LIMIT / length / 21:
        return inf
    levels = (inputs + 16) * terms.bit_length() + (outputs + 16) * length.bit_length()
    return levels * tuning.BUTTERFLY + (inputs + outputs) * tuning.RESIDUE / 2


def fourier_point(system: System) -> float:
    """The like of ``kernel_point`` at roots of unity."""
    n, m, count = system.n, system.m, system.point_count
    transforms = fourier(count, system.cramer_bits, n * (n + m), system.a_degree, n * m + 1)
    return transforms + elimination(1, n, m)


def flint_point(system: System, p: int) -> float:
    """The same in FLINT, modulo a long prime."""
    n, m = system.n, system.m
    operations = 4 * system.a.words.size + n * n * (n / 3 * (1 + (m > 0)) + m)
    return operations * flint_multiply_add(p) + (system.a_degree + n * m + 8) * tuning.CALL


def prime_count(system: System) -> float:
    """How many primes adj(A) b and det A take over Z[z]."""
    return system.cramer_bits // PRIME_BITS + 1


def works_in_the_field(system: System) -> bool:
    """Whether adj(A) b modulo p should come from points of F_p, and not from a lift to Z[z]."""
    if (p := system.p) is None or p < system.point_count:
        return False
    if p < PRIME_LIMIT:
        return system.point_count < tuning.FOURIER_POINTS or kernel_point(system) <= lifted_point(
            system
        )
    return flint_point(system, p) < lifted_point(system)


def recovery_point(system: System) -> float:
    """Remaindering one coefficient of each entry of the answer."""
    each = tuning.FLINT_ENTRY + prime_count(system) ** 2 * tuning.MULTIPLY_ADD * 2
    return (system.n * system.m + 1) * each


def lifted_point(system: System) -> float:
    each = min(kernel_point(system), fourier_point(system))
    return prime_count(system) * each + recovery_point(system)


def modular(system: System) -> float:
    """The modular method, for the largest answer."""
    if (p := system.p) is None or not works_in_the_field(system):
        return system.point_count * lifted_point(system)
    return system.point_count * (
        kernel_point(system) if p < PRIME_LIMIT else flint_point(system, p)
    )


def attempt(degree: int) -> float:
    """Looking for a fraction of this degree, without the terms that it needs."""
    return tuning.ATTEMPT + degree * (tuning.EUCLID_STEP + degree * tuning.EUCLID_TERM)


def series(system: System) -> float:
    """The series method, for the largest answer."""
    n, p, (top, bottom) = system.n, system.p, system.degrees
    step, product = system.a_degree * n * n, top * bottom * n / 2
    if p is not None and p >= PRIME_LIMIT:
        term = (
            step * flint_multiply_add(p)
            + (system.a_degree + 6) * n * tuning.FLINT_ENTRY / 2
            + 2 * tuning.CALL
        )
        return (top + bottom) * term + 2 * attempt(bottom)
    term = step * tuning.THIN_MULTIPLY_ADD + tuning.CALL / 2
    one = (
        (top + bottom) * term
        + (product + step * n) * tuning.MULTIPLY_ADD
        + tuning.ATTEMPT
        + attempt(bottom)
    )
    if p is not None:
        return one
    return prime_count(system) * one + system.point_count * recovery_point(system)


def spare_point(system: System) -> float:
    """What a point for the modular method's guesses costs, unless the largest answer can use it."""
    if works_in_the_field(system):
        return 0.0
    if system.p is not None and system.p >= PRIME_LIMIT:
        return flint_point(system, system.p)
    powers = max(system.a_degree, system.b_degree) * tuning.RESIDUE
    return system.a.words.size * tuning.MULTIPLY_ADD + powers + elimination(1, system.n, system.m)


def guesses(system: System, total: float, term: float = 0.0) -> list[int]:
    """The rising degrees at which to look for a small answer, if the largest costs ``total``.

    The terms of the highest guess, at the cost ``term`` each, serve the others too.
    """
    budget, degree = tuning.GUESSING_SHARE * total, max(system.degrees) // 3
    chosen: list[int] = []
    while degree:
        if (cost := attempt(degree) + (0 if chosen else 2 * degree * term)) < 2 * budget / 3:
            chosen.append(degree)
            budget -= cost
        degree //= 2
    return chosen[::-1]
