"""A basis with short entries: a reduced one of an invariant lattice, for a nearly invariant form.

A finite group keeps a lattice and a definite form, and moves short vectors to short vectors. So
the result hardly depends on the basis in which the module came.
"""

from __future__ import annotations

from math import isqrt, lcm

import numpy as np
from flint import fmpq_mat, fmpz_mat

from cyclofield.engine import Planes
from cyclofield.integers.arrays import Integers
from cyclofield.matrix import Matrix
from cyclofield.representations.splitting.module import Module, descended
from cyclofield.runtime import tuning

_GUARD_BITS = 12


def reduced_basis(module: Module) -> Matrix | None:
    """Independent short vectors, unless the module is too large or no invariant lattice is seen."""
    field, [module] = module.field, descended([module])
    d, n = module.field._degree, module.dimension
    if d * n > tuning.LATTICE_DIMENSION:
        return None
    if not all(g.trace().is_integral() for g in module.generators):
        return None
    theta = [module.identity() * module.field._theta()] if d > 1 else []
    if (lattice := _invariant_lattice([*map(over_rationals, module.generators + theta)])) is None:
        return None
    basis, action = lattice
    form = _nearly_invariant_form(action)
    # A weak reduction first is several times quicker on long entries.
    rough, first = _root(form).lll(True, 0.5)
    change = rough.lll(True)[1] * first
    entries = Integers.from_list(map(int, (change * basis).entries()), (d * n, n, d))
    rows = Planes(module.field._ring, entries.transpose(2, 0, 1))
    chosen = module.sketch.independent_rows(rows)
    if len(chosen) < n:
        return None
    return module.matrix(rows.take(chosen, slice(None))).change_ring(field)


def over_rationals(g: Matrix) -> fmpq_mat:
    """The action on the vectors theta^t e_i, with t running fastest."""
    field, size = g._field, g._field._degree * g.nrows()
    multiples = [(g * field._theta() ** t)._planes for t in range(field._degree)]
    whole = Planes.concatenate(multiples, 1)
    numerators = whole.numerators.reshape(field._degree, g.nrows(), field._degree, g.nrows())
    entries = numerators.transpose(1, 2, 3, 0).tolist()
    return fmpq_mat(fmpz_mat(size, size, entries)) / whole.denominator


def _invariant_lattice(action: list[fmpq_mat]) -> tuple[fmpz_mat, list[fmpz_mat]] | None:
    """A basis of one, and the action on it. Each round adds the images of the lattice so far."""
    size = action[0].nrows()
    basis = _identity(size)
    for _ in range(tuning.LATTICE_ROUNDS):
        fractions = [g.numer_denom() for g in action]
        common = lcm(*(int(denominator) for _, denominator in fractions))
        if common == 1:
            return basis, [numerator for numerator, _ in fractions]
        entries = (_identity(size) * common).entries()
        for numerator, denominator in fractions:
            entries += [x % common for x in (numerator * (common // denominator)).entries()]
        larger = fmpz_mat(len(entries) // size, size, entries).hnf()
        larger = fmpz_mat(size, size, larger.entries()[: size * size])
        inverse = fmpq_mat(larger).inv()
        basis, action = larger * basis, [larger * g * inverse for g in action]
    return None


def _nearly_invariant_form(action: list[fmpz_mat]) -> fmpz_mat:
    """A sum of the w w^T over many words. Repeated squares reach all powers of a generator.

    They stop at a trace that shows an infinite order, as their entries would then grow too fast.
    """
    size = action[0].nrows()
    form, squares = _identity(size), action
    for _ in range(size.bit_length()):
        squares = [g * g for g in squares if abs(sum(map(int, g.entries()[:: size + 1]))) < size]
        for g in action + squares:
            form += g * form * g.transpose()
    return form


def _root(form: fmpz_mat) -> fmpz_mat:
    """Rows whose inner products are close to a multiple of a form that exceeds the identity.

    This is Cholesky's method in fixed point. FLINT's LLL on the form itself may not end.
    """
    rest = np.array([[*map(int, row)] for row in form.tolist()], object)
    places = max(rest.diagonal()).bit_length() // 2 + 2 * _GUARD_BITS
    rest, root = rest << 2 * places, np.zeros_like(rest)
    for k in range(len(rest)):
        root[k:, k] = column = rest[k:, k] // isqrt(rest[k, k])
        rest[k:, k:] -= np.outer(column, column)
    return fmpz_mat((root >> places - _GUARD_BITS).tolist())


def _identity(size: int) -> fmpz_mat:
    return fmpz_mat(np.eye(size, dtype=int).tolist())
