"""Which of our numbers the generator of a SageMath field is, and the fields' elements."""

from __future__ import annotations

import sys
from functools import lru_cache
from importlib import import_module
from typing import Any

from cyclofield.bridges import gap_objects, radicals
from cyclofield.bridges.bases import RationalBasis
from cyclofield.field import RATIONALS, CyclotomicField, CyclotomicNumber, conversion
from cyclofield.field.checks import is_integers
from cyclofield.runtime.arguments import describe, is_a

# Beyond this precision an embedding is taken not to determine a root.
_MOST_BITS = 1 << 20


def is_element(value: object) -> bool:
    """Whether ``value`` is a number, matrix, vector or any other element of SageMath's."""
    return is_a(value, "sage.structure.element", "Element")


def is_universal(ring: object) -> bool:
    return is_a(ring, "sage.rings.universal_cyclotomic_field", "UniversalCyclotomicField")


def is_rational(ring: object) -> bool:
    """Whether the ring is ZZ or QQ."""
    return is_integers(ring) or is_a(ring, "sage.rings.rational_field", "RationalField")


def is_number_field(ring: object) -> bool:
    """Whether the ring is Q[x] modulo a polynomial."""
    return is_a(ring, "sage.rings.number_field.number_field", "NumberField_absolute")


def is_cyclotomic(ring: object) -> bool:
    return is_a(ring, "sage.rings.number_field.number_field", "NumberField_cyclotomic")


@conversion.register_field_converter
def _field_from(ring: Any) -> CyclotomicField | None:
    """Our field for ZZ, QQ or a cyclotomic field. SageMath's other rings are refused."""
    if not is_a(ring, "sage.structure.parent", "Parent") or not hasattr(ring, "is_field"):
        return None
    if is_rational(ring):
        return RATIONALS
    if not is_cyclotomic(ring):
        raise TypeError(
            f"of SageMath's rings, ZZ, QQ or a cyclotomic field is needed, not the {ring}"
        )
    generator = _generator(ring)
    if generator != generator._field.gen():
        # Names and lists of coefficients would mean other numbers than they do there.
        raise ValueError(
            f"the generator of this {ring} is not embedded as exp(2 pi i / {ring._n()}), as ours "
            "is; leave the field out, and its elements are read by their complex values"
        )
    return generator._field


def start() -> None:
    """Load SageMath, whose modules can be imported only in a certain order."""
    if "sage.rings.number_field.number_field" in sys.modules:
        return
    try:
        import_module("sage.all")
    except ImportError:
        try:
            for part in "modules", "flint", "pari":
                import_module(f"passagemath_{part}")
        except ImportError as error:
            raise ImportError(f"this needs SageMath or passagemath: {error}") from error


def sage_field(field: CyclotomicField) -> Any:
    """SageMath's field with the same order and generator name."""
    start()
    from sage.rings.number_field.number_field import CyclotomicField as SageField

    return SageField(field._order, field._name)


def basis_of(ring: Any) -> RationalBasis:
    """The powers of the generator of ZZ, QQ or a number field, as its embedding places them."""
    if is_rational(ring):
        return RationalBasis(RATIONALS)
    if not is_number_field(ring):
        raise _unsupported(ring)
    return _power_basis(ring)


@lru_cache(maxsize=32)
def _power_basis(ring: Any) -> RationalBasis:
    return RationalBasis.of_powers(_generator(ring), int(ring.degree()))


def _generator(ring: Any) -> CyclotomicNumber:
    image = ring.gen_embedding()
    if is_cyclotomic(ring):
        field = CyclotomicField(ring._n(), ring.variable_name())
        # Without an embedding, SageMath's complex_embedding() is the standard one too.
        return field.gen() if image is None else _embedded_root_of_unity(ring, field)
    if image is None:
        raise TypeError(f"the {ring} has no embedding, so its generator has no complex value")
    if _is_embedded_exactly(ring):
        return radicals.lowered(number_from(image))
    if order := ring.polynomial().is_cyclotomic(certificate=True):
        return _embedded_root_of_unity(ring, CyclotomicField(order))
    if ring.degree() == 2:
        return _embedded_quadratic_root(ring)
    raise _unsupported(ring)


def _is_embedded_exactly(ring: Any) -> bool:
    """Whether the embedding is into another field whose elements are read."""
    target = ring.gen_embedding().parent()
    return target is not ring and (is_number_field(target) or is_universal(target))


def _embedded_root_of_unity(ring: Any, field: CyclotomicField) -> CyclotomicNumber:
    if _is_embedded_exactly(ring):
        return field(number_from(ring.gen_embedding()))
    root = radicals.primitive_root_near(complex(_enclosure(ring, 64).center()), field)
    if root is None:
        raise _not_complex(ring)
    return root


def _embedded_quadratic_root(ring: Any) -> CyclotomicNumber:
    """The root (-b +- sqrt(b^2 - 4c)) / 2 of x^2 + bx + c, with the sign from an interval."""
    c, b, _ = ring.polynomial().monic().list()
    discriminant = b * b - 4 * c
    root = radicals.lowered(RATIONALS(discriminant).sqrt())
    bits = 64
    while bits <= _MOST_BITS:
        twice = 2 * _enclosure(ring, bits) + b
        side = twice.real() if discriminant > 0 else twice.imag()
        if not side.contains_zero():
            return ((root if side > 0 else -root) - RATIONALS(b)) / 2
        bits *= 4
    raise _not_complex(ring)


def _enclosure(ring: Any, bits: int) -> Any:
    """A complex interval around the image of the generator."""
    from sage.rings.complex_interval_field import ComplexIntervalField
    from sage.rings.real_lazy import CLF

    image = ring.gen_embedding()
    if not CLF.has_coerce_map_from(image.parent()):
        raise _not_complex(ring)
    return ComplexIntervalField(bits)(image)


def _not_complex(ring: Any) -> TypeError:
    return TypeError(f"the embedding of the {ring} gives its generator no complex value")


def _unsupported(ring: Any) -> TypeError:
    shown = ring if is_a(ring, "sage.structure.parent", "Parent") else describe(ring)
    return TypeError(
        "the ring must be SageMath's ZZ, QQ, or a cyclotomic, universal cyclotomic or quadratic "
        f"field, not {shown}"
    )


def number_from(element: Any) -> CyclotomicNumber:
    """An element of a number field or of the universal cyclotomic field."""
    ring = element.parent()
    if is_universal(ring):
        from sage.libs.gap.libgap import libgap

        return gap_objects.cyclotomic(libgap(element))
    return basis_of(ring).number(element.list())


def universal_element(number: CyclotomicNumber, ring: Any) -> Any:
    """The number in the universal cyclotomic field."""
    from sage.libs.gap.libgap import libgap
    from sage.rings.integer import Integer

    f = number._polynomial
    coefficients = [Integer(int(c)) for c in f.numer().coeffs()]
    if len(coefficients) > 1:
        coefficients += [Integer(0)] * (number._field._order - len(coefficients))
    return ring(libgap.CycList(coefficients or [0])) / Integer(int(f.denom()))
