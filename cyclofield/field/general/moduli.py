"""The field that another system means by the residues modulo a polynomial."""

from __future__ import annotations

from cyclofield.field.cyclotomic.field import CyclotomicField
from cyclofield.field.field import Field
from cyclofield.field.polynomials import dense
from cyclofield.field.polynomials.polynomial import Polynomial


def cyclotomic_order(f: Polynomial) -> int:
    """The k for which a polynomial is a multiple of Phi_k, or 0."""
    if not all(c.is_rational() for c in f) or f.degree() < 1:
        return 0
    monic = dense.to_rational(f.monic()._coefficients)
    return int(monic.numer().is_cyclotomic()) if monic.denom() == 1 else 0


def matching(f: Polynomial, field: Field | None) -> Field | None:
    """The number field, or the one below it, whose defining polynomial is a multiple of f."""
    monic = f.monic().list()
    while field is not None and not isinstance(field, CyclotomicField):
        if field.defining_polynomial().monic().list() == monic:
            return field
        field = field.base_field()
    return None


def residue_field(f: Polynomial, name: str, asked: Field | None) -> Field:
    """The field whose generator is a root of f, over the field of f.

    If the user has ``asked`` for one with this polynomial, it is that; for a tower with this
    absolute polynomial, its absolute field. Else a cyclotomic polynomial over Q stands for
    exp(2 pi i / k), and any other for no definite root.
    """
    if (field := matching(f, asked)) is not None:
        return field
    if asked and asked._base and asked.absolute_polynomial().monic().list() == f.monic().list():
        return asked.absolute_field(name)
    if f._field._degree == 1 and (order := cyclotomic_order(f)):
        return CyclotomicField(order)
    return f._field.extension(f, name)
