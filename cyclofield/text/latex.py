"""Values as LaTeX, as SageMath's ``latex`` writes them."""

from __future__ import annotations

from cyclofield.field import Number, Polynomial
from cyclofield.matrix import Matrix, Vector


def latex(value: Matrix | Vector | Number | Polynomial) -> str:
    r"""The value as LaTeX for math mode, without the dollar signs.

    >>> print(latex(Matrix([[1, E(5) / 2], [E(5)**2, 0]])))
    \left(\begin{array}{rr}
    1 & \frac{1}{2} \zeta_{5} \\
    \zeta_{5}^{2} & 0
    \end{array}\right)
    """
    if not isinstance(value, (Matrix, Vector)):
        return value._latex_()
    cells = [entry._latex_() for entry in value.list()]
    if isinstance(value, Vector):
        return r"\left(" + r",\,".join(cells) + r"\right)"
    if not cells:
        return "()"
    ncols = value.ncols()
    rows = (" & ".join(cells[i : i + ncols]) for i in range(0, len(cells), ncols))
    body = " \\\\\n".join(rows)
    return f"\\left(\\begin{{array}}{{{'r' * ncols}}}\n{body}\n\\end{{array}}\\right)"
