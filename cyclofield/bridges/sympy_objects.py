"""Numbers, polynomials, matrices and ``DomainMatrix``, from and to SymPy."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from typing import Any

import numpy as np

from cyclofield.bridges import sympy_roots
from cyclofield.bridges.sympy_expressions import ExpressionReader
from cyclofield.engine import Planes
from cyclofield.field import RATIONALS, CyclotomicField, E, Field, Number, NumberField, Polynomial
from cyclofield.field import conversion as field_conversion
from cyclofield.field.isolation import Pinned
from cyclofield.matrix import Matrix, Vector, coordinate_matrix, vector
from cyclofield.matrix import conversion as matrix_conversion
from cyclofield.matrix.bases import OutsideField, RationalBasis
from cyclofield.matrix.checks import check_shape
from cyclofield.matrix.entries import field_of
from cyclofield.matrix.rectangle import Rectangle
from cyclofield.runtime import exports, limits
from cyclofield.runtime.arguments import describe, is_a

_BYTES_PER_TERM = 400


def is_matrix(value: object) -> bool:
    return is_a(value, "sympy", "MatrixBase")


def is_domain_matrix(value: object) -> bool:
    return is_a(value, "sympy.polys.matrices", "DomainMatrix")


# From SymPy


@field_conversion.register_converter
def _number_from(value: Any, field: Field) -> Number | None:
    if is_a(value, "sympy", "Expr") and not value.is_Matrix:
        return ExpressionReader().read(value)
    return None


@matrix_conversion.register_converter
def _dense_from(value: Any, field: Field | None) -> Rectangle | None:
    if is_domain_matrix(value):
        return _from_domain_matrix(value, field)
    return _from_matrix(value) if is_matrix(value) else None


def _from_matrix(value: Any) -> Matrix:
    is_sparse = is_a(value, "sympy.matrices.sparse", "SparseRepMatrix")
    if not is_sparse:
        check_shape(RATIONALS, *value.shape)
    reader = ExpressionReader()
    entries = {
        (int(i), int(j)): reader.read(entry, f"entry ({i}, {j})")
        for (i, j), entry in value.todok().items()
    }
    return Matrix(*value.shape, entries, sparse=is_sparse)


def _from_domain_matrix(value: Any, field: Field | None) -> Matrix:
    import sympy

    domain, (nrows, ncols) = value.domain, value.shape
    entries, is_sparse = value.to_dok(), value.rep.fmt == "sparse"
    if domain.is_EX or domain.is_EXRAW:
        expressions = {place: domain.to_sympy(entry) for place, entry in entries.items()}
        return Matrix(_from_matrix(sympy.SparseMatrix(nrows, ncols, expressions)), sparse=is_sparse)
    basis = _basis_of(domain, field)
    coordinates = {
        (t, index): c
        for index, entry in enumerate(entries.values())
        for t, c in enumerate(_rising(entry, domain))
        if c
    }
    rationals = Matrix(RATIONALS, basis.size, len(entries), coordinates)
    row = basis.combine(rationals._planes, 1, len(entries))
    rows, columns = np.array([*entries], np.int64).reshape(-1, 2).T
    return Matrix(coordinate_matrix(row._field, nrows, ncols, rows, columns, row), sparse=is_sparse)


def _is_gaussian(domain: Any) -> bool:
    return bool(domain.is_GaussianField or domain.is_GaussianRing)


def _rising(element: Any, domain: Any) -> Sequence[Any]:
    if domain.is_AlgebraicField:
        return [*reversed(element.to_list())]
    return (element.x, element.y) if _is_gaussian(domain) else (element,)


def _basis_of(domain: Any, asked: Field | None = None) -> RationalBasis:
    """The powers of the generator of a domain.

    If a field with its polynomial and no embedding is ``asked`` for, they are that field's.
    """
    if is_a(domain, "sympy.polys.domains.domain", "Domain"):
        if domain.is_ZZ or domain.is_QQ:
            return RationalBasis(RATIONALS)
        if _is_gaussian(domain):
            return RationalBasis(E(4)._field)
        if domain.is_AlgebraicField:
            return _algebraic_basis(domain, asked)
    raise TypeError(
        "the domain must be SymPy's ZZ, QQ, ZZ_I, QQ_I, EX or an algebraic field, "
        f"not {describe(domain)}"
    )


def _algebraic_basis(domain: Any, asked: Field | None) -> RationalBasis:
    f = Polynomial(RATIONALS, [*reversed(domain.mod.to_list())])
    if asked and not asked._is_embedded and asked.absolute_polynomial().monic() == f.monic():
        return RationalBasis.absolute(asked)
    generator = ExpressionReader().read(domain.ext, "the generator of the domain")
    if f(generator):
        raise ValueError(f"the generator of {domain} is not a root of its polynomial")
    if not isinstance(generator._field, CyclotomicField):
        generator = NumberField(f, "a", Pinned(generator._ball)).gen()
    return RationalBasis.of_powers(generator, f.degree())


# To SymPy


def _columns(coordinates: Planes) -> list[list[int]]:
    """The numerators of each entry."""
    numerators, size = coordinates.numerators, coordinates.nrows
    each = _BYTES_PER_TERM + coordinates.denominator.bit_length() // 8
    terms = int(coordinates.support().sum())
    limits.check_memory(each * terms + 4 * numerators.nbytes, "this matrix in SymPy")
    values = numerators.transpose(0, 2, 1).tolist()
    return [values[i : i + size] for i in range(0, len(values), size)]


def _expressions(value: Rectangle, radicals: Sequence[Any] | None = None) -> list[Any]:
    """The entries as sums of powers of the generators, or of ``radicals`` where those suffice."""
    import sympy

    field, coordinates = value._field, None
    if radicals is not None:
        numbers = [*map(ExpressionReader().read, radicals)]
        with suppress(OutsideField):
            coordinates = RationalBasis(field_of(numbers), numbers).coordinates(value, radicals)
            symbols = dict(enumerate(radicals))
    if coordinates is None:
        if not isinstance(field, CyclotomicField):
            size = _BYTES_PER_TERM * value._planes.numerators.words.size
            limits.check_memory(size + 4 * value._planes.numerators.nbytes, "this matrix in SymPy")
            return [*map(sympy_roots.expression, value.list())]
        coordinates = RationalBasis(field).coordinates(value, field)
        used = np.flatnonzero(coordinates.support().any(axis=1)).tolist()
        symbols = {t: sympy.exp(2 * sympy.pi * sympy.I * t / field._order) for t in used}
    denominator = coordinates.denominator
    return [
        sympy.Add(*(sympy.Rational(c, denominator) * symbols[t] for t, c in enumerate(column) if c))
        for column in _columns(coordinates)
    ]


def _shape(value: Rectangle) -> tuple[int, int]:
    """A vector is a column."""
    stored = value._stored
    return (stored.ncols, 1) if isinstance(value, Vector) else (stored.nrows, stored.ncols)


def _nonzero(value: Rectangle) -> tuple[list[tuple[int, int]], Rectangle]:
    """For a sparse value, the places of the nonzero entries in that shape, and their dense row."""
    rows, columns = (indices.tolist() for indices in value._storage.coordinates())
    places = zip(columns, rows) if isinstance(value, Vector) else zip(rows, columns)
    return [*places], value._sibling(value._storage.values)


@exports.to_sympy.register
def _number_to(value: Number, radicals: Sequence[Any] | None = None) -> Any:
    return _expressions(vector([value]), radicals)[0]


@exports.to_sympy.register
def _dense_to(value: Rectangle, radicals: Sequence[Any] | None = None) -> Any:
    import sympy

    if value.is_sparse():
        places, row = _nonzero(value)
        return sympy.SparseMatrix(*_shape(value), dict(zip(places, _expressions(row, radicals))))
    return sympy.Matrix(*_shape(value), _expressions(value, radicals))


@exports.to_sympy.register
def _polynomial_to(value: Polynomial) -> Any:
    import sympy

    x = sympy.Symbol(value._name)
    coefficients = _expressions(vector(value._field, value.list()))
    return sympy.Add(*(c * x**exponent for exponent, c in enumerate(coefficients)))


def _domain_of(field: Field) -> Any:
    """Given its root as an expression, SymPy need not isolate the roots of the polynomial.

    A domain has a root, so for a field without an embedding any is taken.
    """
    import sympy

    if field._degree == 1:
        return sympy.QQ
    falling = field.absolute_polynomial().monic().list()[::-1]
    minimal = sympy.Poly(
        [*map(sympy_roots.expression, falling)], sympy.Symbol("x"), domain=sympy.QQ
    )
    if field._is_embedded:
        return sympy.QQ.algebraic_field(
            (minimal, sympy_roots.expression(field.absolute_generator()))
        )
    return sympy.QQ.algebraic_field((minimal, sympy.CRootOf(minimal, 0)))


def _elements(value: Rectangle, domain: Any) -> list[Any]:
    """The entries as elements of a domain."""
    import sympy

    if is_a(domain, "sympy.polys.domains.domain", "Domain") and (domain.is_EX or domain.is_EXRAW):
        return [*map(domain.from_sympy, _expressions(value))]
    coordinates = _basis_of(domain, value._field).coordinates(value, domain)
    columns, denominator = _columns(coordinates), coordinates.denominator
    if not domain.is_Field:
        if denominator != 1:
            raise OutsideField(f"the value does not lie in {domain}")
        return [domain(*column) for column in columns]
    rationals = ([sympy.QQ(c, denominator) for c in column] for column in columns)
    if domain.is_AlgebraicField:
        return [domain(column[::-1]) for column in rationals]
    return [domain(*column) if _is_gaussian(domain) else column[0] for column in rationals]


@exports.to_domain_matrix.register
def _domain_matrix(value: Rectangle, domain: Any) -> Any:
    from sympy.polys.matrices import DomainMatrix

    domain = _domain_of(value._field) if domain is None else domain
    if value.is_sparse():
        places, row = _nonzero(value)
        return DomainMatrix.from_dok(
            dict(zip(places, _elements(row, domain))), _shape(value), domain
        )
    (nrows, ncols), entries = _shape(value), _elements(value, domain)
    rows = [entries[i * ncols : (i + 1) * ncols] for i in range(nrows)]
    return DomainMatrix(rows, (nrows, ncols), domain)


def answer(value: Any, arguments: Sequence[Any]) -> Any:
    """A result of the first of SymPy's ``arguments``' kind, in radicals if they all are.

    A polynomial is the list of its falling coefficients.
    """
    matrices = [argument for argument in arguments if is_matrix(argument)]
    radicals = _radicals_of(matrices)
    if isinstance(value, Polynomial):
        return _expressions(vector(value._field, value.list()[::-1]), radicals)
    result = exports.to_sympy(value, radicals)
    return type(matrices[0])(result) if isinstance(value, Rectangle) else result


def _radicals_of(matrices: Sequence[Any]) -> list[Any] | None:
    """The products of the square roots in these matrices, or None if they hold other irrationals.

    SymPy writes the root of a rational as a rational times I or 1 times the root of an integer. If
    that is squarefree, then distinct products are independent over Q.
    """
    import sympy

    kinds = sympy.Pow, sympy.Function, type(sympy.I), sympy.NumberSymbol, sympy.AlgebraicNumber
    products = [sympy.S.One]
    for atom in sorted(set().union(*(m.atoms(*kinds) for m in matrices)), key=str):
        if atom.is_Pow and atom.exp.is_Integer:
            continue
        is_root = atom.is_Pow and atom.exp == sympy.S.Half and atom.base.is_Integer
        if not (atom is sympy.I or is_root):
            return None
        if not any((atom * known).is_Rational for known in products):
            products += [(atom * known).as_coeff_Mul()[1] for known in products]
    # SymPy leaves a large square under the root, and then these may depend on each other.
    numbers = vector([*map(ExpressionReader().read, products)])
    coordinates = RationalBasis(numbers._field).coordinates(numbers, numbers._field)
    independent = Matrix._from_planes(RATIONALS, coordinates).rank() == len(products)
    return products if independent else None


def domain_answer(value: Any, arguments: Sequence[Any]) -> Any:
    """A result over the largest domain among the ``arguments``, or else a field that holds it.

    A polynomial is the list of its falling coefficients, as ``DomainMatrix.charpoly`` gives it.
    """
    domains = [argument.domain for argument in arguments if is_domain_matrix(argument)]
    domain = max(
        domains, key=lambda d: float("inf") if d.is_EX or d.is_EXRAW else _basis_of(d).size
    )
    if isinstance(value, Number):
        return _elements(vector([value]), domain)[0]
    if isinstance(value, Polynomial):
        return _elements(vector(value._field, value.list()[::-1]), domain)
    with suppress(OutsideField):
        return value.to_domain_matrix(domain.get_field())
    return value.to_domain_matrix()
