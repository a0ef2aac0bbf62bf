"""How each written format names the generators of a field, and says what the field is."""

from __future__ import annotations

import keyword
import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import count

from flint import fmpz

from cyclofield.field import QQ, CyclotomicField, Field, Number, Polynomial, complex_value
from cyclofield.field.general.separation import centre, separating_bits
from cyclofield.field.printing import format_sum

# Magma's reserved words that a generator is likely to be called, and the names that we use.
_TAKEN_IN_MAGMA = frozenset(
    [
        "by",
        "do",
        "eq",
        "ge",
        "gt",
        "if",
        "in",
        "is",
        "le",
        "lt",
        "ne",
        "or",
        "to",
        "adj",
        "and",
        "cat",
        "cmpeq",
        "diff",
        "div",
        "end",
        "for",
        "join",
        "meet",
        "mod",
        "not",
        "xor",
        "Matrix",
        "Vector",
        "Polynomial",
        "NumberField",
        "Rationals",
    ]
)


@dataclass(frozen=True)
class Notation:
    """A field and a name for each generator, the highest first.

    A tower with a single name is written in its absolute generator.
    """

    field: Field
    names: tuple[str, ...]

    def below(self) -> Notation:
        """That of the base of a tower."""
        return Notation(self.field.base_field(), self.names[1:])

    def polynomial(self) -> Polynomial:
        """The polynomial of the highest generator."""
        if len(self.names) == 1:
            return self.field.absolute_polynomial()
        return self.field.defining_polynomial()

    def coefficients(self) -> list[str]:
        """Those of the polynomial, rising."""
        return [formula(c, self.names[1:]) for c in self.polynomial()]


def notation(field: Field, format: str, generator: str | None, taken: str | None) -> Notation:
    """The names in a format. ``generator`` is a wish, and ``taken`` a polynomial's variable."""
    generator = None if generator == taken else generator
    if isinstance(field, CyclotomicField):
        name = f"E({field._order})" if format == "gap" else generator
        return Notation(field, (name or _name_of_zeta(field, format, taken),))
    names, is_tower = field.variable_names(), field._base is not None
    if format == "gap":
        return Notation(field, ("a",))
    if format == "pari" and not (generator == field._name and len(names) <= 2):
        # GP ranks variables as it first meets them, after x and y. So only two are sure.
        top = (None if is_tower else generator) or ("t" if taken == "y" and not is_tower else "y")
        return Notation(field, (top, "y1") if len(names) == 2 else (top,))
    if format == "sage" and is_tower and field._is_embedded:  # its towers have no embeddings
        names = ("_".join(names),)
    elif generator and generator not in names[1:]:
        names = (generator, *names[1:])
    refused = {taken, *(_TAKEN_IN_MAGMA if format == "magma" else ())}
    if format == "sage":
        refused |= {"Integer", *keyword.kwlist}
    return Notation(field, (*(_fresh(n, names) if n in refused else n for n in names),))


def _name_of_zeta(field: CyclotomicField, format: str, taken: str | None) -> str:
    """The field's own name could be a reserved word in PARI or Magma."""
    order = field._order
    name = {"pari": "y", "magma": f"zeta_{order}"}.get(format, field._name)
    # SageMath evaluates an entry as Python, with Integer(...) around each literal.
    if format == "sage" and (keyword.iskeyword(name) or name == "Integer"):
        name = f"zeta{order}"
    return name if name != taken else "t" if format == "pari" else f"{name}_{order}"


def _fresh(name: str, names: Sequence[str]) -> str:
    return next(fresh for i in count() if (fresh := f"{name}_{i}") not in names)


def formula(a: Number, names: Sequence[str]) -> str:
    """A number in these names for the generators of its field. With none it must be rational."""
    if a.is_rational():
        return str(a._polynomial[0])
    return format_sum([formula(c, names[1:]) if names[1:] else str(c) for c in a.list()], names[0])


def in_gap(written: Notation, body: str) -> str:
    """One expression, in which ``body`` may speak of the field K and its generator a."""
    polynomial = f"UnivariatePolynomial(Rationals, [{', '.join(_monic(written))}])"
    return (
        f"CallFuncList(function(K) local a; a := RootOfDefiningPolynomial(K); return\n{body};\n"
        f'end, [AlgebraicExtension(Rationals, {polynomial}, "{"_".join(_own(written))}")])'
    )


def _monic(written: Notation) -> list[str]:
    return [formula(c, ()) for c in written.polynomial().monic()]


def _own(written: Notation) -> tuple[str, ...]:
    return written.field.variable_names()


def in_pari(written: Notation, body: str) -> str:
    """``body`` modulo the polynomials of the generators."""
    field, name = written.field, written.names[0]
    if isinstance(field, CyclotomicField):
        return f"Mod({body}, polcyclo({field._order}, {name}))"
    modulus = format_sum(written.coefficients(), name)
    if len(written.names) > 1:
        body, modulus = in_pari(written.below(), body), in_pari(written.below(), modulus)
    return f"Mod({body}, {modulus})"


def in_magma(written: Notation) -> tuple[str, str]:
    """The statements that declare the field, and its name."""
    letters = (
        name for i in count() for c in "KL" if (name := f"{c}{i or ''}") not in written.names
    )
    lines, levels = "", [written]
    while len(levels[-1].names) > 1:
        levels.append(levels[-1].below())
    base = "Rationals()"
    for level, letter in zip(reversed(levels), letters):
        if isinstance(level.field, CyclotomicField):
            field = f"CyclotomicField({level.field._order})"
        elif len(level.names) == 1 and (square := _square(level.polynomial())):
            field = f"QuadraticField({square})"
        else:
            polynomial = f"Polynomial({base}, [{', '.join(level.coefficients())}])"
            linear = " : DoLinearExtension := true" if level.polynomial().degree() == 1 else ""
            field = f"NumberField({polynomial}{linear})"
        lines, base = f"{lines}{letter}<{level.names[0]}> := {field};\n", letter
    return lines, base


def _square(f: Polynomial) -> str:
    """The d of x^2 - d, if it is a small squarefree integer, which Magma would take as it is."""
    if f.list()[1:] != [0, 1] or not f[0].is_integer() or abs(d := -int(f[0])) >= 2**32:
        return ""
    return str(d) if fmpz(abs(d)).moebius_mu() else ""


def in_sage(written: Notation) -> str:
    """An expression for the field that needs neither a variable nor the preparser."""
    field, name = written.field, written.names[0]
    if field is QQ:
        return "QQ"
    if isinstance(field, CyclotomicField):
        named = "" if name == f"zeta{field._order}" else f', "{name}"'
        return f"CyclotomicField({field._order}{named})"
    f = written.polynomial()
    variable = f._name if f._name not in written.names[1:] else _fresh("x", written.names)
    if keyword.iskeyword(variable) or variable == "Integer":
        variable = _fresh("x", written.names)
    base = in_sage(written.below()) if len(written.names) > 1 else "QQ"
    polynomial = f'{base}["{variable}"]("{format_sum(written.coefficients(), variable)}")'
    if not field._is_embedded or field._degree == 1:
        return f'NumberField({polynomial}, "{name}")'
    a = field.absolute_generator()
    if f.list()[1:] == [0, 1] and variable == "x" and complex_value.principal(a) == a:
        square = formula(-f[0], ())
        square = square if len(square) < 100 and "/" not in square else f'QQ("{square}")'
        return f'QuadraticField({square}, "{name}")'
    return f'NumberField({polynomial}, "{name}", embedding={_sage_point(a)})'


def _sage_point(a: Number) -> str:
    """A floating-point number that is far nearer to this one than to its conjugates."""
    bits = max(separating_bits(a._minimal_polynomial()) + 8, 26)
    digits = math.ceil(bits * math.log10(2))
    texts = []
    for part in centre(a, bits + 8):
        scaled = str(fmpz(int(abs(part) * 10**digits))).rjust(digits + 1, "0")
        texts.append(f'"{"-" * (part < 0)}{scaled[:-digits]}.{scaled[-digits:]}"')
    if a.is_real():
        return f"RR({texts[0]})" if bits == 26 else f"RealField({4 * bits})({texts[0]})"
    return f"{'CC' if bits == 26 else f'ComplexField({4 * bits})'}({', '.join(texts)})"
