"""Number fields of every kind, for tests to run through."""

import random

from cyclofield import CyclotomicField, NumberField, QuadraticField

ABSOLUTE = [
    "x^2 - 5",  # Z[theta] is not the maximal order
    "x^2 + 10^30 + 57",
    "6*x^3 + x/3 - 35",
    "x^4 - 10*x^2 + 1",  # no prime is inert
    "x^4 + 2*x^2 + 4*x + 2",
    "x^6 + 108",
    "3*x^9 - 1000*x - 7",  # almost no prime splits
]


# Abstract and embedded ones, of degree 1, not monic, and towers.
FIELDS = [
    *(NumberField(f, "a") for f in ["2*x - 3", *ABSOLUTE]),
    QuadraticField(-7),
    NumberField("x^3 - 2", "a", embedding=1j),
    NumberField("2*x^2 - 3", "a").extension("a*x^2 + x - 1/2", "b"),
    CyclotomicField(3).extension("x^3 - 2", "b", embedding=1),
    NumberField(["x^2 - 2", "x^2 - 3", "x^2 + 1"], "a,b,c"),
]


def samples(field, count, bound=9):
    """Non-zero elements, always the same."""
    random.seed(field.absolute_degree() * bound)
    return [field.random_element(bound, 3) or field(1) for _ in range(count)]
