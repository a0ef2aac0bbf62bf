"""The numbers, vectors and matrices of ``cypari2``, and answers in their kind.

``Mod(y, polcyclo(k, y))`` is exp(2 pi i / k), in any variable. ``I`` and ``quadgen(D)`` have the
complex values that PARI gives them.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import Any

from flint import fmpq, fmpq_poly

from cyclofield.bridges import radicals
from cyclofield.bridges.bases import OutsideField, RationalBasis
from cyclofield.field import RATIONALS, CyclotomicField, CyclotomicNumber, E, Polynomial
from cyclofield.field import conversion as field_conversion
from cyclofield.field.rationals import inexact_error
from cyclofield.matrix import Matrix, Vector, vector
from cyclofield.matrix import conversion as matrix_conversion
from cyclofield.matrix.checks import check_shape
from cyclofield.matrix.rectangle import Rectangle
from cyclofield.runtime.arguments import describe, is_sequence, pari_type

_RATIONAL = "t_INT", "t_FRAC"
_ALGEBRAIC = "t_POLMOD", "t_COMPLEX", "t_QUAD"


def is_object(value: object) -> bool:
    return pari_type(value) is not None


def _pari() -> Any:
    from cypari2 import Pari

    return Pari()


# From PARI


class _Reader:
    """Reads numbers, and recognises each modulus once."""

    def __init__(self) -> None:
        self._fields: dict[Any, CyclotomicField] = {}

    def number(self, value: Any) -> CyclotomicNumber:
        kind = value.type()
        if kind == "t_POLMOD":
            return self._residue(value)
        if kind == "t_COMPLEX":
            return self.number(value.real()) + self.number(value.imag()) * E(4)
        if kind == "t_QUAD":
            return self.number(value.real()) + self.number(value.imag()) * _quadratic(value)
        return RATIONALS(_rational(value))

    def _residue(self, value: Any) -> CyclotomicNumber:
        modulus, lifted = value.mod(), value.lift()
        if (field := self._fields.get(modulus)) is None:
            field = self._fields[modulus] = _field_of(modulus)
        if lifted.type() == "t_POL" and lifted.variable() == modulus.variable():
            return field([*map(_rational, lifted)])
        return field(_rational(lifted))


def _rational(value: Any) -> Any:
    kind = value.type()
    if kind == "t_INT":
        return int(value)
    if kind == "t_FRAC":
        return fmpq(int(value.numerator()), int(value.denominator()))
    if kind == "t_REAL":
        raise inexact_error(value)
    raise TypeError(
        "of PARI's values, a rational, a residue modulo a cyclotomic polynomial, or an exact "
        f"complex or quadratic number is needed, not {describe(value)} ({kind})"
    )


def _field_of(modulus: Any) -> CyclotomicField:
    f = fmpq_poly([*map(_rational, modulus)])
    f /= f[f.degree()]
    if f.denom() != 1 or not (order := f.numer().is_cyclotomic()):
        raise TypeError(f"the modulus must be a cyclotomic polynomial, not {describe(modulus)}")
    return CyclotomicField(order)


def _quadratic(value: Any) -> CyclotomicNumber:
    """The w in PARI's a + b w: the root (-p + sqrt(p^2 - 4q)) / 2 of its x^2 + px + q."""
    q, p, _ = map(int, value.component(1))
    return (radicals.lowered(RATIONALS(p * p - 4 * q).sqrt()) - p) / 2


@field_conversion.register_converter
def _number_from(value: Any, field: CyclotomicField) -> CyclotomicNumber | None:
    return _Reader().number(value) if is_object(value) else None


@matrix_conversion.register_converter
def _dense_from(value: Any, field: CyclotomicField | None) -> Rectangle | None:
    """A matrix or a vector. A vector of vectors is left to be read as a list of rows."""
    kind, read = pari_type(value), _Reader().number
    if kind == "t_MAT":
        nrows, ncols = map(int, value.matsize())
        check_shape(RATIONALS, nrows, ncols)
        entries = [read(entry) for column in value for entry in column]
        return Matrix(Matrix(ncols, nrows, entries).transpose())
    if kind in ("t_VEC", "t_COL") and not (len(value) and is_sequence(value[0])):
        return vector([*map(read, value)])
    return None


# To PARI


def answer(value: Any, arguments: Sequence[Any]) -> Any:
    """A result written as the entries of the ``arguments`` are. A vector is a column."""
    pari = _pari()
    if isinstance(value, Rectangle):
        entries, _ = _entries(value, arguments)
        if isinstance(value, Vector):
            return pari(entries).Col()
        return pari.matrix(value._planes.nrows, value._planes.ncols, entries)
    if isinstance(value, Polynomial):
        entries, generator = _entries(vector(value._field, value.list()), arguments)
        return pari(entries).Polrev(_variable(value._name, generator))
    return _entries(vector([value]), arguments)[0][0]


def _variable(name: str, generator: Any) -> Any:
    """The variable of this name. It must outrank that of a modulus, and be no function's name."""
    from cypari2 import PariError

    pari = _pari()
    if generator.type() == "t_POLMOD":
        return pari.varhigher(name, generator.mod().variable())
    with suppress(PariError):
        return pari(f"'{name}")
    return pari.varhigher(name, "x")


def _entries(value: Rectangle, arguments: Sequence[Any]) -> tuple[list[Any], Any]:
    """The entries as polynomials in a generator that the arguments use, and that generator.

    If none of them suffices, it is the residue that generates the value's own field.
    """
    pari = _pari()
    generators = [*dict.fromkeys(map(_generator, _algebraic_entries(arguments)))] or [pari(1)]
    for generator in generators:
        with suppress(OutsideField):
            return _written(value, generator), generator
    variables = [g.mod().variable() for g in generators if g.type() == "t_POLMOD"]
    y = variables[0] if variables else pari("'y")
    generator = y.Mod(pari.polcyclo(value._field._order, y))
    return _written(value, generator), generator


def _algebraic_entries(values: Any) -> Iterator[Any]:
    for value in values:
        kind = pari_type(value)
        if kind in _ALGEBRAIC:
            yield value
        elif kind in ("t_MAT", "t_VEC", "t_COL", "t_LIST") or isinstance(value, (list, tuple)):
            yield from _algebraic_entries(value)


def _generator(value: Any) -> Any:
    kind = value.type()
    if kind == "t_POLMOD":
        return value.mod().variable().Mod(value.mod())
    return _pari()("I") if kind == "t_COMPLEX" else value.component(1).poldisc().quadgen()


def _written(value: Rectangle, generator: Any) -> list[Any]:
    pari, kind = _pari(), generator.type()
    number = _Reader().number(generator)
    degree = number._field._degree if kind in ("t_POLMOD", *_RATIONAL) else 2
    coordinates = RationalBasis.of_powers(number, degree).coordinates(value, generator)
    numerators = coordinates.numerators.transpose(0, 2, 1).tolist()
    columns = (pari(numerators[i : i + degree]) for i in range(0, len(numerators), degree))
    denominator = pari(coordinates.denominator)
    if kind == "t_POLMOD":
        modulus = generator.mod()
        y = modulus.variable()
        return [(column.Polrev(y) / denominator).Mod(modulus) for column in columns]
    powers = pari([1, generator][:degree]).Col()
    return [column * powers / denominator for column in columns]
