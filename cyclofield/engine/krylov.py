"""The minimal polynomial of a vector, from the first relation among v, v A, v A^2, ..."""

from __future__ import annotations

from flint import fmpq_poly

from cyclofield.engine.determinants import characteristic_polynomial
from cyclofield.engine.equations import solve
from cyclofield.engine.planes import Planes
from cyclofield.engine.product import multiply
from cyclofield.engine.spinning import spun_bases
from cyclofield.errors import LimitError
from cyclofield.limits import check_memory


def annihilator(v: Planes, a: Planes) -> list[fmpq_poly]:
    """The rising coefficients of the least monic f with v f(A) = 0, for a nonzero row v.

    An image shows that the first m vectors are independent, so f has degree at least m. If m = n,
    f is the characteristic polynomial, which it divides. Otherwise an exact solution shows that the
    next vector depends on them; if there is none, the image was unlucky.
    """
    programs, powers = spun_bases([a], v), [v]
    while True:
        m = 1 + len(next(programs))
        if m == a.nrows:
            return characteristic_polynomial(a)
        while len(powers) <= m:
            check_memory(4 * m * powers[-1].numerators.nbytes, "the minimal polynomial")
            powers.append(multiply(powers[-1], a))
        independent = Planes.concatenate(powers[:m], 0)
        if relation := _solution(independent, -powers[m]):
            return [*relation.polynomials(), fmpq_poly([1])]


def _solution(rows: Planes, target: Planes) -> Planes | None:
    """The coefficients that combine the rows to the target, if there are any."""
    try:
        return solve(rows.transpose(), target.transpose())
    except LimitError:
        raise
    except ValueError:
        return None
