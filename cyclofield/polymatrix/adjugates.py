"""det A and adj(A) b exactly, for any A, by evaluation and interpolation (Domzy's chapters 2, 3).

Both are polynomials in the entries, so no point or prime is unlucky. Nothing stops before the
bounds: a solution that is found sooner need not be the adjugate's, as Domzy's example 3.28 shows.
"""

from __future__ import annotations

import numpy as np

from cyclofield.integers.primes import Residues
from cyclofield.polymatrix import costs, images, planes
from cyclofield.polymatrix.system import System
from cyclofield.rings.fourier import RootsOfUnity
from cyclofield.rings.points import Points
from cyclofield.rings.polynomials import Poly
from cyclofield.rings.prime_fields import WordField, prime_field
from cyclofield.runtime import jobs, tuning


@jobs.job("polynomial determinant")
def adjugate_times(system: System) -> list[Poly]:
    """det A, and then the entries of adj(A) b.

    If F_p has too few points, or if it is faster, as for a long p or a high degree, this reduces
    the answer over Z[z].
    """
    if system.p is not None and costs.works_in_the_field(system):
        system.check_answer(system.point_count, system.p.bit_length())
        field = prime_field(system.p)
        nodes = field.array(images.integer_points(0, system.point_count))
        values = images.adjugate_values_in(field, system, nodes)
        return field.polynomials(field.interpolate(nodes, values))
    system.check_answer(system.point_count, system.cramer_bits)
    points = images.points_for(system).take_bits(system.cramer_bits)
    coefficients = planes.from_residues(adjugate_residues(system, points), points.primes, system.p)
    return planes.to_polynomials(coefficients, system.p)


def adjugate_residues(system: System, points: Points) -> Residues:
    """The coefficients (primes, powers, entries) of det A and then adj(A) b."""
    values = images.adjugate_values(system, points)
    if system.point_count < tuning.MANY_POINTS or isinstance(points, RootsOfUnity):
        return points.interpolate(values)
    fields = map(WordField, points.primes.tolist())
    return np.stack(list(map(WordField.interpolate, fields, points.points, values)))
