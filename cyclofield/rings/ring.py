"""All that the engine asks of a ring. A new kind of field is one new subclass."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence

import numpy as np
from flint import fmpq_poly, fmpz, fmpz_poly
from numpy.typing import NDArray

from cyclofield.integers.arrays import Integers
from cyclofield.rings.points import Points
from cyclofield.rings.sizes import Norms
from cyclofield.rings.streams import PrimeStream


class Ring(ABC):
    """Z[x]/(f), for a monic irreducible f. An element is a polynomial of degree below that of f.

    There is one object for each ring, so ``is`` compares them.
    """

    degree: int
    # Every prime of the ring is 1 modulo this.
    congruence: int

    # Elements

    @property
    @abstractmethod
    def modulus(self) -> fmpz_poly:
        """f. Callers share it and must not change it."""

    @property
    @abstractmethod
    def word_modulus(self) -> NDArray[np.int64] | None:
        """The coefficients of f for the loops on words, if they are short."""

    @abstractmethod
    def reduce(self, g: fmpz_poly) -> fmpz_poly:
        """The remainder of g modulo f."""

    @abstractmethod
    def rational_multiple(self, g: fmpz_poly) -> tuple[fmpz, fmpz_poly]:
        """An integer m, and a cofactor with g * cofactor == m. Only g == 0 gives m == 0."""

    # Images

    @property
    def splits(self) -> bool:
        """Whether the points at each prime are the roots of f, so that all works point by point."""
        return True

    def primes(self, rooted: bool = False) -> PrimeStream:
        """A new stream of the ring's primes, always in the same order.

        If it is ``rooted``, the first point at each prime is a root of f, even if f does not split.
        """
        return PrimeStream(self, rooted)

    @abstractmethod
    def modulo(self, candidates: Iterator[int], count: int, rooted: bool = False) -> Points:
        """The ring modulo the first ``count`` candidates that suit it, or modulo all that do."""

    # Sizes, as logarithms to base 2, rounded up. |a| is the largest modulus of a conjugate of a.

    @abstractmethod
    def norms(self, planes: Integers) -> Norms:
        """Bounds on the length of each row and column of a matrix, in every embedding."""

    @abstractmethod
    def element_bound(self, g: fmpz_poly) -> float:
        """|g|."""

    @property
    @abstractmethod
    def power_sum(self) -> float:
        """The sum of the |x^t| below the degree."""

    @property
    @abstractmethod
    def coefficient_growth(self) -> float:
        """By how much a coefficient of a can exceed |a|."""

    # Other rings

    @abstractmethod
    def embedding(self, subring: Ring) -> LinearMap:
        """The inclusion of a subring."""

    @abstractmethod
    def projections(self, other: Ring) -> list[LinearMap]:
        """Maps whose composition goes onto what the two rings share, and fixes that."""

    @abstractmethod
    def visible_subring(self, arrays: Sequence[Integers]) -> tuple[Ring, int] | None:
        """A smaller ring whose generator is x^step, and the step, if only such powers occur."""

    @abstractmethod
    def likely_subrings(self, arrays: Sequence[Integers]) -> list[Ring]:
        """Maximal subrings that may hold all the entries, as far as one prime can tell."""


class LinearMap(ABC):
    """A Q-linear map into the field of ``target``. It is hashable, so its table can be kept."""

    target: Ring
    # Whether a fraction in lowest terms has an image with the same denominator.
    keeps_denominators = False

    @abstractmethod
    def power(self, exponent: int) -> fmpq_poly:
        """The image of x^exponent."""

    @abstractmethod
    def __call__(self, g: fmpq_poly) -> fmpq_poly:
        """The image of an element."""
