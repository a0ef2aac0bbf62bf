"""Groups and invariants in SageMath, GAP and SymPy."""

import pytest
import sympy

from cyclofield import CyclotomicField, E, Matrix, MatrixGroup, polygens
from tests.bridges.sage_names import sage_or_skip
from tests.groups.examples import QUATERNION, clifford

G = MatrixGroup(QUATERNION)
SWAP = MatrixGroup([Matrix([[0, E(4)], [-E(4), 0]])])


def test_sympy():
    x, y, t, x1 = sympy.symbols("x y t x1")
    assert MatrixGroup([g.to_sympy() for g in QUATERNION]).gens() == G.gens()
    assert [f.to_sympy() for f in G.invariants_of_degree(4, "x, y")] == [x**4 + y**4, x**2 * y**2]
    assert sympy.cancel(G.molien_series().to_sympy() - (1 + t**6) / (1 - t**4) ** 2) == 0
    assert SWAP.reynolds_operator(2 * x + 0 * y + x * y) == x + sympy.I * y + x * y
    assert SWAP.reynolds_operator(sympy.Poly(2 * x, x, y)) == sympy.Poly(x + sympy.I * y, x, y)
    assert str(G.reynolds_operator(2 * x1**4)) == "x0**4 + x1**4"
    with pytest.raises(ValueError, match="1 variables, not 2"):
        G.reynolds_operator(x)
    with pytest.raises(TypeError, match="a polynomial is needed"):
        G.reynolds_operator(x / y)


def test_sage_groups():
    sage_or_skip()
    pytest.importorskip("sage.groups.matrix_gps.finitely_generated_gap")
    theirs = MatrixGroup(clifford(1)).to_sage()
    ours = MatrixGroup(theirs)
    assert theirs.order() == ours.order() == 192 and [*ours.gens()] == clifford(1)
    assert theirs.gen(0) * theirs.gen(1) in ours and 2 * theirs.gen(0).matrix() not in ours
    assert MatrixGroup([g.matrix() for g in theirs.gens()]) == MatrixGroup(theirs.gens()) == ours


def test_sage_polynomials():
    sage_or_skip()
    from sage.rings.rational_field import QQ

    x, y = QQ["x, y"].gens()
    assert G.invariants_of_degree(4, "x, y")[0].to_sage(QQ) == x**4 + y**4
    mean = G.reynolds_operator(2 * x**4 + y)
    assert mean == x**4 + y**4 and mean.parent() is x.parent()
    u, v = polygens(CyclotomicField(4), "x, y")
    assert SWAP.reynolds_operator(2 * x) == (u + E(4) * v).to_sage()
    t = QQ["t"].gen()
    assert G.molien_series().to_sage(QQ) == (1 + t**6) / (1 - t**4) ** 2
    assert MatrixGroup([[[-1]]]).reynolds_operator(t**2 + t) == t**2


def test_gap_groups():
    sage_or_skip()
    libgap = pytest.importorskip("sage.libs.gap.libgap").libgap
    theirs = G.to_gap()
    assert theirs.Size() == 8 and MatrixGroup(theirs).gens() == G.gens()
    assert MatrixGroup(theirs.GeneratorsOfGroup()) == G and all(g in G for g in theirs.Elements())
    assert MatrixGroup(theirs.TrivialSubgroup()).order() == 1
    with pytest.raises(TypeError, match="cyclotomic matrices"):
        MatrixGroup(libgap.SL(2, 3))
