"""The ring of endomorphisms. For a homogeneous module it is simple, of degree k over its centre."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import pairwise
from math import isqrt
from typing import NamedTuple

import numpy as np
from flint import fmpq_mat

from cyclofield.field import CyclotomicField, Polynomial
from cyclofield.matrix import Matrix
from cyclofield.representations.homomorphisms import (
    flattened,
    homomorphisms,
    trace_pairing,
    unflattened,
)
from cyclofield.representations.splitting.lattices import over_rationals
from cyclofield.representations.splitting.module import Module, combination
from cyclofield.representations.splitting.orders import is_locally_division_algebra
from cyclofield.representations.splitting.quaternions import Quaternions
from cyclofield.representations.splitting.words import Words
from cyclofield.runtime import tuning
from cyclofield.runtime.lazy import cached_property


class Central(NamedTuple):
    """An element of the centre, and whether it comes from a word that seems of finite order."""

    element: Matrix
    polynomial: Polynomial
    is_finite: bool


class Endomorphisms:
    """All but ``basis`` and ``random`` take the module to be homogeneous."""

    def __init__(self, module: Module, rng: np.random.Generator) -> None:
        self.module, self.rng = module, rng
        self.basis = homomorphisms(module.generators, module.generators)

    def random(self, limit: int) -> Matrix:
        return combination(self.basis, limit, self.rng)

    @cached_property
    def centre(self) -> list[Matrix]:
        """A basis. It is what commutes with a few general elements, once that commutes with all."""
        centre, sketch = self.basis, self.module.sketch
        if sketch.eigenvalue_count(self.random(len(centre) ** 2)._planes) == len(centre):
            return centre  # the powers of one element span the ring
        general: list[Matrix] = []
        while any(x * c != c * x for c in centre for x in self.basis[::-1]):
            general += [self.random(len(general) + 2) for _ in range(2)]
            acting = self.module.generators + general
            centre = homomorphisms(acting, acting)
        return centre

    @property
    def degree(self) -> int:
        """k: over C, each simple module in this one occurs so often."""
        return isqrt(len(self.basis) // len(self.centre))

    def central_element(self, words: Words) -> Central:
        """One outside the field, which generates the centre if a few words show one that does.

        The element with the same traces against the centre as a word w acts as chi(w) / chi(1) on
        a simple module over C. So the polynomial is short in whatever basis the module came.
        """
        degree = self.module.dimension // (len(self.centre) * self.degree)
        dual = trace_pairing(self.centre, self.centre).inverse() * flattened(self.centre) * degree
        best = None
        for word in words.classes(tuning.THOROUGH_WORDS):
            row = trace_pairing([words.matrix(word)], self.centre) * dual
            [element] = unflattened(row, *self.centre[0].dimensions())
            if not element.is_scalar():
                found = Central(element, element.minpoly(), bool(words.order(word)))
                if best is None or found.polynomial.degree() > best.polynomial.degree():
                    best = found
                if best.polynomial.degree() == len(self.centre):
                    break
            if best and word > tuning.QUICK_WORDS:
                break
        if best is None:
            element = next(c for c in self.centre if not c.is_scalar())
            return Central(element, element.minpoly(), False)
        return best

    def some_polynomial(self) -> Polynomial:
        """An irreducible one of degree above 1, whose roots give the ring zero divisors.

        The search for zero divisors must have failed, and the ring must be more than the field.
        """
        return next(x for x in self.basis if not x.is_scalar()).fcp()[0][0]  # type: ignore[no-any-return]

    def zero_divisors(self) -> Iterator[Matrix]:
        """Those that the basis gives away, or a conic."""
        if self.quaternions and (singular := self.quaternions.zero_divisor()) is not None:
            yield singular
        for x in self.basis[: tuning.QUICK_WORDS]:
            if not (singular := x.fcp()[0][0](x)).is_zero():
                yield singular

    @cached_property
    def quaternions(self) -> Quaternions | None:
        """The ring, if it is seen to come from a quaternion algebra over Q."""
        if len(self.basis) != 4:
            return None
        spans = (Quaternions.spanned_by(x, y) for x in self.basis for y in self.basis if x is not y)
        return next(filter(None, spans), None)

    @cached_property
    def is_division_ring(self) -> bool:
        """True proves that it is one, and so that the module is simple. False proves nothing."""
        return self.degree == 1 or self._is_hamiltons_somewhere() or self._is_ramified_enough()

    def _is_hamiltons_somewhere(self) -> bool:
        """Whether it becomes Hamilton's quaternions at a real place of its centre.

        The form tr(x^2) has signature 1 on R and 0 on C. On the 2 x 2 matrices over R it has 2,
        and on Hamilton's quaternions -2. These occur at some real place just if it falls short.
        """
        field = self.module.field
        if self.degree != 2 or (isinstance(field, CyclotomicField) and field._degree > 1):
            return False
        return _signature(self.basis) < 2 * _signature(self.centre)

    def _is_ramified_enough(self) -> bool:
        """Whether it is seen to be a division ring at a prime. Coordinates stand at the pivots."""
        field, d = self.module.field, self.module.field._degree
        if d * len(self.basis) > tuning.ORDER_DIMENSION:
            return False
        pivots = [*flattened(self.basis).pivots()]
        tables = (flattened([x * y for y in self.basis])[:, pivots] for x in self.basis)
        multiplications = [
            over_rationals(a * field._theta() ** t) for a in tables for t in range(d)
        ]
        diagonal = self.module.dimension + 1
        one = [int(pivot % diagonal == 0 and t == 0) for pivot in pivots for t in range(d)]
        return is_locally_division_algebra(multiplications, one)


def _signature(basis: list[Matrix]) -> int:
    """That of the trace of x^2 down to Q, on the span of the matrices, where it is regular.

    All roots of the characteristic polynomial are real, so Descartes' rule counts them exactly.
    """
    field = basis[0]._field
    rational = [x * field._theta() ** t for x in basis for t in range(field._degree)]
    gram = trace_pairing(rational, rational)
    traces = [c._trace() for c in gram.list()]
    signs = [c > 0 for c in fmpq_mat(len(rational), len(rational), traces).charpoly().coeffs() if c]
    return 2 * sum(s != t for s, t in pairwise(signs)) - len(rational)
