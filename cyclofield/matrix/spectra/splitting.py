"""One field for all the roots of some polynomials, or a quick refusal if it is too large."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import islice
from math import factorial, lcm

from flint import acb, fmpz, nmod_mat

from cyclofield.field import CyclotomicField, Field, Number, Polynomial, compositum
from cyclofield.field.general import meeting
from cyclofield.field.isolation import Pinned, vanishing
from cyclofield.field.polynomials.places import places
from cyclofield.field.printing import abridged
from cyclofield.runtime import limits, settings, tuning


def check_degree(field: Field, polynomials: Sequence[Polynomial], subject: str) -> None:
    """Refuse polynomials whose splitting field is provably too large a tower."""
    if (degree := least_degree(field, polynomials)) > 1:
        _check_tower(field._degree * degree, subject)


def check_stem_fields(polynomials: Iterable[Polynomial]) -> None:
    """Refuse irreducible polynomials whose stem fields are too large as towers."""
    for f in polynomials:
        if f._field._degree > 1 < f.degree():
            _check_tower(f._field._degree * f.degree(), f"the roots of {abridged(f)} need")


def is_small_tower(degree: int) -> bool:
    """A tower counts twice, as its numbers are far longer than those of one extension of Q."""
    return 2 * degree <= settings.current().max_degree


def _check_tower(degree: int, subject: str) -> None:
    if not is_small_tower(degree):
        shown = degree if degree < 10**9 else f"2^{degree.bit_length() - 1}"
        need = f"{subject} a tower of degree at least {shown}, and twice that is"
        raise limits.beyond(need, "max_degree")


def least_degree(field: Field, polynomials: Sequence[Polynomial]) -> int:
    """A divisor of the order of the Galois group G. Each polynomial is irreducible or quadratic.

    By Dedekind's theorem, the degrees of the factors at a place are the cycles of an element of G.
    So each divides the order. So does 2^r, if the signs of these elements on the several
    polynomials have rank r modulo 2.
    """
    if not polynomials:
        return 1
    images = ([place.image(f._coefficients) for f in polynomials] for place in places(field._ring))
    factored = ([f.factor()[1] for f in row if f] for row in images if all(row))
    good = (row for row in factored if all(m == 1 for parts in row for _, m in parts))
    elements = [
        [[g.degree() for g, _ in parts] for parts in row]
        for row in islice(good, tuning.GALOIS_PLACES)
    ]
    signs = nmod_mat([[sum(cycles) - len(cycles) for cycles in row] for row in elements], 2)
    return lcm(2 ** signs.rank(), *map(_order_divisor, zip(*elements)))


def _order_divisor(elements: Sequence[list[int]]) -> int:
    """The same for one polynomial, from the cycles of some elements.

    A transitive group with a cycle of prime length p > n/2 is primitive. By Jordan's theorem, it
    then holds the alternating group if it has a cycle of prime length q, for q < 4 or q < n - 2.
    """
    n, lengths = sum(elements[0]), {p for cycles in elements for p in _prime_cycles(cycles)}
    if n > 2 and any(2 * p > n for p in lengths) and min(lengths) < max(4, n - 2):
        is_even = all((n - len(cycles)) % 2 == 0 for cycles in elements)
        return factorial(n) // 2 if is_even else factorial(n)
    return lcm(*(length for cycles in elements for length in cycles))


def _prime_cycles(cycles: list[int]) -> list[int]:
    """The primes p for which a power of this element is a single cycle of length p."""
    return [p for p in cycles if fmpz(p).is_prime() and sum(c % p == 0 for c in cycles) == 1]


def small_cyclotomic_field(fields: Iterable[Field]) -> Field | None:
    """The common field, if all are cyclotomic, and it is small or no larger than one of them."""
    distinct = dict.fromkeys(fields)
    orders = [k._order for k in distinct if isinstance(k, CyclotomicField)]
    largest = max(k._degree for k in distinct)
    is_small = len(orders) == len(distinct) and meeting.is_small_order(lcm(*orders), largest)
    return compositum(distinct) if is_small else None


def in_one_field(
    field: Field, roots: Sequence[tuple[Polynomial, Sequence[Number]]], subject: str
) -> list[list[Number]]:
    """The roots of some monic polynomials, all written in one extension of the field.

    Each polynomial is irreducible and comes with all its roots, or quadratic with at least one.
    The extension is cyclotomic if a small one serves, and otherwise the splitting field.
    """
    fields = dict.fromkeys([field, *(x._field for _, some in roots for x in some)])
    common, others = small_cyclotomic_field(fields), [*fields][1:]
    if common is None and len(others) == 1 and meeting.inclusion(field, others[0]) is not None:
        common = others[0]
    if common is not None or not others:
        return [[(common or field)(x) for x in some] for _, some in roots]
    outside = [(f, some) for f, some in roots if some[0]._field is not field and f.degree() > 1]
    polynomials, top, images = [f for f, _ in outside], field, {}
    check_degree(field, polynomials, subject)
    for count, (f, some) in enumerate(outside, 1):
        most = top._degree * factorial(f.degree())
        is_free = field._degree * least_degree(field, polynomials[:count]) == most
        images[f] = _adjoined(f.change_ring(top), some, is_free, subject)
        top = images[f][-1]._field
    return [[*map(top, images.get(f) or map(field, some))] for f, some in roots]


def _adjoined(f: Polynomial, roots: Sequence[Number], is_free: bool, subject: str) -> list[Number]:
    """Distinct roots of a squarefree f, each in the field of the one before or an extension.

    If f ``is_free``, its group is the symmetric one, so what is left of it stays irreducible.
    """
    field, factors, images = f._field, [f], []
    for root in roots:
        g = _take_factor(factors, root).change_ring(field)
        if not is_free:
            factors += [h for h, _ in g.factor()]
            g = _take_factor(factors, root)
        if g.degree() > 1:
            _check_tower(field._degree * g.degree(), subject)
            field = field.extension(g, meeting.fresh_name("b", field), Pinned(root._ball))
            factors.append(g // Polynomial(field, [-field.gen(), 1], g._name))
        images.append(field.gen() if g.degree() > 1 else -g[0])
    return images


def _take_factor(factors: list[Polynomial], root: Number) -> Polynomial:
    """Remove and return the one that vanishes at the root."""

    def values() -> list[acb]:
        x = root._ball()
        return [sum((c._ball() * x**i for i, c in enumerate(g)), acb(0)) for g in factors]

    return factors.pop(vanishing(values))
