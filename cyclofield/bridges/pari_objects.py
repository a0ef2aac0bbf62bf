"""The numbers, vectors and matrices of ``cypari2``, and answers in their kind.

``Mod(y, polcyclo(k, y))`` is exp(2 pi i / k), in any variable. ``I`` and ``quadgen(D)`` have the
complex values that PARI gives them. Any other modulus defines a field without an embedding, over
the field of the residues in it and in what is reduced by it.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import Any

from flint import fmpq, fmpq_poly

from cyclofield.bridges import radicals
from cyclofield.field import RATIONALS, CyclotomicField, E, Field, Number, Polynomial
from cyclofield.field import conversion as field_conversion
from cyclofield.field.general.moduli import residue_field
from cyclofield.field.rationals import inexact_error
from cyclofield.matrix import Matrix, Vector, vector
from cyclofield.matrix import conversion as matrix_conversion
from cyclofield.matrix.bases import OutsideField, RationalBasis
from cyclofield.matrix.checks import check_shape
from cyclofield.matrix.entries import field_of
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
    """Reads numbers, and recognises each modulus once. The user may have ``asked`` for a field."""

    def __init__(self, asked: Field | None = None) -> None:
        self._asked, self._widenings = asked, 0
        self._fields: dict[Any, Field] = {}

    def numbers(self, values: Sequence[Any]) -> list[Number]:
        """Only a later entry may show that the field of an earlier one is a tower."""
        while True:
            before, numbers = self._widenings, [*map(self.number, values)]
            if before == self._widenings:
                return numbers

    def number(self, value: Any) -> Number:
        kind = value.type()
        if kind == "t_POLMOD":
            return self._residue(value)
        if kind == "t_COMPLEX":
            return self.number(value.real()) + self.number(value.imag()) * E(4)
        if kind == "t_QUAD":
            return self.number(value.real()) + self.number(value.imag()) * _quadratic(value)
        return RATIONALS._from_polynomial(fmpq_poly([_rational(value)]))

    def _coefficients(self, values: Any) -> list[Any]:
        return [self.number(c) if c.type() in _ALGEBRAIC else _rational(c) for c in values]

    def _residue(self, value: Any) -> Number:
        modulus, lifted = value.mod(), value.lift()
        is_polynomial = lifted.type() == "t_POL" and lifted.variable() == modulus.variable()
        coefficients = self._coefficients(lifted if is_polynomial else [lifted])
        field, inner = self._fields.get(modulus), [c for c in coefficients if isinstance(c, Number)]
        if field is None or (inner and not all(c in field.base_field() for c in inner)):
            self._widenings += field is not None
            below = [] if field is None else [field.base_field().one()]
            field = self._fields[modulus] = self._field(modulus, [*below, *inner])
        return field(coefficients)

    def _field(self, modulus: Any, inner: list[Number]) -> Field:
        coefficients = self._coefficients(modulus)
        f = Polynomial(field_of([*coefficients, *inner]), coefficients)
        return residue_field(f, str(modulus.variable()), self._asked)


def _rational(value: Any) -> Any:
    kind = value.type()
    if kind == "t_INT":
        return int(value)
    if kind == "t_FRAC":
        return fmpq(int(value.numerator()), int(value.denominator()))
    if kind == "t_REAL":
        raise inexact_error(value)
    raise TypeError(
        "of PARI's values, a rational, a residue modulo an irreducible polynomial, or an exact "
        f"complex or quadratic number is needed, not {describe(value)} ({kind})"
    )


def _quadratic(value: Any) -> Number:
    """The w in PARI's a + b w: the root (-p + sqrt(p^2 - 4q)) / 2 of its x^2 + px + q."""
    q, p, _ = map(int, value.component(1))
    return (radicals.rational_root(RATIONALS(p * p - 4 * q)) - p) / 2


@field_conversion.register_converter
def _number_from(value: Any, field: Field) -> Number | None:
    return _Reader(field).number(value) if is_object(value) else None


@matrix_conversion.register_converter
def _dense_from(value: Any, field: Field | None) -> Rectangle | None:
    """A matrix or a vector. A vector of vectors is left to be read as a list of rows."""
    kind, read = pari_type(value), _Reader(field).numbers
    if kind == "t_MAT":
        nrows, ncols = map(int, value.matsize())
        check_shape(RATIONALS, nrows, ncols)
        entries = read([entry for column in value for entry in column])
        return Matrix(Matrix(ncols, nrows, entries).transpose())
    if kind in ("t_VEC", "t_COL") and not (len(value) and is_sequence(value[0])):
        return vector(read([*value]))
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
    lower = generator.mod().variable() if generator.type() == "t_POLMOD" else None
    with suppress(PariError):
        variable = pari(f"'{name}")
        if lower is None or _outranks(variable, lower):
            return variable
    return pari.varhigher(name, "x" if lower is None else lower)


def _outranks(variable: Any, other: Any) -> bool:
    return bool((variable + other).variable() != other)


def _entries(value: Rectangle, arguments: Sequence[Any]) -> tuple[list[Any], Any]:
    """The entries as polynomials in a generator that the arguments use, and that generator.

    If none of them suffices, it is the residue that generates the value's own field or tower.
    """
    pari = _pari()
    generators = [*dict.fromkeys(map(_generator, _algebraic_entries(arguments)))] or [pari(1)]
    moduli = [g.mod() for g in generators if g.type() == "t_POLMOD"]
    for generator in generators if value._field._base is None else ():
        with suppress(OutsideField):
            return _written(value, generator), generator
    field = value._field
    if isinstance(field, CyclotomicField):
        y = moduli[0].variable() if moduli else pari("'y")
        generator = y.Mod(pari.polcyclo(field._order, y))
        return _written(value, generator), generator
    variables = {str(y): y for y in _variables(_algebraic_entries(arguments))}
    generator = _own_generator(field, variables)
    return [_nested(a, generator) for a in value.list()], generator[0]


def _variables(entries: Any) -> Iterator[Any]:
    """Those of the moduli, at any depth."""
    for entry in entries:
        if entry.type() == "t_POLMOD":
            yield entry.mod().variable()
            yield from _variables([*entry.mod(), *entry.lift().Vec()])


def _own_generator(field: Field, variables: dict[str, Any]) -> list[Any]:
    """The residues that generate a field and those below it, in the given variables if they fit."""
    pari = _pari()
    below = [] if field._base is None else _own_generator(field.base_field(), variables)
    y = variables.get(field._name)
    if y is None and isinstance(field, CyclotomicField):
        y = variables.get(_lowest(variables))
    if below and (y is None or not _outranks(y, below[0].mod().variable())):
        y = pari.varhigher(field._name, below[0].mod().variable())
    y = pari("'y") if y is None else y
    coefficients = [_nested(c, below) for c in field.defining_polynomial()]
    return [y.Mod(pari(coefficients).Polrev(y)), *below]


def _lowest(variables: dict[str, Any]) -> str:
    """The name of the variable that all the others outrank."""
    return str([*sum(variables.values(), _pari()(0)).variables()][-1]) if variables else ""


def _nested(a: Any, generators: Sequence[Any]) -> Any:
    """A number or a rational, as a residue whose coefficients are residues of the fields below."""
    pari = _pari()
    if not generators:
        rational = a._polynomial[0] if isinstance(a, Number) else a
        return pari(int(rational.numerator)) / int(rational.denominator)
    modulus = generators[0].mod()
    coefficients = pari([_nested(c, generators[1:]) for c in a.list()])
    return coefficients.Polrev(modulus.variable()).Mod(modulus)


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
    number = _Reader(value._field).number(generator)
    if number._field._base is not None:
        raise OutsideField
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
